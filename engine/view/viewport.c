#include "view/viewport.h"

#define MIN_SHOWN_SECONDS 0.002
#define MIN_SHOWN_OCTAVES (1.0 / 120)
#define MIN_SHOWN_HZ 2.0

/* The share of the width that may lie before time 0, so that what starts there can be grasped. */
#define LEAD_IN 0.008

double
sinew_pixel_project(SinewPixel pixel, SinewPixel a, SinewPixel b)
{
    double dx = b.x - a.x, dy = b.y - a.y;
    double along = (pixel.x - a.x) * dx + (pixel.y - a.y) * dy;

    return along > 0 ? fmin(along / (dx * dx + dy * dy), 1) : 0;
}

double
sinew_pixel_distance_to_line(SinewPixel pixel, SinewPixel a, SinewPixel b)
{
    double along = sinew_pixel_project(pixel, a, b);

    return sinew_pixel_distance(
        pixel, (SinewPixel){sinew_lerp(a.x, b.x, along), sinew_lerp(a.y, b.y, along)});
}

gboolean
sinew_viewport_equal(const SinewViewport *a, const SinewViewport *b)
{
    return a->axis == b->axis && a->start == b->start && a->end == b->end &&
           a->bottom == b->bottom && a->top == b->top && a->width == b->width &&
           a->height == b->height;
}

SinewBox
sinew_viewport_get_box(const SinewViewport *viewport, SinewPixel a, SinewPixel b, double margin)
{
    SinewBox box = {sinew_viewport_get_time(viewport, MIN(a.x, b.x) - margin),
                    sinew_viewport_get_time(viewport, MAX(a.x, b.x) + margin), 0, DBL_MAX};

    if (viewport->axis != SINEW_AXIS_AMPLITUDE) {
        box.low = sinew_viewport_get_value(viewport, MAX(a.y, b.y) + margin);
        box.high = sinew_viewport_get_value(viewport, MIN(a.y, b.y) - margin);
    }
    return box;
}

SinewBox
sinew_viewport_get_visible_box(const SinewViewport *viewport)
{
    const double line_width = 4;

    return sinew_viewport_get_box(viewport, (SinewPixel){0, 0},
                                  (SinewPixel){viewport->width, viewport->height}, line_width);
}

SinewPixel
sinew_viewport_clamp(const SinewViewport *viewport, SinewPixel pixel)
{
    double left = fmax(sinew_viewport_get_x(viewport, 0), 0);

    return (SinewPixel){CLAMP(pixel.x, left, viewport->width), CLAMP(pixel.y, 0, viewport->height)};
}

static double
get_min_height(SinewAxis axis)
{
    return axis == SINEW_AXIS_LOG_FREQUENCY ? MIN_SHOWN_OCTAVES : MIN_SHOWN_HZ;
}

/* Slides an interval between two limits, changing its length only if that cannot be kept. */
static void
confine(double *from, double *to, double min_length, double lowest, double highest)
{
    double length = CLAMP(*to - *from, min_length, highest - lowest);

    *from = CLAMP((*from + *to - length) / 2, lowest, highest - length);
    *to = *from + length;
}

static void
confine_viewport(SinewViewport *viewport, double max_hz)
{
    double lowest_hz = viewport->axis == SINEW_AXIS_LOG_FREQUENCY ? SINEW_LOWEST_SHOWN_HZ : 0;
    double seconds = CLAMP(viewport->end - viewport->start, MIN_SHOWN_SECONDS, SINEW_MAX_SECONDS);

    confine(&viewport->start, &viewport->end, MIN_SHOWN_SECONDS, -LEAD_IN * seconds,
            SINEW_MAX_SECONDS);
    confine(&viewport->bottom, &viewport->top, get_min_height(viewport->axis),
            sinew_axis_from_value(viewport->axis, lowest_hz),
            sinew_axis_from_value(viewport->axis, max_hz));
}

void
sinew_viewport_show(SinewViewport *viewport, SinewBox box, double max_hz)
{
    if (viewport->axis == SINEW_AXIS_LOG_FREQUENCY)
        box.low = MAX(box.low, SINEW_LOWEST_SHOWN_HZ);
    viewport->start = box.start;
    viewport->end = box.end;
    viewport->bottom = sinew_axis_from_value(viewport->axis, box.low);
    viewport->top = sinew_axis_from_value(viewport->axis, MIN(box.high, max_hz));
    confine_viewport(viewport, max_hz);
}

void
sinew_viewport_set_axis(SinewViewport *viewport, SinewAxis axis, double max_hz)
{
    SinewBox shown = {viewport->start, viewport->end,
                      sinew_axis_to_value(viewport->axis, viewport->bottom),
                      sinew_axis_to_value(viewport->axis, viewport->top)};

    viewport->axis = axis;
    sinew_viewport_show(viewport, shown, max_hz);
}

void
sinew_viewport_pan(SinewViewport *viewport, double dx, double dy, double max_hz)
{
    double seconds = dx * (viewport->end - viewport->start) / viewport->width;
    double units = dy * (viewport->top - viewport->bottom) / viewport->height;

    viewport->start += seconds;
    viewport->end += seconds;
    viewport->bottom -= units;
    viewport->top -= units;
    confine_viewport(viewport, max_hz);
}

static void
magnify(double *from, double *to, double fraction, double factor, double min_length)
{
    double fixed = sinew_lerp(*from, *to, fraction);
    double length = MAX((*to - *from) / factor, min_length);

    *from = fixed - fraction * length;
    *to = *from + length;
}

void
sinew_viewport_zoom(SinewViewport *viewport, SinewPixel about, double x_factor, double y_factor,
                    double max_hz)
{
    magnify(&viewport->start, &viewport->end, about.x / viewport->width, x_factor,
            MIN_SHOWN_SECONDS);
    magnify(&viewport->bottom, &viewport->top, 1 - about.y / viewport->height, y_factor,
            get_min_height(viewport->axis));
    confine_viewport(viewport, max_hz);
}
