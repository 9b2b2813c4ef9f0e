/* The noise in a noisy partial: a cubic B-spline through random knots that are evenly spaced in
 * time. Each knot is a hash of its number, so any stretch can be computed on its own. */
#pragma once

#include "synth/synth.h"

/* The variance of the spline over that of its knots; also its bandwidth over their rate. */
#define SINEW_SPLINE_POWER (151.0 / 315.0)
#define SINEW_NOISE_KNOTS_PER_SECOND (SINEW_NOISE_BANDWIDTH_HZ / SINEW_SPLINE_POWER)

/* The finalizer of SplitMix64: every bit of the result depends on every bit of `value`. */
static inline guint64
sinew_noise_scramble(guint64 value)
{
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
    value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
    return value ^ (value >> 31);
}

/* Depends on where the partial starts and ends, but not on its id, its level or its gains. */
static inline guint64
sinew_noise_seed(const SinewPartial *partial)
{
    const SinewBreakpoint *first = partial->points;
    const SinewBreakpoint *last = &partial->points[partial->n_points - 1];
    union {
        double values[4];
        guint64 bits[4];
    } ends = {{first->time, first->frequency, last->time, last->frequency}};
    guint64 seed = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(ends.bits); i++)
        seed = sinew_noise_scramble(seed + ends.bits[i]);
    return seed;
}

/* The random number at `position` in the sequence of `seed`, evenly spread from −1 to 1. */
static inline double
sinew_noise_random(guint64 seed, gint64 position)
{
    return (double)(gint64)sinew_noise_scramble(seed + (guint64)position * 0x9e3779b97f4a7c15) *
           0x1p-63;
}

/* The noise from knot `knot` to the next, as a cubic in the fraction of the way between them,
 * lowest power first. Its variance is 1. */
static inline void
sinew_noise_get_cubic(guint64 seed, gint64 knot, double cubic[4])
{
    double scale = sqrt(3 / SINEW_SPLINE_POWER) / 6;
    double before = scale * sinew_noise_random(seed, knot - 1);
    double from = scale * sinew_noise_random(seed, knot);
    double to = scale * sinew_noise_random(seed, knot + 1);
    double after = scale * sinew_noise_random(seed, knot + 2);

    cubic[0] = before + 4 * from + to;
    cubic[1] = 3 * (to - before);
    cubic[2] = 3 * (before - 2 * from + to);
    cubic[3] = after - before + 3 * (from - to);
}
