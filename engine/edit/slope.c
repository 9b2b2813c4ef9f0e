#include "edit/slope.h"

#include "edit/apply.h"
#include "edit/breakpoints.h"
#include "edit/gesture/handle.h"

#include <glib/gi18n-lib.h>

/* The segments from breakpoint `first` to breakpoint `last`. */
typedef struct {
    gsize first, last;
} Run;

double
sinew_segment_get_slope(const SinewBreakpoint *from, SinewSlopeUnit unit)
{
    double seconds = from[1].time - from[0].time;
    double hertz = sinew_segment_frequency_slope(from);
    double amplitude = sinew_segment_amplitude_slope(from);

    switch (unit) {
    case SINEW_SLOPE_HERTZ:
        return hertz;
    case SINEW_SLOPE_SEMITONES:
        return hertz == 0
                   ? 0
                   : sinew_ratio_to_semitones(from[1].frequency / from[0].frequency) / seconds;
    case SINEW_SLOPE_AMPLITUDE:
        return amplitude;
    default:
        return amplitude == 0 ? 0 : 20 * log10(from[1].amplitude / from[0].amplitude) / seconds;
    }
}

gsize
sinew_partial_find_longest_segment(const SinewPartial *partial)
{
    const SinewBreakpoint *points = partial->points;
    gsize longest = 0;

    for (gsize i = 1; i + 1 < partial->n_points; i++)
        if (points[i + 1].time - points[i].time > points[longest + 1].time - points[longest].time)
            longest = i;
    return longest;
}

/* Where `value` has got to after `seconds`. */
static double
advance(double value, SinewSlopeUnit unit, double slope, double seconds)
{
    if (unit == SINEW_SLOPE_HERTZ || unit == SINEW_SLOPE_AMPLITUDE)
        return value + slope * seconds;

    double change = CLAMP(slope * seconds, -1000, 1000);
    return value * (unit == SINEW_SLOPE_SEMITONES ? sinew_semitones_to_ratio(change)
                                                  : sinew_db_to_gain(change));
}

static SinewPartial *
tilt_frequency(SinewEdit *edit, const SinewPartial *partial, Run run, SinewSlopeUnit unit,
               double slope)
{
    g_autofree SinewBreakpoint *points = sinew_partial_dup_points(partial);
    SinewBreakpoint pivot = points[run.first], end = points[run.last];
    double ceiling_hz = MAX(sinew_edit_get_nyquist_hz(edit), partial->box.high);
    SinewBox rest = sinew_span_get_box((SinewSpan){end.time, INFINITY}, partial);
    double wanted_hz = advance(pivot.frequency, unit, slope, end.time - pivot.time) - end.frequency;
    double shift_hz =
        CLAMP(wanted_hz, -MIN(rest.low, end.frequency), ceiling_hz - MAX(rest.high, end.frequency));

    if (shift_hz != wanted_hz) {
        edit->notice = _("The slope has been limited, to stay between 0 Hz and half the sample "
                         "rate.");
        unit = SINEW_SLOPE_HERTZ;
        slope = (end.frequency + shift_hz - pivot.frequency) / (end.time - pivot.time);
    }
    for (gsize i = run.first + 1; i < run.last; i++)
        points[i].frequency = advance(pivot.frequency, unit, slope, points[i].time - pivot.time);
    for (gsize i = run.last; i < partial->n_points; i++)
        points[i].frequency += shift_hz;
    return sinew_partial_new_rephased(partial, points, 1);
}

static SinewPartial *
tilt_amplitude(const SinewPartial *partial, Run run, SinewSlopeUnit unit, double slope)
{
    g_autoptr(GArray) points = sinew_breakpoint_array_new(partial->n_points + 1);
    SinewBreakpoint pivot = partial->points[run.first];

    /* No slope in decibels leads out of silence, so such a segment turns about its end. */
    if (unit == SINEW_SLOPE_DECIBELS && pivot.amplitude == 0)
        pivot = partial->points[run.last];

    g_array_append_vals(points, partial->points, (guint)partial->n_points);
    for (gsize i = run.first; i <= run.last; i++) {
        SinewBreakpoint *point = &g_array_index(points, SinewBreakpoint, i);

        point->amplitude = advance(pivot.amplitude, unit, slope, point->time - pivot.time);
    }
    if (g_array_index(points, SinewBreakpoint, run.last).amplitude < -1e-9 && pivot.amplitude > 0) {
        SinewBreakpoint silence =
            sinew_partial_sample(partial, pivot.time - pivot.amplitude / slope);

        silence.amplitude = 0;
        g_array_insert_val(points, (guint)sinew_partial_find_segment(partial, silence.time) + 1,
                           silence);
    }
    return sinew_partial_new_from_array(points, &partial->traits);
}

