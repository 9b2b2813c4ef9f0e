#include "vocoder/stretch.h"

#include "base/units.h"
#include "dsp/resample.h"
#include "vocoder/adaptive/adaptive.h"
#include "vocoder/classic.h"
#include "vocoder/varispeed.h"

#include <glib/gi18n-lib.h>

/* A ratio that is computed from two points may miss a limit by rounding. */
#define ROUNDING 1e-9

static const struct {
    const char *name, *label;
} methods[SINEW_N_STRETCH_METHODS] = {
    [SINEW_STRETCH_AUTO] = {"auto", N_("Automatic")},
    [SINEW_STRETCH_NONE] = {"none", N_("No Correction")},
    [SINEW_STRETCH_STANDARD] = {"standard", N_("Standard")},
    [SINEW_STRETCH_PUCKETTE] = {"puckette", N_("Puckette")},
    [SINEW_STRETCH_IDENTITY] = {"identity", N_("Identity Locking")},
    [SINEW_STRETCH_SCALED] = {"scaled", N_("Scaled Locking")},
    [SINEW_STRETCH_INTERPOLATE] = {"interpolate", N_("Interpolation")},
    [SINEW_STRETCH_RESAMPLE] = {"resample", N_("Resampling")},
};

const char *
sinew_stretch_method_get_name(SinewStretchMethod method)
{
    return methods[method].name;
}

const char *
sinew_stretch_method_get_label(SinewStretchMethod method)
{
    return _(methods[method].label);
}

gboolean
sinew_stretch_method_has_frames(SinewStretchMethod method)
{
    return method != SINEW_STRETCH_AUTO && method != SINEW_STRETCH_RESAMPLE;
}

/* In samples, to a result that is `pitch` times too long until it is resampled. */
static SinewTimeMap *
make_map(const SinewStretchSettings *settings, guint rate_hz, double pitch)
{
    return sinew_time_map_new(settings->points, settings->n_points, settings->ratio,
                              (SinewTimePoint){rate_hz, rate_hz * pitch});
}

static gboolean
is_ratio(double ratio)
{
    return ratio >= SINEW_MIN_STRETCH_RATIO - ROUNDING &&
           ratio <= SINEW_MAX_STRETCH_RATIO + ROUNDING;
}

static gboolean
check_points(const SinewStretchSettings *settings, GError **error)
{
    SinewTimePoint from = {0, 0};

    for (guint i = 0; i < settings->n_points; from = settings->points[i++]) {
        SinewTimePoint to = settings->points[i];
        double ratio = (to.output - from.output) / (to.input - from.input);

        if (i == 0 && to.input == 0 && to.output == 0)
            continue;
        if (!(to.input > from.input && to.output > from.output))
            g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                        _("the time map goes from %g:%g to %g:%g, but both times must rise"),
                        from.input, from.output, to.input, to.output);
        else if (to.input > SINEW_MAX_SECONDS)
            g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                        _("the time map reaches %g s, but the limit is %g s"), to.input,
                        SINEW_MAX_SECONDS);
        else if (!is_ratio(ratio))
            g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                        _("the time map has a ratio of %g before %g s, but it must be from %g to "
                          "%g"),
                        ratio, to.input, SINEW_MIN_STRETCH_RATIO, SINEW_MAX_STRETCH_RATIO);
        else
            continue;
        return FALSE;
    }
    return TRUE;
}

static gboolean
check_amounts(const SinewStretchSettings *settings, GError **error)
{
    if (!is_ratio(settings->ratio))
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                    _("the ratio is %g, but must be from %g to %g"), settings->ratio,
                    SINEW_MIN_STRETCH_RATIO, SINEW_MAX_STRETCH_RATIO);
    else if (!(fabs(settings->semitones) <= SINEW_MAX_STRETCH_SEMITONES))
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                    _("the pitch shift is %g semitones, but must be from %g to %g"),
                    settings->semitones, -SINEW_MAX_STRETCH_SEMITONES, SINEW_MAX_STRETCH_SEMITONES);
    else if (settings->method == SINEW_STRETCH_RESAMPLE && settings->semitones != 0)
        g_set_error_literal(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                            _("resampling changes speed and pitch together, so it takes a ratio "
                              "but no pitch shift"));
    else
        return check_points(settings, error);
    return FALSE;
}

gboolean
sinew_stretch_check(const SinewStretchSettings *settings, guint rate_hz, SinewJob *job,
                    GError **error)
{
    if (!check_amounts(settings, error))
        return FALSE;

    g_autofree SinewTimeMap *map =
        make_map(settings, rate_hz, sinew_semitones_to_ratio(settings->semitones));

    return !sinew_stretch_method_has_frames(settings->method) ||
           sinew_classic_check(settings, map, rate_hz, job, error);
}

