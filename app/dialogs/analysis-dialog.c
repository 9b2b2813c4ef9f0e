#include "app/dialogs/analysis-dialog.h"

#include "app/dialogs/analysis-rows.h"
#include "app/dialogs/form.h"
#include "ui/common/task-view.h"

#include <glib/gi18n.h>
#include <sinew/analysis.h>

typedef struct {
    SinewWindow *window;
    SinewAnalysisRows fields;
} Dialog;

typedef struct {
    SinewEditor *editor;
    double density, resolution_hz;
    SinewDocument *before, *after;
} Analysis;

static void
analysis_free(gpointer data)
{
    Analysis *analysis = data;

    sinew_document_unref(analysis->before);
    g_clear_pointer(&analysis->after, sinew_document_unref);
    g_free(analysis);
}

/* Each marker goes back to its place in the recording, which may have been moved or stretched. */
static void
carry_markers(const SinewDocument *from, SinewDocument *draft)
{
    SinewResidual timing = sinew_document_get_residual(from);
    guint n_markers;
    const SinewMarker *markers = sinew_document_get_markers(from, &n_markers);
    g_autofree SinewMarker *moved = g_memdup2(markers, n_markers * sizeof *markers);

    for (guint i = 0; i < n_markers; i++)
        moved[i].time = MAX((moved[i].time - timing.offset) / timing.stretch, 0);
    sinew_document_set_markers(draft, moved, n_markers);
}

static gboolean
analyse(gpointer data, SinewJob *job, GError **error)
{
    Analysis *analysis = data;

    analysis->after = sinew_analyze(sinew_document_get_source(analysis->before)->sound,
                                    analysis->density, analysis->resolution_hz, job, error);
    if (analysis->after == NULL)
        return FALSE;
    carry_markers(analysis->before, analysis->after);
    return TRUE;
}

static void
commit(gpointer data)
{
    Analysis *analysis = data;
    g_autoptr(SinewSelection) nothing = sinew_selection_new();
    g_auto(SinewEdit) edit = sinew_edit_begin(analysis->after, nothing, SINEW_ALL_CHANNELS);
    guint n_partials = sinew_document_summarize(edit.document).n_partials;
    g_autofree char *text =
        g_strdup_printf(ngettext("Found %u partial", "Found %u partials", n_partials), n_partials);

    sinew_editor_commit(analysis->editor, &edit, _("Analyse Again"));
    sinew_editor_tell(analysis->editor, text);
}

static double
read_field(GtkSpinButton *field)
{
    gtk_spin_button_update(field);
    return gtk_spin_button_get_value(field);
}

static void
start(gpointer data)
{
    Dialog *dialog = data;
    SinewEditor *editor = sinew_window_get_editor(dialog->window);
    Analysis *analysis = g_new(Analysis, 1);

    *analysis = (Analysis){editor, read_field(dialog->fields.density),
                           read_field(dialog->fields.resolution),
                           sinew_document_ref(sinew_editor_get_committed(editor)), NULL};
    sinew_task_run(GTK_WIDGET(dialog->window),
                   &(SinewTask){_("Analysing…"), _("Could Not Analyse the Sound"), analyse, commit,
                                analysis, analysis_free});
}

void
sinew_analysis_dialog_show(SinewWindow *window)
{
    GtkWidget *rows = g_object_new(
        ADW_TYPE_PREFERENCES_GROUP, "description",
        _("New partials from the recording replace all that are there now, edited or drawn. Undo "
          "brings them back."),
        NULL);
    Dialog *dialog = g_new(Dialog, 1);

    *dialog = (Dialog){window, sinew_analysis_rows_add(rows)};
    sinew_form_show(GTK_WINDOW(window), _("Analyse Again"), rows, _("_Analyse"), start, dialog);
}
