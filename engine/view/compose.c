#include "view/compose.h"

#include "view/spectrogram.h"

enum {
    N_LEVELS = 256
};

/* A line's byte as an opacity for sinew_rgb_blend(). */
static guint32
to_opacity(guint32 level)
{
    return level + level / 128;
}

/* The colour for each pair of bytes: the unselected partials' above, the spectrogram's below. */
static guint32 *
make_table(const SinewLook *look)
{
    guint32 *table = g_new(guint32, N_LEVELS * N_LEVELS);
    SinewRgb background = sinew_palette_sample(look->palette, 0);
    SinewRgb line = sinew_palette_get_partial_color(look->palette);
    double range_db = MAX(look->ceiling_db - look->floor_db, 1);

    for (guint32 level = 0; level < N_LEVELS; level++) {
        double position = (sinew_spectrogram_get_db(level) - look->floor_db) / range_db;

        table[level] = sinew_rgb_blend(background, sinew_palette_sample(look->palette, position),
                                       (guint32)(256 * look->spectrogram_opacity));
    }
    for (guint32 ink = 1; ink < N_LEVELS; ink++) {
        guint32 opacity = (guint32)(to_opacity(ink) * look->partials_opacity);

        for (guint32 level = 0; level < N_LEVELS; level++)
            table[ink * N_LEVELS + level] = sinew_rgb_blend(table[level], line, opacity);
    }
    return table;
}

void
sinew_compose(const SinewPlanes *planes, const SinewLook *look, const SinewViewport *viewport,
              SinewRgb *pixels)
{
    int width = (int)viewport->width, height = (int)viewport->height;

    g_autofree guint32 *table = make_table(look);
    SinewRgb highlight = sinew_palette_get_selection_color(look->palette);
    g_autoptr(SinewPlaneReader) spectrogram = sinew_plane_reader_new(planes->spectrogram, viewport);
    g_autoptr(SinewPlaneReader) unselected = sinew_plane_reader_new(planes->unselected, viewport);
    g_autoptr(SinewPlaneReader) selected = sinew_plane_reader_new(planes->selected, viewport);

    for (int y = 0; y < height; y++) {
        const guint8 *levels = sinew_plane_reader_get_row(spectrogram, y);
        const guint8 *inks = sinew_plane_reader_get_row(unselected, y);
        const guint8 *highlights = sinew_plane_reader_get_row(selected, y);
        guint32 *restrict row = pixels + (gsize)y * width;

        for (int x = 0; x < width; x++) {
            guint32 color = table[inks[x] * N_LEVELS + levels[x]];

            row[x] = highlights[x] == 0
                         ? color
                         : sinew_rgb_blend(color, highlight, to_opacity(highlights[x]));
        }
    }
}
