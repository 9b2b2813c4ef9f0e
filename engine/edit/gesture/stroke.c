#include "edit/gesture/stroke.h"

#include "edit/breakpoints.h"

#define TOLERANCE_PIXELS 0.85
#define TOLERANCE_DB 1.0

struct SinewStroke {
    SinewPen *pen;
    SinewBreakpoint *columns;
    int first, last; /* the columns that have been passed; none while first > last */
    SinewPixel pixel;
    double pressure;
};

SinewStroke *
sinew_stroke_new(SinewPen *pen)
{
    SinewStroke *stroke = g_new0(SinewStroke, 1);

    stroke->pen = pen;
    stroke->columns = g_new(SinewBreakpoint, (gsize)sinew_pen_get_viewport(pen)->width + 1);
    stroke->first = G_MAXINT;
    stroke->last = -1;
    return stroke;
}

void
sinew_stroke_free(SinewStroke *stroke)
{
    g_free(stroke->columns);
    g_free(stroke);
}

SinewBreakpoint
sinew_stroke_add(SinewStroke *stroke, SinewPixel pixel, double pressure)
{
    const SinewViewport *viewport = sinew_pen_get_viewport(stroke->pen);

    if (stroke->first > stroke->last) {
        stroke->pixel = pixel;
        stroke->pressure = pressure;
    }

    /* The line runs between the pointer's true places, even if they are off the canvas. */
    SinewPixel from = stroke->pixel;
    int column = (int)sinew_viewport_clamp(viewport, from).x;
    int end = (int)sinew_viewport_clamp(viewport, pixel).x;

    stroke->first = MIN(stroke->first, MIN(column, end));
    stroke->last = MAX(stroke->last, MAX(column, end));
    for (;; column += end > column ? 1 : -1) {
        double along = pixel.x != from.x ? CLAMP((column - from.x) / (pixel.x - from.x), 0, 1) : 1;
        SinewPixel place = {column, sinew_lerp(from.y, pixel.y, along)};

        stroke->columns[column] =
            sinew_pen_place(stroke->pen, place, sinew_lerp(stroke->pressure, pressure, along));
        if (column == end)
            break;
    }
    stroke->pixel = pixel;
    stroke->pressure = pressure;
    return stroke->columns[end];
}

/* How far `point` is from the segment between `a` and `b`, in tolerances. The segment is straight
 * in hertz, so on a logarithmic axis it is a curve, and the distance is taken to its tangent. */
static double
measure_miss(const SinewViewport *viewport, const SinewBreakpoint *a, const SinewBreakpoint *b,
             const SinewBreakpoint *point)
{
    double along = (point->time - a->time) / (b->time - a->time);
    double pixel_along = (viewport->end - viewport->start) / viewport->width / (b->time - a->time);
    double y = sinew_viewport_get_y(viewport, sinew_lerp(a->frequency, b->frequency, along));
    double slope = sinew_viewport_get_y(
                       viewport, sinew_lerp(a->frequency, b->frequency, along + pixel_along)) -
                   y;
    double pixels = fabs(sinew_viewport_get_y(viewport, point->frequency) - y) / hypot(1, slope);
    double db = sinew_gain_to_db(sinew_lerp(a->amplitude, b->amplitude, along) / point->amplitude);

    return fmax(pixels / TOLERANCE_PIXELS, fabs(db) / TOLERANCE_DB);
}

/* Douglas and Peucker's method: appends what is needed after column `from`, up to column `to`. */
static void
fit_between(const SinewStroke *stroke, int from, int to, GArray *points)
{
    const SinewBreakpoint *columns = stroke->columns;
    double worst_miss = 1;
    int worst = -1;

    for (int column = from + 1; column < to; column++) {
        double miss = measure_miss(sinew_pen_get_viewport(stroke->pen), &columns[from],
                                   &columns[to], &columns[column]);
        if (miss > worst_miss) {
            worst_miss = miss;
            worst = column;
        }
    }
    if (worst < 0) {
        g_array_append_val(points, columns[to]);
        return;
    }
    fit_between(stroke, from, worst, points);
    fit_between(stroke, worst, to, points);
}

/* Moves both ends to the time grid, dropping the points that they pass. */
static void
snap_ends(const SinewPen *pen, GArray *array)
{
    SinewBreakpoint *points = (SinewBreakpoint *)array->data;
    SinewBreakpoint last = points[array->len - 1];
    guint n_kept = 1;

    points[0].time = sinew_pen_snap_time(pen, points[0].time);
    last.time = sinew_pen_snap_time(pen, last.time);
    for (guint i = 1; i + 1 < array->len; i++)
        if (points[i].time > points[0].time && points[i].time < last.time)
            points[n_kept++] = points[i];
    if (last.time > points[0].time)
        points[n_kept++] = last;
    g_array_set_size(array, n_kept);
}

GArray *
sinew_stroke_fit(const SinewStroke *stroke)
{
    GArray *points = sinew_breakpoint_array_new(0);

    if (stroke->first >= stroke->last)
        return points;
    g_array_append_val(points, stroke->columns[stroke->first]);
    fit_between(stroke, stroke->first, stroke->last, points);
    snap_ends(stroke->pen, points);
    return points;
}
