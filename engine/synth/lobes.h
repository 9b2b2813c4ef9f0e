/* The table of lobes from which spectra are built. docs/synthesis.md derives it.
 *
 * A frame of S samples is the middle half of an inverse FFT of 2S, with the window divided out.
 * Within it τ runs from −1 to 1. A partial is the centre frequency of a band times a slow complex
 * envelope, which holds its amplitude slope, its frequency slope, and its distance from that
 * centre. The table has a lobe for each order of change in the envelope, and the weights that say
 * how much of each is needed. It is the same for every frame size and sample rate. */
#pragma once

#include "synth/synth.h"

#include <stdalign.h>

/* The bins in a lobe, the lobes in the table, and the nodes at which an envelope is sampled. */
#define SINEW_LOBE_SIZE 16

/* Band b has its lobe in the bins from SINEW_BAND_BINS·b − SINEW_BAND_MARGIN upwards. */
#define SINEW_BAND_BINS 4
#define SINEW_BAND_MARGIN 11

/* Frame sizes are the powers of two from this to SINEW_SYNTH_SPAN. */
#define SINEW_MIN_FRAME 256
#define SINEW_N_FRAME_SIZES 6

G_STATIC_ASSERT(SINEW_MIN_FRAME << (SINEW_N_FRAME_SIZES - 1) == SINEW_SYNTH_SPAN);

/* The sum of the envelopes in one band of one frame, at the nodes. */
typedef struct {
    alignas(64) float real[SINEW_LOBE_SIZE];
    float imaginary[SINEW_LOBE_SIZE];
} SinewBand;

typedef struct {
    alignas(64) float nodes[SINEW_LOBE_SIZE];        /* values of τ */
    float weights[SINEW_LOBE_SIZE][SINEW_LOBE_SIZE]; /* by node, then order */
    float lobes[SINEW_LOBE_SIZE][SINEW_LOBE_SIZE]; /* by order, then bin; times i for odd orders */
} SinewLobeTable;

/* The window at τ. */
double sinew_lobe_window(double tau);

/* Computed on first use, by any thread. */
const SinewLobeTable *sinew_lobe_table_get(void);

/* Bands reach beyond both 0 Hz and half the sample rate. */
#define SINEW_EXTRA_BANDS 3

static inline int
sinew_count_bands(int frame_size)
{
    return (int)((guint)frame_size / SINEW_BAND_BINS) + SINEW_EXTRA_BANDS;
}

/* Of band 0, in bins. */
#define SINEW_FIRST_BAND_CENTRE ((SINEW_LOBE_SIZE - 1) / 2.0 - SINEW_BAND_MARGIN)
