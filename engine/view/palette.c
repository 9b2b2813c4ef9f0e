#include "view/palette.h"

#include "base/units.h"

#define DARKEST 0.16
#define LIGHTEST 0.93

static const struct {
    double first_hue, last_hue; /* degrees */
    double chroma;              /* at the middle of the map */
    SinewRgb partial, selection;
} palettes[SINEW_N_PALETTES] = {
    [SINEW_PALETTE_OCEAN] = {290, 185, 0.125, 0xfff4e0, 0xffa028},
    [SINEW_PALETTE_EMBER] = {265, 460, 0.175, 0xc8f0ff, 0x4dff9a},
    [SINEW_PALETTE_MOSS] = {270, 105, 0.115, 0xffffff, 0xff6ea8},
    [SINEW_PALETTE_GREY] = {0, 0, 0, 0x7fd8ff, 0xffa028},
};

static guint32
encode_srgb(double linear)
{
    double value = linear > 0.0031308 ? 1.055 * pow(linear, 1 / 2.4) - 0.055 : 12.92 * linear;

    return (guint32)lrint(255 * CLAMP(value, 0, 1));
}

/* The matrices are those of Björn Ottosson's definition of Oklab. */
static SinewRgb
from_oklab(double lightness, double a, double b)
{
    double l = pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    double m = pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    double s = pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);

    return encode_srgb(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16 |
           encode_srgb(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8 |
           encode_srgb(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
}

SinewRgb
sinew_palette_sample(SinewPalette palette, double position)
{
    position = CLAMP(position, 0, 1);

    double hue = sinew_lerp(palettes[palette].first_hue, palettes[palette].last_hue, position);
    double chroma = palettes[palette].chroma * sin(G_PI * sinew_lerp(0.04, 0.85, position));

    return from_oklab(sinew_lerp(DARKEST, LIGHTEST, position), chroma * cos(hue * G_PI / 180),
                      chroma * sin(hue * G_PI / 180));
}

SinewRgb
sinew_palette_get_partial_color(SinewPalette palette)
{
    return palettes[palette].partial;
}

SinewRgb
sinew_palette_get_selection_color(SinewPalette palette)
{
    return palettes[palette].selection;
}
