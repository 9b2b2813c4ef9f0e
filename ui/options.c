#include "ui/options.h"

#include "ui/common/settings.h"

static SinewOptions options;

static double
read_opacity(GSettings *settings, const char *shown_key, const char *percent_key)
{
    return g_settings_get_boolean(settings, shown_key)
               ? g_settings_get_double(settings, percent_key) / 100
               : 0;
}

static void
read_options(GSettings *settings)
{
    options = (SinewOptions){
        .axis = g_settings_get_boolean(settings, "log-frequency") ? SINEW_AXIS_LOG_FREQUENCY
                                                                  : SINEW_AXIS_FREQUENCY,
        .look.palette = g_settings_get_uint(settings, "color-map"),
        .look.floor_db = g_settings_get_double(settings, "floor-db"),
        .look.ceiling_db = g_settings_get_double(settings, "ceiling-db"),
        .look.spectrogram_opacity =
            read_opacity(settings, "show-spectrogram", "spectrogram-brightness"),
        .look.partials_opacity = read_opacity(settings, "show-partials", "partials-brightness"),
        .window_seconds = ldexp(0.0058, (int)g_settings_get_uint(settings, "spectrogram-window")),
        .follows_playhead = g_settings_get_boolean(settings, "follow-playhead"),

        .pen.amplitude = sinew_db_to_gain(g_settings_get_double(settings, "pen-level-db")),
        .pen.n_harmonics = (guint)g_settings_get_double(settings, "pen-harmonics"),
        .pen.roll_off_db = g_settings_get_double(settings, "pen-roll-off-db"),
        .pen.snap = g_settings_get_uint(settings, "snap-pitch"),
        .pen.scale.root = g_settings_get_uint(settings, "snap-root"),
        .pen.scale.kind = g_settings_get_uint(settings, "snap-scale"),
        .pen.grid_seconds = g_settings_get_boolean(settings, "snap-time")
                                ? g_settings_get_double(settings, "grid-seconds")
                                : 0,
        .uses_pressure = g_settings_get_boolean(settings, "pen-pressure"),
        .selects_parts = g_settings_get_boolean(settings, "select-parts"),
        .brush_radius = g_settings_get_double(settings, "brush-size") / 2,
        .brush_db = g_settings_get_double(settings, "brush-db"),
    };
}

const SinewOptions *
sinew_get_options(void)
{
    static gboolean is_connected;

    if (!is_connected) {
        g_signal_connect(sinew_get_settings(), "changed", G_CALLBACK(read_options), NULL);
        read_options(sinew_get_settings());
        is_connected = TRUE;
    }
    return &options;
}

void
sinew_options_watch(GCallback func, gpointer object)
{
    g_signal_connect_object(sinew_get_settings(), "changed", func, object,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}
