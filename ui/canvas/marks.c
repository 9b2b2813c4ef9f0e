#include "ui/canvas/marks.h"

#include "ui/canvas/ink.h"
#include "ui/options.h"

/* A grid whose lines would be closer than this is not drawn. */
#define CLOSEST_LINES_PIXELS 5

static void
draw_time_grid(cairo_t *cr, const SinewViewport *viewport, double grid_seconds)
{
    if (grid_seconds * viewport->width / (viewport->end - viewport->start) < CLOSEST_LINES_PIXELS)
        return;

    sinew_ink_set_color(cr, SINEW_WHITE, 0.1);
    for (gint64 i = (gint64)(viewport->start / grid_seconds);
         (double)i * grid_seconds < viewport->end; i++)
        sinew_ink_vertical(cr, sinew_viewport_get_x(viewport, (double)i * grid_seconds), 0,
                           viewport->height);
}

/* The notes that the pen snaps to; without snapping, each C. */
static void
draw_note_grid(cairo_t *cr, const SinewViewport *viewport, const SinewPenSettings *pen,
               gboolean is_drawing)
{
    SinewScale scale =
        pen->snap == SINEW_SNAP_SCALE ? pen->scale : (SinewScale){0, SINEW_SCALE_CHROMATIC};
    gboolean snaps =
        is_drawing && (pen->snap == SINEW_SNAP_SCALE || pen->snap == SINEW_SNAP_SEMITONES);
    double low = MAX(sinew_viewport_get_value(viewport, viewport->height), SINEW_LOWEST_SHOWN_HZ);
    double high = sinew_viewport_get_value(viewport, 0);

    for (int note = (int)sinew_hz_to_note(low); sinew_note_to_hz(note) < high; note++) {
        double y = sinew_viewport_get_y(viewport, sinew_note_to_hz(note));
        double room = y - sinew_viewport_get_y(viewport, sinew_note_to_hz(note + 1));
        gboolean is_root = note % SINEW_N_PITCH_CLASSES == (snaps ? (int)scale.root : 0);

        if (!is_root &&
            !(snaps && room >= CLOSEST_LINES_PIXELS && sinew_scale_has_note(scale, note)))
            continue;
        sinew_ink_set_color(cr, SINEW_WHITE, is_root && snaps ? 0.16 : 0.06);
        sinew_ink_horizontal(cr, y, 0, viewport->width);
    }
}

static void
add_box(cairo_t *cr, const SinewViewport *viewport, SinewBox box)
{
    double left = CLAMP(sinew_viewport_get_x(viewport, box.start), -2, viewport->width + 2);
    double right = CLAMP(sinew_viewport_get_x(viewport, box.end), -2, viewport->width + 2);
    double top = CLAMP(sinew_viewport_get_y(viewport, box.high), -2, viewport->height + 2);
    double bottom = CLAMP(sinew_viewport_get_y(viewport, box.low), -2, viewport->height + 2);

    cairo_rectangle(cr, floor(left) + 0.5, floor(top) + 0.5, rint(right - left),
                    rint(bottom - top));
}

static void
draw_regions(cairo_t *cr, SinewDocument *document, const SinewViewport *viewport)
{
    SinewResidual residual = sinew_document_get_residual(document);
    double ratio = sinew_semitones_to_ratio(residual.semitones);
    guint n_regions;
    const SinewResidualRegion *regions = sinew_document_get_regions(document, &n_regions);

    for (guint i = 0; i < n_regions; i++) {
        SinewBox box = regions[i].box;

        box = (SinewBox){residual.offset + residual.stretch * box.start,
                         residual.offset + residual.stretch * box.end, ratio * box.low,
                         ratio * box.high};
        if (sinew_box_meets(box, sinew_viewport_get_visible_box(viewport)))
            add_box(cr, viewport, box);
    }
    sinew_ink_set_color(cr, 0xdc8add, 0.45);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

void
sinew_marks_draw_range(cairo_t *cr, SinewEditor *editor, const SinewViewport *viewport,
                       double height, double opacity)
{
    SinewSpan range = sinew_editor_get_range(editor);
    double left = CLAMP(sinew_viewport_get_x(viewport, range.start), -1, viewport->width);
    double right = CLAMP(sinew_viewport_get_x(viewport, range.end), -1, viewport->width);

    if (range.end <= range.start)
        return;
    sinew_ink_set_color(cr, SINEW_RANGE_COLOR, opacity);
    cairo_rectangle(cr, floor(left), 0, floor(right) - floor(left), height);
    cairo_fill(cr);
    sinew_ink_set_color(cr, SINEW_RANGE_COLOR, 0.8);
    sinew_ink_vertical(cr, left, 0, height);
    sinew_ink_vertical(cr, right, 0, height);
}

void
sinew_marks_draw(cairo_t *cr, SinewEditor *editor, const SinewViewport *viewport)
{
    const SinewPenSettings *pen = &sinew_get_options()->pen;
    SinewDocument *document = sinew_editor_get_document(editor);
    SinewToolKind tool = sinew_editor_get_tool(editor);
    guint n_markers;
    const SinewMarker *markers = sinew_document_get_markers(document, &n_markers);

    draw_time_grid(cr, viewport, pen->grid_seconds);
    if (viewport->axis != SINEW_AXIS_AMPLITUDE) {
        draw_note_grid(cr, viewport, pen, tool == SINEW_TOOL_DRAW || tool == SINEW_TOOL_LINE);
        draw_regions(cr, document, viewport);
    }
    sinew_marks_draw_range(cr, editor, viewport, viewport->height, 0.1);

    sinew_ink_set_color(cr, SINEW_MARKER_COLOR, 0.55);
    for (guint i = 0; i < n_markers; i++)
        if (markers[i].time >= viewport->start && markers[i].time <= viewport->end)
            sinew_ink_vertical(cr, sinew_viewport_get_x(viewport, markers[i].time), 0,
                               viewport->height);

    sinew_ink_set_color(cr, SINEW_WHITE, 0.5);
    sinew_ink_vertical(cr, sinew_viewport_get_x(viewport, sinew_editor_get_cursor(editor)), 0,
                       viewport->height);
}

void
sinew_marks_snapshot_playhead(GtkSnapshot *snapshot, SinewEditor *editor,
                              const SinewViewport *viewport)
{
    static const GdkRGBA color = {1, 0.36F, 0.36F, 1};
    double playhead = sinew_editor_get_playhead(editor);
    float x = (float)rint(sinew_viewport_get_x(viewport, playhead));

    if (playhead >= 0 && x >= 0 && x <= viewport->width)
        gtk_snapshot_append_color(snapshot, &color,
                                  &GRAPHENE_RECT_INIT(x - 1, 0, 2, (float)viewport->height));
}
