/* Chooses the frames for one voice: everywhere the longest that its segments and corners allow.
 *
 * A span is a row of 32 cells of SINEW_MIN_FRAME samples, so a set of cells is one word. A frame is
 * a power of two of cells, and starts at a multiple of its size. */
#pragma once

#include "synth/batch.h"

#define SINEW_N_CELLS (SINEW_SYNTH_SPAN / SINEW_MIN_FRAME)

/* Bit c stands for cell c. */
typedef guint32 SinewCells;

G_STATIC_ASSERT(SINEW_N_CELLS == 32);

/* Appends up to SINEW_N_CELLS frames. Returns the cells that sound but suit no frame. */
SinewCells sinew_tile(const SinewBatch *batch, const SinewBatchVoice *voice, SinewFrames *frames);

/* The first of `cells` from `cell` on, or else SINEW_N_CELLS. */
static inline int
sinew_cells_find_next(SinewCells cells, int cell)
{
    return cell + __builtin_ctzll((cells | 1ULL << SINEW_N_CELLS) >> cell);
}
