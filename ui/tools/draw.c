/* Draw: a freehand stroke. */
#include "ui/tools/tool.h"

#include "edit/gesture/stroke.h"

#include <glib/gi18n.h>

typedef struct {
    SinewTool tool;
    SinewPen *pen;
    SinewStroke *stroke;
    double held_y; /* the pitch that Shift keeps */
} Draw;

static void
move(SinewTool *tool)
{
    Draw *self = (Draw *)tool;
    const SinewPointer *pointer = tool->pointer;

    if (self->stroke == NULL)
        return;
    if (!(pointer->modifiers & GDK_SHIFT_MASK))
        self->held_y = pointer->pixel.y;

    SinewBreakpoint point = sinew_stroke_add(
        self->stroke, (SinewPixel){pointer->pixel.x, self->held_y}, pointer->pressure);
    sinew_tool_sound_pitch(tool, &point);
    if (pointer->has_moved) {
        g_autoptr(GArray) points = sinew_stroke_fit(self->stroke);

        sinew_tool_preview_drawing(tool, self->pen, points);
    }
}

static void
press(SinewTool *tool)
{
    Draw *self = (Draw *)tool;

    self->pen = sinew_tool_new_pen(tool);
    self->stroke = sinew_stroke_new(self->pen);
    self->held_y = tool->pointer->pixel.y;
    move(tool);
}

static void
clear(SinewTool *tool)
{
    Draw *self = (Draw *)tool;

    g_clear_pointer(&self->stroke, sinew_stroke_free);
    g_clear_pointer(&self->pen, sinew_pen_free);
}

static void
release(SinewTool *tool)
{
    clear(tool);
    sinew_editor_commit_preview(tool->editor, _("Draw"));
}

const SinewToolClass sinew_draw_tool = {
    sizeof(Draw), "crosshair", press, move, release, .clear = clear,
};
