#include "edit/span.h"

#include "edit/breakpoints.h"

/* A span with room for its ramps. An edge beyond the partial is infinite, and has no ramp. */
typedef struct {
    double start, end;
    double asked_start;
} Region;

static GArray *
make_regions(const SinewPartial *partial, const SinewSpan *spans, guint n_spans, double ramp)
{
    GArray *regions = g_array_new(FALSE, FALSE, sizeof(Region));
    double first = partial->box.start + ramp / 2 + SINEW_SAME_TIME_SECONDS;
    double last = partial->box.end - ramp / 2 - SINEW_SAME_TIME_SECONDS;

    for (guint i = 0; i < n_spans; i++) {
        double widening = MAX(ramp - (spans[i].end - spans[i].start), 0) / 2;
        Region region = {spans[i].start - widening, spans[i].end + widening, spans[i].start};
        Region *previous =
            regions->len > 0 ? &g_array_index(regions, Region, regions->len - 1) : NULL;

        if (sinew_box_is_empty(sinew_span_get_box(spans[i], partial)))
            continue;
        region.start = region.start <= first ? -INFINITY : region.start;
        region.end = region.end >= last ? INFINITY : region.end;
        if (region.start > last || region.end < first)
            continue;
        if (previous != NULL && region.start <= previous->end + ramp + SINEW_SAME_TIME_SECONDS)
            previous->end = MAX(previous->end, region.end);
        else
            g_array_append_val(regions, region);
    }
    return regions;
}

/* Rises from 0 to 1 across the start, and falls back across the end. */
static double
get_weight(Region region, double ramp, double time)
{
    double weight = 0.5 + MIN(time - region.start, region.end - time) / ramp;

    return weight < 1e-6 ? 0 : weight > 1 - 1e-6 ? 1 : weight;
}

/* Appends the partial's values at `from` and at `to`, and the breakpoints between them. What is
 * outside the partial, or not after the end of `points`, is left out. */
static void
append_range(GArray *points, const SinewPartial *partial, double from, double to)
{
    SinewBreakpoint first = sinew_partial_sample(partial, from);
    SinewBreakpoint last = sinew_partial_sample(partial, to);

    if (points->len == 0)
        g_array_append_val(points, first);

    double after =
        g_array_index(points, SinewBreakpoint, points->len - 1).time + SINEW_SAME_TIME_SECONDS;
    for (gsize i = sinew_partial_find_segment(partial, from);
         i < partial->n_points && partial->points[i].time < last.time - SINEW_SAME_TIME_SECONDS;
         i++)
        if (partial->points[i].time > after)
            g_array_append_val(points, partial->points[i]);
    if (last.time > after)
        g_array_append_val(points, last);
}

SinewPartial *
sinew_partial_new_slice(const SinewPartial *partial, SinewSpan span)
{
    g_autoptr(GArray) points = sinew_breakpoint_array_new(0);

    append_range(points, partial, span.start, span.end);
    return sinew_partial_new_from_array(points, &partial->traits);
}

/* The breakpoints in a region and its ramps, with one at either end of each ramp. */
static GArray *
read_region(const SinewPartial *partial, Region region, double ramp)
{
    GArray *points = sinew_breakpoint_array_new(0);

    append_range(points, partial, region.start - ramp / 2, region.start + ramp / 2);
    append_range(points, partial, region.start + ramp / 2, region.end - ramp / 2);
    append_range(points, partial, region.end - ramp / 2, region.end + ramp / 2);
    return points;
}

/* Appends `point`, to end a segment whose correction δ is that of the segment at `model`. */
static void
continue_with(GArray *points, SinewBreakpoint point, const SinewBreakpoint *model)
{
    g_array_append_val(points, point);
    sinew_segment_set_phase_correction(&g_array_index(points, SinewBreakpoint, points->len - 2),
                                       sinew_segment_phase_correction(model));
}

/* Appends what `changed` has in `region`, blended into `original` across the ramps. The first of
 * these breakpoints is the last of `points`, unless there are none yet. */
