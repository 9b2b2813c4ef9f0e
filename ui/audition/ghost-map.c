#include "ui/audition/ghost-map.h"

#include "render/ghosts.h"
#include "render/residual.h"

#include <glib/gi18n.h>

#define LOWEST_HZ 40.0

struct _SinewGhostMap {
    GtkDrawingArea parent_instance;
    SinewEditor *editor;
    GCancellable *cancellable; /* of the search in hand */
    SinewDocument *searched;   /* what `ghosts` were found in */
    GArray *ghosts;            /* NULL before the first search has ended */
};

G_DEFINE_FINAL_TYPE(SinewGhostMap, sinew_ghost_map, GTK_TYPE_DRAWING_AREA)

static guint changed_signal;

SinewBox
sinew_ghost_map_get_box(SinewGhostMap *self)
{
    SinewBox box = SINEW_BOX_EMPTY;

    if (self->ghosts == NULL || self->ghosts->len == 0)
        return box;
    for (guint i = 0; i < self->ghosts->len; i++)
        box = sinew_box_union(box, g_array_index(self->ghosts, SinewBox, i));
    return sinew_residual_place_box(sinew_document_get_residual(self->searched), box);
}

static void
search(GTask *task, gpointer unused, gpointer document, GCancellable *cancellable)
{
    g_autoptr(SinewJob) job = sinew_job_new(1, cancellable, NULL, NULL);

    g_task_return_pointer(task, sinew_find_ghosts(document, job, NULL),
                          (GDestroyNotify)g_array_unref);
}

static void
take_ghosts(GObject *unused, GAsyncResult *result, gpointer self_pointer)
{
    GArray *ghosts = g_task_propagate_pointer(G_TASK(result), NULL);
    SinewGhostMap *self = self_pointer;

    /* The map may have gone, but then the search was cancelled. */
    if (ghosts == NULL)
        return;
    g_clear_pointer(&self->ghosts, g_array_unref);
    g_clear_pointer(&self->searched, sinew_document_unref);
    self->ghosts = ghosts;
    self->searched = sinew_document_ref(g_task_get_task_data(G_TASK(result)));
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, changed_signal, 0);
}

static void
start_search(SinewGhostMap *self)
{
    g_cancellable_cancel(self->cancellable);
    g_clear_object(&self->cancellable);
    self->cancellable = g_cancellable_new();

    g_autoptr(GTask) task = g_task_new(NULL, self->cancellable, take_ghosts, self);
    g_task_set_task_data(task, sinew_document_ref(sinew_editor_get_committed(self->editor)),
                         (GDestroyNotify)sinew_document_unref);
    g_task_run_in_thread(task, search);
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
    SinewGhostMap *self = SINEW_GHOST_MAP(area);
    GdkRGBA color;

    if (sinew_box_is_empty(sinew_ghost_map_get_box(self)))
        return;

    const SinewSound *sound = sinew_document_get_source(self->searched)->sound;
    double x_per_second = width / sinew_sound_get_seconds(sound);
    double y_per_octave = height / log2(sound->rate_hz / 2.0 / LOWEST_HZ);

    gtk_style_context_get_color(gtk_widget_get_style_context(GTK_WIDGET(self)), &color);
    gdk_cairo_set_source_rgba(cr, &color);
    for (guint i = 0; i < self->ghosts->len; i++) {
        SinewBox box = g_array_index(self->ghosts, SinewBox, i);
        double hz = fmax((box.low + box.high) / 2, LOWEST_HZ);

        cairo_rectangle(cr, floor(box.start * x_per_second),
                        round(height - y_per_octave * log2(hz / LOWEST_HZ)) - 1,
                        ceil((box.end - box.start) * x_per_second) + 1, 2);
        cairo_fill(cr);
    }
}

static void
zoom_to_ghosts(SinewGhostMap *self)
{
    SinewBox box = sinew_ghost_map_get_box(self);

    if (sinew_box_is_empty(box))
        return;
    sinew_view_frame(sinew_editor_get_view(self->editor), box);
    sinew_editor_set_range(self->editor, (SinewSpan){fmax(box.start, 0), box.end});
}

static void
sinew_ghost_map_finalize(GObject *object)
{
    SinewGhostMap *self = SINEW_GHOST_MAP(object);

    g_cancellable_cancel(self->cancellable);
    g_clear_object(&self->cancellable);
    g_clear_pointer(&self->ghosts, g_array_unref);
    g_clear_pointer(&self->searched, sinew_document_unref);
    g_object_unref(self->editor);
    G_OBJECT_CLASS(sinew_ghost_map_parent_class)->finalize(object);
}

static void
sinew_ghost_map_class_init(SinewGhostMapClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = sinew_ghost_map_finalize;
    changed_signal = g_signal_new("changed", SINEW_TYPE_GHOST_MAP, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void
sinew_ghost_map_init(SinewGhostMap *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkGesture *click = gtk_gesture_click_new();

    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(self), 56);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    gtk_widget_add_css_class(widget, "ghost-map");
    gtk_widget_set_cursor_from_name(widget, "pointer");
    gtk_widget_set_tooltip_text(widget,
                                _("Where the ghosts are, in time and pitch. Click to zoom to "
                                  "them and make them the range."));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Map of Ghosts"), -1);
    g_signal_connect_swapped(click, "released", G_CALLBACK(zoom_to_ghosts), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
}

GtkWidget *
sinew_ghost_map_new(SinewEditor *editor)
{
    SinewGhostMap *self = g_object_new(SINEW_TYPE_GHOST_MAP, NULL);

    self->editor = g_object_ref(editor);
    g_signal_connect_object(editor, "committed", G_CALLBACK(start_search), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "loaded", G_CALLBACK(start_search), self, G_CONNECT_SWAPPED);
    start_search(self);
    return GTK_WIDGET(self);
}
