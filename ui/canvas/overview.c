#include "ui/canvas/overview.h"

#include "ui/canvas/ink.h"
#include "ui/canvas/marks.h"
#include "ui/canvas/painter.h"
#include "view/waveform.h"

#include <glib/gi18n.h>

#define HEIGHT_PIXELS 38
#define EDGE_PIXELS 5
#define SHORTEST_SECONDS 0.01

struct _SinewOverview {
    GtkWidget parent_instance;

    SinewEditor *editor;
    SinewPainter *painter;
    GskRenderNode *still; /* all but the playhead; NULL when it must be drawn again */

    /* The frame at the start of a drag, in seconds, and which of its edges follow the pointer. */
    SinewSpan grasped;
    gboolean moves_start, moves_end;
};

G_DEFINE_FINAL_TYPE(SinewOverview, sinew_overview, GTK_TYPE_WIDGET)

static void
redraw(gpointer data)
{
    SinewOverview *self = data;

    g_clear_pointer(&self->still, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static SinewViewport
get_viewport(SinewOverview *self)
{
    double duration = sinew_document_get_duration(sinew_editor_get_committed(self->editor));

    return (SinewViewport){
        .axis = SINEW_AXIS_AMPLITUDE,
        .end = duration > 0 ? MAX(duration, SHORTEST_SECONDS) : 4,
        .top = 1,
        .width = MAX(gtk_widget_get_width(GTK_WIDGET(self)), 1),
        .height = MAX(gtk_widget_get_height(GTK_WIDGET(self)), 1),
    };
}

static const SinewViewport *
get_shown(SinewOverview *self)
{
    return sinew_view_get_viewport(sinew_editor_get_view(self->editor));
}

static gboolean
paint(const SinewScene *scene, const SinewPlane *previous, SinewPlane *plane, gpointer state)
{
    sinew_waveform_paint(scene, plane);
    return TRUE;
}

static void
draw_waveform(SinewOverview *self, cairo_t *cr, const SinewViewport *viewport)
{
    int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    SinewScene scene = sinew_editor_get_scene(self->editor, viewport, scale);

    scene.document = sinew_editor_get_committed(self->editor);
    scene.selection = NULL;
    scene.layer = SINEW_LAYER_RESULT;
    sinew_painter_request(self->painter, &scene);

    g_autoptr(SinewPlaneReader) reader =
        sinew_plane_reader_new(sinew_painter_collect(self->painter, 0), &scene.viewport);
    int width = (int)scene.viewport.width, height = (int)scene.viewport.height;
    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);

    for (int y = 0; y < height; y++)
        memcpy(cairo_image_surface_get_data(mask) + y * cairo_image_surface_get_stride(mask),
               sinew_plane_reader_get_row(reader, y), width);
    cairo_surface_mark_dirty(mask);
    cairo_surface_set_device_scale(mask, scale, scale);
    sinew_ink_set_foreground(cr, GTK_WIDGET(self), 0.6);
    cairo_mask_surface(cr, mask, 0, 0);
    cairo_surface_destroy(mask);
}

static void
draw_frame(SinewOverview *self, cairo_t *cr, const SinewViewport *viewport)
{
    double left =
        CLAMP(sinew_viewport_get_x(viewport, get_shown(self)->start), 0, viewport->width - 3);
    double right =
        CLAMP(sinew_viewport_get_x(viewport, get_shown(self)->end), left + 3, viewport->width);

    /* The frame is faint while it holds everything. */
    double strength = right - left < viewport->width ? 1 : 0.3;

    cairo_rectangle(cr, rint(left) + 0.5, 0.5, rint(right - left) - 1, viewport->height - 1);
    sinew_ink_set_foreground(cr, GTK_WIDGET(self), 0.12 * strength);
    cairo_fill_preserve(cr);
    sinew_ink_set_foreground(cr, GTK_WIDGET(self), 0.6 * strength);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

static void
sinew_overview_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    SinewOverview *self = SINEW_OVERVIEW(widget);
    SinewViewport viewport = get_viewport(self);

    if (self->still == NULL) {
        self->still = gsk_cairo_node_new(
            &GRAPHENE_RECT_INIT(0, 0, (float)viewport.width, (float)viewport.height));
        cairo_t *cr = gsk_cairo_node_get_draw_context(self->still);

        sinew_marks_draw_range(cr, self->editor, &viewport, viewport.height, 0.25);
        draw_waveform(self, cr, &viewport);
        draw_frame(self, cr, &viewport);
        cairo_destroy(cr);
    }
    gtk_snapshot_append_node(snapshot, self->still);
    sinew_marks_snapshot_playhead(snapshot, self->editor, &viewport);
}

static void
on_drag(SinewOverview *self, double dx)
{
    SinewViewport viewport = get_viewport(self);
    double seconds = dx * viewport.end / viewport.width;
    SinewSpan span = self->grasped;

    span.start += self->moves_start ? seconds : 0;
    span.end += self->moves_end ? seconds : 0;
    if (span.end > span.start)
        sinew_view_show_times(sinew_editor_get_view(self->editor), span.start, span.end);
}

static void
on_press(SinewOverview *self, double x)
{
    SinewViewport viewport = get_viewport(self);
    SinewSpan span = {get_shown(self)->start, get_shown(self)->end};
    double left = MAX(sinew_viewport_get_x(&viewport, span.start), 0);
    double right = MIN(sinew_viewport_get_x(&viewport, span.end), viewport.width);
    gboolean has_edges = right - left > 3 * EDGE_PIXELS;

    self->moves_start = !has_edges || fabs(x - right) > EDGE_PIXELS;
    self->moves_end = !has_edges || fabs(x - left) > EDGE_PIXELS;
    if (self->moves_start && self->moves_end && (x < left || x > right)) {
        double seconds = sinew_viewport_get_time(&viewport, x) - (span.start + span.end) / 2;

        span = (SinewSpan){span.start + seconds, span.end + seconds};
    }
    self->grasped = span;
    on_drag(self, 0);
}

static void
sinew_overview_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    redraw(widget);
}

