#include "ui/canvas/time-ruler.h"

#include "ui/canvas/ink.h"
#include "ui/canvas/marks.h"
#include "ui/canvas/navigation.h"
#include "view/ticks.h"

#include <glib/gi18n.h>

#define HEIGHT_PIXELS 26
#define LABEL_SPACING_PIXELS 70
#define REACH_PIXELS 5

typedef struct {
    SinewEditor *editor;
    double press_x;
    double anchor; /* the end of the range that stays, in seconds */
    gboolean is_dragging;
} Ruler;

static void
ruler_free(gpointer data)
{
    Ruler *ruler = data;

    g_object_unref(ruler->editor);
    g_free(ruler);
}

static const SinewViewport *
get_viewport(const Ruler *ruler)
{
    return sinew_view_get_viewport(sinew_editor_get_view(ruler->editor));
}

static void
draw_ticks(cairo_t *cr, GtkWidget *widget, const SinewViewport *viewport, int height)
{
    const int n_parts = 5;
    double step = sinew_round_time_step(LABEL_SPACING_PIXELS * (viewport->end - viewport->start) /
                                        viewport->width);

    for (gint64 i = (gint64)MAX(viewport->start / step, 0) * n_parts;
         (double)i * step / n_parts < viewport->end; i++) {
        double time = (double)i * step / n_parts;
        double x = sinew_viewport_get_x(viewport, time);

        sinew_ink_set_foreground(cr, widget, 0.35);
        sinew_ink_vertical(cr, x, height - (i % n_parts == 0 ? 12 : 4), height);
        if (i % n_parts == 0) {
            g_autofree char *label = sinew_format_clock(time, step);

            sinew_ink_set_foreground(cr, widget, 0.8);
            sinew_ink_text(cr, widget, label, (SinewPixel){x + 4, height - 5}, 0, 1);
        }
    }
}

static void
draw_markers(cairo_t *cr, GtkWidget *widget, SinewEditor *editor, const SinewViewport *viewport)
{
    guint n_markers;
    const SinewMarker *markers =
        sinew_document_get_markers(sinew_editor_get_document(editor), &n_markers);
    double free_from = -INFINITY;

    for (guint i = 0; i < n_markers && markers[i].time <= viewport->end; i++) {
        double x = floor(sinew_viewport_get_x(viewport, markers[i].time));

        if (x < 0)
            continue;
        sinew_ink_set_color(cr, SINEW_MARKER_COLOR, 1);
        sinew_ink_vertical(cr, x, 1, HEIGHT_PIXELS);
        if (x < free_from)
            continue;

        /* The name is drawn once unseen, to learn how wide its flag must be. */
        SinewPixel place = {x + 4, 1};
        sinew_ink_set_color(cr, SINEW_BLACK, 0);
        free_from = x + sinew_ink_text(cr, widget, markers[i].name, place, 0, 0) + 8;
        sinew_ink_set_color(cr, SINEW_MARKER_COLOR, 1);
        cairo_rectangle(cr, x, 1, free_from - x, 16);
        cairo_fill(cr);
        sinew_ink_set_color(cr, SINEW_BLACK, 0.9);
        sinew_ink_text(cr, widget, markers[i].name, place, 0, 0);
    }
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const Ruler *ruler = data;
    const SinewViewport *viewport = get_viewport(ruler);
    GtkWidget *widget = GTK_WIDGET(area);
    double x = floor(sinew_viewport_get_x(viewport, sinew_editor_get_cursor(ruler->editor))) + 0.5;

    sinew_marks_draw_range(cr, ruler->editor, viewport, height, 0.35);
    draw_ticks(cr, widget, viewport, height);
    draw_markers(cr, widget, ruler->editor, viewport);
    if (x < 0 || x > width)
        return;
    sinew_ink_set_foreground(cr, widget, 1);
    cairo_move_to(cr, x, height);
    cairo_rel_line_to(cr, -5, -7);
    cairo_rel_line_to(cr, 10, 0);
    cairo_fill(cr);
}

static gboolean
is_near(const Ruler *ruler, double x, double time)
{
    return fabs(sinew_viewport_get_x(get_viewport(ruler), time) - x) <= REACH_PIXELS;
}

/* The time at `x`, or that of a marker near it. */
static double
find_time(const Ruler *ruler, double x)
{
    const SinewViewport *viewport = get_viewport(ruler);
    guint n_markers;
    const SinewMarker *markers =
        sinew_document_get_markers(sinew_editor_get_document(ruler->editor), &n_markers);

    for (guint i = 0; i < n_markers; i++)
        if (is_near(ruler, x, markers[i].time))
            return markers[i].time;
    return sinew_viewport_get_time(viewport, sinew_viewport_clamp(viewport, (SinewPixel){x, 0}).x);
}

static void
on_press(Ruler *ruler, double x)
{
    SinewSpan range = sinew_editor_get_range(ruler->editor);

    ruler->press_x = x;
    ruler->is_dragging = FALSE;
    if (range.end > range.start && is_near(ruler, x, range.end))
        ruler->anchor = range.start;
    else if (range.end > range.start && is_near(ruler, x, range.start))
        ruler->anchor = range.end;
    else
        ruler->anchor = find_time(ruler, x);
}

static void
on_drag(Ruler *ruler, double dx)
{
    double time = find_time(ruler, ruler->press_x + dx);

    ruler->is_dragging |= fabs(dx) > REACH_PIXELS;
    if (ruler->is_dragging)
        sinew_editor_set_range(
            ruler->editor, (SinewSpan){MAX(MIN(time, ruler->anchor), 0), MAX(time, ruler->anchor)});
}

static void
on_release(Ruler *ruler)
{
    SinewSpan range = sinew_editor_get_range(ruler->editor);
    double time = ruler->is_dragging ? range.start : find_time(ruler, ruler->press_x);

    if (time < range.start || time > range.end)
        sinew_editor_set_range(ruler->editor, (SinewSpan){0, 0});
    sinew_editor_set_cursor(ruler->editor, time);
}

GtkWidget *
sinew_time_ruler_new(SinewEditor *editor)
{
    static const char *const redrawing_signals[] = {"document-changed", "range-changed",
                                                    "notify::cursor"};
    GtkWidget *widget = g_object_new(
        GTK_TYPE_DRAWING_AREA, "name", "time-ruler", "content-height", HEIGHT_PIXELS,
        "tooltip-text", _("Click to set the cursor, drag to set a range, scroll to zoom"), NULL);
    Ruler *ruler = g_new0(Ruler, 1);
    GtkGesture *drag = gtk_gesture_drag_new();
    SinewView *view = sinew_editor_get_view(editor);

    ruler->editor = g_object_ref(editor);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(widget), draw, ruler, ruler_free);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Time ruler"), -1);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_press), ruler);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), ruler);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_release), ruler);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
    sinew_navigation_attach(widget, view, SINEW_NAVIGATE_TIME);

    for (gsize i = 0; i < G_N_ELEMENTS(redrawing_signals); i++)
        g_signal_connect_object(editor, redrawing_signals[i], G_CALLBACK(gtk_widget_queue_draw),
                                widget, G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "changed", G_CALLBACK(gtk_widget_queue_draw), widget,
                            G_CONNECT_SWAPPED);
    return widget;
}
