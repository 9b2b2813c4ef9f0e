#include "ui/lab/lab.h"

#include "ui/common/describe.h"
#include "ui/lab/export.h"
#include "ui/lab/figure-view.h"
#include "ui/lab/panel.h"
#include "ui/lab/runner.h"

#include <glib/gi18n.h>

#define PANEL_WIDTH 290
#define LARGE_WIDTH 1600 /* from which the explanation is set in larger type */

struct _SinewLab {
    GtkBox parent_instance;

    SinewEditor *editor;
    SinewRunner *runner;
    SinewComparison *comparison;
    SinewExperimentId experiment;
    SinewLabPanel *panels[SINEW_N_EXPERIMENTS]; /* each made when it is first shown */
    SinewOutcome *outcome;
    char *complaint; /* about the settings, or NULL */

    SinewFigureView *figure;
    GtkWidget *explanation, *panel_stack, *message, *notice, *progress, *play_button, *listening;
};

G_DEFINE_FINAL_TYPE(SinewLab, sinew_lab, GTK_TYPE_BOX)

static guint changed_signal;

SinewExperimentId
sinew_lab_get_experiment(SinewLab *self)
{
    return self->experiment;
}

gboolean
sinew_lab_can_play(SinewLab *self)
{
    return sinew_experiment_get(self->experiment)->make_sounds != NULL;
}

SinewComparison *
sinew_lab_get_comparison(SinewLab *self)
{
    return self->comparison;
}

SinewOutcome *
sinew_lab_get_outcome(SinewLab *self)
{
    return self->outcome;
}

void
sinew_lab_ask_to_export_sound(SinewLab *self, SinewPen side)
{
    sinew_lab_export_sound(GTK_WIDGET(self), self->editor, self->outcome, side);
}

void
sinew_lab_ask_to_export_figure(SinewLab *self)
{
    sinew_lab_export_figure(GTK_WIDGET(self), self->editor, self->outcome,
                            sinew_figure_view_get_page(self->figure));
}

static void
show_text(GtkWidget *label, const char *text)
{
    gtk_label_set_text(GTK_LABEL(label), text != NULL ? text : "");
    gtk_widget_set_visible(label, text != NULL);
}

static void
refresh(SinewLab *self)
{
    gboolean is_playing = sinew_comparison_get_playing(self->comparison);
    const char *notice = sinew_comparison_get_notice(self->comparison);

    gtk_button_set_icon_name(GTK_BUTTON(self->play_button), is_playing
                                                                ? "media-playback-pause-symbolic"
                                                                : "media-playback-start-symbolic");
    sinew_describe(self->play_button, is_playing ? _("Pause") : _("Play"),
                   is_playing ? _("Pause (Space)") : _("Play (Space)"));
    show_text(self->message, self->complaint);
    show_text(self->notice,
              notice != NULL || self->outcome == NULL ? notice : self->outcome->notice);
    g_signal_emit(self, changed_signal, 0);
}

static void
show_playhead(SinewLab *self)
{
    sinew_figure_view_set_playhead(self->figure, sinew_comparison_get_side(self->comparison),
                                   sinew_comparison_get_playhead(self->comparison));
}

/* Either may be NULL. */
static void
show_outcome(SinewLab *self, SinewOutcome *outcome, const GError *error)
{
    g_clear_pointer(&self->outcome, sinew_outcome_unref);
    g_clear_pointer(&self->complaint, g_free);
    if (outcome != NULL)
        self->outcome = sinew_outcome_ref(outcome);
    if (error != NULL)
        self->complaint = g_strdup_printf(_("This cannot work: %s"), error->message);
    gtk_widget_set_visible(self->progress, FALSE);
    sinew_figure_view_set_outcome(self->figure, outcome);
    sinew_comparison_set_outcome(self->comparison, outcome);
    refresh(self);
}

static void
show_progress(SinewLab *self, double fraction)
{
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), fraction);
    gtk_widget_set_visible(self->progress, TRUE);
}

static void
submit(SinewLab *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    SinewTrial trial = sinew_lab_panel_get_trial(self->panels[self->experiment]);
    SinewSpan range = sinew_editor_get_range(self->editor);

    trial.document = sinew_editor_get_committed(self->editor);
    trial.span = range.end > range.start
                     ? range
                     : (SinewSpan){sinew_editor_get_cursor(self->editor), INFINITY};
    sinew_runner_submit(self->runner, &trial);
}

static void
point(SinewLab *self, guint setting, double value)
{
    sinew_lab_panel_point(self->panels[self->experiment], setting, value);
}

