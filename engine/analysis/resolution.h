/* Which window to look through, in each band and at each time. */
#pragma once

#include "analysis/frame.h"
#include "analysis/price.h"

#define SINEW_MAX_WINDOWS 6
#define SINEW_N_BANDS 7

typedef struct {
    int n_windows;
    int window_cells[SINEW_MAX_WINDOWS]; /* rising; each divides the next */

    /* private */
    const SinewRemainder *remainder;
    guint8 *choices; /* by block, then by band; NULL with one window */
    guint n_workers;
    SinewFrame **frames; /* by worker, then by window */
} SinewResolution;

/* Chooses the windows in which the remainder looks simplest, or the one window that tells partials
 * `resolution_hz` apart if that is not 0. Returns NULL if cancelled. */
SinewResolution *sinew_resolution_new(const SinewRemainder *remainder, const SinewPrice *price,
                                      double resolution_hz, SinewJob *job, GError **error);
void sinew_resolution_free(SinewResolution *resolution);

/* An index into `window_cells`. */
int sinew_resolution_get_choice(const SinewResolution *resolution, int cell, int band);

/* The hop of the window that is chosen for a frequency, in radians per cell. */
int sinew_resolution_get_hop(const SinewResolution *resolution, int cell, double frequency);

/* The frame of that window which belongs to one of the job's workers. */
SinewFrame *sinew_resolution_get_frame(const SinewResolution *resolution, guint worker, int window);

/* Where a band starts, in radians per cell; `band` may be SINEW_N_BANDS. */
double sinew_band_get_edge(const SinewRemainder *remainder, int band);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewResolution, sinew_resolution_free)
