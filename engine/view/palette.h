/* Colour maps for spectrograms, each with the colours of partials that stand out against it. A
 * map's lightness rises evenly in the Oklab space, so equal steps in decibels look equal. */
#pragma once

#include <glib.h>

typedef enum {
    SINEW_PALETTE_OCEAN,
    SINEW_PALETTE_EMBER,
    SINEW_PALETTE_MOSS,
    SINEW_PALETTE_GREY,
    SINEW_N_PALETTES
} SinewPalette;

/* Colours are 0xRRGGBB in sRGB. */
typedef guint32 SinewRgb;

/* `position` runs from 0, the darkest, to 1. */
SinewRgb sinew_palette_sample(SinewPalette palette, double position);

SinewRgb sinew_palette_get_partial_color(SinewPalette palette);
SinewRgb sinew_palette_get_selection_color(SinewPalette palette);

/* `over` laid on `under`, with an opacity from 0 to 256. */
static inline SinewRgb
sinew_rgb_blend(SinewRgb under, SinewRgb over, guint32 opacity)
{
    guint32 red_blue = (under & 0xff00ff) * (256 - opacity) + (over & 0xff00ff) * opacity;
    guint32 green = (under & 0xff00) * (256 - opacity) + (over & 0xff00) * opacity;

    return (red_blue >> 8 & 0xff00ff) | (green >> 8 & 0xff00);
}
