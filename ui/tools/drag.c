#include "ui/tools/drag.h"

#include "edit/gesture/handle.h"
#include "edit/slope.h"
#include "edit/transform.h"
#include "ui/options.h"

#include <glib/gi18n.h>

#define LEAST_STRETCH 0.01
#define MOST_GAIN_DB 40

typedef struct {
    SinewTool *tool;
    SinewEdit *edit;
    SinewGrip grip;
    SinewPixel from, to;
    double seconds; /* from `from` to `to` */
} Drag;

static double
get_value(const Drag *drag, SinewPixel pixel)
{
    return sinew_viewport_get_value(drag->tool->viewport, pixel.y);
}

static const SinewBreakpoint *
get_grasped(const Drag *drag)
{
    const SinewPartial *partial =
        sinew_document_get_partial(drag->edit->document, drag->grip.pick.id);

    return &partial->points[MIN(drag->grip.pick.index, partial->n_points - 1)];
}

/* With the time grid on, a thing at `time` moves so that it lands on the grid. */
static double
snap_seconds(const Drag *drag, double time)
{
    double grid = sinew_get_options()->pen.grid_seconds;

    return grid > 0 && drag->seconds != 0 ? rint((time + drag->seconds) / grid) * grid - time
                                          : drag->seconds;
}

/* Transposes, in whole semitones while the pen snaps to notes. With Ctrl it shifts in hertz. */
static const char *
move_selection(const Drag *drag)
{
    SinewSnap snap = sinew_get_options()->pen.snap;
    SinewBox box = sinew_selection_get_box(drag->edit->selection, drag->edit->document);
    double seconds = fmax(snap_seconds(drag, box.start), -box.start);
    double from_hz = get_value(drag, drag->from), to_hz = get_value(drag, drag->to);
    double semitones = sinew_ratio_to_semitones(fmax(to_hz, 1) / fmax(from_hz, 1));

    if (drag->tool->pointer->modifiers & GDK_CONTROL_MASK) {
        sinew_edit_move(drag->edit, seconds, 1, to_hz - from_hz);
        sinew_tool_take_note(drag->tool,
                             g_strdup_printf(_("%+.3f s   %+.1f Hz"), seconds, to_hz - from_hz));
        return _("Move");
    }
    if (snap == SINEW_SNAP_SEMITONES || snap == SINEW_SNAP_SCALE)
        semitones = rint(semitones);
    sinew_edit_move(drag->edit, seconds, sinew_semitones_to_ratio(semitones), 0);
    sinew_tool_take_note(drag->tool,
                         g_strdup_printf(_("%+.3f s   %+.2f semitones"), seconds, semitones));
    return _("Move");
}

static const char *
change_gain(const Drag *drag)
{
    double floor = drag->tool->viewport->top / 100;
    double db = sinew_gain_to_db(fmax(get_value(drag, drag->to), floor / 10) /
                                 fmax(get_value(drag, drag->from), floor));

    db = MIN(db, MOST_GAIN_DB);
    sinew_edit_gain(drag->edit, sinew_db_to_gain(db));
    sinew_tool_take_note(drag->tool, g_strdup_printf(_("%+.1f dB"), db));
    return _("Gain");
}

static const char *
stretch(const Drag *drag)
{
    SinewBox box = sinew_selection_get_box(drag->edit->selection, drag->edit->document);
    double anchor = drag->grip.kind == SINEW_GRIP_START ? box.end : box.start;
    double ratio =
        fmax(1 + snap_seconds(drag, drag->grip.time) / (drag->grip.time - anchor), LEAST_STRETCH);

    sinew_edit_stretch(drag->edit, anchor, ratio);
    sinew_tool_take_note(
        drag->tool, g_strdup_printf(_("× %.2f   %.3f s"), ratio, ratio * (box.end - box.start)));
    return _("Stretch");
}

