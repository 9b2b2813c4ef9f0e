/* Each kind of drag has a function that reads the pointer, and one that makes the edit. */
#include "ui/tools/drag.h"

#include "edit/gesture/handle.h"
#include "edit/slope.h"
#include "edit/transform.h"
#include "ui/options.h"
#include "ui/previewer.h"

#include <glib/gi18n.h>

#define LEAST_STRETCH 0.01
#define MOST_GAIN_DB 40

struct SinewDrag {
    SinewTool *tool;
    SinewGrip grip;
    SinewPreviewer *previewer;
    const char *label;

    /* As they were before the drag. */
    SinewBox box;            /* of the selection */
    SinewBreakpoint ends[2]; /* of the grasped segment; the first is the grasped breakpoint */

    SinewPixel from, to;
    double seconds; /* from `from` to `to` */
};

/* The numbers of one edit. Each kind uses those that it needs. */
typedef struct {
    SinewPick pick;
    SinewViewport viewport;
    double seconds, ratio, value;
} Change;

static void
request(SinewDrag *drag, const char *label, SinewEditFunc func, Change change)
{
    change.pick = drag->grip.pick;
    change.viewport = *drag->tool->viewport;
    drag->label = label;
    sinew_previewer_request(drag->previewer, func, &change, sizeof change);
}

static double
get_value(const SinewDrag *drag, SinewPixel pixel)
{
    return sinew_viewport_get_value(drag->tool->viewport, pixel.y);
}

/* With the time grid on, a thing at `time` moves so that it lands on the grid. */
static double
snap_seconds(const SinewDrag *drag, double time)
{
    double grid = sinew_get_options()->pen.grid_seconds;

    return grid > 0 && drag->seconds != 0 ? rint((time + drag->seconds) / grid) * grid - time
                                          : drag->seconds;
}

static void
move(SinewEdit *edit, gconstpointer data)
{
    const Change *change = data;

    sinew_edit_move(edit, change->seconds, change->ratio, change->value);
}

/* Transposes, in whole semitones while the pen snaps to notes. With Ctrl it shifts in hertz. */
static void
follow_move(SinewDrag *drag)
{
    SinewSnap snap = sinew_get_options()->pen.snap;
    double from_hz = get_value(drag, drag->from), to_hz = get_value(drag, drag->to);
    double semitones = sinew_ratio_to_semitones(fmax(to_hz, 1) / fmax(from_hz, 1));
    Change change = {.seconds = fmax(snap_seconds(drag, drag->box.start), -drag->box.start),
                     .ratio = 1};

    if (snap == SINEW_SNAP_SEMITONES || snap == SINEW_SNAP_SCALE)
        semitones = rint(semitones);
    if (drag->tool->pointer->modifiers & GDK_CONTROL_MASK) {
        change.value = to_hz - from_hz;
        sinew_tool_take_note(
            drag->tool, g_strdup_printf(_("%+.3f s   %+.1f Hz"), change.seconds, change.value));
    } else {
        change.ratio = sinew_semitones_to_ratio(semitones);
        sinew_tool_take_note(
            drag->tool, g_strdup_printf(_("%+.3f s   %+.2f semitones"), change.seconds, semitones));
    }
    request(drag, _("Move"), move, change);
}

static void
amplify(SinewEdit *edit, gconstpointer data)
{
    sinew_edit_gain(edit, ((const Change *)data)->ratio);
}

static void
follow_gain(SinewDrag *drag)
{
    double lowest = drag->tool->viewport->top / 100;
    double db = fmin(sinew_gain_to_db(fmax(get_value(drag, drag->to), lowest / 10) /
                                      fmax(get_value(drag, drag->from), lowest)),
                     MOST_GAIN_DB);

    sinew_tool_take_note(drag->tool, g_strdup_printf(_("%+.1f dB"), db));
    request(drag, _("Gain"), amplify, (Change){.ratio = sinew_db_to_gain(db)});
}

static void
stretch(SinewEdit *edit, gconstpointer data)
{
    const Change *change = data;

    sinew_edit_stretch(edit, change->seconds, change->ratio);
}

static void
follow_stretch(SinewDrag *drag)
{
    SinewBox box = drag->box;
    double anchor = drag->grip.kind == SINEW_GRIP_START ? box.end : box.start;
    double ratio =
        fmax(1 + snap_seconds(drag, drag->grip.time) / (drag->grip.time - anchor), LEAST_STRETCH);

    sinew_tool_take_note(
        drag->tool, g_strdup_printf(_("× %.2f   %.3f s"), ratio, ratio * (box.end - box.start)));
    request(drag, _("Stretch"), stretch, (Change){.seconds = anchor, .ratio = ratio});
}

static void
move_breakpoint(SinewEdit *edit, gconstpointer data)
{
    const Change *change = data;

    sinew_edit_move_handle(edit, change->pick, &change->viewport, change->seconds, change->value);
}

