#include "edit/gesture/pick.h"

#include "edit/edit.h"
#include "edit/gesture/marquee.h"
#include "view/trace.h"

/* A partial that is 20 dB louder counts as a pixel nearer. */
#define PIXELS_PER_DB 0.05

#define PROMINENT_DB (-24)
#define NEIGHBOURHOOD_PIXELS 20

gboolean
sinew_sight_shows(const SinewSight *sight, guint id, const SinewPartial *partial)
{
    return sinew_partial_is_in_channel(partial, sight->channel) &&
           (sight->only == NULL || sinew_selection_contains(sight->only, id));
}

gboolean
sinew_pick_segment(const SinewSight *sight, SinewPixel pixel, double reach, SinewPick *pick)
{
    g_autoptr(GArray) trace = sinew_trace_new();
    SinewBox box = sinew_viewport_get_box(sight->viewport, pixel, pixel, reach);
    double best = INFINITY;

    for (SinewPartialIter it = sinew_document_iterate_box(sight->document, box);
         sinew_partial_iter_next(&it);) {
        if (!sinew_sight_shows(sight, it.id, it.partial))
            continue;

        guint n_points =
            sinew_trace_partial(trace, it.partial, sight->viewport, box.start, box.end);
        const SinewTracePoint *points = sinew_trace_get_points(trace);

        for (guint i = 0; i < n_points; i++) {
            const SinewTracePoint *a = &points[i], *b = &points[MIN(i + 1, n_points - 1)];
            double distance = sinew_pixel_distance_to_line(pixel, a->pixel, b->pixel);
            if (distance > reach)
                continue;

            double score = distance - PIXELS_PER_DB * sinew_gain_to_db(it.partial->peak_amplitude);
            if (score >= best)
                continue;

            double along = sinew_pixel_project(pixel, a->pixel, b->pixel);
            best = score;
            *pick = (SinewPick){
                it.id, sinew_partial_find_segment(it.partial, sinew_lerp(a->time, b->time, along))};
        }
    }
    return isfinite(best);
}

gboolean
sinew_pick_stands_out(const SinewSight *sight, SinewPixel pixel, guint id)
{
    double loudest = sinew_document_summarize(sight->document).peak_amplitude;

    if (sinew_document_get_partial(sight->document, id)->peak_amplitude >=
        loudest * sinew_db_to_gain(PROMINENT_DB))
        return TRUE;

    g_autoptr(SinewSelection) near =
        sinew_select_brushed(sight, pixel, pixel, NEIGHBOURHOOD_PIXELS);
    return sinew_selection_get_n_partials(near) <= sinew_document_get_n_channels(sight->document);
}
