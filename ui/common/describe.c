#include "ui/common/describe.h"

void
sinew_describe(GtkWidget *widget, const char *name, const char *tooltip)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    gtk_widget_set_tooltip_text(widget, tooltip);
}