static void
follow_breakpoint(SinewDrag *drag)
{
    const SinewViewport *viewport = drag->tool->viewport;
    SinewBreakpoint point = drag->ends[0];
    SinewPixel pixel = sinew_viewport_place(viewport, &point);
    gboolean keeps_value = drag->to.y == drag->from.y;

    pixel.x += drag->to.x - drag->from.x;
    pixel.y += drag->to.y - drag->from.y;
    point.time += snap_seconds(drag, point.time);
    if (viewport->axis == SINEW_AXIS_AMPLITUDE) {
        point.amplitude = keeps_value ? point.amplitude : fmax(get_value(drag, pixel), 0);
        sinew_tool_take_note(drag->tool,
                             point.amplitude > 0
                                 ? g_strdup_printf(_("%.1f dB"), sinew_gain_to_db(point.amplitude))
                                 : g_strdup(_("Silent")));
    } else {
        g_autoptr(SinewPen) pen = sinew_tool_new_pen(drag->tool);

        point.frequency = keeps_value ? point.frequency : sinew_pen_place(pen, pixel, 1).frequency;
        sinew_tool_sound_pitch(drag->tool, &point);
    }
    request(drag, _("Move Breakpoint"), move_breakpoint,
            (Change){.seconds = point.time, .value = sinew_axis_get_value(viewport->axis, &point)});
}

static void
tilt(SinewEdit *edit, gconstpointer data)
{
    const Change *change = data;

    sinew_edit_set_slope(edit, change->pick.id, change->pick.index,
                         change->viewport.axis == SINEW_AXIS_AMPLITUDE ? SINEW_SLOPE_AMPLITUDE
                                                                       : SINEW_SLOPE_HERTZ,
                         change->value);
}

/* The segment turns about its start, so that it passes through the diamond's new height. */
static void
follow_tilt(SinewDrag *drag)
{
    SinewAxis axis = drag->tool->viewport->axis;
    SinewBreakpoint ends[2] = {drag->ends[0], drag->ends[1]};
    double start = sinew_axis_get_value(axis, &ends[0]);
    double slope = (fmax(get_value(drag, drag->to), 0) - start) / (drag->grip.time - ends[0].time);

    ends[1].frequency = ends[1].amplitude = start + slope * (ends[1].time - ends[0].time);
    sinew_tool_take_note(drag->tool, sinew_tool_describe_slope(drag->tool, ends));
    request(drag, _("Tilt"), tilt, (Change){.value = slope});
}

SinewDrag *
sinew_drag_new(SinewTool *tool, SinewGrip grip)
{
    SinewDocument *document = sinew_editor_get_document(tool->editor);
    SinewDrag *drag = g_new0(SinewDrag, 1);

    drag->tool = tool;
    drag->grip = grip;
    drag->previewer = sinew_previewer_new(tool->editor);
    drag->box = sinew_editor_get_selected_box(tool->editor);
    drag->from = tool->pointer->origin;
    if (grip.kind == SINEW_GRIP_BREAKPOINT || grip.kind == SINEW_GRIP_SLOPE) {
        const SinewPartial *partial = sinew_document_get_partial(document, grip.pick.id);

        drag->ends[0] = partial->points[grip.pick.index];
        drag->ends[1] = partial->points[MIN(grip.pick.index + 1, partial->n_points - 1)];
    }
    return drag;
}

void
sinew_drag_free(SinewDrag *drag)
{
    sinew_previewer_free(drag->previewer);
    g_free(drag);
}

void
sinew_drag_follow(SinewDrag *drag)
{
    const SinewViewport *viewport = drag->tool->viewport;
    const SinewPointer *pointer = drag->tool->pointer;
    gboolean in_lane = viewport->axis == SINEW_AXIS_AMPLITUDE;

    /* The lane may be left by its top, to go louder than it shows. */
    drag->to.x = CLAMP(pointer->pixel.x, 0, viewport->width);
    drag->to.y = in_lane ? pointer->pixel.y : CLAMP(pointer->pixel.y, 0, viewport->height);
    if (pointer->modifiers & GDK_SHIFT_MASK) {
        if (fabs(drag->to.x - drag->from.x) > fabs(drag->to.y - drag->from.y))
            drag->to.y = drag->from.y;
        else
            drag->to.x = drag->from.x;
    }
    drag->seconds =
        (drag->to.x - drag->from.x) * (viewport->end - viewport->start) / viewport->width;

    if (drag->grip.kind == SINEW_GRIP_BREAKPOINT)
        follow_breakpoint(drag);
    else if (drag->grip.kind == SINEW_GRIP_SLOPE)
        follow_tilt(drag);
    else if (drag->grip.kind != SINEW_GRIP_PARTIAL)
        follow_stretch(drag);
    else if (in_lane)
        follow_gain(drag);
    else
        follow_move(drag);
}

void
sinew_drag_commit(SinewDrag *drag)
{
    sinew_previewer_commit(drag->previewer, drag->label);
}
