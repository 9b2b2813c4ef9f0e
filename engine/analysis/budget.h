/* Keeping the number of knots to a budget. */
#pragma once

#include "analysis/price.h"
#include "analysis/track.h"

double sinew_count_knots(const GPtrArray *tracks);

/* Moves the price towards the one at which the tracks will have `budget` knots. */
void sinew_budget_steer(SinewPrice *price, const GPtrArray *tracks, double budget);

/* Takes out the tracks of least worth until the others are within `budget`, and returns them. */
GPtrArray *sinew_budget_evict(const SinewPrice *price, GPtrArray *tracks, double budget);
