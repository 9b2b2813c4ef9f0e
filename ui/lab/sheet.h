/* A surface that a figure is painted on, whether for the screen or for a file, with its colours and
 * its type. It needs no widget, so any thread may paint. */
#pragma once

#include "lab/figure.h"
#include "view/palette.h"
#include "view/viewport.h"

#include <pango/pangocairo.h>

typedef struct {
    double x, y, width, height;
} SinewRect;

typedef struct {
    SinewRgb paper, ink;
    SinewRgb pens[SINEW_N_PENS];
} SinewTheme;

const SinewTheme *sinew_theme_get(gboolean is_dark);

typedef struct {
    cairo_t *cr;
    const SinewTheme *theme;
    const char *font_family;
    double em; /* the size of ordinary text, which all other sizes follow */
} SinewSheet;

typedef struct {
    double size; /* in ems */
    gboolean is_bold;
    double x_align, y_align; /* which part lies at the place: 0 for its left or top, up to 1 */
    double room;             /* a wider text is made smaller; 0 for any width */
    gboolean is_upright;     /* it reads upwards */
} SinewLettering;

/* Writes in the current colour, and returns the text's width. */
double sinew_sheet_write(const SinewSheet *sheet, const char *text, SinewPixel place,
                         SinewLettering lettering);

/* Chooses the colour of text and of lines. */
void sinew_sheet_set_ink(const SinewSheet *sheet, double opacity);
