#include "render/reshape.h"

#include "vocoder/stretch.h"

#include <math.h>

/* Twenty octaves: whatever is moved further leaves the band of every sample rate. */
#define FARTHEST_SEMITONES 240.0

/* How many equal passes the vocoder needs, since edits can add up to more than it does in one. */
static guint
count_passes(SinewReshaping reshaping)
{
    double limit = reshaping.stretch > 1 ? SINEW_MAX_STRETCH_RATIO : SINEW_MIN_STRETCH_RATIO;

    return 1 + (guint)fmax(log(reshaping.stretch) / log(limit),
                           fabs(reshaping.semitones) / SINEW_MAX_STRETCH_SEMITONES);
}

SinewStream *
sinew_reshape_stream_new(SinewStream *plain, SinewReshaping reshaping, SinewJob *job,
                         GError **error)
{
    double n_frames = (double)plain->n_frames * reshaping.stretch;

    if (!sinew_check_length(n_frames / plain->rate_hz, error))
        return NULL;
    if (n_frames < 0.5 || fabs(reshaping.semitones) > FARTHEST_SEMITONES)
        return sinew_stream_new(
            &(SinewStream){.rate_hz = plain->rate_hz, .n_channels = plain->n_channels});

    guint n_passes = count_passes(reshaping);
    SinewStretchSettings settings = SINEW_STRETCH_SETTINGS_INIT;
    SinewStream *stream = sinew_stream_ref(plain);

    settings.ratio = pow(reshaping.stretch, 1.0 / n_passes);
    settings.semitones = reshaping.semitones / n_passes;
    for (guint pass = 0; stream != NULL && pass < n_passes; pass++) {
        g_autoptr(SinewStream) input = stream;

        stream = sinew_stretch_stream_new(input, &settings, job, error);
    }
    return stream;
}