void
sinew_lab_set_experiment(SinewLab *self, SinewExperimentId id)
{
    const SinewExperiment *experiment = sinew_experiment_get(id);

    if (self->panels[id] == NULL) {
        self->panels[id] = sinew_lab_panel_new(experiment);
        g_signal_connect_swapped(self->panels[id], "changed", G_CALLBACK(submit), self);
        gtk_stack_add_named(GTK_STACK(self->panel_stack),
                            g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->panels[id],
                                         "hscrollbar-policy", GTK_POLICY_NEVER, NULL),
                            experiment->name);
    }
    self->experiment = id;
    gtk_widget_grab_focus(GTK_WIDGET(self->figure));
    gtk_stack_set_visible_child_name(GTK_STACK(self->panel_stack), experiment->name);
    gtk_label_set_text(GTK_LABEL(self->explanation), _(experiment->explanation));
    gtk_widget_set_visible(self->listening, sinew_lab_can_play(self));
    if (!sinew_lab_can_play(self))
        sinew_comparison_set_playing(self->comparison, FALSE);
    sinew_runner_cancel(self->runner);
    show_outcome(self, NULL, NULL);
    submit(self);
}

/* Appends a widget with a style class, unless that is NULL, and returns it. */
static GtkWidget *
append(gpointer box, GtkWidget *child, const char *style)
{
    if (style != NULL)
        gtk_widget_add_css_class(child, style);
    gtk_box_append(GTK_BOX(box), child);
    return child;
}

static GtkWidget *
new_button(GType type, const char *label, const char *tooltip, const char *action)
{
    GtkWidget *button = g_object_new(type, "label", label, "focus-on-click", FALSE, NULL);

    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    sinew_describe(button, label, tooltip);
    return button;
}

static GtkWidget *
new_row(int spacing)
{
    return g_object_new(GTK_TYPE_BOX, "spacing", spacing, "valign", GTK_ALIGN_CENTER, NULL);
}

static GtkWidget *
new_paragraph(void)
{
    return g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, "width-chars", 40,
                        "max-width-chars", 40, "hexpand", TRUE, NULL);
}

static void
add_heading(SinewLab *self)
{
    GtkWidget *heading = append(self, new_row(18), "lab-heading");
    GtkWidget *tabs = append(heading, new_row(2), "lab-tabs");

    for (SinewExperimentId id = 0; id < SINEW_N_EXPERIMENTS; id++) {
        const SinewExperiment *experiment = sinew_experiment_get(id);
        g_autofree char *action = g_strconcat("win.experiment::", experiment->name, NULL);
        g_autofree char *tooltip = g_strdup_printf(_("Show This Experiment (Ctrl+%u)"), id + 1);

        append(tabs, new_button(GTK_TYPE_TOGGLE_BUTTON, _(experiment->title), tooltip, action),
               "flat");
    }
    self->explanation = append(heading, new_paragraph(), "lab-explanation");
}

static void
add_body(SinewLab *self)
{
    GtkWidget *body = append(self, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0), NULL);

    self->figure = sinew_figure_view_new();
    self->message = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 50, "halign",
                                 GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, "accessible-role",
                                 GTK_ACCESSIBLE_ROLE_ALERT, NULL);
    self->progress = g_object_new(GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_START, NULL);
    gtk_widget_add_css_class(self->message, "lab-complaint");
    gtk_widget_add_css_class(self->progress, "osd");

    GtkWidget *overlay =
        append(body, g_object_new(GTK_TYPE_OVERLAY, "child", self->figure, NULL), "view");
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), self->message);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), self->progress);
    self->panel_stack = append(
        body, g_object_new(GTK_TYPE_STACK, "width-request", PANEL_WIDTH, "hexpand", FALSE, NULL),
        "side-panel");
}

