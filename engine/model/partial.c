#include "model/partial.h"

#include <glib/gi18n-lib.h>

G_STATIC_ASSERT(SINEW_MAX_CHANNELS == 16);
const SinewTraits sinew_default_traits = {
    .gains = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1},
};

/* NaN becomes 0. */
static double
clamp_from_zero(double value, double limit)
{
    return value > 0 ? MIN(value, limit) : 0;
}

/* Within ±π. `radians` is finite. */
static inline double
tidy_phase(double radians)
{
    double wrapped = sinew_wrap_phase(radians);

    /* It may have been too large to keep its fraction. */
    return fabs(wrapped) <= G_PI ? wrapped : remainder(wrapped, SINEW_TAU);
}

static SinewPartial *
allocate(gsize n_points, const SinewTraits *traits)
{
    SinewPartial *partial =
        g_atomic_rc_box_alloc(sizeof *partial + n_points * sizeof *partial->points);

    partial->traits = *traits;
    partial->n_points = n_points;
    return partial;
}

SinewPartial *
sinew_partial_new_clamped(const SinewBreakpoint *points, gsize n_points, const SinewTraits *traits)
{
    g_return_val_if_fail(n_points > 0, NULL);

    SinewPartial *partial = allocate(n_points, traits);
    SinewBox box = SINEW_BOX_EMPTY;
    double peak = 0;
    gsize n_kept = 0;

    for (gsize i = 0; i < n_points; i++) {
        SinewBreakpoint point = {
            .time = clamp_from_zero(points[i].time, SINEW_MAX_SECONDS),
            .frequency = clamp_from_zero(points[i].frequency, SINEW_MAX_FREQUENCY_HZ),
            .amplitude = clamp_from_zero(points[i].amplitude, SINEW_MAX_AMPLITUDE),
            .phase = isfinite(points[i].phase) ? tidy_phase(points[i].phase) : 0,
            .noisiness = clamp_from_zero(points[i].noisiness, 1),
        };

        if (point.time <= box.end)
            continue;
        box = sinew_box_union(box,
                              (SinewBox){point.time, point.time, point.frequency, point.frequency});
        peak = MAX(peak, point.amplitude);
        partial->points[n_kept++] = point;
    }
    partial->box = box;
    partial->peak_amplitude = peak;
    partial->n_points = n_kept;
    return partial;
}

static gboolean
check_value(double value, double limit, const char *name, gsize index, GError **error)
{
    if (value >= 0 && value <= limit)
        return TRUE;

    g_set_error(error, SINEW_ERROR,
                value > limit && isfinite(value) ? SINEW_ERROR_LIMIT : SINEW_ERROR_INVALID,
                _("breakpoint %lu: the %s is %g, but must be from 0 to %.0f"), (gulong)index + 1,
                name, value, limit);
    return FALSE;
}

static gboolean
is_within_limits(const SinewBreakpoint *point)
{
    return point->time >= 0 && point->time <= SINEW_MAX_SECONDS && point->frequency >= 0 &&
           point->frequency <= SINEW_MAX_FREQUENCY_HZ && point->amplitude >= 0 &&
           point->amplitude <= SINEW_MAX_AMPLITUDE && point->noisiness >= 0 &&
           point->noisiness <= 1;
}

/* Says what is wrong with a breakpoint. */
static void
explain_point(const SinewBreakpoint *points, gsize i, GError **error)
{
    const SinewBreakpoint *point = &points[i];

    if (!check_value(point->time, SINEW_MAX_SECONDS, _("time"), i, error) ||
        !check_value(point->frequency, SINEW_MAX_FREQUENCY_HZ, _("frequency"), i, error) ||
        !check_value(point->amplitude, SINEW_MAX_AMPLITUDE, _("amplitude"), i, error) ||
        !check_value(point->noisiness, 1, _("noisiness"), i, error))
        return;
    if (!isfinite(point->phase))
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                    _("breakpoint %lu: the phase is not a finite number"), (gulong)i + 1);
    else
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                    _("breakpoint %lu: its time, %g s, is not later than the one before"),
                    (gulong)i + 1, point->time);
}

