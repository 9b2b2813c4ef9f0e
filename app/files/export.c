#include "app/files/export.h"

#include "app/files/choosers.h"
#include "ui/common/alert.h"
#include "ui/common/file-chooser.h"
#include "ui/common/task-view.h"

#include <glib/gi18n.h>

/* Shared by the chooser, the task and the question about overs. */
typedef struct {
    SinewWindow *window;
    SinewDocument *document;
    SinewExportOptions options;
    SinewOrigin target;
    SinewExportReport report;
} Export;

static void start(Export *export);

static void
export_clear(gpointer data)
{
    Export *export = data;

    sinew_document_unref(export->document);
    sinew_origin_clear(&export->target);
}

static void
export_release(gpointer export)
{
    g_rc_box_release_full(export, export_clear);
}

static gboolean
write_sound(gpointer data, SinewJob *job, GError **error)
{
    Export *export = data;

    return sinew_export(export->document, export->target.path, &export->options, &export->report,
                        job, error);
}

static void
normalise(Export *export)
{
    export->options.normalize = TRUE;
    start(export);
}

static void
offer_to_normalise(Export *export)
{
    g_autofree char *body = g_strdup_printf(
        export->report.clipped
            ? _("“%s” peaks at %+.1f dB, above full scale, so its loudest samples were clipped. "
                "Normalising writes it again with its peak at %.0f dB.")
            : _("“%s” peaks at %+.1f dB, above full scale. The file holds that, but a player may "
                "clip it. Normalising writes it again with its peak at %.0f dB."),
        export->target.name, sinew_gain_to_db(export->report.peak), SINEW_NORMALIZED_PEAK_DB);
    AdwMessageDialog *dialog =
        sinew_alert_new(GTK_WIDGET(export->window), _("The Sound Is Too Loud"), body);

    adw_message_dialog_add_responses(dialog, "close", _("_Keep It"), "normalise", _("_Normalise"),
                                     NULL);
    adw_message_dialog_set_response_appearance(dialog, "normalise", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "normalise");
    g_object_set_data_full(G_OBJECT(dialog), "export", g_rc_box_acquire(export), export_release);
    g_signal_connect_swapped(dialog, "response::normalise", G_CALLBACK(normalise), export);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void
tell_result(gpointer data)
{
    Export *export = data;
    const char *name = export->target.name;

    if (export->report.n_overs > 0) {
        offer_to_normalise(export);
        return;
    }
    g_autofree char *text = export->report.peak > 0
                                ? g_strdup_printf(_("Exported “%s”, with its peak at %.1f dB"),
                                                  name, sinew_gain_to_db(export->report.peak))
                                : g_strdup_printf(_("Exported “%s”, which is silent"), name);
    sinew_editor_tell(sinew_window_get_editor(export->window), text);
}

static void
start(Export *export)
{
    g_autofree char *title = g_strdup_printf(_("Exporting “%s”…"), export->target.name);

    sinew_task_run(GTK_WIDGET(export->window),
                   &(SinewTask){title, _("Could Not Export the Sound"), write_sound, tell_result,
                                g_rc_box_acquire(export), export_release});
}

static void
export_to(const char *path, gpointer data)
{
    Export *export = data;

    export->target = sinew_origin_for_file(path, FALSE);
    start(export);
}

void
sinew_export_chosen(SinewWindow *window, SinewDocument *document, SinewFormat format,
                    const SinewExportOptions *options)
{
    Export *export = g_rc_box_new(Export);

    *export =
        (Export){.window = window, .document = sinew_document_ref(document), .options = *options};
    sinew_file_chooser_show(sinew_new_saving_chooser(window, _("Export As"), format), export_to,
                            export, export_release);
}
