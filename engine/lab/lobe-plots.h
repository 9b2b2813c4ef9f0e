/* Plots of the table of slopes. The settings have been checked, and their lobes are non-stationary.
 * `slopes` has an amplitude of 1. */
#pragma once

#include "lab/figure.h"
#include "synth/classic/slope-table.h"

/* Adds a map of how far the table's lobes are from the exact ones, with a dot at each node and the
 * spot at `slopes`. Its x is the frequency slope. */
SinewPlot *sinew_plot_table(SinewFigureRow *row, const SinewFrameSettings *settings, guint rate_hz,
                            const SinewSinusoid *slopes);

/* Adds the magnitude and the phase of three lobes: the exact, the stationary and the table's. */
void sinew_plot_lobe(SinewFigureRow *row, const SinewFrameSettings *settings, guint rate_hz,
                     const SinewSinusoid *slopes);
