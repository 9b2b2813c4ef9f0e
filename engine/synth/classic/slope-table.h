/* The classic table of lobes over amplitude slope and frequency slope.
 *
 * A lobe is the spectrum of w(t)·(α + μt)·exp(iπct²), with t from the centre of the window w. Its
 * offsets are in bins of the unpadded window, from the sinusoid's frequency. */
#pragma once

#include "synth/classic/settings.h"

#include <complex.h>
#include <sinew/frames.h>

/* Read-only once made. */
typedef struct SinewSlopeTable SinewSlopeTable;

/* The settings have been checked. Unless their lobes are non-stationary, the table holds the one
 * lobe of the window itself. */
SinewSlopeTable *sinew_slope_table_new(const SinewFrameSettings *settings, guint rate_hz);

/* A table whose one lobe has exactly the slopes of `sinusoid`, which has an amplitude. */
SinewSlopeTable *sinew_slope_table_new_exact(const SinewFrameSettings *settings, guint rate_hz,
                                             const SinewSinusoid *sinusoid);
void sinew_slope_table_free(SinewSlopeTable *table);

/* The slope at which a node lies, on an axis that reaches from −`range` to `range`. */
double sinew_grid_get_node(SinewGrid grid, double range, guint n_nodes, guint node);

/* Interpolates the lobe for the amplitude and the slopes of `sinusoid` at `n_values` offsets, which
 * start at `first`, are `step` apart, and lie within half the lobe's width. */
void sinew_slope_table_look_up(const SinewSlopeTable *table, const SinewSinusoid *sinusoid,
                               double first, double step, guint n_values, double complex *lobe);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewSlopeTable, sinew_slope_table_free)
