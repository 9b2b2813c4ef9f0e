#include "app/dialogs/vocoder-dialog.h"

#include "app/dialogs/analysis-rows.h"
#include "app/dialogs/form.h"
#include "render/renderer.h"
#include "ui/common/settings.h"
#include "ui/common/task-view.h"
#include "vocoder/stretch.h"

#include <glib/gi18n.h>
#include <sinew/analysis.h>

/* The fields take more than works, so that a wrong value is explained rather than changed. */
#define FIELD_LIMIT 1000.0

typedef struct {
    SinewWindow *window;
    GtkSpinButton *ratio, *semitones, *size, *hop;
    AdwComboRow *method, *shape;
    GtkSwitch *locking;
    GtkWidget *semitones_row, *size_row, *hop_row, *locking_row;
    GtkWidget *remark;
} Dialog;

typedef struct {
    SinewEditor *editor;
    SinewStretchSettings settings;
    double density, resolution_hz;
    SinewDocument *before, *after;
} Run;

static void
run_free(gpointer data)
{
    Run *run = data;

    sinew_document_unref(run->before);
    g_clear_pointer(&run->after, sinew_document_unref);
    g_free(run);
}

static void
stretch_markers(const Run *run)
{
    guint n_markers;
    const SinewMarker *old = sinew_document_get_markers(run->before, &n_markers);
    g_autofree SinewMarker *markers = g_new(SinewMarker, n_markers);

    for (guint i = 0; i < n_markers; i++)
        markers[i] =
            (SinewMarker){MIN(old[i].time * run->settings.ratio, SINEW_MAX_SECONDS), old[i].name};
    sinew_document_set_markers(run->after, markers, n_markers);
}

static gboolean
work(gpointer data, SinewJob *job, GError **error)
{
    Run *run = data;
    g_autoptr(SinewJob) rendering = sinew_job_new_stage(job, 0, 0.05);
    g_autoptr(SinewSound) sound = sinew_render_sound(run->before, NULL, rendering, error);
    if (sound == NULL)
        return FALSE;

    g_autoptr(SinewJob) stretching = sinew_job_new_stage(job, 0.05, 0.2);
    g_autoptr(SinewSound) stretched = sinew_stretch_full(sound, &run->settings, stretching, error);
    if (stretched == NULL)
        return FALSE;

    g_autoptr(SinewJob) analysing = sinew_job_new_stage(job, 0.2, 1);
    run->after = sinew_analyze(stretched, run->density, run->resolution_hz, analysing, error);
    if (run->after != NULL)
        stretch_markers(run);
    return run->after != NULL;
}

static void
commit(gpointer data)
{
    Run *run = data;
    g_autoptr(SinewSelection) nothing = sinew_selection_new();
    g_auto(SinewEdit) edit = sinew_edit_begin(run->after, nothing, SINEW_ALL_CHANNELS);

    sinew_editor_commit(run->editor, &edit, _("Phase Vocoder"));
}

static SinewStretchSettings
get_settings(const Dialog *dialog)
{
    SinewStretchMethod method = adw_combo_row_get_selected(dialog->method);

    return (SinewStretchSettings){
        .method = method,
        .ratio = gtk_spin_button_get_value(dialog->ratio),
        .semitones =
            method == SINEW_STRETCH_RESAMPLE ? 0 : gtk_spin_button_get_value(dialog->semitones),
        .window = adw_combo_row_get_selected(dialog->shape),
        .size = (guint)gtk_spin_button_get_value_as_int(dialog->size),
        .hop = gtk_spin_button_get_value(dialog->hop),
        .is_locking = gtk_switch_get_active(dialog->locking),
    };
}

static void
start(gpointer data)
{
    Dialog *dialog = data;
    GtkSpinButton *fields[] = {dialog->ratio, dialog->semitones, dialog->size, dialog->hop};
    Run *run = g_new0(Run, 1);

    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
        gtk_spin_button_update(fields[i]);
    run->editor = sinew_window_get_editor(dialog->window);
    run->settings = get_settings(dialog);
    run->density = g_settings_get_double(sinew_get_settings(), "analysis-density");
    run->resolution_hz = g_settings_get_double(sinew_get_settings(), "analysis-resolution");
    run->before = sinew_document_ref(sinew_editor_get_committed(run->editor));
    sinew_task_run(GTK_WIDGET(dialog->window),
                   &(SinewTask){_("Stretching…"), _("Could Not Stretch the Sound"), work, commit,
                                run, run_free});
}

