/* The peaks of the remainder's spectra, each measured as a sinusoid with both slopes. */
#pragma once

#include "analysis/resolution.h"

typedef struct {
    int cell, hop_cells;
    float frequency;            /* radians per cell */
    float frequency_slope;      /* radians per cell² */
    float amplitude;            /* of all channels together */
    float amplitude_slope;      /* nepers per cell */
    float misfit;               /* how unlike one sinusoid the peak is, as a variance in bins² */
    float complex by_channel[]; /* amplitude and phase */
} SinewPeak;

static inline gsize
sinew_peak_get_size(guint n_channels)
{
    return sizeof(SinewPeak) + n_channels * sizeof(float complex);
}

/* An empty array whose elements are peaks of `n_channels`. */
GArray *sinew_peaks_new(guint n_channels);

static inline SinewPeak *
sinew_peaks_get(GArray *peaks, guint index)
{
    return (SinewPeak *)(peaks->data + (gsize)index * g_array_get_element_size(peaks));
}

/* The peaks that might be worth their price, in the frames from `from_cell` up to `to_cell`. They
 * are in order of time, then of frequency. `worker` is that of the calling thread. */
GArray *sinew_find_peaks(const SinewResolution *resolution, const SinewPrice *price, guint worker,
                         int from_cell, int to_cell);
