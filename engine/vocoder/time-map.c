#include "vocoder/time-map.h"

#include <math.h>

SinewTimeMap *
sinew_time_map_new(const SinewTimePoint *points, guint n_points, double ratio, SinewTimePoint scale)
{
    SinewTimeMap *map = g_malloc0(sizeof *map + (n_points + 2) * sizeof *points);
    SinewTimePoint last = {0, 0};

    map->n_points = 1;
    for (guint i = 0; i <= n_points; i++) {
        last = i < n_points ? points[i] : (SinewTimePoint){last.input + 1, last.output + ratio};
        if (i > 0 || last.input != 0 || last.output != 0)
            map->points[map->n_points++] =
                (SinewTimePoint){last.input * scale.input, last.output * scale.output};
    }
    return map;
}

static guint
find_line(const SinewTimeMap *map, double time, gboolean is_output)
{
    guint low = 0, high = map->n_points - 1;

    while (high - low > 1) {
        guint middle = (low + high) / 2;

        if ((is_output ? map->points[middle].output : map->points[middle].input) <= time)
            low = middle;
        else
            high = middle;
    }
    return low;
}

double
sinew_time_map_get_slope(const SinewTimeMap *map, guint line)
{
    const SinewTimePoint *from = &map->points[line];

    return (from[1].output - from->output) / (from[1].input - from->input);
}

double
sinew_time_map_get_ratio(const SinewTimeMap *map, double input)
{
    return sinew_time_map_get_slope(map, find_line(map, input, FALSE));
}

double
sinew_time_map_to_output(const SinewTimeMap *map, double input)
{
    guint line = find_line(map, input, FALSE);
    SinewTimePoint from = map->points[line];

    return from.output + (input - from.input) * sinew_time_map_get_slope(map, line);
}

double
sinew_time_map_to_input(const SinewTimeMap *map, double output)
{
    guint line = find_line(map, output, TRUE);
    SinewTimePoint from = map->points[line];

    return from.input + (output - from.output) / sinew_time_map_get_slope(map, line);
}

gint64
sinew_time_map_count_output(const SinewTimeMap *map, gint64 n_frames)
{
    return llround(sinew_time_map_to_output(map, (double)n_frames));
}

void
sinew_time_map_get_range(const SinewTimeMap *map, double *lowest, double *highest)
{
    *lowest = INFINITY;
    *highest = 0;
    for (guint line = 0; line + 1 < map->n_points; line++) {
        *lowest = fmin(*lowest, sinew_time_map_get_slope(map, line));
        *highest = fmax(*highest, sinew_time_map_get_slope(map, line));
    }
}
