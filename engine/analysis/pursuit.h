/* The analyser's plan of work. It goes in rounds: find tracks in the remainder, take them out of
 * it, and refine all tracks so far. What one round leaves, the next one sees clearly. */
#pragma once

#include "analysis/price.h"
#include "analysis/track.h"

/* Returns tracks with at most `budget` knots in all, or NULL if cancelled. They have been taken out
 * of `remainder`, and `price` has moved to suit the budget. */
GPtrArray *sinew_pursue_tracks(SinewRemainder *remainder, SinewPrice *price, double budget,
                               double resolution_hz, SinewJob *job, GError **error);
