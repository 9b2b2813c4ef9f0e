#include "edit/smooth.h"

#include "edit/apply.h"
#include "edit/breakpoints.h"

typedef struct {
    double seconds;
    gboolean frequency, amplitude;
} Smoothing;

/* Integrals from the start of a partial. */
typedef struct {
    double frequency, amplitude;
} Area;

/* Adds the area under the first `fraction` of a segment. */
static Area
add_area(Area area, const SinewBreakpoint *from, double fraction)
{
    double seconds = fraction * (from[1].time - from[0].time);

    area.frequency += seconds * sinew_lerp(from[0].frequency, from[1].frequency, fraction / 2);
    area.amplitude += seconds * sinew_lerp(from[0].amplitude, from[1].amplitude, fraction / 2);
    return area;
}

static Area
get_area(const SinewPartial *partial, const Area *areas, double time)
{
    gsize segment = sinew_partial_find_segment(partial, time);
    const SinewBreakpoint *from = &partial->points[segment];

    return add_area(areas[segment], from, (time - from[0].time) / (from[1].time - from[0].time));
}

/* A long segment needs breakpoints near its ends, for its corners to be rounded. */
static SinewPartial *
make_room_at_corners(const SinewPartial *partial, double window_seconds)
{
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));

    for (gsize i = 0; i + 1 < partial->n_points; i++) {
        double start = partial->points[i].time, end = partial->points[i + 1].time;
        double step = MIN(window_seconds / 4, (end - start) / 4);
        double near_corners[] = {start + step, start + 2 * step, end - 2 * step, end - step};

        if (end - start > window_seconds / 2)
            g_array_append_vals(times, near_corners, G_N_ELEMENTS(near_corners));
    }
    return sinew_partial_new_with_times(partial, (const double *)times->data, times->len);
}

static SinewPartial *
smooth_partial(const SinewPartial *original, gconstpointer user_data)
{
    const Smoothing *smoothing = user_data;

    if (original->n_points < 3)
        return sinew_partial_ref((SinewPartial *)original);

    g_autoptr(SinewPartial) partial = make_room_at_corners(original, smoothing->seconds);
    g_autofree SinewBreakpoint *points = sinew_partial_dup_points(partial);
    g_autofree Area *areas = g_new0(Area, partial->n_points);

    for (gsize i = 0; i + 1 < partial->n_points; i++)
        areas[i + 1] = add_area(areas[i], &points[i], 1);
    for (gsize i = 1; i + 1 < partial->n_points; i++) {
        double time = points[i].time;
        double reach =
            fmin(smoothing->seconds / 2, MIN(time - partial->box.start, partial->box.end - time));
        Area before = get_area(partial, areas, time - reach);
        Area after = get_area(partial, areas, time + reach);

        if (smoothing->frequency)
            points[i].frequency = (after.frequency - before.frequency) / (2 * reach);
        if (smoothing->amplitude)
            points[i].amplitude = (after.amplitude - before.amplitude) / (2 * reach);
    }
    if (smoothing->frequency)
        sinew_breakpoints_integrate_phases(points, partial->n_points);
    return sinew_partial_new_clamped(points, partial->n_points, &partial->traits);
}

void
sinew_edit_smooth(SinewEdit *edit, double seconds, gboolean frequency, gboolean amplitude)
{
    if (seconds < SINEW_SAME_TIME_SECONDS || !(frequency || amplitude))
        return;
    sinew_edit_resolve(edit);
    sinew_edit_apply(edit, smooth_partial, &(Smoothing){seconds, frequency, amplitude});
}

/* Fractions of the frequency and of the amplitude. */
typedef struct {
    double frequency, amplitude;
} Tolerance;

/* How many tolerances `point` lies from the line between `a` and `b`. */
static double
measure_error(const SinewBreakpoint *point, const SinewBreakpoint *a, const SinewBreakpoint *b,
              Tolerance tolerance, double peak)
{
    const double faint = 0.01, noisiness_tolerance = 0.1;
    double u = (point->time - a->time) / (b->time - a->time);
    double frequency = fabs(sinew_lerp(a->frequency, b->frequency, u) - point->frequency) /
                       (tolerance.frequency * MAX(point->frequency, 1));
    double amplitude = fabs(sinew_lerp(a->amplitude, b->amplitude, u) - point->amplitude) /
                       (tolerance.amplitude * MAX(point->amplitude, faint * peak) + DBL_MIN);
    double noisiness =
        fabs(sinew_lerp(a->noisiness, b->noisiness, u) - point->noisiness) / noisiness_tolerance;
    double worse = MAX(frequency, amplitude);

    return MAX(worse, noisiness);
}

/* Douglas and Peucker's method: appends what is needed after `first`, up to and with `last`. A long
 * run is halved instead of being cut at its worst point, which bounds the time and the depth. */
static void
keep_needed(GArray *kept, const SinewPartial *partial, gsize first, gsize last, Tolerance tolerance)
{
    const gsize long_run = 512;
    const SinewBreakpoint *points = partial->points;
    double worst_error = 1;
    gsize worst = first;

    for (gsize i = first + 1; i < last; i++) {
        double error = measure_error(&points[i], &points[first], &points[last], tolerance,
                                     partial->peak_amplitude);

        if (error > worst_error) {
            worst_error = error;
            worst = i;
        }
    }
    if (worst == first) {
        g_array_append_val(kept, points[last]);
        return;
    }
    if (last - first > long_run)
        worst = (first + last) / 2;
    keep_needed(kept, partial, first, worst, tolerance);
    keep_needed(kept, partial, worst, last, tolerance);
}

static gboolean
has_measured_phases(const SinewPartial *partial)
{
    for (gsize i = 0; i + 1 < partial->n_points; i++)
        if (fabs(sinew_segment_phase_correction(&partial->points[i])) > 1e-6)
            return TRUE;
    return FALSE;
}

/* Measured phases are kept, so that the partial stays in step with the residual and its twins. */
static SinewPartial *
simplify_partial(const SinewPartial *partial, gconstpointer tolerance)
{
    g_autoptr(GArray) kept = sinew_breakpoint_array_new(partial->n_points);

    g_array_append_val(kept, partial->points[0]);
    keep_needed(kept, partial, 0, partial->n_points - 1, *(const Tolerance *)tolerance);
    if (kept->len >= partial->n_points)
        return sinew_partial_ref((SinewPartial *)partial);
    if (!has_measured_phases(partial))
        sinew_breakpoints_integrate_phases((SinewBreakpoint *)kept->data, kept->len);
    return sinew_partial_new_from_array(kept, &partial->traits);
}

void
sinew_edit_simplify(SinewEdit *edit, double semitones, double db)
{
    const double rounding = 1e-9;
    Tolerance tolerance = {1 - sinew_semitones_to_ratio(-fabs(semitones)) + rounding,
                           1 - sinew_db_to_gain(-fabs(db)) + rounding};

    sinew_edit_resolve(edit);
    sinew_edit_apply(edit, simplify_partial, &tolerance);
}
