/* The eraser and the gain brush. Each gathers the spans that it passes over, and deletes or
 * amplifies them all afresh at every move, so going over a place twice does no more than going over
 * it once. */
#include "ui/tools/tool.h"

#include "edit/gesture/marquee.h"
#include "edit/transform.h"
#include "ui/canvas/ink.h"
#include "ui/options.h"

#include <glib/gi18n.h>

typedef struct {
    SinewTool tool;
    SinewSelection *brushed;
    SinewPixel previous;
    double db;
} Brush;

static void
preview(Brush *self)
{
    g_auto(SinewEdit) edit = sinew_editor_begin(self->tool.editor);
    g_autoptr(SinewSelection) selected = sinew_selection_ref(edit.selection);

    sinew_edit_take_selection(&edit, sinew_selection_copy(self->brushed));
    if (self->tool.klass == &sinew_eraser_tool)
        sinew_edit_delete(&edit);
    else
        sinew_edit_gain(&edit, sinew_db_to_gain(self->db));
    sinew_edit_take_selection(
        &edit, sinew_selection_combine(selected, selected, SINEW_COMBINE_REPLACE, edit.document));
    sinew_editor_preview(self->tool.editor, &edit);
}

static void
move(SinewTool *tool)
{
    Brush *self = (Brush *)tool;

    if (self->brushed == NULL)
        return;

    SinewSight sight = sinew_tool_get_sight(tool);
    SinewPixel pixel = sinew_viewport_clamp(tool->viewport, tool->pointer->pixel);

    sight.document = sinew_editor_get_committed(tool->editor);

    g_autoptr(SinewSelection) before = self->brushed;
    g_autoptr(SinewSelection) more =
        sinew_select_brushed(&sight, self->previous, pixel, sinew_get_options()->brush_radius);

    self->brushed = sinew_selection_combine(before, more, SINEW_COMBINE_ADD, sight.document);
    self->previous = pixel;
    if (!sinew_selection_is_empty(more))
        preview(self);
}

static void
press(SinewTool *tool)
{
    Brush *self = (Brush *)tool;

    self->brushed = sinew_selection_new();
    self->previous = tool->pointer->pixel;
    self->db = sinew_get_options()->brush_db * (tool->pointer->modifiers & GDK_SHIFT_MASK ? -1 : 1);
    if (tool->klass == &sinew_brush_tool)
        sinew_tool_take_note(tool, g_strdup_printf(_("%+.1f dB"), self->db));
    move(tool);
}

static void
clear(SinewTool *tool)
{
    g_clear_pointer(&((Brush *)tool)->brushed, sinew_selection_unref);
}

static void
release(SinewTool *tool)
{
    clear(tool);
    sinew_editor_commit_preview(tool->editor,
                                tool->klass == &sinew_eraser_tool ? _("Erase") : _("Gain Brush"));
}

static void
draw(SinewTool *tool, cairo_t *cr)
{
    const SinewPointer *pointer = tool->pointer;

    if (!pointer->is_inside)
        return;
    cairo_arc(cr, pointer->pixel.x, pointer->pixel.y, sinew_get_options()->brush_radius, 0,
              SINEW_TAU);
    sinew_ink_set_color(cr, SINEW_BLACK, 0.5);
    cairo_set_line_width(cr, 3);
    cairo_stroke_preserve(cr);
    sinew_ink_set_color(cr, SINEW_WHITE, 0.9);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

const SinewToolClass sinew_eraser_tool = {
    sizeof(Brush), "crosshair", press, move, release, .draw = draw, .clear = clear,
};

const SinewToolClass sinew_brush_tool = {
    sizeof(Brush), "crosshair", press, move, release, .draw = draw, .clear = clear,
};
