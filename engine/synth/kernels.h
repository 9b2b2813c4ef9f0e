/* The inner loops of the inverse-FFT synthesizer, once for each instruction set. */
#pragma once

#include "synth/tiling.h"

/* All the frames of one size in a span. Both arrays run by channel, then frame, then band. */
typedef struct {
    SinewBand *bands;
    guint8 *is_used;
} SinewFrameBank;

/* The index of a frame's first band. */
static inline gsize
sinew_frame_bank_locate(guint channel, int start, int size)
{
    return (((gsize)channel * SINEW_SYNTH_SPAN + start) >> __builtin_ctz(size)) *
           sinew_count_bands(size);
}

struct SinewKernels {
    const char *name;

    /* Adds the envelope of a tile that is a frame to its band, in each of the voice's channels. */
    void (*add_envelope)(const SinewLobeTable *table, const SinewVoice *voice,
                         const SinewTile *tile, const SinewFrameBank *bank);

    /* Adds the lobe of `band` to SINEW_LOBE_SIZE bins, and zeroes the band. */
    void (*add_lobe)(const SinewLobeTable *table, SinewBand *band, float *real, float *imaginary);

    /* Adds any tile, sample by sample, to `samples`: one span a channel, aligned to 64 bytes. */
    void (*oscillate)(const SinewVoice *voice, const SinewTile *tile, float *samples);
};

extern const SinewKernels sinew_kernels_avx512, sinew_kernels_avx2, sinew_kernels_portable;

/* Those that this processor can run, from the fastest at 0 to the portable ones; then NULL. */
const SinewKernels *sinew_kernels_get(guint rank);
