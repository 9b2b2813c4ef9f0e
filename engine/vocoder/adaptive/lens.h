/* A sound seen through one size of window, frame after frame, and divided into peaks. */
#pragma once

#include "vocoder/spectra.h"

/* There are this many sizes, from 186 ms down to 12 ms, each half of the one before. */
enum {
    SINEW_N_LAYERS = 5,
    SINEW_ATTACK_LAYER = 3, /* the longest that an attack fits into */
};

/* How many Hann windows lie over each sample, and the sum of their squares. */
#define SINEW_OVERLAP 4
#define SINEW_OVERLAP_GAIN 1.5F

guint sinew_layer_get_size(guint layer, guint rate_hz);

/* The highest frequency that a layer holds. Above the others' the attack layer has everything. */
double sinew_layer_get_top_hz(guint layer);

/* A sum over a peak's bins: of now·conj(before), of the power now, and of one more term. */
typedef float SinewPeakSum __attribute__((vector_size(4 * sizeof(float))));
enum {
    SINEW_SUM_REAL,
    SINEW_SUM_IMAGINARY,
    SINEW_SUM_POWER,
    SINEW_SUM_OTHER,
};

typedef struct {
    const SinewSound *sound;
    gint64 origin; /* the frame at which `sound` starts; both may be changed between frames */
    SinewStft *stft;
    guint n_bins;
    gint64 centre;
    SinewSpectra *now, *before;
    float *power, *old_power;

    guint n_peaks;
    guint *owners;      /* for each bin, its peak */
    guint *edges;       /* peak i has the bins from edges[i] up to edges[i + 1] */
    SinewPeakSum *sums; /* for each peak */
    SinewPeakSum *terms;

    /* The onset that was last in the window, and the power just before it. */
    gint64 onset;
    float *quiet_power;
} SinewLens;

/* It sees a few bins beyond `top_hz`, and no further. */
SinewLens *sinew_lens_new(const SinewSound *sound, guint layer, double top_hz);
void sinew_lens_free(SinewLens *lens);

/* Analyses the next frame, and returns its power. */
double sinew_lens_move(SinewLens *lens, gint64 centre);

/* Divides the bins at the valleys of `power`, which need not be the frame's own, and takes the
 * sums. `other` has a term for each bin. */
void sinew_lens_find_peaks(SinewLens *lens, const float *power, const float *other);

/* What is left of that `power` in the valleys on both sides of a peak. */
static inline float
sinew_lens_get_valleys(const SinewLens *lens, const float *power, guint peak)
{
    guint low = lens->edges[peak], high = lens->edges[peak + 1];

    return (low > 0 ? MIN(power[low - 1], power[low]) : 0) +
           (high < lens->n_bins ? MIN(power[high - 1], power[high]) : 0);
}

/* Whether one of `onsets`, which are rising gint64 frames, lies in the window. */
gboolean sinew_lens_find_onset(SinewLens *lens, const GArray *onsets);

/* After that: whether most of a peak came with the onset. */
gboolean sinew_lens_is_new(const SinewLens *lens, guint peak);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewLens, sinew_lens_free)
