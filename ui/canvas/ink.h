/* The few strokes that the canvas, its rulers and its tools draw with cairo. */
#pragma once

#include "view/palette.h"
#include "view/viewport.h"

#include <gtk/gtk.h>

#define SINEW_WHITE 0xffffffU
#define SINEW_BLACK 0x000000U
#define SINEW_RANGE_COLOR 0x62a0eaU
#define SINEW_MARKER_COLOR 0x2ec27eU

void sinew_ink_set_color(cairo_t *cr, SinewRgb color, double opacity);

/* The colour of the widget's text. */
void sinew_ink_set_foreground(cairo_t *cr, GtkWidget *widget, double opacity);

/* Fills the column of pixels at `x`, or the row at `y`. */
void sinew_ink_vertical(cairo_t *cr, double x, double top, double bottom);
void sinew_ink_horizontal(cairo_t *cr, double y, double left, double right);

/* Small text in the widget's font. The alignments say which part of it lies at `place`: 0 for its
 * left or top, 1 for its right or bottom. Returns its width. */
double sinew_ink_text(cairo_t *cr, GtkWidget *widget, const char *text, SinewPixel place,
                      double x_align, double y_align);

/* Text on a dark plate near `place`, kept inside the widget. */
void sinew_ink_bubble(cairo_t *cr, GtkWidget *widget, const char *text, SinewPixel place);

/* Adds the line of a partial from `start` to `end` to the path. */
void sinew_ink_trace(cairo_t *cr, const SinewViewport *viewport, const SinewPartial *partial,
                     double start, double end);
