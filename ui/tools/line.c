/* Line: straight segments, click by click. The points may come in any order of time. */
#include "ui/tools/tool.h"

#include "edit/breakpoints.h"
#include "ui/canvas/ink.h"

#include <glib/gi18n.h>

typedef struct {
    SinewTool tool;
    GArray *points;       /* those that are set, in order of time; NULL between lines */
    SinewBreakpoint last; /* the one that was set last */
    gboolean is_first_press;
} Line;

static SinewBreakpoint
place(const Line *self, SinewPen *pen)
{
    const SinewPointer *pointer = self->tool.pointer;
    SinewBreakpoint point = sinew_pen_place(pen, pointer->pixel, 1);

    point.time = sinew_pen_snap_time(pen, point.time);
    if (self->points->len > 0 && pointer->modifiers & GDK_SHIFT_MASK)
        point.frequency = self->last.frequency;
    return point;
}

/* A point within a pixel's time of another replaces it. Returns its index. */
static guint
insert(const Line *self, GArray *points, SinewBreakpoint point)
{
    const SinewViewport *viewport = self->tool.viewport;
    double pixel_seconds = (viewport->end - viewport->start) / viewport->width;
    guint i = 0;

    while (i < points->len &&
           g_array_index(points, SinewBreakpoint, i).time < point.time - pixel_seconds)
        i++;
    while (i < points->len &&
           g_array_index(points, SinewBreakpoint, i).time <= point.time + pixel_seconds)
        g_array_remove_index(points, i);
    g_array_insert_val(points, i, point);
    return i;
}

static void
set_point(Line *self)
{
    g_autoptr(SinewPen) pen = sinew_tool_new_pen(&self->tool);

    self->last = place(self, pen);
    insert(self, self->points, self->last);
}

/* Previews the line with one more point, at the pointer. */
static void
move(SinewTool *tool)
{
    Line *self = (Line *)tool;

    if (self->points == NULL)
        return;

    g_autoptr(SinewPen) pen = sinew_tool_new_pen(tool);
    g_autoptr(GArray) points = g_array_copy(self->points);
    SinewBreakpoint point = place(self, pen);
    guint index = insert(self, points, point);

    if (tool->pointer->is_pressed)
        sinew_tool_sound_pitch(tool, &point);
    if (points->len > 1) {
        g_autofree char *name = sinew_frequency_dup_note_name(point.frequency);
        g_autofree char *slope = sinew_tool_describe_slope(
            tool, &g_array_index(points, SinewBreakpoint, MAX(index, 1) - 1));

        sinew_tool_take_note(tool, g_strdup_printf("%s   %s", name, slope));
    }
    sinew_tool_preview_drawing(tool, pen, points);
}

static void
clear(SinewTool *tool)
{
    g_clear_pointer(&((Line *)tool)->points, g_array_unref);
    tool->is_busy = FALSE;
}

static void
finish(SinewTool *tool)
{
    Line *self = (Line *)tool;

    if (self->points == NULL)
        return;

    g_autoptr(SinewPen) pen = sinew_tool_new_pen(tool);
    sinew_tool_preview_drawing(tool, pen, self->points);
    sinew_editor_commit_preview(tool->editor, _("Line"));
    sinew_tool_take_note(tool, NULL);
    clear(tool);
}

static void
press(SinewTool *tool)
{
    Line *self = (Line *)tool;

    if (tool->pointer->is_double_click) {
        finish(tool);
        return;
    }
    self->is_first_press = self->points == NULL;
    if (self->is_first_press) {
        self->points = sinew_breakpoint_array_new(2);
        tool->is_busy = TRUE;
        set_point(self);
    }
    move(tool);
}

static void
release(SinewTool *tool)
{
    Line *self = (Line *)tool;

    if (self->points == NULL || (self->is_first_press && !tool->pointer->has_moved))
        return;
    set_point(self);
    if (self->is_first_press)
        finish(tool);
}

static void
draw(SinewTool *tool, cairo_t *cr)
{
    const GArray *points = ((Line *)tool)->points;

    sinew_ink_set_color(cr, SINEW_WHITE, 1);
    for (guint i = 0; points != NULL && i < points->len; i++) {
        SinewPixel pixel =
            sinew_viewport_place(tool->viewport, &g_array_index(points, SinewBreakpoint, i));

        cairo_arc(cr, pixel.x, pixel.y, 3, 0, SINEW_TAU);
        cairo_fill(cr);
    }
}

const SinewToolClass sinew_line_tool = {
    sizeof(Line), "crosshair", press, move, release, finish, draw, clear,
};
