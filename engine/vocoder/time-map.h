/* Where each moment of the input lies in the output: straight lines between rising points. */
#pragma once

#include <glib.h>

typedef struct {
    double input, output;
} SinewTimePoint;

/* Its first and its last line go on for ever. */
typedef struct {
    guint n_points; /* at least 2 */
    SinewTimePoint points[];
} SinewTimeMap;

/* From (0, 0) through `points` and on at `ratio`, with the points' times multiplied by those of
 * `scale`. Free with g_free(). */
SinewTimeMap *sinew_time_map_new(const SinewTimePoint *points, guint n_points, double ratio,
                                 SinewTimePoint scale);

double sinew_time_map_to_output(const SinewTimeMap *map, double input);
double sinew_time_map_to_input(const SinewTimeMap *map, double output);

/* What a map in frames makes of a sound's length. */
gint64 sinew_time_map_count_output(const SinewTimeMap *map, gint64 n_frames);

/* The ratio from point `line` to the next, and the ratio at a time of the input. */
double sinew_time_map_get_slope(const SinewTimeMap *map, guint line);
double sinew_time_map_get_ratio(const SinewTimeMap *map, double input);

/* The lowest and the highest ratio. */
void sinew_time_map_get_range(const SinewTimeMap *map, double *lowest, double *highest);
