/* Select and Lasso: click partials, frame them, and drag their grips. */
#include "ui/tools/tool.h"

#include "edit/gesture/handle.h"
#include "edit/gesture/marquee.h"
#include "ui/canvas/ink.h"
#include "ui/options.h"
#include "ui/tools/drag.h"

#include <glib/gi18n.h>

typedef struct {
    SinewTool tool;
    SinewGrip grip;      /* under the pointer, or grasped */
    SinewDrag *drag;     /* of that grip, once it has moved */
    GArray *outline;     /* the SinewPixels that a marquee has passed; NULL if there is none */
    gboolean was_chosen; /* the pressed partial was selected before the press */
} Select;

static SinewCombine
get_combine(const SinewTool *tool)
{
    GdkModifierType modifiers = tool->pointer->modifiers;

    if (modifiers & GDK_CONTROL_MASK)
        return SINEW_COMBINE_TOGGLE;
    return modifiers & GDK_SHIFT_MASK ? SINEW_COMBINE_ADD : SINEW_COMBINE_REPLACE;
}

/* Takes over `found`. */
static void
choose(SinewTool *tool, SinewSelection *found, SinewCombine how)
{
    g_autoptr(SinewSelection) chosen = found;
    SinewDocument *document = sinew_editor_get_document(tool->editor);

    if (sinew_editor_get_channel(tool->editor) == SINEW_ALL_CHANNELS)
        sinew_selection_add_linked(chosen, document);

    g_autoptr(SinewSelection) selection =
        sinew_selection_combine(sinew_editor_get_selection(tool->editor), chosen, how, document);
    sinew_editor_set_selection(tool->editor, selection);
}

static void
choose_grasped(Select *self, SinewCombine how)
{
    SinewSelection *one = sinew_selection_new();

    sinew_selection_add(one, self->grip.pick.id);
    choose(&self->tool, one, how);
}

static gboolean
is_selected_at(const SinewTool *tool, guint id, double time)
{
    guint n_spans;
    const SinewSpan *spans =
        sinew_selection_get_spans(sinew_editor_get_selection(tool->editor), id, &n_spans);

    for (guint i = 0; i < n_spans; i++)
        if (fmax(time, 0) >= spans[i].start && time <= spans[i].end)
            return TRUE;
    return FALSE;
}

/* Whether a drag from here moves the grip. If not, it starts a marquee, and only a click selects.
 */
static gboolean
can_grasp(const Select *self)
{
    const SinewTool *tool = &self->tool;
    SinewSight sight = sinew_tool_get_sight(tool);

    if (self->grip.kind != SINEW_GRIP_PARTIAL || tool->viewport->axis == SINEW_AXIS_AMPLITUDE)
        return self->grip.kind != SINEW_GRIP_NONE;
    if (is_selected_at(tool, self->grip.pick.id, self->grip.time))
        return TRUE;
    return tool->klass != &sinew_lasso_tool && get_combine(tool) == SINEW_COMBINE_REPLACE &&
           sinew_pick_stands_out(&sight, tool->pointer->pixel, self->grip.pick.id);
}

static void
hover(Select *self)
{
    static const char *const cursors[] = {
        [SINEW_GRIP_PARTIAL] = "grab",    [SINEW_GRIP_BREAKPOINT] = "move",
        [SINEW_GRIP_SLOPE] = "ns-resize", [SINEW_GRIP_START] = "ew-resize",
        [SINEW_GRIP_END] = "ew-resize",
    };
    SinewTool *tool = &self->tool;

    self->grip = sinew_grips_find(tool, tool->pointer->pixel);
    tool->cursor = can_grasp(self) ? cursors[self->grip.kind] : tool->klass->cursor;
}

/* Selects the partial under the pointer, unless it is selected, and picks its segment. */
static void
pick_grasped(Select *self)
{
    SinewTool *tool = &self->tool;
    SinewGrip grip = self->grip;

    self->was_chosen =
        grip.kind != SINEW_GRIP_PARTIAL || is_selected_at(tool, grip.pick.id, grip.time);
    if (!self->was_chosen)
        choose_grasped(self, get_combine(tool) == SINEW_COMBINE_REPLACE ? SINEW_COMBINE_REPLACE
                                                                        : SINEW_COMBINE_ADD);
    sinew_editor_set_pick(tool->editor, grip.pick);
}

static void
add_or_delete_breakpoint(Select *self)
{
    g_auto(SinewEdit) edit = sinew_editor_begin(self->tool.editor);

    /* A handle that the first click of the pair brought into view was not aimed at. */
    gboolean deletes = self->grip.kind == SINEW_GRIP_BREAKPOINT && self->was_chosen;

    if (deletes)
        sinew_edit_delete_breakpoint(&edit, self->grip.pick);
    else
        sinew_edit_add_breakpoint(&edit, self->grip.pick.id, self->grip.time);
    sinew_editor_commit(self->tool.editor, &edit,
                        deletes ? _("Delete Breakpoint") : _("Add Breakpoint"));
    self->grip.kind = SINEW_GRIP_NONE;
    self->was_chosen = FALSE;
}

