#include "view/tile.h"

#include "dsp/spectrum.h"
#include "view/spectrogram.h"

#include <string.h>

/* A column that is wider than the window holds the peaks of several frames, up to this many. */
#define MAX_FRAMES_PER_COLUMN 8
#define MAX_READ_AHEAD_FRAMES 32768

/* The logarithm comes from the float's own exponent and a parabola, and is within 0.03 dB. */
static guint8
power_to_level(float power)
{
    guint32 bits;
    memcpy(&bits, &power, sizeof bits);

    float fraction = (float)(bits & 0x7fffff) / 0x800000;
    float log2_power = (float)((int)(bits >> 23) - 127) + fraction * (1.3466F - 0.3466F * fraction);
    float level = (3.0103F * log2_power - (float)SINEW_SPECTROGRAM_FLOOR_DB) *
                  (float)SINEW_SPECTROGRAM_LEVELS_PER_DB;

    return (guint8)CLAMP(level + 0.5F, 0, 255);
}

SinewTile *
sinew_tile_compute(SinewTap *tap, SinewTilePlace place, guint window_size)
{
    guint n_bins = window_size + 1;
    SinewTile *tile = g_malloc0(sizeof *tile + (gsize)(SINEW_TILE_COLUMNS + 1) * n_bins);
    gint64 first = place.index * SINEW_TILE_COLUMNS * place.hop;
    gint64 n_frames = CLAMP(2 * place.hop / window_size, 1, MAX_FRAMES_PER_COLUMN);
    gint64 step = place.hop / n_frames;
    gint64 reach = (place.hop - step + window_size) / 2; /* of a column, to either side */
    gint64 end = first + SINEW_TILE_COLUMNS * place.hop + reach;
    g_autoptr(SinewSpectrum) spectrum = sinew_spectrum_new(window_size);
    g_autofree float *power = g_new(float, n_bins);

    tile->place = place;
    tile->heard = (SinewSpan){(double)(first - reach) / tap->rate_hz, (double)end / tap->rate_hz};
    tile->rate_hz = tap->rate_hz;
    tile->n_bins = n_bins;

    for (gint64 column = 0; column <= SINEW_TILE_COLUMNS; column++) {
        gint64 start = first + column * place.hop - reach;

        if (start >= tap->n_frames)
            break;
        memset(power, 0, n_bins * sizeof *power);
        for (gint64 i = 0; i < n_frames; i++, start += step) {
            gsize n_ahead = step <= window_size
                                ? CLAMP(end - start - window_size, 0, MAX_READ_AHEAD_FRAMES)
                                : 0;

            for (guint channel = tap->first_channel; channel < tap->end_channel; channel++)
                sinew_spectrum_hold_peaks(
                    spectrum, sinew_tap_read(tap, channel, start, window_size, n_ahead), power);
        }
        for (guint bin = 0; bin < n_bins; bin++)
            tile->levels[column * n_bins + bin] = power_to_level(power[bin]);
    }
    return tile;
}

/* The Catmull-Rom curve through the levels around `bin`, which keeps a magnified peak round. */
static float
interpolate(const guint8 *levels, int n_bins, float bin)
{
    int i = (int)bin;
    float t = bin - (float)i;
    float a = levels[MAX(i - 1, 0)], b = levels[i];
    float c = levels[MIN(i + 1, n_bins - 1)], d = levels[MIN(i + 2, n_bins - 1)];
    float level = b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2;

    return CLAMP(level, 0, 255);
}

/* A row that spans several bins takes the highest, so that no thin line is lost. `edges` are the
 * bins at the top of each row and at the bottom of the last. */
static void
spread_over_rows(const SinewTile *tile, int column, const float *edges, int n_rows, float *rows)
{
    const guint8 *levels = tile->levels + (gsize)column * tile->n_bins;

    for (int y = 0; y < n_rows; y++) {
        if (edges[y] - edges[y + 1] < 1) {
            rows[y] = interpolate(levels, (int)tile->n_bins, (edges[y] + edges[y + 1]) / 2);
            continue;
        }

        guint8 highest = 0;
        for (int bin = (int)edges[y]; (float)bin >= edges[y + 1]; bin--)
            highest = MAX(highest, levels[bin]);
        rows[y] = highest;
    }
}

void
sinew_tile_paint(const SinewTile *tile, SinewPlane *plane)
{
    const SinewViewport *viewport = &plane->viewport;
    int height = plane->height;
    double column_seconds = (double)tile->place.hop / tile->rate_hz;
    double start = (double)tile->place.index * SINEW_TILE_COLUMNS * column_seconds;
    double left = sinew_viewport_get_x(viewport, start);
    double right = sinew_viewport_get_x(viewport, start + SINEW_TILE_COLUMNS * column_seconds);
    g_autofree float *edges = g_new(float, height + 1);
    g_autofree float *spread = g_new(float, 2 * height);
    int held[2] = {-1, -1}; /* the even and the odd column in `spread` */

    for (int y = 0; y <= height; y++) {
        double share = 2 * sinew_viewport_get_value(viewport, y) / tile->rate_hz;

        edges[y] = (float)(CLAMP(share, 0, 1) * (tile->n_bins - 1));
    }
    for (int x = (int)MAX(ceil(left - 0.5), 0); x < plane->width && x + 0.5 < right; x++) {
        double position = SINEW_TILE_COLUMNS * (x + 0.5 - left) / (right - left);
        int column = MIN((int)position, SINEW_TILE_COLUMNS - 1);
        float fraction = (float)(position - column);
        const float *before = spread + column % 2 * height;
        const float *after = spread + (column + 1) % 2 * height;

        for (int needed = column; needed <= column + 1; needed++) {
            if (held[needed % 2] != needed)
                spread_over_rows(tile, needed, edges, height, spread + needed % 2 * height);
            held[needed % 2] = needed;
        }
        for (int y = 0; y < height; y++)
            plane->pixels[(gsize)y * plane->width + x] =
                (guint8)(before[y] + (after[y] - before[y]) * fraction + 0.5F);
    }
}
