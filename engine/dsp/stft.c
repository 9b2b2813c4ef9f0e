#include "dsp/stft.h"

#include "base/cpu.h"

#include <string.h>

/* The samples of a frame that lie inside a sound. */
typedef struct {
    gint64 start; /* of the whole frame, in the sound */
    gint64 first, middle, end;
} Reach;

static Reach
find_reach(const SinewStft *stft, const SinewSound *sound, gint64 centre)
{
    gint64 half = stft->size / 2, start = centre - half;
    gint64 first = CLAMP(-start, 0, stft->size);
    gint64 end = CLAMP((gint64)sound->n_frames - start, first, stft->size);

    return (Reach){start, first, CLAMP(half, first, end), end};
}

SinewStft *
sinew_stft_new(const SinewFraming *framing)
{
    SinewStft *stft = g_new(SinewStft, 1);

    stft->fft = sinew_fft_new(framing->size);
    stft->size = framing->size;
    stft->n_bins = stft->fft->n_bins;
    stft->analysis = g_new(float, stft->size);
    stft->synthesis = g_new(float, stft->size);
    for (guint i = 0; i < stft->size; i++) {
        stft->analysis[i] = (float)sinew_framing_get_window(framing, i);
        stft->synthesis[i] = (framing->is_weighted ? stft->analysis[i] : 1) / (float)stft->size;
    }
    return stft;
}

void
sinew_stft_free(SinewStft *stft)
{
    if (stft == NULL)
        return;
    sinew_fft_free(stft->fft);
    g_free(stft->analysis);
    g_free(stft->synthesis);
    g_free(stft);
}

/* In the transform's buffer a frame's second half comes first, which puts its centre at time 0. */
SINEW_VECTORIZED static void
analyze_frame(SinewStft *stft, const SinewSound *sound, guint channel, gint64 centre,
              float complex *bins)
{
    Reach reach = find_reach(stft, sound, centre);
    const float *restrict input = sound->channels[channel], *restrict window = stft->analysis;
    float *restrict samples = stft->fft->samples;
    gint64 size = stft->size, half = size / 2;

    if (reach.end - reach.first < size)
        memset(samples, 0, size * sizeof *samples);
    for (gint64 i = reach.first; i < reach.middle; i++)
        samples[i - half + size] = input[reach.start + i] * window[i];
    for (gint64 i = reach.middle; i < reach.end; i++)
        samples[i - half] = input[reach.start + i] * window[i];
    sinew_fft_forward(stft->fft);
    memcpy(bins, stft->fft->bins, stft->n_bins * sizeof *bins);
}

void
sinew_stft_analyze(SinewStft *stft, const SinewSound *sound, guint channel, gint64 centre,
                   float complex *bins)
{
    analyze_frame(stft, sound, channel, centre, bins);
}

SINEW_VECTORIZED static void
add_frame(SinewStft *stft, const float complex *bins, SinewSound *output, guint channel,
          gint64 centre)
{
    Reach reach = find_reach(stft, output, centre);
    gint64 size = stft->size, half = size / 2;

    memcpy(stft->fft->bins, bins, stft->n_bins * sizeof *bins);
    memset(stft->fft->bins + stft->n_bins, 0, (stft->fft->n_bins - stft->n_bins) * sizeof *bins);
    sinew_fft_inverse(stft->fft);

    const float *restrict samples = stft->fft->samples, *restrict window = stft->synthesis;
    float *restrict sum = output->channels[channel];

    for (gint64 i = reach.first; i < reach.middle; i++)
        sum[reach.start + i] += samples[i - half + size] * window[i];
    for (gint64 i = reach.middle; i < reach.end; i++)
        sum[reach.start + i] += samples[i - half] * window[i];
}

void
sinew_stft_add(SinewStft *stft, const float complex *bins, SinewSound *output, guint channel,
               gint64 centre)
{
    add_frame(stft, bins, output, channel, centre);
}

void
sinew_stft_add_windows(const SinewStft *stft, SinewSound *sum, gint64 centre)
{
    Reach reach = find_reach(stft, sum, centre);
    float size = (float)stft->size;

    for (gint64 i = reach.first; i < reach.end; i++)
        sum->channels[0][reach.start + i] += stft->analysis[i] * stft->synthesis[i] * size;
}

void
sinew_stft_normalize(SinewSound *output, const SinewSound *sum)
{
    const float *weights = sum->channels[0];

    for (guint channel = 0; channel < output->n_channels; channel++) {
        float *samples = output->channels[channel];

        for (gsize i = 0; i < output->n_frames; i++)
            samples[i] = weights[i] > 0 ? samples[i] / weights[i] : 0;
    }
}
