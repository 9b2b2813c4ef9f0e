/* Taking out of a fitted piece the knots that are not worth their price. */
#pragma once

#include "analysis/fit.h"

/* Merges segments, cheapest first, and lets their knots make up for each merger. */
void sinew_prune_knots(SinewFit *fit);

/* Silences the faint ends of a track, and a faint track altogether. The knots stay for now. */
void sinew_prune_ends(SinewFit *fit);
