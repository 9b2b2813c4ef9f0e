#include "view/ticks.h"

double
sinew_round_step(double at_least)
{
    double power = pow(10, floor(log10(at_least)));
    double digit = at_least / power;

    return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

double
sinew_round_time_step(double at_least_seconds)
{
    static const double steps[] = {15, 30, 60, 120, 300, 600, 900, 1800};

    if (at_least_seconds <= 10)
        return sinew_round_step(at_least_seconds);
    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++)
        if (steps[i] >= at_least_seconds)
            return steps[i];
    return 3600 * sinew_round_step(MAX(at_least_seconds / 3600, 1));
}

char *
sinew_format_clock(double seconds, double step_seconds)
{
    int n_decimals = (int)CLAMP(ceil(-log10(step_seconds) - 1e-6), 0, 6);
    double scale = pow(10, n_decimals);

    seconds = rint(seconds * scale) / scale;
    if (seconds < 60)
        return g_strdup_printf("%.*f", n_decimals, seconds);
    return g_strdup_printf("%d:%0*.*f", (int)(seconds / 60), n_decimals > 0 ? n_decimals + 3 : 2,
                           n_decimals, fmod(seconds, 60));
}

/* Adds a tick if it is in sight and has room. The roundest values are offered first. */
static void
offer(GArray *ticks, const SinewViewport *viewport, double spacing, double value)
{
    double y = sinew_viewport_get_y(viewport, value);

    if (y < -0.5 || y > viewport->height + 0.5)
        return;
    for (guint i = 0; i < ticks->len; i++)
        if (fabs(sinew_viewport_get_y(viewport, g_array_index(ticks, double, i)) - y) < spacing)
            return;
    g_array_append_val(ticks, value);
}

GArray *
sinew_list_value_ticks(const SinewViewport *viewport, double spacing)
{
    static const double digits[] = {1, 2, 5, 3, 7, 1.5, 4, 6, 8};
    GArray *ticks = g_array_new(FALSE, FALSE, sizeof(double));
    double low = sinew_viewport_get_value(viewport, viewport->height);
    double high = sinew_viewport_get_value(viewport, 0);

    if (viewport->axis == SINEW_AXIS_AMPLITUDE) {
        for (int db = 120; db >= -180; db -= 6)
            offer(ticks, viewport, spacing, sinew_db_to_gain(db));
    } else if (viewport->axis == SINEW_AXIS_LOG_FREQUENCY && high > 4 * low) {
        for (gsize i = 0; i < G_N_ELEMENTS(digits); i++)
            for (int power = 1; power <= 5; power++)
                offer(ticks, viewport, spacing, digits[i] * pow(10, power));
    } else {
        double step = sinew_round_step(high - sinew_viewport_get_value(viewport, spacing));

        for (gint64 i = (gint64)ceil(low / step); (double)i * step <= high; i++)
            offer(ticks, viewport, 0, (double)i * step);
    }
    return ticks;
}
