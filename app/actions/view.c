/* Zooming, and choosing what the canvas shows. */
#include "app/actions/commands.h"

#include "ui/canvas/workspace.h"
#include "ui/common/settings.h"

#define ZOOM_STEP 1.6

static SinewView *
get_view(SinewWindow *window)
{
    return sinew_editor_get_view(sinew_window_get_editor(window));
}

/* About the pointer if it is on the canvas, or else about the middle. */
static void
zoom(SinewWindow *window, double x_factor, double y_factor)
{
    const SinewViewport *viewport = sinew_view_get_viewport(get_view(window));
    SinewPixel about;

    if (!sinew_canvas_get_pointer(sinew_workspace_get_canvas(sinew_window_get_workspace(window)),
                                  &about))
        about = (SinewPixel){viewport->width / 2, viewport->height / 2};
    sinew_view_zoom(get_view(window), about, x_factor, y_factor);
}

static void
zoom_time(SinewWindow *window, int steps)
{
    zoom(window, pow(ZOOM_STEP, steps), 1);
}

static void
zoom_frequency(SinewWindow *window, int steps)
{
    zoom(window, 1, pow(ZOOM_STEP, steps));
}

static void
zoom_to_fit(SinewWindow *window, int unused)
{
    sinew_view_fit(get_view(window), sinew_editor_get_document(sinew_window_get_editor(window)));
}

static void
zoom_to_selection(SinewWindow *window, int unused)
{
    SinewBox box = sinew_editor_get_selected_box(sinew_window_get_editor(window));

    if (!sinew_box_is_empty(box))
        sinew_view_frame(get_view(window), box);
}

static void
turn_page(SinewWindow *window, int direction)
{
    sinew_view_pan(get_view(window),
                   direction * sinew_view_get_viewport(get_view(window))->width / 2, 0);
}

static void
show_layer(SinewWindow *window, int layer)
{
    sinew_view_set_layer(get_view(window), layer);
}

static gboolean
shows_layer(SinewWindow *window, int layer)
{
    return (int)sinew_view_get_layer(get_view(window)) == layer;
}

typedef enum {
    LOG_FREQUENCY,
    SPECTROGRAM,
    PARTIALS,
    LANE,
    FOLLOW,
} Switch;

static const char *const switch_keys[] = {
    [LOG_FREQUENCY] = "log-frequency", [SPECTROGRAM] = "show-spectrogram",
    [PARTIALS] = "show-partials",      [LANE] = "show-lane",
    [FOLLOW] = "follow-playhead",
};

static gboolean
is_on(SinewWindow *window, int which)
{
    return g_settings_get_boolean(sinew_get_settings(), switch_keys[which]);
}

static void
flip(SinewWindow *window, int which)
{
    g_settings_set_boolean(sinew_get_settings(), switch_keys[which], !is_on(window, which));
}

static const SinewCommand commands[] = {
    {"zoom-in", N_("Zoom _In"), "<Control>plus <Control>equal <Control>KP_Add", zoom_time,
     .argument = 1},
    {"zoom-out", N_("Zoom _Out"), "<Control>minus <Control>KP_Subtract", zoom_time, .argument = -1},
    {"zoom-in-frequency", N_("Zoom In on Frequency"), "<Alt>plus <Alt>equal <Alt>KP_Add",
     zoom_frequency, .argument = 1},
    {"zoom-out-frequency", N_("Zoom Out on Frequency"), "<Alt>minus <Alt>KP_Subtract",
     zoom_frequency, .argument = -1},
    {"zoom-fit", N_("Zoom to _Fit"), "<Control>0 <Control>KP_0", .run = zoom_to_fit},
    {"zoom-selection", N_("Zoom to _Selection"), "z", zoom_to_selection,
     .needs = SINEW_NEEDS_SELECTION},
    {"scroll-back", N_("Scroll Back"), "<Control>Page_Up", turn_page, -1, .keys_only = TRUE},
    {"scroll-forward", N_("Scroll Forward"), "<Control>Page_Down", turn_page, 1, .keys_only = TRUE},

    {"spectrogram::result", N_("The _Result"), "1", show_layer, SINEW_LAYER_RESULT,
     SINEW_NEEDS_SOURCE, .is_active = shows_layer, .starts_section = TRUE,
     .submenu = N_("S_pectrogram Of")},
    {"spectrogram::source", N_("The _Source"), "2", show_layer, SINEW_LAYER_SOURCE,
     SINEW_NEEDS_SOURCE, .is_active = shows_layer, .submenu = N_("S_pectrogram Of")},
    {"spectrogram::residual", N_("The R_esidual"), "3", show_layer, SINEW_LAYER_RESIDUAL,
     SINEW_NEEDS_SOURCE, .is_active = shows_layer, .submenu = N_("S_pectrogram Of")},
    {"show-spectrogram", N_("Spectro_gram"), "4", flip, SPECTROGRAM, .is_active = is_on},
    {"show-partials", N_("Par_tials"), "5", flip, PARTIALS, .is_active = is_on},
    {"show-lane", N_("_Amplitude Lane"), "6", flip, LANE, .is_active = is_on},
    {"log-frequency", N_("_Logarithmic Frequency"), "7", flip, LOG_FREQUENCY, .is_active = is_on},
    {"follow-playhead", N_("Follo_w the Playhead"), NULL, flip, FOLLOW, .is_active = is_on},
};
SINEW_DEFINE_FAMILY(view, SINEW_MENU_VIEW, N_("View"), commands);