/* Offers the rows that the method heeds, and says what is wrong with the settings. */
static void
refresh(Dialog *dialog)
{
    GtkRoot *root = gtk_widget_get_root(dialog->remark);
    if (root == NULL || !gtk_widget_get_visible(GTK_WIDGET(root)))
        return;

    SinewStretchSettings settings = get_settings(dialog);
    SinewDocument *document = sinew_editor_get_committed(sinew_window_get_editor(dialog->window));
    gboolean has_frames = sinew_stretch_method_has_frames(settings.method);
    g_autoptr(SinewJob) job = sinew_job_new(1, NULL, NULL, NULL);
    g_autoptr(GError) error = NULL;
    gboolean works = sinew_stretch_check(&settings, sinew_document_get_rate(document), job, &error);
    g_autofree char *remark = works ? g_strjoinv(" ", (char **)sinew_job_get_notices(job))
                                    : g_strdup_printf(_("This cannot work: %s."), error->message);

    gtk_widget_set_sensitive(dialog->semitones_row, settings.method != SINEW_STRETCH_RESAMPLE);
    gtk_widget_set_sensitive(GTK_WIDGET(dialog->shape), has_frames);
    gtk_widget_set_sensitive(dialog->size_row, has_frames);
    gtk_widget_set_sensitive(dialog->hop_row, has_frames);
    gtk_widget_set_visible(dialog->locking_row, settings.method == SINEW_STRETCH_PUCKETTE);

    gtk_label_set_text(GTK_LABEL(dialog->remark), remark);
    gtk_widget_set_css_classes(dialog->remark, (const char *[]){works ? "warning" : "error", NULL});
    gtk_widget_set_visible(dialog->remark, *remark != '\0');
    gtk_widget_set_sensitive(gtk_window_get_default_widget(GTK_WINDOW(root)), works);
}

static GtkSpinButton *
new_amount(const char *name, double value, double lowest, double step, guint digits)
{
    GtkAdjustment *adjustment = gtk_adjustment_new(value, lowest, FIELD_LIMIT, step, 10 * step, 0);

    return g_object_new(GTK_TYPE_SPIN_BUTTON, "adjustment", adjustment, "digits", digits, "name",
                        name, "width-chars", 11, NULL);
}

static GtkWidget *
add_field(Dialog *dialog, GtkWidget *rows, const char *title, const char *tooltip,
          GtkSpinButton *field)
{
    g_signal_connect_swapped(field, "value-changed", G_CALLBACK(refresh), dialog);
    return sinew_form_add_control(rows, title, tooltip, GTK_WIDGET(field));
}

static void
add_frame_rows(Dialog *dialog, GtkWidget *rows)
{
    const char *shapes[SINEW_N_WINDOWS + 1] = {NULL};

    for (guint i = 0; i < SINEW_N_WINDOWS; i++)
        shapes[i] = sinew_window_shape_get_label(i);
    dialog->shape =
        sinew_form_add_choice(rows, _("Window"), _("For both analysis and synthesis"), shapes);
    adw_combo_row_set_selected(dialog->shape, SINEW_WINDOW_HANN);
    g_signal_connect_swapped(dialog->shape, "notify::selected", G_CALLBACK(refresh), dialog);

    dialog->size = sinew_automatic_field_new("vocoder-size", SINEW_QUANTITY_NUMBER, 256,
                                             SINEW_MAX_WINDOW_SIZE);
    dialog->size_row = add_field(
        dialog, rows, _("Size in samples"),
        _("A long window separates close partials, and a short one follows quick changes"),
        dialog->size);
    dialog->hop =
        sinew_automatic_field_new("vocoder-hop", SINEW_QUANTITY_NUMBER, 64, SINEW_MAX_WINDOW_SIZE);
    dialog->hop_row = add_field(dialog, rows, _("Hop in samples"),
                                _("The step from one frame of the input to the next"), dialog->hop);

    dialog->locking = g_object_new(GTK_TYPE_SWITCH, "active", TRUE, NULL);
    dialog->locking_row =
        sinew_form_add_control(rows, _("Phase locking"), _("Tie each bin to its two neighbours"),
                               GTK_WIDGET(dialog->locking));
}

void
sinew_vocoder_dialog_show(SinewWindow *window)
{
    GtkWidget *rows = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "description",
                                   _("The whole sound is stretched as it is heard, and analysed "
                                     "into new partials. Undo brings the old ones back."),
                                   NULL);
    Dialog *dialog = g_new0(Dialog, 1);
    const char *methods[SINEW_N_STRETCH_METHODS + 1] = {NULL};

    dialog->window = window;
    dialog->ratio = new_amount("vocoder-ratio", 1, 0, 0.1, 3);
    add_field(dialog, rows, _("Ratio"), _("How many times as long, from 0.1 to 20"), dialog->ratio);
    dialog->semitones = new_amount("vocoder-semitones", 0, -FIELD_LIMIT, 1, 2);
    dialog->semitones_row = add_field(dialog, rows, _("Semitones"),
                                      _("How far to transpose, from −48 to 48"), dialog->semitones);

    for (guint i = 0; i < SINEW_N_STRETCH_METHODS; i++)
        methods[i] = sinew_stretch_method_get_label(i);
    dialog->method = sinew_form_add_choice(
        rows, _("Method"), _("Automatic adapts to the sound; the others are the classic methods"),
        methods);
    g_signal_connect_swapped(dialog->method, "notify::selected", G_CALLBACK(refresh), dialog);
    add_frame_rows(dialog, rows);

    dialog->remark =
        g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 1, "xalign", 0.0F,
                     "margin-top", 12, "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT, NULL);
    adw_preferences_group_add(ADW_PREFERENCES_GROUP(rows), dialog->remark);
    sinew_form_show(GTK_WINDOW(window), _("Phase Vocoder"), rows, _("_Apply"), start, dialog);
    refresh(dialog);
}
