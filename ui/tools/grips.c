#include "ui/tools/grips.h"

#include "edit/gesture/handle.h"
#include "ui/canvas/ink.h"
#include "ui/options.h"
#include "view/trace.h"

/* With more partials than this selected, only the picked one shows its breakpoints. */
#define MAX_PARTIALS_WITH_HANDLES 32

#define SHORTEST_TILTED_PIXELS 36
#define BAR_GAP_PIXELS 16
#define BAR_HALF_HEIGHT 11

/* The selected partials that show their breakpoints. */
static SinewSelection *
dup_handled(const SinewTool *tool)
{
    SinewSelection *selection = sinew_editor_get_selection(tool->editor);
    SinewPick pick;

    if (sinew_selection_get_n_partials(selection) <= MAX_PARTIALS_WITH_HANDLES)
        return sinew_selection_ref(selection);

    selection = sinew_selection_new();
    if (sinew_editor_get_pick(tool->editor, &pick))
        sinew_selection_add(selection, pick.id);
    return selection;
}

/* The diamond sits three quarters along what can be seen of the picked segment. */
static gboolean
place_slope(const SinewTool *tool, SinewGrip *grip, SinewPixel *pixel)
{
    const SinewViewport *viewport = tool->viewport;

    if (!sinew_editor_get_pick(tool->editor, &grip->pick))
        return FALSE;

    const SinewPartial *partial =
        sinew_document_get_partial(sinew_editor_get_document(tool->editor), grip->pick.id);
    double start = MAX(partial->points[grip->pick.index].time, viewport->start);
    double end = MIN(partial->points[grip->pick.index + 1].time, viewport->end);
    SinewBreakpoint point = sinew_trace_sample(partial, sinew_lerp(start, end, 0.75));

    grip->kind = SINEW_GRIP_SLOPE;
    grip->time = point.time;
    *pixel = sinew_viewport_place(viewport, &point);
    return sinew_viewport_get_x(viewport, end) - sinew_viewport_get_x(viewport, start) >=
           SHORTEST_TILTED_PIXELS;
}

/* The middles of the two bars, for a selection in sight on a frequency axis. */
static gboolean
place_bars(const SinewTool *tool, SinewGrip grips[2], SinewPixel pixels[2])
{
    const SinewViewport *viewport = tool->viewport;

    if (viewport->axis == SINEW_AXIS_AMPLITUDE)
        return FALSE;

    SinewBox box = sinew_editor_get_selected_box(tool->editor);
    if (box.end <= box.start || !sinew_box_meets(box, sinew_viewport_get_visible_box(viewport)))
        return FALSE;

    double y = (fmax(sinew_viewport_get_y(viewport, box.high), 0) +
                fmin(sinew_viewport_get_y(viewport, box.low), viewport->height)) /
               2;

    grips[0] = (SinewGrip){SINEW_GRIP_START, .time = box.start};
    grips[1] = (SinewGrip){SINEW_GRIP_END, .time = box.end};
    pixels[0] = (SinewPixel){sinew_viewport_get_x(viewport, box.start) - BAR_GAP_PIXELS, y};
    pixels[1] = (SinewPixel){sinew_viewport_get_x(viewport, box.end) + BAR_GAP_PIXELS, y};
    return TRUE;
}

SinewGrip
sinew_grips_find(const SinewTool *tool, SinewPixel pixel)
{
    g_autoptr(SinewSelection) handled = dup_handled(tool);
    SinewSight sight = sinew_tool_get_sight(tool), handles = sight, selected = sight;
    SinewGrip grip = {0}, bars[2];
    SinewPixel places[2];

    if (place_slope(tool, &grip, places) &&
        sinew_pixel_distance(pixel, places[0]) <= SINEW_REACH_PIXELS)
        return grip;

    handles.only = handled;
    grip.time = sinew_viewport_get_time(tool->viewport, pixel.x);
    grip.kind = SINEW_GRIP_BREAKPOINT;
    if (sinew_pick_handle(&handles, pixel, SINEW_REACH_PIXELS, &grip.pick))
        return grip;

    gboolean has_bars = place_bars(tool, bars, places);
    for (int i = 0; has_bars && i < 2; i++)
        if (fabs(pixel.x - places[i].x) <= SINEW_REACH_PIXELS &&
            fabs(pixel.y - places[i].y) <= BAR_HALF_HEIGHT)
            return bars[i];

    /* In a thicket, a selected partial right under the pointer goes before a louder neighbour. */
    selected.only = sinew_editor_get_selection(tool->editor);
    grip.kind = sinew_pick_segment(&selected, pixel, SINEW_REACH_PIXELS / 3.0, &grip.pick) ||
                        sinew_pick_segment(&sight, pixel, SINEW_REACH_PIXELS, &grip.pick)
                    ? SINEW_GRIP_PARTIAL
                    : SINEW_GRIP_NONE;
    return grip;
}

