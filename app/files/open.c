#include "app/files/open.h"

#include "app/files/choosers.h"
#include "app/files/recent.h"
#include "edit/generate/examples.h"
#include "io/load.h"
#include "ui/common/alert.h"
#include "ui/common/file-chooser.h"
#include "ui/common/settings.h"
#include "ui/common/task-view.h"

#include <glib/gi18n.h>

typedef struct {
    SinewWindow *window;
    SinewOrigin origin;
    double density, resolution_hz;
    SinewDocument *document;
} Opening;

static void
opening_free(gpointer data)
{
    Opening *opening = data;

    sinew_origin_clear(&opening->origin);
    g_clear_pointer(&opening->document, sinew_document_unref);
    g_free(opening);
}

static gboolean
load(gpointer data, SinewJob *job, GError **error)
{
    Opening *opening = data;
    const char *path = opening->origin.path;
    SinewFileKind kind;

    if (!sinew_detect_kind(path, &kind, error))
        return FALSE;
    opening->origin.is_own =
        kind == SINEW_FILE_NATIVE && sinew_format_matches_path(SINEW_FORMAT_NATIVE, path);
    opening->document =
        sinew_document_load_full(path, opening->density, opening->resolution_hz, job, error);
    return opening->document != NULL;
}

static void
show_loaded(gpointer data)
{
    Opening *opening = data;

    sinew_window_open_document(opening->window, opening->document, &opening->origin);
    sinew_recent_add(opening->origin.path);
}

/* Two windows on one document would overwrite each other's work. */
static GtkWindow *
find_window_that_owns(SinewWindow *any, const char *path)
{
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(any));

    for (GList *link = gtk_application_get_windows(application); link != NULL; link = link->next) {
        const SinewOrigin *origin = sinew_window_get_origin(link->data);

        if (origin->is_own && g_str_equal(origin->path, path))
            return link->data;
    }
    return NULL;
}

static void
open_path(const char *path, gpointer window)
{
    GtkWindow *owner = find_window_that_owns(window, path);
    if (owner != NULL) {
        gtk_window_present(owner);
        return;
    }

    Opening *opening = g_new(Opening, 1);
    *opening = (Opening){window, sinew_origin_for_file(path, FALSE),
                         g_settings_get_double(sinew_get_settings(), "analysis-density"),
                         g_settings_get_double(sinew_get_settings(), "analysis-resolution"), NULL};

    g_autofree char *title = g_strdup_printf(_("Opening “%s”…"), opening->origin.name);
    sinew_task_run(window, &(SinewTask){title, _("Could Not Open the File"), load, show_loaded,
                                        opening, opening_free});
}

void
sinew_open_file(SinewWindow *window, GFile *file)
{
    if (g_file_peek_path(file) != NULL) {
        open_path(g_file_peek_path(file), window);
        return;
    }

    g_autofree char *uri = g_file_get_uri(file);
    g_autofree char *body = g_strdup_printf(_("%s is not a file on this computer."), uri);
    sinew_alert(GTK_WIDGET(window), _("Could Not Open the File"), body);
}

void
sinew_open_chosen(SinewWindow *window)
{
    sinew_file_chooser_show(sinew_new_opening_chooser(window), open_path, window, NULL);
}

static SinewEditor *
open_untitled(SinewWindow *window, SinewDocument *document, const char *name)
{
    g_auto(SinewOrigin) origin = sinew_origin_for_name(name);

    return sinew_window_get_editor(sinew_window_open_document(window, document, &origin));
}

void
sinew_open_new(SinewWindow *window)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    sinew_editor_set_tool(open_untitled(window, document, _("Untitled")), SINEW_TOOL_DRAW);
}

static void
activate_open_example(GSimpleAction *action, GVariant *id, gpointer window)
{
    const SinewExample *example = sinew_example_find(g_variant_get_string(id, NULL));
    if (example == NULL)
        return;

    g_autoptr(SinewDocument) document = example->create();
    open_untitled(window, document, _(example->title));
}

static void
activate_open_path(GSimpleAction *action, GVariant *path, gpointer window)
{
    open_path(g_variant_get_bytestring(path), window);
}

static gboolean
open_dropped(SinewWindow *window, const GValue *files)
{
    for (GSList *link = g_value_get_boxed(files); link != NULL; link = link->next)
        sinew_open_file(window, link->data);
    return TRUE;
}

void
sinew_accept_files(SinewWindow *window)
{
    static const GActionEntry entries[] = {
        {.name = "open-example", .activate = activate_open_example, .parameter_type = "s"},
        {.name = "open-path", .activate = activate_open_path, .parameter_type = "ay"},
    };
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), window);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(open_dropped), window);
    gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(target));
}
