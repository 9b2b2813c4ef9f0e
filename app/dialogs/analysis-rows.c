#include "app/dialogs/analysis-rows.h"

#include "app/dialogs/form.h"
#include "edit/quantity.h"
#include "ui/common/settings.h"

#include <glib/gi18n.h>

static int
read_text(GtkSpinButton *button, double *value, gpointer quantity)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(button));

    if (*text == '\0' || g_str_equal(text, _("Automatic")))
        *value = 0;
    else if (!sinew_quantity_parse(GPOINTER_TO_INT(quantity), text, value, NULL))
        *value = gtk_spin_button_get_value(button);
    return TRUE;
}

static gboolean
write_text(GtkSpinButton *button)
{
    double value = gtk_spin_button_get_value(button);
    g_autofree char *text = sinew_quantity_format(value, 5, NULL);

    gtk_editable_set_text(GTK_EDITABLE(button), value > 0 ? text : _("Automatic"));
    return TRUE;
}

GtkSpinButton *
sinew_automatic_field_new(const char *name, SinewQuantity quantity, double step, double limit)
{
    GtkAdjustment *adjustment = gtk_adjustment_new(0, 0, limit, step, 10 * step, 0);
    GtkSpinButton *button = g_object_new(GTK_TYPE_SPIN_BUTTON, "adjustment", adjustment, "name",
                                         name, "width-chars", 11, NULL);

    g_signal_connect(button, "input", G_CALLBACK(read_text), GINT_TO_POINTER(quantity));
    g_signal_connect(button, "output", G_CALLBACK(write_text), NULL);
    write_text(button);
    return button;
}

static GtkSpinButton *
new_field(const char *key, SinewQuantity quantity, double step, double limit)
{
    GtkSpinButton *button = sinew_automatic_field_new(key, quantity, step, limit);

    gtk_spin_button_set_value(button, g_settings_get_double(sinew_get_settings(), key));
    return button;
}

SinewAnalysisRows
sinew_analysis_rows_add(GtkWidget *rows)
{
    SinewAnalysisRows fields = {new_field("analysis-density", SINEW_QUANTITY_NUMBER, 500, 1e7),
                                new_field("analysis-resolution", SINEW_QUANTITY_HERTZ, 10, 1e4)};
    GtkWidget *density = sinew_form_add_control(
        rows, _("Density"), _("More come closer to the recording, and fewer are easier to edit"),
        GTK_WIDGET(fields.density));
    GtkWidget *resolution = sinew_form_add_control(
        rows, _("Resolution"),
        _("A small value separates close partials, and a large one follows quick changes"),
        GTK_WIDGET(fields.resolution));

    adw_action_row_set_subtitle(ADW_ACTION_ROW(density), _("The most breakpoints per second"));
    adw_action_row_set_subtitle(ADW_ACTION_ROW(resolution),
                                _("Hertz between the closest partials"));
    return fields;
}
