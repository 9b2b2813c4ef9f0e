#include "ui/common/preference-controls.h"

#include "edit/quantity.h"
#include "ui/common/describe.h"
#include "ui/common/settings.h"

#include <glib/gi18n.h>

/* The pair of the key's lowest and highest value. */
static GVariant *
dup_range(const char *name)
{
    g_autoptr(GSettingsSchema) schema = NULL;
    GVariant *limits = NULL;

    g_object_get(sinew_get_settings(), "settings-schema", &schema, NULL);

    g_autoptr(GSettingsSchemaKey) key = g_settings_schema_get_key(schema, name);
    g_autoptr(GVariant) range = g_settings_schema_key_get_range(key);
    g_variant_get(range, "(&sv)", NULL, &limits);
    return limits;
}

static GtkWidget *
make_choice(const SinewPreferenceControl *control)
{
    g_autoptr(GVariant) range = dup_range(control->key);
    GtkStringList *names = gtk_string_list_new(NULL);
    guint last;

    g_variant_get(range, "(uu)", NULL, &last);
    for (guint i = 0; i <= last; i++)
        gtk_string_list_append(names, control->get_choice(i));

    GtkWidget *widget = gtk_drop_down_new(G_LIST_MODEL(names), NULL);
    g_settings_bind(sinew_get_settings(), control->key, widget, "selected",
                    G_SETTINGS_BIND_DEFAULT);
    return widget;
}

/* Takes a decimal comma or point whatever the locale. */
static int
read_number(GtkSpinButton *button, double *value)
{
    return sinew_quantity_parse(SINEW_QUANTITY_NUMBER, gtk_editable_get_text(GTK_EDITABLE(button)),
                                value, NULL)
               ? TRUE
               : GTK_INPUT_ERROR;
}

static GtkWidget *
make_number(const SinewPreferenceControl *control)
{
    g_autoptr(GVariant) range = dup_range(control->key);
    double lowest, highest;

    g_variant_get(range, "(dd)", &lowest, &highest);

    GtkAdjustment *adjustment =
        gtk_adjustment_new(lowest, lowest, highest, control->step, 6 * control->step, 0);
    g_settings_bind(sinew_get_settings(), control->key, adjustment, "value",
                    G_SETTINGS_BIND_DEFAULT);
    if (control->kind == SINEW_CONTROL_SLIDER)
        return g_object_new(GTK_TYPE_SCALE, "adjustment", adjustment, "draw-value", TRUE,
                            "value-pos", GTK_POS_LEFT, "digits", (int)control->n_decimals,
                            "width-request", 200, NULL);

    GtkWidget *button = gtk_spin_button_new(adjustment, control->step, control->n_decimals);
    gtk_editable_set_width_chars(GTK_EDITABLE(button), 3 + (int)control->n_decimals);
    gtk_spin_button_set_update_policy(GTK_SPIN_BUTTON(button), GTK_UPDATE_IF_VALID);
    g_signal_connect(button, "input", G_CALLBACK(read_number), NULL);
    return button;
}

static GtkWidget *
make_control(const SinewPreferenceControl *control)
{
    GtkWidget *widget;

    if (control->kind == SINEW_CONTROL_SWITCH) {
        widget = gtk_switch_new();
        gtk_widget_set_halign(widget, GTK_ALIGN_END);
        g_settings_bind(sinew_get_settings(), control->key, widget, "active",
                        G_SETTINGS_BIND_DEFAULT);
    } else {
        widget =
            control->kind == SINEW_CONTROL_CHOICE ? make_choice(control) : make_number(control);
    }
    gtk_widget_set_valign(widget, GTK_ALIGN_CENTER);
    gtk_widget_set_focus_on_click(widget, control->kind == SINEW_CONTROL_NUMBER);
    gtk_widget_set_name(widget, control->key);
    sinew_describe(widget, _(control->label), _(control->tooltip));
    return widget;
}

static GtkWidget *
make_label(const SinewPreferenceControl *control)
{
    return g_object_new(GTK_TYPE_LABEL, "label", _(control->label), "xalign", 0.0, NULL);
}

GtkWidget *
sinew_preference_row_new(const SinewPreferenceControl *controls, gsize n_controls)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);

    for (gsize i = 0; i < n_controls; i++) {
        GtkWidget *label = make_label(&controls[i]);

        gtk_widget_set_margin_start(label, 6);
        gtk_box_append(GTK_BOX(row), label);
        gtk_box_append(GTK_BOX(row), make_control(&controls[i]));
    }
    return row;
}

GtkWidget *
sinew_preference_menu_new(const SinewPreferenceControl *controls, gsize n_controls)
{
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 8, "column-spacing", 18, NULL);

    gtk_widget_add_css_class(grid, "setting-menu");
    for (int i = 0; i < (int)n_controls; i++) {
        gtk_grid_attach(GTK_GRID(grid), make_label(&controls[i]), 0, i, 1, 1);
        gtk_grid_attach(GTK_GRID(grid), make_control(&controls[i]), 1, i, 1, 1);
    }
    return g_object_new(GTK_TYPE_MENU_BUTTON, "focus-on-click", FALSE, "popover",
                        g_object_new(GTK_TYPE_POPOVER, "child", grid, NULL), NULL);
}
