#include "vocoder/adaptive/onsets.h"

#include "vocoder/adaptive/lens.h"
#include "vocoder/adaptive/predict.h"

enum {
    WHITENING_ORDER = 16,
    MAX_BANDS = 64,
    N_PAST = 8,    /* frames, half a window apart: longer than the period of any pitch */
    N_SKIPPED = 1, /* the latest of them, which overlaps the present one */
    N_APART = 6,   /* frames between two onsets */
};

/* A band counts once its power is this many times its highest of late, and no further than that. */
#define LEAST_RISE 2.5F
#define MOST_RISE 100.0F

/* Bands this far below the whole frame are not heard. */
#define MASKED 1e-6F
#define SILENCE 1e-10F

/* The mean over the bands of the natural logarithm of what they have risen beyond LEAST_RISE. */
#define THRESHOLD 0.25F

/* The time over which power is compared on either side of an onset, and the share of the attack's
 * power below which it is background. */
#define SHARPNESS_SECONDS 0.002
#define BACKGROUND 0.02

typedef struct {
    float past[N_PAST][MAX_BANDS];
    guint n_frames;
} History;

/* Bands are two bins wide, or a quarter of an octave. */
static float
measure_rise(History *history, const SinewLens *lens, double total)
{
    float size = (float)lens->stft->size;
    float unheard = MASKED * (float)total + SILENCE * size * size, sum = 0;
    guint n_bands = 0, row = history->n_frames++ % N_PAST;

    for (guint low = 0, high; low < lens->n_bins && n_bands < MAX_BANDS; low = high, n_bands++) {
        float power = 0, highest = 0;

        high = MIN(low + MAX(2, low / 5), lens->n_bins);
        for (guint bin = low; bin < high; bin++)
            power += lens->power[bin];
        for (guint age = N_SKIPPED + 1; age <= N_PAST; age++)
            highest = MAX(highest, history->past[(row + N_PAST - age) % N_PAST][n_bands]);
        history->past[row][n_bands] = power;

        float rise = power / (LEAST_RISE * (highest + unheard));
        if (rise > 1)
            sum += logf(MIN(rise, MOST_RISE));
    }
    return sum / (float)n_bands;
}

/* The frame within `reach` of `centre` where the power that the past does not predict just after
 * most exceeds that just before. */
static gint64
sharpen(const SinewSound *sound, gint64 centre, gint64 reach)
{
    gint64 start = centre - 3 * reach, n = 5 * reach, best = 3 * reach;
    g_autofree float *samples = g_new(float, n), *power = g_new0(float, n);
    g_autofree double *after = g_new0(double, n + 1);
    double decay = exp(-1 / (SHARPNESS_SECONDS * sound->rate_hz));
    double before = 0, highest = 0, best_rise = 0;

    for (guint channel = 0; channel < sound->n_channels; channel++) {
        sinew_sound_read(sound, channel, start, n, samples);
        sinew_add_surprise(samples, n, 2 * reach, WHITENING_ORDER, power);
    }
    for (gint64 i = n - 1; i >= reach; i--) {
        after[i] = power[i] + decay * after[i + 1];
        highest = fmax(highest, after[i]);
    }
    for (gint64 i = reach; i < 4 * reach; i++) {
        double rise = after[i] / (before + BACKGROUND * highest);

        if (i >= 2 * reach && rise > best_rise) {
            best_rise = rise;
            best = i;
        }
        before = power[i] + decay * before;
    }
    return start + best;
}

GArray *
sinew_onsets_find(const SinewSound *sound, gint64 origin)
{
    GArray *onsets = g_array_new(FALSE, FALSE, sizeof(gint64));
    g_autoptr(SinewLens) lens = sinew_lens_new(sound, SINEW_N_LAYERS - 1, INFINITY);
    gint64 hop = lens->stft->size / 2, end = (gint64)sound->n_frames + (N_APART + 1) * hop;
    History history = {0};
    gint64 candidate = 0;
    float strength = 0;

    for (gint64 centre = 0; centre < end; centre += hop) {
        float rise = measure_rise(&history, lens, sinew_lens_move(lens, centre));

        if (strength > 0 && centre - candidate >= N_APART * hop) {
            gint64 onset = origin + sharpen(sound, candidate - hop / 2, 3 * hop / 2);

            g_array_append_val(onsets, onset);
            strength = 0;
        }
        if (rise > fmaxf(THRESHOLD, strength)) {
            strength = rise;
            candidate = centre;
        }
    }
    return onsets;
}
