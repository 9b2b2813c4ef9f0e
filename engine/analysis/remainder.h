/* The analyser's working copy of a sound, from which it subtracts the tracks that it has found.
 *
 * The analyser counts time in cells, a power of two of frames that lasts about a third of a
 * millisecond, and frequency in radians per cell. Its energies are sums of amplitude² over cells.
 *
 * A channel is stored as one row for each position in a cell. Neighbours in memory are thus a cell
 * apart, and a vector instruction works on many cells at once. */
#pragma once

#include "base/units.h"
#include "model/sound.h"

/* Rows are padded, so that a kernel may run this many cells past the end of its work. */
#define SINEW_SLACK_CELLS 32

/* Loudness is measured in blocks. */
#define SINEW_BLOCK_CELLS 64

typedef struct {
    guint rate_hz, n_channels;
    gsize n_frames;
    int cell_frames, n_cells;
    gsize row_length;
    double scale; /* the sound is this times the samples here, whose peak is near 1 */
    float offsets[SINEW_MAX_CHANNELS]; /* the constant that has been taken out of each channel */
    float *channels[SINEW_MAX_CHANNELS];
} SinewRemainder;

/* Returns NULL if a sample is not a finite number, or there is no memory. */
SinewRemainder *sinew_remainder_new(const SinewSound *sound, GError **error);
void sinew_remainder_free(SinewRemainder *remainder);

/* Copies `n_cells` cells in their natural order, with silence for those outside the sound. */
void sinew_remainder_read(const SinewRemainder *remainder, guint channel, int first_cell,
                          int n_cells, float *samples);

/* The mean amplitude² of each block, all channels together. Free with g_free(). */
float *sinew_remainder_measure_blocks(const SinewRemainder *remainder);

/* Silences the frames of the last cell that lie after the sound. Nothing is known about them, so
 * whatever the tracks do there is no error. */
void sinew_remainder_clear_overhang(SinewRemainder *remainder);

/* Enough to hold the cell after the last one too. */
static inline int
sinew_remainder_count_blocks(const SinewRemainder *remainder)
{
    return remainder->n_cells / SINEW_BLOCK_CELLS + 1;
}

static inline double
sinew_remainder_get_cell_seconds(const SinewRemainder *remainder)
{
    return (double)remainder->cell_frames / remainder->rate_hz;
}

/* In radians per cell. */
static inline double
sinew_remainder_get_nyquist(const SinewRemainder *remainder)
{
    return G_PI * remainder->cell_frames;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewRemainder, sinew_remainder_free)
