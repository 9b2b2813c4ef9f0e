/* Making a changed partial from an old one, with phases that fit its new shape. */
#pragma once

#include "model/partial.h"

/* Breakpoints closer than this would give a segment whose slopes are rounding noise. */
#define SINEW_SAME_TIME_SECONDS 1e-7

/* A copy of the breakpoints, to change. Free with g_free(). */
SinewBreakpoint *sinew_partial_dup_points(const SinewPartial *partial);

/* An array of SinewBreakpoint. */
GArray *sinew_breakpoint_array_new(gsize n_reserved);
SinewPartial *sinew_partial_new_from_array(const GArray *points, const SinewTraits *traits);

/* Makes a partial from `points`, which are those of `original` with other times or frequencies, and
 * overwrites their phases but the first so that it sounds at the frequencies drawn.
 *
 * The correction δ of a measured segment is the fine detail of its frequency, so it is carried
 * over. `correction_scale` is the factor by which the edit multiplies a number of cycles: the ratio
 * of a transposition or of a stretch, and 1 for a shift in hertz. */
SinewPartial *sinew_partial_new_rephased(const SinewPartial *original, SinewBreakpoint *points,
                                         double correction_scale);

/* Sets the phase of `from[1]` so that the segment has this correction δ, as far as it can. */
static inline void
sinew_segment_set_phase_correction(SinewBreakpoint *from, double correction)
{
    const double limit = G_PI - 1e-6; /* beyond π it would wrap, and pull the other way */

    from[1].phase = sinew_wrap_phase(from[0].phase + sinew_segment_phase_advance(from) +
                                     CLAMP(correction, -limit, limit));
}

SinewPartial *sinew_partial_new_with_traits(const SinewPartial *original,
                                            const SinewTraits *traits);
SinewPartial *sinew_partial_new_amplified(const SinewPartial *original, double gain);

/* The same sound, in segments that last at most `max_seconds` or glide at most `max_semitones`, so
 * that a curve can be laid over it. The limit that is not wanted is INFINITY. */
SinewPartial *sinew_partial_new_subdivided(const SinewPartial *original, double max_seconds,
                                           double max_semitones);

/* The same sound, with more breakpoints at those of the rising `times` that lie within it. */
SinewPartial *sinew_partial_new_with_times(const SinewPartial *original, const double *times,
                                           gsize n_times);

/* The first and last breakpoints but for the silent tips of short fades at the ends. */
gsize sinew_partial_find_body_start(const SinewPartial *partial);
gsize sinew_partial_find_body_end(const SinewPartial *partial);

/* The mean over time, weighted by power, in hertz. */
double sinew_partial_get_mean_frequency(const SinewPartial *partial);

/* 0 until `from`, 1 from `to` on, and an S between them. */
static inline double
sinew_ease(double from, double to, double at)
{
    double u = CLAMP((at - from) / (to - from), 0, 1);

    return u * u * (3 - 2 * u);
}
