#include "edit/breakpoints.h"

/* Subdividing stops here, however steep a glide is. */
static const double SHORTEST_SEGMENT_SECONDS = 0.001;

SinewBreakpoint *
sinew_partial_dup_points(const SinewPartial *partial)
{
    return g_memdup2(partial->points, partial->n_points * sizeof *partial->points);
}

GArray *
sinew_breakpoint_array_new(gsize n_reserved)
{
    return g_array_sized_new(FALSE, FALSE, sizeof(SinewBreakpoint), (guint)n_reserved);
}

SinewPartial *
sinew_partial_new_from_array(const GArray *points, const SinewTraits *traits)
{
    return sinew_partial_new_clamped((const SinewBreakpoint *)points->data, points->len, traits);
}

SinewPartial *
sinew_partial_new_rephased(const SinewPartial *original, SinewBreakpoint *points,
                           double correction_scale)
{
    for (gsize i = 0; i + 1 < original->n_points; i++)
        sinew_segment_set_phase_correction(
            &points[i], correction_scale * sinew_segment_phase_correction(&original->points[i]));
    return sinew_partial_new_clamped(points, original->n_points, &original->traits);
}

SinewPartial *
sinew_partial_new_with_traits(const SinewPartial *original, const SinewTraits *traits)
{
    return sinew_partial_new_clamped(original->points, original->n_points, traits);
}

SinewPartial *
sinew_partial_new_amplified(const SinewPartial *original, double gain)
{
    g_autofree SinewBreakpoint *points = sinew_partial_dup_points(original);

    for (gsize i = 0; i < original->n_points; i++)
        points[i].amplitude *= gain;
    return sinew_partial_new_clamped(points, original->n_points, &original->traits);
}

/* Appends the steps inside a segment: even in time, or in pitch if the glide asks for more. */
static void
append_steps(GArray *points, const SinewPartial *partial, const SinewBreakpoint *from,
             double max_seconds, double max_semitones)
{
    const double lowest_hz = 20;
    double seconds = from[1].time - from[0].time;
    double ratio = MAX(from[1].frequency, lowest_hz) / MAX(from[0].frequency, lowest_hz);
    double for_time = seconds / max_seconds;
    double for_pitch = fabs(sinew_ratio_to_semitones(ratio)) / max_semitones;
    guint n_steps = (guint)ceil(fmin(MAX(for_time, for_pitch), seconds / SHORTEST_SEGMENT_SECONDS));

    for (guint step = 1; step < n_steps; step++) {
        double fraction = (double)step / n_steps;

        if (for_pitch > for_time)
            fraction = (pow(ratio, fraction) - 1) / (ratio - 1);

        SinewBreakpoint point = sinew_partial_sample(partial, from->time + fraction * seconds);
        g_array_append_val(points, point);
    }
}

SinewPartial *
sinew_partial_new_subdivided(const SinewPartial *original, double max_seconds, double max_semitones)
{
    g_autoptr(GArray) points = sinew_breakpoint_array_new(original->n_points);

    g_array_append_val(points, original->points[0]);
    for (gsize i = 0; i + 1 < original->n_points; i++) {
        append_steps(points, original, &original->points[i], max_seconds, max_semitones);
        g_array_append_val(points, original->points[i + 1]);
    }
    return sinew_partial_new_from_array(points, &original->traits);
}

SinewPartial *
sinew_partial_new_with_times(const SinewPartial *original, const double *times, gsize n_times)
{
    g_autoptr(GArray) points = sinew_breakpoint_array_new(original->n_points);
    double latest = INFINITY;
    gsize next = 0;

    for (gsize i = 0; i < original->n_points; i++) {
        for (; next < n_times && times[next] < original->points[i].time - SINEW_SAME_TIME_SECONDS;
             next++) {
            if (times[next] > latest + SINEW_SAME_TIME_SECONDS) {
                SinewBreakpoint point = sinew_partial_sample(original, times[next]);

                g_array_append_val(points, point);
                latest = point.time;
            }
        }
        g_array_append_val(points, original->points[i]);
        latest = original->points[i].time;
    }
    return sinew_partial_new_from_array(points, &original->traits);
}

static gboolean
is_tip(const SinewBreakpoint *end, const SinewBreakpoint *inner)
{
    const double longest_fade_seconds = 0.05;

    return end->amplitude == 0 && fabs(end->time - inner->time) <= longest_fade_seconds;
}

gsize
sinew_partial_find_body_start(const SinewPartial *partial)
{
    return partial->n_points > 2 && is_tip(&partial->points[0], &partial->points[1]) ? 1 : 0;
}

gsize
sinew_partial_find_body_end(const SinewPartial *partial)
{
    gsize last = partial->n_points - 1;

    return last > 1 && is_tip(&partial->points[last], &partial->points[last - 1]) ? last - 1 : last;
}

double
sinew_partial_get_mean_frequency(const SinewPartial *partial)
{
    double sum = 0, total_weight = 0;

    for (gsize i = 0; i + 1 < partial->n_points; i++) {
        const SinewBreakpoint *from = &partial->points[i];
        double amplitude = (from[0].amplitude + from[1].amplitude) / 2;
        double weight = amplitude * amplitude * (from[1].time - from[0].time);

        sum += weight * (from[0].frequency + from[1].frequency) / 2;
        total_weight += weight;
    }
    return total_weight > 0 ? sum / total_weight : (partial->box.low + partial->box.high) / 2;
}
