/* A partial as the line that the screen shows. Drawing, picking and selecting all follow it, so
 * what can be seen is what can be hit. */
#pragma once

#include "view/viewport.h"

typedef struct {
    SinewPixel pixel;
    double time;
    double amplitude;
} SinewTracePoint;

/* Reusable memory for traces; free it with g_array_unref(). */
GArray *sinew_trace_new(void);

/* Fills `trace` with the SinewTracePoints of the partial from `start` to `end`, in order of time.
 * It follows the curve that a logarithmic axis makes of a segment, and leaves out the breakpoints
 * that are less than a pixel apart. Returns their number, which is 0 if the partial is not there.
 */
guint sinew_trace_partial(GArray *trace, const SinewPartial *partial, const SinewViewport *viewport,
                          double start, double end);

static inline const SinewTracePoint *
sinew_trace_get_points(const GArray *trace)
{
    return (const SinewTracePoint *)trace->data;
}

/* The partial's line at `time`: unlike sinew_partial_sample(), without the phase correction. */
SinewBreakpoint sinew_trace_sample(const SinewPartial *partial, double time);
