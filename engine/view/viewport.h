/* Where times and frequencies, or times and amplitudes, lie on a rectangle of pixels. */
#pragma once

#include "model/partial.h"

/* A logarithmic axis ends here. */
#define SINEW_LOWEST_SHOWN_HZ 16.0

typedef enum {
    SINEW_AXIS_LOG_FREQUENCY,
    SINEW_AXIS_FREQUENCY,
    SINEW_AXIS_AMPLITUDE,
} SinewAxis;

/* In pixels from the top left corner. */
typedef struct {
    double x, y;
} SinewPixel;

/* A "value" is what the vertical axis measures: hertz or amplitude. `bottom` and `top` are in the
 * axis's own even units, which on a logarithmic axis are octaves. */
typedef struct {
    SinewAxis axis;
    double start, end; /* seconds */
    double bottom, top;
    double width, height; /* pixels */
} SinewViewport;

static inline double
sinew_axis_from_value(SinewAxis axis, double value)
{
    return axis == SINEW_AXIS_LOG_FREQUENCY ? log2(MAX(value, 1)) : value;
}

static inline double
sinew_axis_to_value(SinewAxis axis, double units)
{
    return axis == SINEW_AXIS_LOG_FREQUENCY ? exp2(units) : units;
}

static inline double
sinew_axis_get_value(SinewAxis axis, const SinewBreakpoint *point)
{
    return axis == SINEW_AXIS_AMPLITUDE ? point->amplitude : point->frequency;
}

static inline double
sinew_viewport_get_x(const SinewViewport *viewport, double time)
{
    return (time - viewport->start) * (viewport->width / (viewport->end - viewport->start));
}

static inline double
sinew_viewport_get_y(const SinewViewport *viewport, double value)
{
    return (viewport->top - sinew_axis_from_value(viewport->axis, value)) *
           (viewport->height / (viewport->top - viewport->bottom));
}

static inline double
sinew_viewport_get_time(const SinewViewport *viewport, double x)
{
    return sinew_lerp(viewport->start, viewport->end, x / viewport->width);
}

static inline double
sinew_viewport_get_value(const SinewViewport *viewport, double y)
{
    return sinew_axis_to_value(viewport->axis,
                               sinew_lerp(viewport->top, viewport->bottom, y / viewport->height));
}

static inline SinewPixel
sinew_viewport_place(const SinewViewport *viewport, const SinewBreakpoint *point)
{
    return (SinewPixel){
        sinew_viewport_get_x(viewport, point->time),
        sinew_viewport_get_y(viewport, sinew_axis_get_value(viewport->axis, point))};
}

static inline double
sinew_pixel_distance(SinewPixel a, SinewPixel b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

/* How far along the line from `a` to `b`, from 0 to 1, it comes closest to `pixel`. */
double sinew_pixel_project(SinewPixel pixel, SinewPixel a, SinewPixel b);
double sinew_pixel_distance_to_line(SinewPixel pixel, SinewPixel a, SinewPixel b);

gboolean sinew_viewport_equal(const SinewViewport *a, const SinewViewport *b);

/* The box that a partial must meet to show between two corners, grown by `margin` pixels. */
SinewBox sinew_viewport_get_box(const SinewViewport *viewport, SinewPixel a, SinewPixel b,
                                double margin);

/* The same for the whole viewport. */
SinewBox sinew_viewport_get_visible_box(const SinewViewport *viewport);

/* The nearest pixel that is in the viewport, and not before time 0. */
SinewPixel sinew_viewport_clamp(const SinewViewport *viewport, SinewPixel pixel);

/* The functions below are for frequency axes, and keep the view between time 0 and `max_hz`. */

void sinew_viewport_show(SinewViewport *viewport, SinewBox box, double max_hz);
void sinew_viewport_set_axis(SinewViewport *viewport, SinewAxis axis, double max_hz);

/* Moves the view right and down by some pixels, at the same scale. */
void sinew_viewport_pan(SinewViewport *viewport, double dx, double dy, double max_hz);

/* Magnifies each axis by its factor, about a pixel that stays where it is. */
void sinew_viewport_zoom(SinewViewport *viewport, SinewPixel about, double x_factor,
                         double y_factor, double max_hz);
