#include "vocoder/adaptive/bend.h"

#include <math.h>
#include <string.h>

/* The share of the time to the next onset that may be held at ratio 1, and how many times its reach
 * the map then takes to catch up. */
#define ROOM 0.3
#define CATCH_UP 4.0

/* Adds a point, unless it would not rise. */
static void
add_point(GArray *points, SinewTimePoint point)
{
    SinewTimePoint last = g_array_index(points, SinewTimePoint, points->len - 1);

    if (point.input > last.input && point.output > last.output)
        g_array_append_val(points, point);
}

static SinewTimePoint
locate(const SinewTimeMap *map, double input)
{
    return (SinewTimePoint){input, sinew_time_map_to_output(map, input)};
}

static SinewTimePoint
locate_frame(const SinewTimeMap *map, gint64 frame)
{
    return (SinewTimePoint){(double)frame, round(sinew_time_map_to_output(map, (double)frame))};
}

/* The points after `from` up to `to`, either of which may be held. */
static void
add_span(GArray *points, const SinewTimeMap *map, const SinewTimePoint ends[2],
         const gboolean is_held[2], double reach)
{
    SinewTimePoint from = ends[0], to = ends[1];
    double held = fmin(reach, ROOM * fmin(to.input - from.input, to.output - from.output));
    double ratio = (to.output - from.output) / (to.input - from.input);
    double bent = CATCH_UP * held / fmin(ratio, 1);
    double first = from.input + (is_held[0] ? bent : 0), last = to.input - (is_held[1] ? bent : 0);

    if (is_held[0])
        add_point(points, (SinewTimePoint){from.input + held, from.output + held});
    if (first < last) {
        if (is_held[0])
            add_point(points, locate(map, first));
        for (guint i = 0; i < map->n_points && map->points[i].input < last; i++) {
            if (map->points[i].input > first)
                add_point(points, map->points[i]);
        }
        if (is_held[1])
            add_point(points, locate(map, last));
    }
    if (is_held[1])
        add_point(points, (SinewTimePoint){to.input - held, to.output - held});
    add_point(points, to);
}

SinewBender
sinew_bender_new(const SinewTimeMap *map, gint64 n_frames, double reach)
{
    const SinewTimePoint first[] = {{-1, -1}, {0, 0}};
    GArray *points = g_array_new(FALSE, FALSE, sizeof(SinewTimePoint));

    g_array_append_vals(points, first, G_N_ELEMENTS(first));
    return (SinewBender){.map = map, .n_frames = n_frames, .reach = reach, .points = points};
}

void
sinew_bender_clear(SinewBender *bender)
{
    g_clear_pointer(&bender->points, g_array_unref);
}

static void
add_knot(SinewBender *bender, SinewTimePoint knot, gboolean is_onset)
{
    add_span(bender->points, bender->map, (SinewTimePoint[]){bender->knot, knot},
             (gboolean[]){bender->is_onset, is_onset}, bender->reach);
    bender->knot = knot;
    bender->is_onset = is_onset;
}

void
sinew_bender_add_onset(SinewBender *bender, gint64 frame)
{
    add_knot(bender, locate_frame(bender->map, CLAMP(frame, 0, bender->n_frames)), TRUE);
}

void
sinew_bender_add_calm(SinewBender *bender, gint64 frame)
{
    add_knot(bender, locate(bender->map, (double)frame), FALSE);
}

void
sinew_bender_finish(SinewBender *bender)
{
    add_knot(bender, locate_frame(bender->map, bender->n_frames), FALSE);
    add_point(bender->points, (SinewTimePoint){bender->knot.input + 1, bender->knot.output + 1});
}

SinewTimeMap *
sinew_bender_dup_map(SinewBender *bender, gint64 start)
{
    GArray *points = bender->points;
    guint n_past = 0;

    while (n_past + 2 < points->len &&
           g_array_index(points, SinewTimePoint, n_past + 1).input < (double)start)
        n_past++;
    g_array_remove_range(points, 0, n_past);

    SinewTimeMap *bent = g_malloc(sizeof *bent + points->len * sizeof *bent->points);

    bent->n_points = points->len;
    memcpy(bent->points, points->data, points->len * sizeof *bent->points);
    return bent;
}