static void
sinew_overview_css_changed(GtkWidget *widget, GtkCssStyleChange *change)
{
    GTK_WIDGET_CLASS(sinew_overview_parent_class)->css_changed(widget, change);
    redraw(widget);
}

static void
sinew_overview_dispose(GObject *object)
{
    SinewOverview *self = SINEW_OVERVIEW(object);

    g_clear_pointer(&self->painter, sinew_painter_free);
    g_clear_pointer(&self->still, gsk_render_node_unref);
    g_clear_object(&self->editor);
    G_OBJECT_CLASS(sinew_overview_parent_class)->dispose(object);
}

static void
sinew_overview_class_init(SinewOverviewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = sinew_overview_dispose;
    widget_class->snapshot = sinew_overview_snapshot;
    widget_class->size_allocate = sinew_overview_size_allocate;
    widget_class->css_changed = sinew_overview_css_changed;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
sinew_overview_init(SinewOverview *self)
{
    static const SinewPainterClass waveform = {paint, sinew_scene_equal_sound, NULL};
    GtkWidget *widget = GTK_WIDGET(self);
    GtkGesture *drag = gtk_gesture_drag_new();

    self->painter = sinew_painter_new(&waveform, NULL, redraw, self);
    gtk_widget_set_name(widget, "overview");
    gtk_widget_set_size_request(widget, -1, HEIGHT_PIXELS);
    gtk_widget_set_tooltip_text(widget,
                                _("The whole sound. Drag the frame to pan, its edges to zoom"));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Waveform overview"), -1);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_press), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
}

GtkWidget *
sinew_overview_new(SinewEditor *editor)
{
    static const char *const redrawing_signals[] = {"committed", "loaded", "range-changed",
                                                    "notify::channel"};
    SinewOverview *self = g_object_new(SINEW_TYPE_OVERVIEW, NULL);

    self->editor = g_object_ref(editor);
    for (gsize i = 0; i < G_N_ELEMENTS(redrawing_signals); i++)
        g_signal_connect_object(editor, redrawing_signals[i], G_CALLBACK(redraw), self,
                                G_CONNECT_SWAPPED);
    g_signal_connect_object(sinew_editor_get_view(editor), "changed", G_CALLBACK(redraw), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "notify::playhead", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
