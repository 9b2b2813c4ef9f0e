#include "vocoder/stretch.h"

#include "io/failure.h"
#include "options.h"
#include "output.h"

#include <glib/gi18n.h>

/* In the order of SinewStretchMethod. */
#define METHODS "auto|none|standard|puckette|identity|scaled|interpolate|resample"

static char *ratio_text, *pitch_text, *method_text, *map_text, *window_text, *size_text, *hop_text;
static gboolean no_locking;

static const GOptionEntry options[] = {
    SINEW_OPTION("ratio", ratio_text, N_("Make the sound this many times as long (default: 1)"),
                 N_("RATIO")),
    SINEW_OPTION("pitch", pitch_text, N_("Transpose it by this much (default: 0)"),
                 N_("SEMITONES")),
    SINEW_OPTION("time-map", map_text, N_("Move these moments, in seconds, as in “1:1 2:3.5”"),
                 N_("FROM:TO...")),
    SINEW_OPTION("method", method_text, N_("How to stretch (default: auto)"), METHODS),
    SINEW_OPTION("window", window_text, N_("A classic method's window (default: hann)"),
                 SINEW_WINDOW_CHOICES),
    SINEW_OPTION("size", size_text, N_("The window's length (default: about 45 ms)"),
                 N_("SAMPLES")),
    SINEW_OPTION("hop", hop_text, N_("The step through the input (default: a safe one)"),
                 N_("SAMPLES")),
    SINEW_SWITCH("no-locking", no_locking, N_("Leave out the phase locking of puckette")),
    G_OPTION_ENTRY_NULL,
};

static gboolean
read_time_map(GArray *points, GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(map_text != NULL ? map_text : "", " \t\r\n", -1);

    for (char **word = words; *word != NULL; word++) {
        if (**word == '\0')
            continue;

        g_auto(GStrv) times = g_strsplit(*word, ":", -1);
        SinewTimePoint point;

        if (g_strv_length(times) != 2)
            return sinew_wrong_call(
                error, _("--time-map has “%s”, but takes pairs like 1.5:2 with spaces between"),
                *word);
        if (!sinew_option_number("time-map", times[0], 0, SINEW_MAX_SECONDS, &point.input, error) ||
            !sinew_option_number("time-map", times[1], 0, SINEW_MAX_SECONDS, &point.output, error))
            return FALSE;
        g_array_append_val(points, point);
    }
    return TRUE;
}

static gboolean
read_options(SinewStretchSettings *settings, GArray *points, GError **error)
{
    guint method = settings->method, window = settings->window;

    if (!sinew_option_number("ratio", ratio_text, SINEW_MIN_STRETCH_RATIO, SINEW_MAX_STRETCH_RATIO,
                             &settings->ratio, error) ||
        !sinew_option_number("pitch", pitch_text, -SINEW_MAX_STRETCH_SEMITONES,
                             SINEW_MAX_STRETCH_SEMITONES, &settings->semitones, error) ||
        !sinew_option_choice("method", method_text, METHODS, &method, error) ||
        !sinew_option_choice("window", window_text, SINEW_WINDOW_CHOICES, &window, error) ||
        !sinew_option_integer("size", size_text, SINEW_MIN_WINDOW_SIZE, SINEW_MAX_WINDOW_SIZE,
                              &settings->size, error) ||
        !sinew_option_number("hop", hop_text, 1, SINEW_MAX_WINDOW_SIZE, &settings->hop, error) ||
        !read_time_map(points, error))
        return FALSE;
    if (!sinew_stretch_method_has_frames(method) &&
        (window_text != NULL || size_text != NULL || hop_text != NULL))
        return sinew_wrong_call(
            error, _("--method %s has no --window, --size or --hop; choose one such as identity"),
            sinew_stretch_method_get_name(method));
    if (no_locking && method != SINEW_STRETCH_PUCKETTE)
        return sinew_wrong_call(error, _("--no-locking is only for --method puckette"));

    settings->method = method;
    settings->window = window;
    settings->is_locking = !no_locking;
    settings->points = (const SinewTimePoint *)points->data;
    settings->n_points = points->len;
    return TRUE;
}

static gboolean
stretch(const SinewCall *call, GError **error)
{
    SinewStretchSettings settings = SINEW_STRETCH_SETTINGS_INIT;
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SinewTimePoint));
    SinewOutput output;

    if (!sinew_output_choose_sound(call, &output, error) || !read_options(&settings, points, error))
        return FALSE;

    g_autoptr(SinewJob) reading = sinew_job_new_stage(call->job, 0, 0.05);
    g_autoptr(SinewSound) sound = sinew_sound_load(call->input, reading, error);
    if (sound == NULL)
        return FALSE;

    g_autoptr(GError) cause = NULL;
    if (!sinew_stretch_check(&settings, sound->rate_hz, NULL, &cause))
        return sinew_wrong_call(error, "%s", cause->message);

    g_autoptr(SinewJob) stretching = sinew_job_new_stage(call->job, 0.05, 0.95);
    g_autoptr(SinewSound) result = sinew_stretch_full(sound, &settings, stretching, error);
    if (result == NULL)
        return sinew_name_file_in_error(error, call->input);
    return sinew_output_write_sound(call, &output, result, error);
}

const SinewCommand sinew_stretch_command = {
    .name = "stretch",
    .arguments = N_("SOUND -o SOUND"),
    .summary = N_("Change a sound's length or pitch with a phase vocoder"),
    .writes = TRUE,
    .options = {options, sinew_sound_output_options},
    .run = stretch,
};
