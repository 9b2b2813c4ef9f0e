/* Painting one plot: its axes, its curves or its map, and its legend. */
#pragma once

#include "ui/lab/sheet.h"

/* The part of `cell` that the data takes; the rest holds the words. */
SinewRect sinew_plot_get_area(const SinewPlot *plot, SinewRect cell, double em);

void sinew_plot_paint(const SinewPlot *plot, const SinewSheet *sheet, SinewRect area);

/* Between the plot's values and places on the sheet. */
SinewPixel sinew_plot_to_pixel(const SinewPlot *plot, SinewRect area, SinewPlotPoint point);
SinewPlotPoint sinew_plot_from_pixel(const SinewPlot *plot, SinewRect area, SinewPixel pixel);
