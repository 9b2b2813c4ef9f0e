/* The inside of a partial, and the definition of its sound.
 *
 * A partial sounds as a(t)·cos φ(t). In the segment from breakpoint 0 to breakpoint 1, of length T,
 * with τ = t − t₀ and u = τ / T, amplitude and noisiness are linear, and
 *
 *     φ(t) = φ₀ + 2π·f₀·τ + π·c·τ² + δ·(3u² − 2u³)
 *
 * where c is the frequency slope, and δ, within ±π, is what it takes to arrive at φ₁. δ is zero in
 * a drawn partial. Phase is thus a function of time alone, and any block can be rendered on its
 * own.
 *
 * An end that is not silent fades linearly over SINEW_FADE_SECONDS, outside the breakpoints and at
 * that end's frequency. Where there is no room for that after time 0, the fade-in takes the first
 * SINEW_FADE_SECONDS of the document instead, unless the partial is `already_sounding`. */
#pragma once

#include "base/capacity.h"
#include "base/units.h"
#include "model/box.h"

#include <sinew/partial.h>

#define SINEW_FADE_SECONDS 0.005

/* All that a partial has besides its breakpoints. */
typedef struct {
    float gains[SINEW_MAX_CHANNELS]; /* by channel; a negative one inverts */
    gint32 label;                    /* a harmonic number or an imported label; 0 for none */
    guint32 link; /* shared by the partials that are one component in several channels; 0: none */
    gboolean muted;
    gboolean already_sounding; /* time 0 cuts into it, as into a recording, so it needs no fade */
} SinewTraits;

/* Gain 1 in every channel, and nothing else. */
extern const SinewTraits sinew_default_traits;

struct SinewPartial {
    SinewTraits traits;
    SinewBox box; /* of the breakpoints, without the fades */
    double peak_amplitude;
    gsize n_points;
    SinewBreakpoint points[];
};

/* For values from outside: refuses what is out of range, naming the breakpoint. Keeps the phases.
 */
SinewPartial *sinew_partial_new_checked(const SinewBreakpoint *points, gsize n_points,
                                        const SinewTraits *traits, GError **error);

/* For computed values: clamps them into range, and drops each breakpoint that is not later than the
 * one before. Keeps the phases. `n_points` is at least 1. */
SinewPartial *sinew_partial_new_clamped(const SinewBreakpoint *points, gsize n_points,
                                        const SinewTraits *traits);

/* The segment that holds `time`, as the index of its first breakpoint; the nearest one for a time
 * outside the partial, and 0 when there is only one breakpoint. */
gsize sinew_partial_find_segment(const SinewPartial *partial, double time);

/* The values at `time`, held within the partial's span. The frequency is the sounding one, with the
 * correction δ, so a breakpoint inserted with these values does not change the sound. */
SinewBreakpoint sinew_partial_sample(const SinewPartial *partial, double time);

/* Sets every phase but the first from the frequencies, so that each δ is zero. */
void sinew_breakpoints_integrate_phases(SinewBreakpoint *points, gsize n_points);

/* The functions below take the segment from `from[0]` to `from[1]`. */

/* In hertz per second. */
static inline double
sinew_segment_frequency_slope(const SinewBreakpoint *from)
{
    return (from[1].frequency - from[0].frequency) / (from[1].time - from[0].time);
}

/* Per second. */
static inline double
sinew_segment_amplitude_slope(const SinewBreakpoint *from)
{
    return (from[1].amplitude - from[0].amplitude) / (from[1].time - from[0].time);
}

/* The integral of the frequency, in radians. */
static inline double
sinew_segment_phase_advance(const SinewBreakpoint *from)
{
    return G_PI * (from[0].frequency + from[1].frequency) * (from[1].time - from[0].time);
}

/* δ, in radians. */
static inline double
sinew_segment_phase_correction(const SinewBreakpoint *from)
{
    return sinew_wrap_phase(from[1].phase - from[0].phase - sinew_segment_phase_advance(from));
}
