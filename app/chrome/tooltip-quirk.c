#include "app/chrome/tooltip-quirk.h"

#include <gtk/gtk.h>

static gboolean
let_pointer_through(GSignalInvocationHint *hint, guint n_values, const GValue *values,
                    gpointer unused)
{
    GtkWidget *widget = g_value_get_object(&values[0]);

    if (g_str_equal(G_OBJECT_TYPE_NAME(widget), "GtkTooltipWindow")) {
        cairo_region_t *nowhere = cairo_region_create();

        gdk_surface_set_input_region(gtk_native_get_surface(GTK_NATIVE(widget)), nowhere);
        cairo_region_destroy(nowhere);
    }
    return TRUE;
}

void
sinew_mend_tooltips(void)
{
    gpointer widget_class = g_type_class_ref(GTK_TYPE_WIDGET); /* which makes its signals */

    g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, let_pointer_through,
                               NULL, NULL);
    g_type_class_unref(widget_class);
}
