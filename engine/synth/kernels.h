/* The inner loops of the inverse-FFT synthesizer, once for each instruction set. */
#pragma once

#include "synth/tiling.h"

/* The bands of all the frames of one size in a span, by channel, then frame, then band. */
typedef struct {
    SinewBand *bands;
    guint8 *is_used;
} SinewFrameBank;

struct SinewKernels {
    const char *name;

    /* Fills in all that follows from the batch's breakpoints. */
    void (*describe)(SinewBatch *batch);

    /* Adds the envelope in each frame to its band, in each channel where it has a gain. */
    void (*add_envelopes)(const SinewLobeTable *table, const SinewBatch *batch,
                          const SinewFrames *frames,
                          const SinewFrameBank banks[SINEW_N_FRAME_SIZES]);

    /* Adds the lobe of `band` to SINEW_LOBE_SIZE bins, and zeroes the band. */
    void (*add_lobe)(const SinewLobeTable *table, SinewBand *band, float *real, float *imaginary);

    /* Adds `cells` of a voice, sample by sample, to one span a channel, aligned to 64 bytes. */
    void (*oscillate)(const SinewBatch *batch, const SinewBatchVoice *voice, SinewCells cells,
                      float *samples);
};

extern const SinewKernels sinew_kernels_avx512, sinew_kernels_avx2, sinew_kernels_portable;

/* Those that this processor can run, from the fastest at 0 to the portable ones; then NULL. */
const SinewKernels *sinew_kernels_get(guint rank);
