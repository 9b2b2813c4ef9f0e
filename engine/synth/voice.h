/* Cuts a partial into voices: runs of segments, each under one straight gate. The fades and the
 * silence above half the sample rate are all in the gates, so no synthesizer has to know of them.
 */
#pragma once

#include "synth/roster.h"
#include "synth/synth.h"

/* Within the synthesizer, samples are counted from the start of the span. */
typedef struct {
    double rate_hz;
    gint64 origin; /* the frame at which the span starts */
} SinewClock;

/* It sounds from the sample `start` until before `end` as
 *
 *     gate · amplitude · (√(1 − noisiness) + √noisiness · noise) · cos(phase + rotation) */
typedef struct {
    const SinewPartial *partial; /* for its gains and its noise */
    SinewMember *member;
    const SinewBreakpoint *points; /* two or more, and no segment that is not needed */
    gsize n_points;
    int start, end;
    double gate, gate_slope; /* at sample 0, and per sample */
    double rotation;         /* radians */
} SinewVoice;

/* The voice and its points last only for the call. */
typedef void (*SinewVoiceFunc)(const SinewVoice *voice, gpointer user_data);

typedef struct {
    SinewClock clock;
    SinewVoiceFunc take;
    gpointer user_data;

    const SinewPartial *partial;
    SinewMember *member; /* passed on to the voices */
    guint segment;       /* where to look first; left at the last one used */
    double rotation;
} SinewTracer;

/* Hands over the voices that the partial has from the sample `start` until before `end`. */
void sinew_tracer_run(SinewTracer *tracer, int start, int end);

static inline double
sinew_clock_get_time(SinewClock clock, int sample)
{
    return (double)(clock.origin + sample) / clock.rate_hz;
}

/* In samples, with a fraction. */
static inline double
sinew_clock_get_position(SinewClock clock, double time)
{
    return time * clock.rate_hz - (double)clock.origin;
}

/* The first sample at or after `position`, held between `low` and `high`. */
static inline int
sinew_sample_after(double position, int low, int high)
{
    double above = position > low ? position : low;
    double held = above < high ? above : high;
    double whole = (int)held;

    return (int)(whole < held ? whole + 1 : whole);
}

/* What `point` becomes at another time if it keeps its frequency and amplitude. */
static inline SinewBreakpoint
sinew_breakpoint_hold(SinewBreakpoint point, double time)
{
    point.phase += SINEW_TAU * point.frequency * (time - point.time);
    point.time = time;
    return point;
}
