#include "ui/tools/tool.h"

#include "edit/slope.h"
#include "ui/options.h"

#include <glib/gi18n.h>

const SinewToolInfo *
sinew_tool_get_info(SinewToolKind kind)
{
    static const SinewToolInfo tools[SINEW_N_TOOLS] = {
        [SINEW_TOOL_SELECT] = {"select", N_("Select"), "V",
                               N_("Click or frame partials, then drag them. Shift adds, Ctrl "
                                  "toggles. Double-click adds or deletes a breakpoint."),
                               &sinew_select_tool},
        [SINEW_TOOL_LASSO] = {"lasso", N_("Lasso"), "Q",
                              N_("Draw around partials to select them. Shift adds, Ctrl toggles."),
                              &sinew_lasso_tool},
        [SINEW_TOOL_DRAW] = {"draw", N_("Draw"), "D",
                             N_("Drag to draw a partial. Shift holds the pitch, Escape cancels."),
                             &sinew_draw_tool},
        [SINEW_TOOL_LINE] = {"line", N_("Line"), "L",
                             N_("Drag one segment, or click from point to point and end with a "
                                "double-click or Return."),
                             &sinew_line_tool},
        [SINEW_TOOL_ERASER] = {"eraser", N_("Eraser"), "E",
                               N_("Click or drag over the parts of partials to erase."),
                               &sinew_eraser_tool},
        [SINEW_TOOL_BRUSH] = {"brush", N_("Gain Brush"), "G",
                              N_("Brush over partials to change their level. Shift reverses the "
                                 "change."),
                              &sinew_brush_tool},
        [SINEW_TOOL_LISTEN] = {"listen", N_("Listen"), "H",
                               N_("Hold to freeze the sound under the pointer. Shift and drag to "
                                  "scrub."),
                               &sinew_listen_tool},
    };

    return &tools[kind];
}

void
sinew_tool_take_note(SinewTool *tool, char *note)
{
    g_free(tool->note);
    tool->note = note;
}

void
sinew_tool_sound_pitch(SinewTool *tool, const SinewBreakpoint *point)
{
    g_autofree char *name = sinew_frequency_dup_note_name(point->frequency);

    /* Translators: a frequency and the name of its note. */
    sinew_tool_take_note(tool, g_strdup_printf(_("%.1f Hz   %s"), point->frequency, name));
    sinew_editor_audition(tool->editor, SINEW_AUDITION_PITCH, point->time, point->frequency);
}

SinewSight
sinew_tool_get_sight(const SinewTool *tool)
{
    gboolean shows_all = tool->viewport->axis != SINEW_AXIS_AMPLITUDE &&
                         sinew_get_options()->look.partials_opacity > 0;

    return (SinewSight){sinew_editor_get_document(tool->editor), tool->viewport,
                        sinew_editor_get_channel(tool->editor),
                        shows_all ? NULL : sinew_editor_get_selection(tool->editor)};
}

SinewPen *
sinew_tool_new_pen(const SinewTool *tool)
{
    SinewScene scene = sinew_editor_get_scene(tool->editor, tool->viewport, 1);

    scene.document = sinew_editor_get_committed(tool->editor);
    return sinew_pen_new(&sinew_get_options()->pen, &scene);
}

void
sinew_tool_preview_drawing(SinewTool *tool, const SinewPen *pen, const GArray *points)
{
    g_auto(SinewEdit) edit = sinew_editor_begin(tool->editor);

    sinew_pen_draw(pen, &edit, points);
    sinew_editor_preview(tool->editor, &edit);
}

char *
sinew_tool_describe_slope(const SinewTool *tool, const SinewBreakpoint *from)
{
    /* A segment that ends at zero has no slope in decibels or semitones. */
    SinewAxis axis = tool->viewport->axis;
    if (sinew_axis_get_value(axis, &from[0]) <= 0 || sinew_axis_get_value(axis, &from[1]) <= 0)
        return axis == SINEW_AXIS_AMPLITUDE
                   ? g_strdup_printf(_("%+.3f /s"), sinew_segment_amplitude_slope(from))
                   : g_strdup_printf(_("%+.1f Hz/s"), sinew_segment_frequency_slope(from));

    if (axis == SINEW_AXIS_AMPLITUDE)
        return g_strdup_printf(_("%+.3f /s   %+.1f dB/s"),
                               sinew_segment_get_slope(from, SINEW_SLOPE_AMPLITUDE),
                               sinew_segment_get_slope(from, SINEW_SLOPE_DECIBELS));
    return g_strdup_printf(_("%+.1f Hz/s   %+.2f semitones/s"),
                           sinew_segment_get_slope(from, SINEW_SLOPE_HERTZ),
                           sinew_segment_get_slope(from, SINEW_SLOPE_SEMITONES));
}