static void
splice(GArray *points, const SinewPartial *original, const SinewPartial *changed, Region region,
       double ramp)
{
    g_autoptr(GArray) more = read_region(changed, region, ramp);

    if (points->len == 0)
        g_array_append_val(points, g_array_index(more, SinewBreakpoint, 0));
    for (guint i = 1; i < more->len; i++) {
        const SinewBreakpoint *model = &g_array_index(more, SinewBreakpoint, i - 1);
        SinewBreakpoint point = model[1];
        double weight = get_weight(region, ramp, point.time);

        if (weight < 1) {
            SinewBreakpoint old = sinew_partial_sample(original, point.time);

            point.frequency = sinew_lerp(old.frequency, point.frequency, weight);
            point.amplitude = sinew_lerp(old.amplitude, point.amplitude, weight);
            point.noisiness = sinew_lerp(old.noisiness, point.noisiness, weight);
        }
        continue_with(points, point, model);
    }
}

/* Appends the original from `from`, where `points` ends, to `to`. */
static void
keep(GArray *points, const SinewPartial *original, double from, double to)
{
    if (points->len == 0) {
        append_range(points, original, from, to);
        return;
    }

    g_autoptr(SinewPartial) rest = sinew_partial_new_slice(original, (SinewSpan){from, to});
    for (gsize i = 1; i < rest->n_points; i++)
        continue_with(points, rest->points[i], &rest->points[i - 1]);
}

SinewPartial *
sinew_partial_change_spans(const SinewPartial *partial, const SinewSpan *spans, guint n_spans,
                           double ramp_seconds, SinewPartialFunc func, gconstpointer user_data)
{
    if (n_spans > 0 && sinew_span_covers(spans[0], partial))
        return func(partial, user_data);

    g_autoptr(GArray) regions = make_regions(partial, spans, n_spans, ramp_seconds);
    g_autoptr(GArray) points = sinew_breakpoint_array_new(partial->n_points);
    double done = -INFINITY;

    for (guint i = 0; i < regions->len; i++) {
        Region region = g_array_index(regions, Region, i);
        SinewSpan reach = {region.start - ramp_seconds / 2, region.end + ramp_seconds / 2};
        g_autoptr(SinewPartial) slice = sinew_partial_new_slice(partial, reach);
        g_autoptr(SinewPartial) changed = func(slice, user_data);

        if (isfinite(reach.start))
            keep(points, partial, done, reach.start);
        splice(points, partial, changed, region, ramp_seconds);
        done = reach.end;
    }
    if (done < INFINITY)
        keep(points, partial, done, INFINITY);
    return sinew_partial_new_from_array(points, &partial->traits);
}

static void
add_piece(GArray *pieces, const SinewPartial *partial, Region region, gboolean inside, double ramp)
{
    g_autoptr(GArray) points = read_region(partial, region, ramp);
    SinewTraits traits = partial->traits;

    for (guint i = 0; i < points->len; i++) {
        SinewBreakpoint *point = &g_array_index(points, SinewBreakpoint, i);

        point->amplitude *= get_weight(region, ramp, point->time);
    }
    traits.already_sounding &= pieces->len == 0;

    SinewPiece piece = {sinew_partial_new_from_array(points, &traits), inside, region.asked_start};
    g_array_append_val(pieces, piece);
}

static void
piece_clear(gpointer data)
{
    sinew_partial_unref(((SinewPiece *)data)->partial);
}

GArray *
sinew_partial_cut(const SinewPartial *partial, const SinewSpan *spans, guint n_spans,
                  double ramp_seconds)
{
    g_autoptr(GArray) regions = make_regions(partial, spans, n_spans, ramp_seconds);
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(SinewPiece));
    Region gap = {-INFINITY, INFINITY, 0};

    g_array_set_clear_func(pieces, piece_clear);
    for (guint i = 0; i < regions->len; i++) {
        Region region = g_array_index(regions, Region, i);

        if (isfinite(region.start))
            add_piece(pieces, partial, (Region){gap.start, region.start, gap.asked_start}, FALSE,
                      ramp_seconds);
        add_piece(pieces, partial, region, TRUE, ramp_seconds);
        gap = (Region){region.end, INFINITY, region.end};
    }
    if (gap.start < INFINITY)
        add_piece(pieces, partial, gap, FALSE, ramp_seconds);
    return pieces;
}
