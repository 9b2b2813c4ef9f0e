/* The peaks of the remainder's spectra, each measured as a sinusoid with both slopes. */
#pragma once

#include "analysis/resolution.h"

#include <stdbool.h>

#define SINEW_NO_PEAK (-1)

typedef struct {
    int previous, next; /* in its chain: indices into the array of peaks, or SINEW_NO_PEAK */
    int cell;
    gint16 hop_cells;
    bool is_dropped;
    float frequency, frequency_slope; /* radians per cell, and per cell² */
    float level, level_slope;         /* of all channels together: nepers, and nepers per cell */
    float misfit;                     /* as in SinewShape */
    float complex by_channel[];       /* amplitude and phase */
} SinewPeak;

/* How far one peak is from where another and the slopes of both would put it. Bins and windows are
 * those of the shorter window. */
typedef struct {
    double bins;
    double sweep_bins; /* the difference of the frequency slopes, over a window */
    double nepers;
} SinewMiss;

/* An empty array whose elements are peaks of `n_channels`. */
GArray *sinew_peaks_new(guint n_channels);

static inline SinewPeak *
sinew_peaks_get(GArray *peaks, int index)
{
    return (SinewPeak *)(peaks->data + (gsize)index * g_array_get_element_size(peaks));
}

/* In radians per cell. */
static inline double
sinew_peak_get_bin_width(const SinewPeak *peak)
{
    return SINEW_TAU / (peak->hop_cells * SINEW_FRAME_OVERLAP);
}

SinewMiss sinew_peaks_compare(const SinewPeak *from, const SinewPeak *to);

/* The peaks that might be worth their price, in the frames from `from_cell` up to `to_cell`. They
 * are unlinked, and in order of time, then of frequency. `worker` is that of the calling thread. */
GArray *sinew_find_peaks(const SinewResolution *resolution, const SinewPrice *price, guint worker,
                         int from_cell, int to_cell);
