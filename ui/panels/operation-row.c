#include "ui/panels/operation-row.h"

#include "ui/common/describe.h"
#include "ui/panels/field.h"
#include "ui/panels/section.h"

#include <glib/gi18n.h>

struct _SinewOperationRow {
    GtkGrid parent_instance;

    const SinewSetting *setting;
    GtkWidget *control;
    GtkRange *slider; /* may be NULL */
};

G_DEFINE_FINAL_TYPE(SinewOperationRow, sinew_operation_row, GTK_TYPE_GRID)

static guint changed_signal;

void
sinew_operation_row_set_value(SinewOperationRow *self, double value)
{
    if (self->setting->kind == SINEW_SETTING_SWITCH)
        gtk_switch_set_active(GTK_SWITCH(self->control), value != 0);
    else if (self->setting->kind == SINEW_SETTING_CHOICE)
        gtk_drop_down_set_selected(GTK_DROP_DOWN(self->control), (guint)value);
    else
        sinew_field_reset(SINEW_FIELD(self->control), value);
}

gboolean
sinew_operation_row_read(SinewOperationRow *self, double *value, GError **error)
{
    if (self->setting->kind == SINEW_SETTING_NUMBER)
        return sinew_field_read(SINEW_FIELD(self->control), value, error);

    *value = self->setting->kind == SINEW_SETTING_SWITCH
                 ? (guint)gtk_switch_get_active(GTK_SWITCH(self->control))
                 : gtk_drop_down_get_selected(GTK_DROP_DOWN(self->control));
    return TRUE;
}

static void
announce(SinewOperationRow *self)
{
    double value;

    if (self->slider != NULL && sinew_operation_row_read(self, &value, NULL))
        gtk_range_set_value(self->slider, sinew_setting_to_position(self->setting, value));
    g_signal_emit(self, changed_signal, 0);
}

/* The slider only asks for a value. It then follows the field, and so rests on round values. */
static gboolean
slide(SinewOperationRow *self, GtkScrollType how, double position)
{
    sinew_operation_row_set_value(
        self, sinew_setting_from_position(self->setting, CLAMP(position, 0, 1)));
    return TRUE;
}

static void
add_slider(SinewOperationRow *self)
{
    const SinewSetting *setting = self->setting;
    double middle = sinew_setting_from_position(setting, 0.5);
    double step = sinew_setting_to_position(setting, middle + setting->step) -
                  sinew_setting_to_position(setting, middle);
    GtkWidget *slider =
        gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, step > 0 ? step : 0.01);

    self->slider = GTK_RANGE(slider);
    gtk_scale_set_has_origin(GTK_SCALE(slider), FALSE);
    gtk_range_set_round_digits(self->slider, -1);
    gtk_range_set_value(self->slider, sinew_setting_to_position(setting, 0));
    sinew_describe(slider, _(setting->label), _(setting->tooltip));
    g_signal_connect_swapped(slider, "change-value", G_CALLBACK(slide), self);
    gtk_grid_attach(GTK_GRID(self), slider, 0, 1, 2, 1);
}

static GtkWidget *
make_list(const SinewSetting *setting)
{
    GtkStringList *choices = gtk_string_list_new(NULL);

    for (guint i = 0; i <= (guint)setting->range.most; i++)
        gtk_string_list_append(choices, setting->get_choice(i));
    return gtk_drop_down_new(G_LIST_MODEL(choices), NULL);
}

static gboolean
sinew_operation_row_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(SINEW_OPERATION_ROW(widget)->control);
}

static void
sinew_operation_row_class_init(SinewOperationRowClass *klass)
{
    GTK_WIDGET_CLASS(klass)->grab_focus = sinew_operation_row_grab_focus;
    changed_signal = g_signal_new("changed", SINEW_TYPE_OPERATION_ROW, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void
sinew_operation_row_init(SinewOperationRow *self)
{
    gtk_grid_set_column_spacing(GTK_GRID(self), 6);
}

SinewOperationRow *
sinew_operation_row_new(const SinewSetting *setting)
{
    static const char *const signals[] = {
        [SINEW_SETTING_NUMBER] = "changed",
        [SINEW_SETTING_SWITCH] = "notify::active",
        [SINEW_SETTING_CHOICE] = "notify::selected",
    };
    SinewOperationRow *self = g_object_new(SINEW_TYPE_OPERATION_ROW, NULL);
    const char *name = _(setting->label), *tooltip = _(setting->tooltip);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "hexpand", TRUE,
                                    "wrap", TRUE, "max-width-chars", 10, NULL);

    self->setting = setting;
    if (setting->kind == SINEW_SETTING_SWITCH) {
        self->control = gtk_switch_new();
    } else if (setting->kind == SINEW_SETTING_CHOICE) {
        self->control = make_list(setting);
    } else {
        self->control =
            GTK_WIDGET(sinew_field_new(setting->quantity, setting->unit, name, tooltip));
        g_object_set(self->control, "hexpand", FALSE, "width-request", 104, NULL);
    }
    gtk_widget_set_valign(self->control, GTK_ALIGN_CENTER);
    sinew_describe(self->control, name, tooltip);
    g_signal_connect_swapped(self->control, signals[setting->kind], G_CALLBACK(announce), self);
    gtk_grid_attach(GTK_GRID(self), label, 0, 0, 1, 1);
    gtk_grid_attach(GTK_GRID(self), self->control, 1, 0, 1, 1);
    if (setting->usual.most > setting->usual.least)
        add_slider(self);
    return self;
}
