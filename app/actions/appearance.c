/* The part of the View menu that concerns the window rather than the canvas. */
#include "app/actions/commands.h"
#include "ui/common/settings.h"

static void
set_style(SinewWindow *window, int style)
{
    g_settings_set_enum(sinew_get_settings(), "color-scheme", style);
}

static gboolean
is_style(SinewWindow *window, int style)
{
    return g_settings_get_enum(sinew_get_settings(), "color-scheme") == style;
}

static gboolean
shows_panel(SinewWindow *window, int argument)
{
    return sinew_window_get_show_panel(window);
}

static void
toggle_panel(SinewWindow *window, int argument)
{
    sinew_window_set_show_panel(window, !sinew_window_get_show_panel(window));
}

static gboolean
is_full_screen(SinewWindow *window, int argument)
{
    return gtk_window_is_fullscreen(GTK_WINDOW(window));
}

static void
toggle_full_screen(SinewWindow *window, int argument)
{
    g_object_set(window, "fullscreened", !is_full_screen(window, 0), NULL);
}

#define STYLE(choice, label, style)                                                                \
    {                                                                                              \
        "style::" choice, label, NULL, set_style, style, SINEW_NEEDS_NO_EDITOR,                    \
            .is_active = is_style, .submenu = N_("St_yle")                                         \
    }

static const SinewCommand commands[] = {
    {"show-panel", N_("Side Pane_l"), "F9", toggle_panel, .is_active = shows_panel},
    {"full-screen", N_("F_ull Screen"), "F11", toggle_full_screen, .needs = SINEW_NEEDS_NO_EDITOR,
     .is_active = is_full_screen},
    STYLE("system", N_("Follow the _System"), SINEW_STYLE_SYSTEM),
    STYLE("light", N_("_Light"), SINEW_STYLE_LIGHT),
    STYLE("dark", N_("_Dark"), SINEW_STYLE_DARK),
};

SINEW_DEFINE_FAMILY(appearance, SINEW_MENU_VIEW, N_("Window"), commands);