/* The segment that shares the most time with `picked`, or the longest if none shares any. */
static gsize
find_partner(const SinewPartial *partial, SinewSpan picked)
{
    const SinewBreakpoint *points = partial->points;
    gsize best = 0;
    double most = 0;

    for (gsize i = sinew_partial_find_segment(partial, picked.start);
         i + 1 < partial->n_points && points[i].time < picked.end; i++) {
        double shared = MIN(points[i + 1].time, picked.end) - MAX(points[i].time, picked.start);

        if (shared > most) {
            most = shared;
            best = i;
        }
    }
    return most > 0 ? best : sinew_partial_find_longest_segment(partial);
}

static Run
find_run(const SinewPartial *partial, SinewSpan span, SinewSpan picked)
{
    const double margin_seconds = 1e-9; /* a span that ends on a breakpoint stops there */

    if (!sinew_span_covers(span, partial))
        return (Run){sinew_partial_find_segment(partial, span.start + margin_seconds),
                     sinew_partial_find_segment(partial, span.end - margin_seconds) + 1};

    gsize segment = find_partner(partial, picked);
    return (Run){segment, segment + 1};
}

void
sinew_edit_set_slope(SinewEdit *edit, guint id, gsize segment, SinewSlopeUnit unit, double slope)
{
    const SinewPartial *picked = sinew_document_get_partial(edit->document, id);

    g_return_if_fail(picked != NULL && segment + 1 < picked->n_points && isfinite(slope));

    SinewSpan times = {picked->points[segment].time, picked->points[segment + 1].time};
    if (!sinew_selection_contains(edit->selection, id))
        sinew_selection_add(edit->selection, id);
    sinew_edit_resolve(edit);

    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);) {
        for (guint i = 0; i < it.n_spans; i++) {
            const SinewPartial *partial = sinew_document_get_partial(edit->document, it.id);
            Run run = find_run(partial, it.spans[i], times);

            if (run.last >= partial->n_points || run.last <= run.first ||
                sinew_box_is_empty(sinew_span_get_box(it.spans[i], partial)))
                continue;
            sinew_edit_take_partial(edit, it.id,
                                    unit == SINEW_SLOPE_HERTZ || unit == SINEW_SLOPE_SEMITONES
                                        ? tilt_frequency(edit, partial, run, unit, slope)
                                        : tilt_amplitude(partial, run, unit, slope));
        }
    }
}

void
sinew_edit_set_breakpoint(SinewEdit *edit, guint id, gsize index, SinewBreakpoint to)
{
    const SinewPartial *partial = sinew_document_get_partial(edit->document, id);

    g_return_if_fail(partial != NULL && index < partial->n_points);

    /* Seen from so far away, every short fade moves with its partial's end. */
    SinewViewport viewport = {SINEW_AXIS_AMPLITUDE, .end = SINEW_MAX_SECONDS, .width = 1};
    SinewBreakpoint from = partial->points[index];
    SinewPick handle = {id, index};

    if (to.amplitude != from.amplitude) {
        sinew_edit_move_handle(edit, handle, &viewport, from.time, to.amplitude);
        return;
    }
    if (partial->n_points > 3 && index == sinew_partial_find_body_start(partial))
        handle.index = 0;
    else if (partial->n_points > 3 && index == sinew_partial_find_body_end(partial))
        handle.index = partial->n_points - 1;

    SinewBreakpoint grasped = partial->points[handle.index];
    viewport.axis = SINEW_AXIS_FREQUENCY;
    sinew_edit_move_handle(edit, handle, &viewport, grasped.time + (to.time - from.time),
                           grasped.frequency + (to.frequency - from.frequency));
}
