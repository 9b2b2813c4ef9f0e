/* Changing and cutting spans of time in one partial, with no click at their edges.
 *
 * Each edge is a ramp of `ramp_seconds` (usually SINEW_FADE_SECONDS), centred on it. To make room
 * for the ramps, a shorter span is widened, spans that are closer are merged, and an edge that is
 * nearer to an end of the partial moves past that end. Spans are given in order of time. */
#pragma once

#include "edit/selection.h"

/* Returns a new reference to a changed partial. */
typedef SinewPartial *(*SinewPartialFunc)(const SinewPartial *partial, gconstpointer user_data);

/* The part within `span`, which must meet the partial. It sounds the same there. */
SinewPartial *sinew_partial_new_slice(const SinewPartial *partial, SinewSpan span);

/* Hands the slice in each span to `func`, which must keep its first and last times, and splices the
 * results back in. The rest keeps its shape, and its waveform too unless `func` changed a
 * frequency: then what follows is turned by a constant phase. */
SinewPartial *sinew_partial_change_spans(const SinewPartial *partial, const SinewSpan *spans,
                                         guint n_spans, double ramp_seconds, SinewPartialFunc func,
                                         gconstpointer user_data);

typedef struct {
    SinewPartial *partial;
    gboolean inside; /* of a span, not between two */
    double edge;     /* where the span or the gap starts, in seconds; 0 for a gap before all */
} SinewPiece;

/* Cuts a partial at the edges of the spans, into an array of SinewPiece in order of time.
 * Neighbours cross-fade, so the pieces add up to the same sound. */
GArray *sinew_partial_cut(const SinewPartial *partial, const SinewSpan *spans, guint n_spans,
                          double ramp_seconds);