static const char *
move_breakpoint(const Drag *drag)
{
    const SinewViewport *viewport = drag->tool->viewport;
    SinewBreakpoint point = *get_grasped(drag);
    SinewPixel pixel = sinew_viewport_place(viewport, &point);
    double value = sinew_axis_get_value(viewport->axis, &point);

    pixel.x += drag->to.x - drag->from.x;
    pixel.y += drag->to.y - drag->from.y;
    point.time += snap_seconds(drag, point.time);
    if (viewport->axis == SINEW_AXIS_AMPLITUDE) {
        value = drag->to.y != drag->from.y ? fmax(get_value(drag, pixel), 0) : value;
        sinew_tool_take_note(drag->tool,
                             value > 0 ? g_strdup_printf(_("%.1f dB"), sinew_gain_to_db(value))
                                       : g_strdup(_("Silent")));
    } else {
        g_autoptr(SinewPen) pen = sinew_tool_new_pen(drag->tool);

        if (drag->to.y != drag->from.y)
            value = point.frequency = sinew_pen_place(pen, pixel, 1).frequency;
        sinew_tool_sound_pitch(drag->tool, &point);
    }
    sinew_edit_move_handle(drag->edit, drag->grip.pick, viewport, point.time, value);
    return _("Move Breakpoint");
}

/* The segment turns about its start, so that it passes through the diamond's new height. */
static const char *
tilt(const Drag *drag)
{
    SinewAxis axis = drag->tool->viewport->axis;
    const SinewBreakpoint *from = get_grasped(drag);
    double rise =
        fmax(get_value(drag, drag->tool->pointer->pixel), 0) - sinew_axis_get_value(axis, from);

    sinew_edit_set_slope(drag->edit, drag->grip.pick.id, drag->grip.pick.index,
                         axis == SINEW_AXIS_AMPLITUDE ? SINEW_SLOPE_AMPLITUDE : SINEW_SLOPE_HERTZ,
                         rise / (drag->grip.time - from->time));

    const SinewPartial *tilted =
        sinew_document_get_partial(drag->edit->document, drag->grip.pick.id);
    if (tilted != NULL && drag->grip.pick.index + 1 < tilted->n_points)
        sinew_tool_take_note(drag->tool, sinew_tool_describe_slope(drag->tool, get_grasped(drag)));
    return _("Tilt");
}

static const char *
apply(const Drag *drag)
{
    switch (drag->grip.kind) {
    case SINEW_GRIP_BREAKPOINT:
        return move_breakpoint(drag);
    case SINEW_GRIP_SLOPE:
        return tilt(drag);
    case SINEW_GRIP_START:
    case SINEW_GRIP_END:
        return stretch(drag);
    default:
        return drag->tool->viewport->axis == SINEW_AXIS_AMPLITUDE ? change_gain(drag)
                                                                  : move_selection(drag);
    }
}

const char *
sinew_drag_preview(SinewTool *tool, SinewGrip grip)
{
    const SinewViewport *viewport = tool->viewport;
    g_auto(SinewEdit) edit = sinew_editor_begin(tool->editor);
    Drag drag = {tool, &edit, grip, tool->pointer->origin, .to = tool->pointer->pixel};

    /* The lane may be left by its top, to go louder than it shows. */
    drag.to.x = CLAMP(drag.to.x, 0, viewport->width);
    if (viewport->axis != SINEW_AXIS_AMPLITUDE)
        drag.to.y = CLAMP(drag.to.y, 0, viewport->height);

    if (tool->pointer->modifiers & GDK_SHIFT_MASK) {
        if (fabs(drag.to.x - drag.from.x) > fabs(drag.to.y - drag.from.y))
            drag.to.y = drag.from.y;
        else
            drag.to.x = drag.from.x;
    }
    drag.seconds = (drag.to.x - drag.from.x) * (viewport->end - viewport->start) / viewport->width;

    const char *label = apply(&drag);
    sinew_editor_preview(tool->editor, &edit);
    return label;
}