SinewPartial *
sinew_partial_new_checked(const SinewBreakpoint *points, gsize n_points, const SinewTraits *traits,
                          GError **error)
{
    if (n_points == 0) {
        g_set_error_literal(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                            _("a partial needs at least one breakpoint"));
        return NULL;
    }

    g_autoptr(SinewPartial) partial = allocate(n_points, traits);
    SinewBox box = {points[0].time + 0.0, -INFINITY, INFINITY, -INFINITY};
    double peak = 0;

    for (gsize i = 0; i < n_points; i++) {
        SinewBreakpoint point = points[i];

        if (!is_within_limits(&point) || !isfinite(point.phase) || point.time <= box.end) {
            explain_point(points, i, error);
            return NULL;
        }
        /* Adding 0 makes −0 into 0. */
        point = (SinewBreakpoint){point.time + 0.0, point.frequency + 0.0, point.amplitude + 0.0,
                                  tidy_phase(point.phase), point.noisiness + 0.0};
        box.end = point.time;
        box.low = MIN(box.low, point.frequency);
        box.high = MAX(box.high, point.frequency);
        peak = MAX(peak, point.amplitude);
        partial->points[i] = point;
    }
    partial->box = box;
    partial->peak_amplitude = peak;
    return g_steal_pointer(&partial);
}

SinewPartial *
sinew_partial_new(const SinewBreakpoint *points, gsize n_points, SinewPhases phases, GError **error)
{
    g_return_val_if_fail(points != NULL || n_points == 0, NULL);

    SinewPartial *partial =
        sinew_partial_new_checked(points, n_points, &sinew_default_traits, error);

    if (partial != NULL && phases == SINEW_PHASES_INTEGRATED)
        sinew_breakpoints_integrate_phases(partial->points, partial->n_points);
    return partial;
}

SinewPartial *
sinew_partial_ref(SinewPartial *partial)
{
    return g_atomic_rc_box_acquire(partial);
}

void
sinew_partial_unref(SinewPartial *partial)
{
    g_atomic_rc_box_release(partial);
}

const SinewBreakpoint *
sinew_partial_get_points(const SinewPartial *partial, gsize *n_points)
{
    g_return_val_if_fail(partial != NULL && n_points != NULL, NULL);

    *n_points = partial->n_points;
    return partial->points;
}

gsize
sinew_partial_find_segment(const SinewPartial *partial, double time)
{
    gsize low = 0;
    gsize high = partial->n_points - 1;

    while (high - low > 1) {
        gsize middle = low + (high - low) / 2;

        if (partial->points[middle].time <= time)
            low = middle;
        else
            high = middle;
    }
    return low;
}

SinewBreakpoint
sinew_partial_sample(const SinewPartial *partial, double time)
{
    if (time <= partial->box.start)
        return partial->points[0];
    if (time >= partial->box.end)
        return partial->points[partial->n_points - 1];

    const SinewBreakpoint *from = &partial->points[sinew_partial_find_segment(partial, time)];
    double length = from[1].time - from[0].time;
    double elapsed = time - from[0].time;
    double u = elapsed / length;
    double drawn_hz = sinew_lerp(from[0].frequency, from[1].frequency, u);
    double correction = sinew_segment_phase_correction(from);

    return (SinewBreakpoint){
        .time = time,
        .frequency = MAX(drawn_hz + correction * 6 * u * (1 - u) / (SINEW_TAU * length), 0),
        .amplitude = sinew_lerp(from[0].amplitude, from[1].amplitude, u),
        .phase = sinew_wrap_phase(from[0].phase + G_PI * (from[0].frequency + drawn_hz) * elapsed +
                                  correction * u * u * (3 - 2 * u)),
        .noisiness = sinew_lerp(from[0].noisiness, from[1].noisiness, u),
    };
}

void
sinew_breakpoints_integrate_phases(SinewBreakpoint *points, gsize n_points)
{
    for (gsize i = 0; i + 1 < n_points; i++)
        points[i + 1].phase =
            sinew_wrap_phase(points[i].phase + sinew_segment_phase_advance(&points[i]));
}