/* Fills and outlines the path. */
static void
paint_grip(cairo_t *cr, gboolean is_lit)
{
    sinew_ink_set_color(
        cr,
        is_lit ? SINEW_WHITE : sinew_palette_get_selection_color(sinew_get_options()->look.palette),
        1);
    cairo_fill_preserve(cr);
    sinew_ink_set_color(cr, SINEW_BLACK, 0.8);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

static gboolean
is_in_sight(const SinewViewport *viewport, SinewPixel pixel)
{
    return sinew_pixel_distance(pixel, sinew_viewport_clamp(viewport, pixel)) < 2 * BAR_GAP_PIXELS;
}

static void
draw_handles(const SinewTool *tool, cairo_t *cr, SinewGrip hovered)
{
    g_autoptr(SinewSelection) handled = dup_handled(tool);
    SinewSight sight = sinew_tool_get_sight(tool);
    const SinewViewport *viewport = tool->viewport;

    for (SinewSelectionIter it = sinew_selection_iterate(handled);
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(sight.document, it.id);

        if (partial == NULL || !sinew_sight_shows(&sight, it.id, partial))
            continue;
        for (gsize i = sinew_partial_find_segment(partial, viewport->start);
             i < partial->n_points && partial->points[i].time <= viewport->end; i++) {
            if (!sinew_breakpoint_has_handle(partial, i, viewport))
                continue;

            SinewPixel pixel = sinew_viewport_place(viewport, &partial->points[i]);
            gboolean is_lit = hovered.kind == SINEW_GRIP_BREAKPOINT && hovered.pick.id == it.id &&
                              hovered.pick.index == i;
            double half = is_lit ? 4 : 3;

            if (!is_in_sight(viewport, pixel))
                continue;
            cairo_rectangle(cr, floor(pixel.x) + 0.5 - half, floor(pixel.y) + 0.5 - half, 2 * half,
                            2 * half);
            paint_grip(cr, is_lit);
        }
    }
}

static void
stroke_span(const SinewTool *tool, cairo_t *cr, const SinewPartial *partial, SinewSpan span,
            double width, double opacity)
{
    sinew_ink_trace(cr, tool->viewport, partial, span.start, span.end);
    sinew_ink_set_color(cr, SINEW_WHITE, opacity);
    cairo_set_line_width(cr, width);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_stroke(cr);
}

static void
draw_picked_segment(const SinewTool *tool, cairo_t *cr)
{
    SinewPick pick;

    if (!sinew_editor_get_pick(tool->editor, &pick))
        return;

    const SinewPartial *partial =
        sinew_document_get_partial(sinew_editor_get_document(tool->editor), pick.id);
    const SinewBreakpoint *from = &partial->points[pick.index];
    stroke_span(tool, cr, partial, (SinewSpan){from[0].time, from[1].time}, 8, 0.2);
}

void
sinew_grips_draw(const SinewTool *tool, cairo_t *cr, SinewGrip hovered)
{
    const SinewPartial *partial =
        sinew_document_get_partial(sinew_editor_get_document(tool->editor), hovered.pick.id);
    SinewGrip grips[2];
    SinewPixel places[2];

    if (hovered.kind == SINEW_GRIP_PARTIAL && partial != NULL && !tool->pointer->is_pressed)
        stroke_span(tool, cr, partial, SINEW_SPAN_ALL, 5, 0.4);
    draw_picked_segment(tool, cr);
    draw_handles(tool, cr, hovered);

    gboolean has_bars = place_bars(tool, grips, places);
    for (int i = 0; has_bars && i < 2; i++) {
        if (!is_in_sight(tool->viewport, places[i]))
            continue;
        cairo_rectangle(cr, floor(places[i].x) - 2.5, floor(places[i].y) + 0.5 - BAR_HALF_HEIGHT, 5,
                        2 * BAR_HALF_HEIGHT);
        paint_grip(cr, hovered.kind == grips[i].kind);
    }

    if (place_slope(tool, grips, places) && is_in_sight(tool->viewport, places[0])) {
        double half = hovered.kind == SINEW_GRIP_SLOPE ? 8 : 6.5;

        cairo_move_to(cr, places[0].x, places[0].y - half);
        cairo_rel_line_to(cr, half, half);
        cairo_rel_line_to(cr, -half, half);
        cairo_rel_line_to(cr, -half, -half);
        cairo_close_path(cr);
        paint_grip(cr, TRUE);
    }
}
