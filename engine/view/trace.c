#include "view/trace.h"

/* How far a chord may lie from the curve, in pixels. */
#define FLATNESS 0.2

GArray *
sinew_trace_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(SinewTracePoint));
}

static SinewBreakpoint
between(const SinewBreakpoint *from, const SinewBreakpoint *to, double fraction)
{
    return (SinewBreakpoint){
        .time = sinew_lerp(from->time, to->time, fraction),
        .frequency = sinew_lerp(from->frequency, to->frequency, fraction),
        .amplitude = sinew_lerp(from->amplitude, to->amplitude, fraction),
    };
}

SinewBreakpoint
sinew_trace_sample(const SinewPartial *partial, double time)
{
    if (partial->n_points == 1)
        return partial->points[0];

    const SinewBreakpoint *from = &partial->points[sinew_partial_find_segment(partial, time)];
    return between(from, from + 1, CLAMP((time - from->time) / (from[1].time - from->time), 0, 1));
}

static void
append(GArray *trace, const SinewBreakpoint *point, SinewPixel pixel)
{
    SinewTracePoint traced = {pixel, point->time, point->amplitude};

    g_array_append_val(trace, traced);
}

/* Appends the line from `from`, which is the trace's last point, to `to`. */
static void
append_line(GArray *trace, const SinewViewport *viewport, const SinewBreakpoint *from,
            const SinewBreakpoint *to)
{
    SinewPixel first = g_array_index(trace, SinewTracePoint, trace->len - 1).pixel;
    SinewPixel last = sinew_viewport_place(viewport, to);

    if (viewport->axis == SINEW_AXIS_LOG_FREQUENCY && last.x - first.x > 2) {
        double rise = fabs(last.y - first.y);
        double octaves = rise * (viewport->top - viewport->bottom) / viewport->height;
        double bulge = rise * octaves * G_LN2 / 8; /* of the curve over its chord */
        int n_chords = bulge > FLATNESS ? (int)ceil(sqrt(bulge / FLATNESS)) : 1;

        /* The chords are of equal height, which spends them where the curve bends. */
        for (int i = 1; i < n_chords; i++) {
            double hz = sinew_viewport_get_value(viewport,
                                                 sinew_lerp(first.y, last.y, (double)i / n_chords));
            SinewBreakpoint point =
                between(from, to, (hz - from->frequency) / (to->frequency - from->frequency));

            append(trace, &point, sinew_viewport_place(viewport, &point));
        }
    }
    append(trace, to, last);
}

guint
sinew_trace_partial(GArray *trace, const SinewPartial *partial, const SinewViewport *viewport,
                    double start, double end)
{
    g_array_set_size(trace, 0);
    start = MAX(start, partial->box.start);
    end = MIN(end, partial->box.end);
    if (start > end)
        return 0;

    double pixel_seconds = (viewport->end - viewport->start) / viewport->width;
    SinewBreakpoint first = sinew_trace_sample(partial, start);
    SinewBreakpoint last = sinew_trace_sample(partial, end);
    const SinewBreakpoint *traced = &first;
    const SinewBreakpoint *point = &partial->points[sinew_partial_find_segment(partial, start)];

    append(trace, traced, sinew_viewport_place(viewport, traced));
    for (; point->time < end; point++) {
        /* A point close behind the last one is still needed where a long segment starts. */
        if (point->time <= start || point[1].time - traced->time < 2 * pixel_seconds)
            continue;
        append_line(trace, viewport, traced, point);
        traced = point;
    }
    if (end > start)
        append_line(trace, viewport, traced, &last);
    return trace->len;
}
