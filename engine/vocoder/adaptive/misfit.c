#include "vocoder/adaptive/misfit.h"

#include "base/cpu.h"

#include <float.h>

/* Slow beats change little within a short window, yet their partials would be put out of tune. So a
 * change of level counts as it would in the longest window, up to this much. */
#define MOST_SWELL 0.2F

/* Power in the valleys is a sign of neighbours that leak into each other, and weighs this much. In
 * the bass, the longest window answers for little of it around steady peaks, since no other would
 * do better. */
#define LEAK_WEIGHT 2.5F
#define BASS_HZ 800.0
#define MOST_BASS_LEAK 0.04F

typedef struct {
    SinewLens *lens;
    float swell_weight;
    guint n_bass_bins;
    float *both;   /* for each bin, the power of two frames */
    float *shares; /* for each peak */
} Gauge;

SINEW_VECTORIZED static void
add_frame(const Gauge *gauge, float *restrict unexplained, float *restrict power)
{
    SinewLens *lens = gauge->lens;
    float *restrict both = gauge->both, *restrict shares = gauge->shares;
    gsize n_bins = lens->n_bins;

    for (gsize bin = 0; bin < n_bins; bin++) {
        both[bin] = lens->power[bin] + lens->old_power[bin];
        power[bin] += both[bin];
    }
    sinew_lens_find_peaks(lens, both, both);
    for (guint peak = 0; peak < lens->n_peaks; peak++) {
        SinewPeakSum sum = lens->sums[peak];
        float scale = 1 / (sum[SINEW_SUM_OTHER] + FLT_MIN);
        SinewPeakSum share = sum * scale;
        float unturned =
            1 - 2 * sqrtf(sinew_norm(CMPLXF(share[SINEW_SUM_REAL], share[SINEW_SUM_IMAGINARY])));
        float swell = share[SINEW_SUM_POWER] - 0.5F;
        float leak = LEAK_WEIGHT * scale * sinew_lens_get_valleys(lens, both, peak);

        swell = MIN(gauge->swell_weight * swell * swell, MOST_SWELL);
        if (lens->edges[peak] < gauge->n_bass_bins)
            leak = MIN(leak, MAX(MOST_BASS_LEAK, 2 * unturned));
        shares[peak] = MAX(unturned, swell) + leak;
    }
    for (gsize bin = 0; bin < n_bins; bin++)
        unexplained[bin] += shares[lens->owners[bin]] * both[bin];
}

double
sinew_misfit_get_top_hz(guint layer)
{
    return fmin(sinew_layer_get_top_hz(layer), sinew_layer_get_top_hz(SINEW_N_LAYERS - 1));
}

SinewMisfit *
sinew_misfit_new(const SinewSound *sound, guint layer)
{
    g_autoptr(SinewLens) lens = sinew_lens_new(sound, layer, sinew_misfit_get_top_hz(layer));
    g_autofree float *both = g_new(float, lens->n_bins), *shares = g_new(float, lens->n_bins);
    gint64 hop = lens->stft->size / SINEW_OVERLAP, frames_per_cell = 1 << layer;
    Gauge gauge = {
        .lens = lens,
        .swell_weight = (float)(2 * frames_per_cell * frames_per_cell),
        .n_bass_bins = layer == 0 ? (guint)(BASS_HZ * lens->stft->size / sound->rate_hz) : 0,
        .both = both,
        .shares = shares,
    };
    SinewMisfit *misfit = g_new(SinewMisfit, 1);

    misfit->n_bins = lens->n_bins;
    misfit->n_cells = (gint64)sound->n_frames / (hop * frames_per_cell) + 1;
    misfit->unexplained = g_new0(float, misfit->n_cells * lens->n_bins);
    misfit->power = g_new0(float, misfit->n_cells * lens->n_bins);

    sinew_lens_move(lens, 0);
    for (gint64 frame = 0; frame < misfit->n_cells * frames_per_cell; frame++) {
        gint64 row = frame / frames_per_cell * lens->n_bins;

        sinew_lens_move(lens, (frame + 1) * hop);
        add_frame(&gauge, misfit->unexplained + row, misfit->power + row);
    }
    return misfit;
}

void
sinew_misfit_free(SinewMisfit *misfit)
{
    if (misfit == NULL)
        return;
    g_free(misfit->unexplained);
    g_free(misfit->power);
    g_free(misfit);
}

SINEW_VECTORIZED static void
read_shares(const SinewMisfit *misfit, gint64 cell, float *restrict shares)
{
    const float weights[] = {0.5F, 1, 1, 0.5F};
    enum {
        N_ROWS = G_N_ELEMENTS(weights)
    };
    gsize rows[N_ROWS];

    for (gint64 i = 0; i < N_ROWS; i++)
        rows[i] = CLAMP(cell + i - N_ROWS / 2, 0, misfit->n_cells - 1) * misfit->n_bins;
    for (gsize bin = 0; bin < misfit->n_bins; bin++) {
        float unexplained = FLT_MIN, power = FLT_MIN;

        for (gsize i = 0; i < N_ROWS; i++) {
            unexplained += weights[i] * misfit->unexplained[rows[i] + bin];
            power += weights[i] * misfit->power[rows[i] + bin];
        }
        shares[bin] = unexplained / power;
    }
}

void
sinew_misfit_read(const SinewMisfit *misfit, gint64 cell, float *restrict shares)
{
    read_shares(misfit, cell, shares);
}
