/* The part of the View menu that concerns the window rather than the canvas. */
#include "app/actions/commands.h"
#include "ui/common/settings.h"

enum {
    SYSTEM,
    LIGHT,
    DARK
};
static const char *const schemes[] = {[SYSTEM] = "system", [LIGHT] = "light", [DARK] = "dark"};

static void
set_scheme(SinewWindow *window, int scheme)
{
    g_settings_set_string(sinew_get_settings(), "color-scheme", schemes[scheme]);
}

static gboolean
is_scheme(SinewWindow *window, int scheme)
{
    g_autofree char *name = g_settings_get_string(sinew_get_settings(), "color-scheme");

    return g_str_equal(name, schemes[scheme]);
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

#define STYLE(choice, label, scheme)                                                               \
    {                                                                                              \
        "style::" choice, label, NULL, set_scheme, scheme, SINEW_NEEDS_NO_EDITOR,                  \
            .is_active = is_scheme, .submenu = N_("St_yle")                                        \
    }

static const SinewCommand commands[] = {
    {"show-panel", N_("Side Pane_l"), "F9", toggle_panel, .is_active = shows_panel},
    {"full-screen", N_("F_ull Screen"), "F11", toggle_full_screen, .needs = SINEW_NEEDS_NO_EDITOR,
     .is_active = is_full_screen},
    STYLE("system", N_("Follow the _System"), SYSTEM),
    STYLE("light", N_("_Light"), LIGHT),
    STYLE("dark", N_("_Dark"), DARK),
};

SINEW_DEFINE_FAMILY(appearance, SINEW_MENU_VIEW, N_("Window"), commands);