static SinewSound *
make_output(const SinewSound *sound, const SinewTimeMap *map, GError **error)
{
    gsize n_frames = sinew_time_map_count_output(map, (gint64)sound->n_frames);

    return sinew_sound_new(sound->rate_hz, sound->n_channels, n_frames, error);
}

static gboolean
changes_nothing(const SinewTimeMap *map)
{
    double lowest, highest;

    sinew_time_map_get_range(map, &lowest, &highest);
    return lowest > 1 - 1e-12 && highest < 1 + 1e-12;
}

/* Plays a sound that was stretched too far as much faster as it takes to shift its pitch. */
static SinewStream *
shift_pitch(SinewStream *stretched, const SinewStretchSettings *settings, gint64 n_input_frames)
{
    if (settings->semitones == 0)
        return sinew_stream_ref(stretched);

    g_autofree SinewTimeMap *map = make_map(settings, stretched->rate_hz, 1);

    return sinew_stream_new_at_speed(stretched, sinew_semitones_to_ratio(settings->semitones),
                                     sinew_time_map_count_output(map, n_input_frames));
}

SinewStream *
sinew_stretch_stream_new(SinewStream *input, const SinewStretchSettings *settings, SinewJob *job,
                         GError **error)
{
    g_autofree SinewTimeMap *map =
        make_map(settings, input->rate_hz, sinew_semitones_to_ratio(settings->semitones));
    g_autoptr(SinewStream) stretched = changes_nothing(map)
                                           ? sinew_stream_ref(input)
                                           : sinew_adaptive_stream_new(input, map, job, error);

    return stretched != NULL ? shift_pitch(stretched, settings, input->n_frames) : NULL;
}

static gboolean
stretch_automatically(SinewSound *sound, const SinewStretchSettings *settings, SinewSound *output,
                      SinewJob *job, GError **error)
{
    g_autoptr(SinewStream) input = sinew_stream_new_for_sound(sound);
    g_autoptr(SinewStream) result = sinew_stretch_stream_new(input, settings, job, error);

    return result != NULL && sinew_stream_fill(result, output, job, error);
}

static gboolean
stretch_in_frames(SinewSound *sound, const SinewStretchSettings *settings, SinewSound *output,
                  SinewJob *job, GError **error)
{
    g_autofree SinewTimeMap *map =
        make_map(settings, sound->rate_hz, sinew_semitones_to_ratio(settings->semitones));

    if (settings->semitones == 0)
        return sinew_classic_stretch(sound, settings, map, output, job, error);

    g_autoptr(SinewJob) stretching = sinew_job_new_stage(job, 0, 0.9);
    g_autoptr(SinewJob) resampling = sinew_job_new_stage(job, 0.9, 1);
    g_autoptr(SinewSound) longer = make_output(sound, map, error);

    if (longer == NULL || !sinew_classic_stretch(sound, settings, map, longer, stretching, error))
        return FALSE;

    g_autoptr(SinewStream) stretched = sinew_stream_new_for_sound(longer);
    g_autoptr(SinewStream) result = shift_pitch(stretched, settings, (gint64)sound->n_frames);

    return sinew_stream_fill(result, output, resampling, error);
}

SinewSound *
sinew_stretch_full(SinewSound *sound, const SinewStretchSettings *settings, SinewJob *job,
                   GError **error)
{
    if (!sinew_stretch_check(settings, sound->rate_hz, job, error))
        return NULL;

    g_autofree SinewTimeMap *map = make_map(settings, sound->rate_hz, 1);
    if (!sinew_stretch_method_has_frames(settings->method) && settings->semitones == 0 &&
        changes_nothing(map))
        return sinew_sound_ref(sound);

    g_autoptr(SinewSound) output = make_output(sound, map, error);
    if (output == NULL)
        return NULL;

    gboolean is_done;

    if (settings->method == SINEW_STRETCH_AUTO)
        is_done = stretch_automatically(sound, settings, output, job, error);
    else if (settings->method == SINEW_STRETCH_RESAMPLE)
        is_done = sinew_varispeed(sound, map, output, job, error);
    else
        is_done = stretch_in_frames(sound, settings, output, job, error);
    return is_done ? g_steal_pointer(&output) : NULL;
}

SinewSound *
sinew_stretch(SinewSound *sound, double ratio, double semitones, SinewJob *job, GError **error)
{
    g_return_val_if_fail(sound != NULL, NULL);

    SinewStretchSettings settings = SINEW_STRETCH_SETTINGS_INIT;

    settings.ratio = ratio;
    settings.semitones = semitones;
    return sinew_stretch_full(sound, &settings, job, error);
}
