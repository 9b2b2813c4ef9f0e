/* How badly one size of window suits each place in time and frequency.
 *
 * A vocoder only turns each peak, so whatever else happens to a peak within a window is played at
 * the wrong speed. The misfit is the share of a peak's power that no turn of the frame before
 * explains. Vibrato and decay raise it in a long window, and the beats of partials that share a
 * peak raise it in a short one. In noise it is the same for all. */
#pragma once

#include "vocoder/adaptive/lens.h"

/* Sums over cells of time, each a hop of the longest window, as far up as layers compete. */
typedef struct {
    guint n_bins;
    gint64 n_cells;
    float *unexplained, *power; /* a row of bins for each cell */
} SinewMisfit;

double sinew_misfit_get_top_hz(guint layer);

SinewMisfit *sinew_misfit_new(const SinewSound *sound, guint layer);
void sinew_misfit_free(SinewMisfit *misfit);

/* Writes each bin's misfit around the start of a cell. */
void sinew_misfit_read(const SinewMisfit *misfit, gint64 cell, float *shares);
