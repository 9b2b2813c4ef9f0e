#include "ui/common/file-chooser.h"

#include "ui/common/alert.h"

#include <glib/gi18n.h>

#define EXTENSIONS_KEY "sinew-extensions"
#define FOLDER_KEY "sinew-folder"

typedef struct {
    SinewPathFunc chosen;
    gpointer user_data;
    GDestroyNotify free_data;
    char *path; /* while the user is asked whether to replace it */
} Request;

/* Where the last file was chosen, in any window. */
static char *last_folder;

static void
request_clear(gpointer data)
{
    Request *request = data;

    if (request->free_data != NULL)
        request->free_data(request->user_data);
    g_free(request->path);
}

static void
request_release(gpointer request, GClosure *closure)
{
    g_rc_box_release_full(request, request_clear);
}

void
sinew_file_chooser_start_in(GtkFileChooser *chooser, const char *folder)
{
    /* Only noted for now: GTK shows an error if a second folder interrupts the first. */
    if (g_file_test(folder, G_FILE_TEST_IS_DIR))
        g_object_set_data_full(G_OBJECT(chooser), FOLDER_KEY, g_file_new_for_path(folder),
                               g_object_unref);
}

GtkFileChooser *
sinew_file_chooser_new(GtkWidget *widget, const char *title, const char *name)
{
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(gtk_file_chooser_native_new(
        title, GTK_WINDOW(gtk_widget_get_root(widget)),
        name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL));

    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    if (last_folder != NULL)
        sinew_file_chooser_start_in(chooser, last_folder);
    if (name != NULL)
        gtk_file_chooser_set_current_name(chooser, name);
    return chooser;
}

void
sinew_file_chooser_add_filter(GtkFileChooser *chooser, const char *name,
                              const char *const *extensions)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();

    gtk_file_filter_set_name(filter, name);
    for (gsize i = 0; extensions[i] != NULL; i++)
        gtk_file_filter_add_suffix(filter, extensions[i]);
    if (extensions[0] == NULL)
        gtk_file_filter_add_pattern(filter, "*");
    g_object_set_data_full(G_OBJECT(filter), EXTENSIONS_KEY, g_strdupv((char **)extensions),
                           (GDestroyNotify)g_strfreev);
    gtk_file_chooser_add_filter(chooser, filter);
    if (gtk_file_chooser_get_filter(chooser) == NULL)
        gtk_file_chooser_set_filter(chooser, filter);
}

/* Whether a filter lists the extension of `name`. */
static gboolean
has_known_extension(GtkFileChooser *chooser, const char *name)
{
    g_autoptr(GListModel) filters = gtk_file_chooser_get_filters(chooser);
    const char *dot = strrchr(name, '.');
    g_autofree char *given = g_ascii_strdown(dot != NULL ? dot + 1 : "", -1);

    for (guint i = 0; i < g_list_model_get_n_items(filters); i++) {
        g_autoptr(GtkFileFilter) filter = g_list_model_get_item(filters, i);

        if (g_strv_contains(g_object_get_data(G_OBJECT(filter), EXTENSIONS_KEY), given))
            return TRUE;
    }
    return FALSE;
}

/* The current filter's usual one when saving, or else NULL. */
static const char *
get_current_extension(GtkFileChooser *chooser)
{
    GtkFileFilter *filter = gtk_file_chooser_get_filter(chooser);

    if (filter == NULL || gtk_file_chooser_get_action(chooser) != GTK_FILE_CHOOSER_ACTION_SAVE)
        return NULL;
    return *(char **)g_object_get_data(G_OBJECT(filter), EXTENSIONS_KEY);
}

static void
replace(Request *request)
{
    request->chosen(request->path, request->user_data);
}

/* The chooser has asked about the name as typed, but not about the completed one. */
static void
ask_to_replace(GtkWidget *window, Request *request)
{
    g_autofree char *name = g_filename_display_basename(request->path);
    g_autofree char *body = g_strdup_printf(_("A file named “%s” is there already."), name);
    AdwMessageDialog *dialog = sinew_alert_new(window, _("Replace the File?"), body);

    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "replace", _("_Replace"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect_data(dialog, "response::replace", G_CALLBACK(replace),
                          g_rc_box_acquire(request), request_release, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void
accept_file(GtkFileChooser *chooser, GFile *file, Request *request)
{
    GtkWidget *window = GTK_WIDGET(gtk_native_dialog_get_transient_for(GTK_NATIVE_DIALOG(chooser)));
    const char *path = g_file_peek_path(file);

    if (path == NULL) {
        sinew_alert(window, _("Not a Local File"), _("Sinew can only use files on this computer."));
        return;
    }
    g_free(last_folder);
    last_folder = g_path_get_dirname(path);

    const char *extension = get_current_extension(chooser);
    if (extension == NULL || has_known_extension(chooser, path)) {
        request->chosen(path, request->user_data);
        return;
    }
    request->path = g_strconcat(path, ".", extension, NULL);
    if (g_file_test(request->path, G_FILE_TEST_EXISTS))
        ask_to_replace(window, request);
    else
        replace(request);
}

static void
respond(GtkFileChooser *chooser, int response, Request *request)
{
    gboolean has_window = gtk_native_dialog_get_transient_for(GTK_NATIVE_DIALOG(chooser)) != NULL;

    if (response == GTK_RESPONSE_ACCEPT && has_window) {
        g_autoptr(GListModel) files = gtk_file_chooser_get_files(chooser);

        for (guint i = 0; i < g_list_model_get_n_items(files); i++) {
            g_autoptr(GFile) file = g_list_model_get_item(files, i);
            accept_file(chooser, file, request);
        }
    }
    g_object_unref(chooser);
}

void
sinew_file_chooser_show(GtkFileChooser *chooser, SinewPathFunc chosen, gpointer user_data,
                        GDestroyNotify free_data)
{
    Request *request = g_rc_box_new(Request);
    GFile *folder = g_object_get_data(G_OBJECT(chooser), FOLDER_KEY);

    if (folder != NULL)
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    *request = (Request){chosen, user_data, free_data, NULL};
    g_signal_connect_data(chooser, "response", G_CALLBACK(respond), request, request_release, 0);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
