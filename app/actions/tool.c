/* Choosing a tool. */
#include "app/actions/commands.h"

static void
pick_tool(SinewWindow *window, int tool)
{
    sinew_editor_set_tool(sinew_window_get_editor(window), tool);
}

static gboolean
is_tool(SinewWindow *window, int tool)
{
    return (int)sinew_editor_get_tool(sinew_window_get_editor(window)) == tool;
}

static const SinewCommand commands[] = {
    {"tool::select", N_("_Select"), "v", pick_tool, SINEW_TOOL_SELECT, .is_active = is_tool,
     .submenu = N_("_Tool")},
    {"tool::lasso", N_("L_asso"), "q", pick_tool, SINEW_TOOL_LASSO, .is_active = is_tool,
     .submenu = N_("_Tool")},
    {"tool::draw", N_("_Draw"), "d", pick_tool, SINEW_TOOL_DRAW, .is_active = is_tool,
     .submenu = N_("_Tool")},
    {"tool::line", N_("_Line"), "l", pick_tool, SINEW_TOOL_LINE, .is_active = is_tool,
     .submenu = N_("_Tool")},
    {"tool::eraser", N_("_Eraser"), "e", pick_tool, SINEW_TOOL_ERASER, .is_active = is_tool,
     .submenu = N_("_Tool")},
    {"tool::brush", N_("_Gain Brush"), "g", pick_tool, SINEW_TOOL_BRUSH, .is_active = is_tool,
     .submenu = N_("_Tool")},
    {"tool::listen", N_("L_isten"), "h", pick_tool, SINEW_TOOL_LISTEN, .is_active = is_tool,
     .submenu = N_("_Tool")},
};
SINEW_DEFINE_FAMILY(tool, SINEW_MENU_EDIT, N_("Tools"), commands);