static void
press(SinewTool *tool)
{
    Select *self = (Select *)tool;

    hover(self);
    if (!can_grasp(self)) {
        self->outline = g_array_new(FALSE, FALSE, sizeof(SinewPixel));
        g_array_append_val(self->outline, tool->pointer->pixel);
    } else if (self->grip.kind == SINEW_GRIP_START || self->grip.kind == SINEW_GRIP_END) {
        self->was_chosen = FALSE;
    } else if (tool->pointer->is_double_click && get_combine(tool) == SINEW_COMBINE_REPLACE) {
        add_or_delete_breakpoint(self);
    } else {
        pick_grasped(self);
    }
}

static void
move(SinewTool *tool)
{
    Select *self = (Select *)tool;

    if (!tool->pointer->is_pressed) {
        hover(self);
    } else if (self->outline != NULL) {
        SinewPixel pixel = sinew_viewport_clamp(tool->viewport, tool->pointer->pixel);

        if (tool->klass != &sinew_lasso_tool)
            g_array_set_size(self->outline, 1);
        g_array_append_val(self->outline, pixel);
    } else if (self->grip.kind != SINEW_GRIP_NONE && tool->pointer->has_moved) {
        if (self->drag == NULL)
            self->drag = sinew_drag_new(tool, self->grip);
        sinew_drag_follow(self->drag);
    }
}

static void
select_in_marquee(Select *self)
{
    SinewTool *tool = &self->tool;
    SinewSight sight = sinew_tool_get_sight(tool);
    const SinewPixel *corners = (const SinewPixel *)self->outline->data;
    gboolean whole = !sinew_get_options()->selects_parts;

    if (tool->viewport->axis == SINEW_AXIS_AMPLITUDE)
        return;
    if (tool->klass == &sinew_lasso_tool) {
        choose(tool, sinew_select_lasso(&sight, corners, self->outline->len, whole),
               get_combine(tool));
        return;
    }

    SinewBox region = sinew_viewport_get_box(tool->viewport, corners[0], corners[1], 0);
    region.start = MAX(region.start, 0);
    choose(tool, sinew_select_rectangle(&sight, corners[0], corners[1], whole), get_combine(tool));
    sinew_editor_set_region(tool->editor, region);
}

static void
click_on_nothing(SinewTool *tool)
{
    if (get_combine(tool) != SINEW_COMBINE_REPLACE)
        return;
    if (tool->viewport->axis != SINEW_AXIS_AMPLITUDE) {
        choose(tool, sinew_selection_new(), SINEW_COMBINE_REPLACE);
        sinew_editor_set_region(tool->editor, SINEW_BOX_EMPTY);
    }

    /* Moving the cursor would make the sound jump, while the user only meant to deselect. */
    if (sinew_editor_get_playhead(tool->editor) < 0)
        sinew_editor_set_cursor(tool->editor,
                                sinew_viewport_get_time(tool->viewport, tool->pointer->origin.x));
}

static void
clear(SinewTool *tool)
{
    Select *self = (Select *)tool;

    g_clear_pointer(&self->outline, g_array_unref);
    g_clear_pointer(&self->drag, sinew_drag_free);
}

static void
release(SinewTool *tool)
{
    Select *self = (Select *)tool;

    if (self->drag != NULL)
        sinew_drag_commit(self->drag);
    else if (self->outline != NULL && tool->pointer->has_moved)
        select_in_marquee(self);
    else if (self->grip.kind == SINEW_GRIP_NONE && self->outline != NULL)
        click_on_nothing(tool);
    else if (self->outline != NULL)
        pick_grasped(self);
    else if (self->was_chosen && get_combine(tool) == SINEW_COMBINE_TOGGLE)
        choose_grasped(self, SINEW_COMBINE_TOGGLE);
    clear(tool);
}

static void
draw_marquee(const Select *self, cairo_t *cr)
{
    const SinewPixel *corners = (const SinewPixel *)self->outline->data;

    if (self->tool.klass == &sinew_lasso_tool) {
        for (guint i = 0; i < self->outline->len; i++)
            cairo_line_to(cr, corners[i].x, corners[i].y);
        cairo_close_path(cr);
    } else {
        cairo_rectangle(cr, floor(corners[0].x) + 0.5, floor(corners[0].y) + 0.5,
                        rint(corners[1].x - corners[0].x), rint(corners[1].y - corners[0].y));
    }
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    sinew_ink_set_color(cr, SINEW_WHITE, 0.1);
    cairo_fill_preserve(cr);
    sinew_ink_set_color(cr, SINEW_WHITE, 0.8);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

static void
draw(SinewTool *tool, cairo_t *cr)
{
    Select *self = (Select *)tool;
    gboolean is_here = tool->pointer->is_inside || tool->pointer->is_pressed;

    sinew_grips_draw(tool, cr, is_here ? self->grip : (SinewGrip){0});
    if (self->outline != NULL && tool->pointer->has_moved &&
        tool->viewport->axis != SINEW_AXIS_AMPLITUDE)
        draw_marquee(self, cr);
}

const SinewToolClass sinew_select_tool = {
    sizeof(Select), "default", press, move, release, .draw = draw, .clear = clear,
};

const SinewToolClass sinew_lasso_tool = {
    sizeof(Select), "crosshair", press, move, release, .draw = draw, .clear = clear,
};
