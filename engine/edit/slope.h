/* Reading and setting the slopes of segments. */
#pragma once

#include "edit/edit.h"

/* Each is per second. */
typedef enum {
    SINEW_SLOPE_HERTZ,
    SINEW_SLOPE_SEMITONES,
    SINEW_SLOPE_AMPLITUDE,
    SINEW_SLOPE_DECIBELS,
} SinewSlopeUnit;

/* Of the segment from `from[0]` to `from[1]`. In semitones and decibels it is the mean over the
 * segment, and infinite if just one end is at zero. */
double sinew_segment_get_slope(const SinewBreakpoint *from, SinewSlopeUnit unit);

/* The index of its first breakpoint. */
gsize sinew_partial_find_longest_segment(const SinewPartial *partial);

/* Gives this slope to a segment of the partial `id`, which becomes selected, and to every other
 * selected partial: to the segment that shares the most time with it, or else to its longest one.
 * Of a partial selected in spans, every segment that they touch gets the slope.
 *
 * A segment turns about its start. In frequency the rest of the partial follows its end, keeping
 * its own slopes, and stops at 0 Hz or Nyquist. In amplitude only the end moves, and a segment that
 * would fall below silence is cut short where it gets there. */
void sinew_edit_set_slope(SinewEdit *edit, guint id, gsize segment, SinewSlopeUnit unit,
                          double slope);

/* Moves a breakpoint of the partial `id` as its handle would: to the amplitude of `to` if that
 * differs, or else to its time and frequency. A short fade beyond it goes along. */
void sinew_edit_set_breakpoint(SinewEdit *edit, guint id, gsize index, SinewBreakpoint to);
