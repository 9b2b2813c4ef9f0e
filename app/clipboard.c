#include "app/clipboard.h"

#include "io/native.h"

#include <glib/gi18n.h>

#define CLIP_MIME_TYPE "application/x-sinew-partials"

typedef struct {
    SinewWindow *window; /* weak */
    SinewClipFunc func;
    int argument;
} Request;

void
sinew_clipboard_set(SinewWindow *window, const SinewDocument *clip)
{
    g_autoptr(GBytes) bytes = sinew_native_to_bytes(clip);
    g_autoptr(GdkContentProvider) provider =
        gdk_content_provider_new_for_bytes(CLIP_MIME_TYPE, bytes);

    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(window)), provider);
}

/* Ends a request, with a clip or else with a message. */
static void
answer(Request *request, SinewDocument *clip, const char *message)
{
    SinewWindow *window = request->window;

    if (window != NULL && gtk_widget_get_mapped(GTK_WIDGET(window))) {
        if (clip != NULL)
            request->func(window, clip, request->argument);
        else
            sinew_editor_tell(sinew_window_get_editor(window), message);
    }
    g_clear_weak_pointer(&request->window);
    g_free(request);
}

static void
parse_bytes(GObject *stream, GAsyncResult *result, gpointer request)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SinewDocument) clip = NULL;
    g_autofree char *message = NULL;

    if (g_output_stream_splice_finish(G_OUTPUT_STREAM(stream), result, &error) >= 0) {
        g_autoptr(GBytes) bytes =
            g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(stream));

        clip = sinew_native_from_bytes(bytes, &error);
    }
    if (clip == NULL)
        message = g_strdup_printf(_("The clipboard could not be read: %s"), error->message);
    answer(request, clip, message);
}

static void
read_stream(GObject *clipboard, GAsyncResult *result, gpointer request)
{
    g_autoptr(GInputStream) input =
        gdk_clipboard_read_finish(GDK_CLIPBOARD(clipboard), result, NULL, NULL);

    if (input == NULL) {
        answer(request, NULL, _("There are no partials on the clipboard."));
        return;
    }

    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
    g_output_stream_splice_async(
        memory, input, G_OUTPUT_STREAM_SPLICE_CLOSE_SOURCE | G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET,
        G_PRIORITY_DEFAULT, NULL, parse_bytes, request);
}

void
sinew_clipboard_get(SinewWindow *window, SinewClipFunc func, int argument)
{
    Request *request = g_new(Request, 1);

    *request = (Request){NULL, func, argument};
    g_set_weak_pointer(&request->window, window);
    gdk_clipboard_read_async(gtk_widget_get_clipboard(GTK_WIDGET(window)),
                             (const char *[]){CLIP_MIME_TYPE, NULL}, G_PRIORITY_DEFAULT, NULL,
                             read_stream, request);
}
