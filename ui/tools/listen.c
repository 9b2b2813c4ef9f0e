/* Listen: freezes or scrubs the sound under the pointer while the button is down. */
#include "ui/tools/tool.h"

#include "ui/canvas/ink.h"

static void
move(SinewTool *tool)
{
    const SinewPointer *pointer = tool->pointer;
    SinewPixel pixel = sinew_viewport_clamp(tool->viewport, pointer->pixel);

    if (pointer->is_pressed)
        sinew_editor_audition(tool->editor,
                              pointer->modifiers & GDK_SHIFT_MASK ? SINEW_AUDITION_SCRUB
                                                                  : SINEW_AUDITION_FREEZE,
                              fmax(sinew_viewport_get_time(tool->viewport, pixel.x), 0),
                              sinew_viewport_get_value(tool->viewport, pixel.y));
}

static void
draw(SinewTool *tool, cairo_t *cr)
{
    const SinewPointer *pointer = tool->pointer;

    if (!pointer->is_inside && !pointer->is_pressed)
        return;
    sinew_ink_set_color(cr, SINEW_WHITE, pointer->is_pressed ? 0.95 : 0.3);
    sinew_ink_vertical(cr, pointer->pixel.x, 0, tool->viewport->height);
}

const SinewToolClass sinew_listen_tool = {
    sizeof(SinewTool), "crosshair", move, move, .draw = draw,
};
