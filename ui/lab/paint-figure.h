/* Laying out and painting a whole figure. The screen and the files share all of it. */
#pragma once

#include "ui/lab/sheet.h"

typedef struct {
    double width, height;
    gboolean is_dark;
    gboolean has_caption;
    const char *font_family; /* static or interned */
} SinewPageSetup;

/* Where a plot's data lies on the page. */
typedef struct {
    const SinewFigureRow *row;
    const SinewPlot *plot;
    SinewRect row_area, area;
} SinewPlacement;

/* An array of SinewPlacement, row by row. */
GArray *sinew_figure_lay_out(const SinewFigure *figure, const SinewPageSetup *page);

void sinew_figure_paint(const SinewFigure *figure, const SinewPageSetup *page, cairo_t *cr);

/* As an image with `scale` pixels to each unit of the page. */
cairo_surface_t *sinew_figure_paint_image(const SinewFigure *figure, const SinewPageSetup *page,
                                          int scale);
