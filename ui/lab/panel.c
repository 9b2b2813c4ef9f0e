#include "ui/lab/panel.h"

#include "ui/common/describe.h"
#include "ui/panels/operation-row.h"
#include "ui/panels/section.h"

#include <glib/gi18n.h>

#define PRESET_KEY "sinew-preset"

struct _SinewLabPanel {
    GtkBox parent_instance;

    SinewTrial trial;
    SinewOperationRow *rows[SINEW_MAX_EXPERIMENT_SETTINGS];
    GtkWidget *presets;
    gboolean is_loading;
};

G_DEFINE_FINAL_TYPE(SinewLabPanel, sinew_lab_panel, GTK_TYPE_BOX)

static guint changed_signal;

SinewTrial
sinew_lab_panel_get_trial(SinewLabPanel *self)
{
    return self->trial;
}

/* The user's own document stays the source. */
static SinewTrial
apply_preset(SinewLabPanel *self, const SinewPreset *preset)
{
    SinewTrial trial = sinew_trial_make(self->trial.experiment, preset);

    if (trial.experiment->make_sounds != NULL &&
        self->trial.values[SINEW_LAB_SOURCE] == SINEW_SOURCE_DOCUMENT)
        trial.values[SINEW_LAB_SOURCE] = SINEW_SOURCE_DOCUMENT;
    return trial;
}

static gboolean
is_preset(SinewLabPanel *self, const SinewPreset *preset)
{
    SinewTrial trial = apply_preset(self, preset);

    for (guint i = 0; i < trial.experiment->n_settings; i++)
        if (trial.values[i] != self->trial.values[i])
            return FALSE;
    return TRUE;
}

static void
read_rows(SinewLabPanel *self)
{
    const SinewExperiment *experiment = self->trial.experiment;
    double value;

    if (self->is_loading)
        return;
    for (guint i = 0; i < experiment->n_settings; i++)
        if (sinew_operation_row_read(self->rows[i], &value, NULL))
            self->trial.values[i] = value;
    for (guint i = 0; experiment->is_heeded != NULL && i < experiment->n_settings; i++)
        gtk_widget_set_sensitive(GTK_WIDGET(self->rows[i]),
                                 experiment->is_heeded(self->trial.values, i));
    for (GtkWidget *button = gtk_widget_get_first_child(self->presets); button != NULL;
         button = gtk_widget_get_next_sibling(button))
        gtk_toggle_button_set_active(
            GTK_TOGGLE_BUTTON(button),
            is_preset(self, g_object_get_data(G_OBJECT(button), PRESET_KEY)));
    g_signal_emit(self, changed_signal, 0);
}

static void
load(SinewLabPanel *self, SinewTrial trial)
{
    self->trial = trial;
    self->is_loading = TRUE;
    for (guint i = 0; i < trial.experiment->n_settings; i++)
        sinew_operation_row_set_value(self->rows[i], trial.values[i]);
    self->is_loading = FALSE;
    read_rows(self);
}

void
sinew_lab_panel_point(SinewLabPanel *self, guint setting, double value)
{
    const SinewSetting *about = &self->trial.experiment->settings[setting];

    value = about->step * round(value / about->step);
    sinew_operation_row_set_value(self->rows[setting],
                                  CLAMP(value, about->range.least, about->range.most));
}

static void
load_preset(SinewLabPanel *self, GObject *button)
{
    load(self, apply_preset(self, g_object_get_data(button, PRESET_KEY)));
}

static void
add_presets(SinewLabPanel *self)
{
    self->presets = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(self->presets, "linked");
    gtk_widget_add_css_class(self->presets, "lab-presets");
    for (const SinewPreset *preset = self->trial.experiment->presets; preset->title != NULL;
         preset++) {
        GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _(preset->title),
                                         "hexpand", TRUE, "focus-on-click", FALSE, NULL);

        sinew_describe(button, _(preset->title), _(preset->tooltip));
        g_object_set_data(G_OBJECT(button), PRESET_KEY, (gpointer)preset);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(load_preset), self);
        gtk_box_append(GTK_BOX(self->presets), button);
    }
    gtk_box_append(GTK_BOX(self), self->presets);
}

static void
add_group(SinewLabPanel *self, const SinewSettingGroup *group)
{
    if (group->title[0] != '\0') {
        GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", _(group->title), "xalign", 0.0,
                                        "margin-top", 8, NULL);

        gtk_widget_add_css_class(title, "heading");
        gtk_box_append(GTK_BOX(self), title);
    }
    for (guint i = group->first; i <= group->last; i++) {
        self->rows[i] = sinew_operation_row_new(&self->trial.experiment->settings[i]);
        g_signal_connect_swapped(self->rows[i], "changed", G_CALLBACK(read_rows), self);
        gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->rows[i]));

        /* After Return, the keys play again. */
        GtkWidget *control = gtk_grid_get_child_at(GTK_GRID(self->rows[i]), 1, 0);
        if (GTK_IS_ENTRY(control))
            g_signal_connect(control, "activate", G_CALLBACK(sinew_release_focus), NULL);
    }
}

/* A field that loses the focus as the rows are taken apart would report a change. */
static void
sinew_lab_panel_dispose(GObject *object)
{
    SINEW_LAB_PANEL(object)->is_loading = TRUE;
    G_OBJECT_CLASS(sinew_lab_panel_parent_class)->dispose(object);
}

static void
sinew_lab_panel_class_init(SinewLabPanelClass *class)
{
    G_OBJECT_CLASS(class)->dispose = sinew_lab_panel_dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "inspector");
    changed_signal = g_signal_new("changed", SINEW_TYPE_LAB_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void
sinew_lab_panel_init(SinewLabPanel *self)
{
}

SinewLabPanel *
sinew_lab_panel_new(const SinewExperiment *experiment)
{
    SinewLabPanel *self = g_object_new(SINEW_TYPE_LAB_PANEL, "orientation",
                                       GTK_ORIENTATION_VERTICAL, "spacing", 5, NULL);

    self->trial.experiment = experiment;
    add_presets(self);
    for (const SinewSettingGroup *group = experiment->groups; group->title != NULL; group++)
        add_group(self, group);
    load(self, sinew_trial_make(experiment, NULL));
    return self;
}
