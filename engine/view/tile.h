/* One tile of a spectrogram: the levels of all frequencies in a run of evenly spaced columns. */
#pragma once

#include "view/plane.h"
#include "view/tap.h"

/* A tile holds one column more, the next tile's first, so that it can be painted alone. */
#define SINEW_TILE_COLUMNS 64

typedef struct {
    gint64 hop;   /* frames between columns */
    gint64 index; /* its first column is centred on frame index · SINEW_TILE_COLUMNS · hop */
} SinewTilePlace;

typedef struct {
    SinewTilePlace place;
    SinewSpan heard; /* the times whose sound it shows */
    guint rate_hz;
    guint n_bins;
    guint64 last_use; /* for its keeper */
    guint8 levels[];  /* column after column, from 0 Hz up */
} SinewTile;

/* Free it with g_free(). */
SinewTile *sinew_tile_compute(SinewTap *tap, SinewTilePlace place, guint window_size);

/* Paints the columns of the plane that lie in the tile. */
void sinew_tile_paint(const SinewTile *tile, SinewPlane *plane);
