#include "app/files/save.h"

#include "app/files/choosers.h"
#include "app/files/recent.h"
#include "io/save.h"
#include "ui/common/alert.h"
#include "ui/common/file-chooser.h"
#include "ui/common/task-view.h"

#include <glib/gi18n.h>

typedef struct {
    SinewWindow *window;
    SinewFormat format;
    gboolean then_close;
} Wish;

typedef struct {
    Wish wish;
    SinewOrigin target;
    SinewDocument *document;
} Saving;

static void
saving_free(gpointer data)
{
    Saving *saving = data;

    sinew_origin_clear(&saving->target);
    sinew_document_unref(saving->document);
    g_free(saving);
}

static gboolean
write_file(gpointer data, SinewJob *job, GError **error)
{
    Saving *saving = data;

    return sinew_document_save_as(saving->document, saving->target.path, saving->wish.format, job,
                                  error);
}

static void
note_saved(gpointer data)
{
    Saving *saving = data;
    SinewWindow *window = saving->wish.window;
    SinewEditor *editor = sinew_window_get_editor(window);

    sinew_recent_add(saving->target.path);
    if (!saving->target.is_own) {
        g_autofree char *text = g_strdup_printf(_("Saved a copy as “%s”"), saving->target.name);
        sinew_editor_tell(editor, text);
        return;
    }
    sinew_window_set_origin(window, &saving->target);
    sinew_editor_mark_saved(editor, saving->document);
    if (saving->wish.then_close)
        gtk_window_close(GTK_WINDOW(window));
}

static void
save_to(const char *path, gpointer data)
{
    Saving *saving = g_new(Saving, 1);
    Wish *wish = &saving->wish;

    *wish = *(const Wish *)data;
    if (!sinew_format_matches_path(wish->format, path))
        sinew_format_for_output(path, &wish->format, NULL);
    saving->target = sinew_origin_for_file(path, wish->format == SINEW_FORMAT_NATIVE);
    saving->document =
        sinew_document_ref(sinew_editor_get_committed(sinew_window_get_editor(wish->window)));

    g_autofree char *title = g_strdup_printf(_("Saving “%s”…"), saving->target.name);
    sinew_task_run(GTK_WIDGET(wish->window),
                   &(SinewTask){title, _("Could Not Save the File"), write_file, note_saved, saving,
                                saving_free});
}

static void
ask_for_name(Wish wish)
{
    const char *title = wish.format == SINEW_FORMAT_NATIVE ? _("Save As") : _("Save a Copy");
    GtkFileChooser *chooser = sinew_new_saving_chooser(wish.window, title, wish.format);

    sinew_file_chooser_show(chooser, save_to, g_memdup2(&wish, sizeof wish), g_free);
}

static void
save(SinewWindow *window, gboolean then_close)
{
    const SinewOrigin *origin = sinew_window_get_origin(window);
    Wish wish = {window, SINEW_FORMAT_NATIVE, then_close};

    if (origin->is_own)
        save_to(origin->path, &wish);
    else
        ask_for_name(wish);
}

void
sinew_save(SinewWindow *window)
{
    save(window, FALSE);
}

void
sinew_save_as(SinewWindow *window, SinewFormat format)
{
    ask_for_name((Wish){window, format, FALSE});
}

static void
close_as_answered(SinewWindow *window, const char *response)
{
    SinewEditor *editor = sinew_window_get_editor(window);

    if (g_str_equal(response, "save")) {
        save(window, TRUE);
    } else if (g_str_equal(response, "discard")) {
        sinew_editor_mark_saved(editor, sinew_editor_get_committed(editor));
        gtk_window_close(GTK_WINDOW(window));
    }
}

void
sinew_ask_to_save_and_close(SinewWindow *window)
{
    g_autofree char *body = g_strdup_printf(_("“%s” has changes that are not saved."),
                                            sinew_window_get_origin(window)->name);
    AdwMessageDialog *dialog = sinew_alert_new(GTK_WIDGET(window), _("Save the Changes?"), body);

    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "discard", _("_Discard"),
                                     "save", _("_Save"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(close_as_answered), window);
    gtk_window_present(GTK_WINDOW(dialog));
}
