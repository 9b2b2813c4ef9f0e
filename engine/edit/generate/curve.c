#include "edit/generate/curve.h"

guint
sinew_document_add_drawn(SinewDocument *draft, SinewBreakpoint *points, gsize n_points,
                         const SinewTraits *traits)
{
    sinew_breakpoints_integrate_phases(points, n_points);

    g_autoptr(SinewPartial) partial = sinew_partial_new_clamped(points, n_points, traits);
    return sinew_document_add_partial(draft, partial);
}

guint
sinew_document_add_curve(SinewDocument *draft, SinewCurve curve, const SinewTraits *traits)
{
    g_autofree SinewBreakpoint *points = g_new(SinewBreakpoint, curve.n_segments + 1);

    for (guint i = 0; i <= curve.n_segments; i++) {
        double elapsed = curve.seconds * i / curve.n_segments;

        points[i] = curve.func(elapsed, curve.user_data);
        points[i].time = curve.start + elapsed;
    }
    return sinew_document_add_drawn(draft, points, curve.n_segments + 1, traits);
}