static void
add_footer(SinewLab *self)
{
    self->notice = append(self, new_paragraph(), "transport-strip");

    GtkWidget *footer = append(self, new_row(6), "transport-controls");
    GtkWidget *spacer = append(footer, g_object_new(GTK_TYPE_BOX, "hexpand", TRUE, NULL), NULL);
    GtkWidget *listening = self->listening = append(spacer, new_row(6), NULL);

    self->play_button =
        append(listening, new_button(GTK_TYPE_BUTTON, "", "", "win.play"), "suggested-action");
    gtk_widget_add_css_class(self->play_button, "circular");

    GtkWidget *sides = append(listening, new_row(0), "linked");
    append(sides, new_button(GTK_TYPE_TOGGLE_BUTTON, "A", _("Hear Sound A"), "win.lab-side::a"),
           "lab-a");
    append(sides, new_button(GTK_TYPE_TOGGLE_BUTTON, "B", _("Hear Sound B"), "win.lab-side::b"),
           "lab-b");
    append(listening,
           g_object_new(GTK_TYPE_LABEL, "label",
                        _("Space plays, and the B key switches between the two"), "ellipsize",
                        PANGO_ELLIPSIZE_END, "margin-start", 6, "hexpand", TRUE, "xalign", 0.0,
                        NULL),
           "dim-label");
    append(
        listening,
        new_button(GTK_TYPE_BUTTON, _("Export A…"), _("Save sound A as WAV"), "win.export-sound-a"),
        NULL);
    append(
        listening,
        new_button(GTK_TYPE_BUTTON, _("Export B…"), _("Save sound B as WAV"), "win.export-sound-b"),
        NULL);
    append(footer,
           new_button(GTK_TYPE_BUTTON, _("Export Figure…"), _("Save the figure as PNG or SVG"),
                      "win.export-figure"),
           NULL);
}

/* Follows the figure's summary, which is announced afresh after every change of size. */
static void
fit_type(GtkWidget *widget)
{
    if (gtk_widget_get_width(widget) >= LARGE_WIDTH)
        gtk_widget_add_css_class(widget, "lab-large");
    else
        gtk_widget_remove_css_class(widget, "lab-large");
}

static void
sinew_lab_map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(sinew_lab_parent_class)->map(widget);
    submit(SINEW_LAB(widget));
}

static void
sinew_lab_unmap(GtkWidget *widget)
{
    SinewLab *self = SINEW_LAB(widget);

    sinew_runner_cancel(self->runner);
    sinew_comparison_set_playing(self->comparison, FALSE);
    GTK_WIDGET_CLASS(sinew_lab_parent_class)->unmap(widget);
}

static gboolean
sinew_lab_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(SINEW_LAB(widget)->figure));
}

static void
sinew_lab_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_double(value, sinew_comparison_get_playhead(SINEW_LAB(object)->comparison));
}

static void
sinew_lab_finalize(GObject *object)
{
    SinewLab *self = SINEW_LAB(object);

    g_object_unref(self->runner);
    g_object_unref(self->comparison);
    g_object_unref(self->editor);
    g_clear_pointer(&self->outcome, sinew_outcome_unref);
    g_free(self->complaint);
    G_OBJECT_CLASS(sinew_lab_parent_class)->finalize(object);
}

static void
sinew_lab_class_init(SinewLabClass *class)
{
    G_OBJECT_CLASS(class)->finalize = sinew_lab_finalize;
    G_OBJECT_CLASS(class)->get_property = sinew_lab_get_property;
    GTK_WIDGET_CLASS(class)->map = sinew_lab_map;
    GTK_WIDGET_CLASS(class)->unmap = sinew_lab_unmap;
    GTK_WIDGET_CLASS(class)->grab_focus = sinew_lab_grab_focus;
    g_object_class_install_property(G_OBJECT_CLASS(class), 1,
                                    g_param_spec_double("playhead", NULL, NULL, -1, G_MAXDOUBLE, -1,
                                                        G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
    changed_signal = g_signal_new("changed", SINEW_TYPE_LAB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void
follow(SinewLab *self, gpointer object, const char *signal, GCallback handler)
{
    g_signal_connect_object(object, signal, handler, self, G_CONNECT_SWAPPED);
}

static void
sinew_lab_init(SinewLab *self)
{
    self->runner = g_object_new(SINEW_TYPE_RUNNER, NULL);
    self->comparison = g_object_new(SINEW_TYPE_COMPARISON, NULL);
    add_heading(self);
    add_body(self);
    add_footer(self);
    follow(self, self->runner, "finished", G_CALLBACK(show_outcome));
    follow(self, self->runner, "progress", G_CALLBACK(show_progress));
    follow(self, self->comparison, "changed", G_CALLBACK(refresh));
    follow(self, self->comparison, "moved", G_CALLBACK(show_playhead));
    follow(self, self->figure, "pointed", G_CALLBACK(point));
    follow(self, self->figure, "notify::summary", G_CALLBACK(fit_type));
}

GtkWidget *
sinew_lab_new(SinewEditor *editor)
{
    SinewLab *self = g_object_new(SINEW_TYPE_LAB, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

    self->editor = g_object_ref(editor);
    sinew_lab_set_experiment(self, SINEW_EXPERIMENT_FRAMES);
    return GTK_WIDGET(self);
}
