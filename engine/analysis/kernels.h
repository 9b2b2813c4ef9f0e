/* The analyser's inner loops. They have one source, which is compiled for each instruction set.
 * Arrays are by cell from the first knot on, with room for SINEW_SLACK_CELLS more. */
#pragma once

#include "analysis/track.h"
#include "base/cpu.h"

/* A track's course, at the middle of each cell. */
typedef struct {
    int first_cell, n_cells;
    float *amplitude, *amplitude_slope; /* the slope is per cell */
    float *phase;                       /* turns */
    float *frequency, *frequency_slope; /* turns per cell, and per cell² */
} SinewCarrier;

/* What a track should be: one complex amplitude for each cell. */
typedef struct {
    float *real, *imaginary;
} SinewTarget;

/* Minus half the gradient of a segment's squared error, for the knots at its start and its end. */
typedef struct {
    float amplitude[2], phase[2], frequency[2];
} SinewPull;

typedef struct {
    void (*trace)(const SinewKnot *knots, int n_knots, int cell_frames, SinewCarrier *carrier);

    /* Adds `gain` times the carrier's sound to a channel. */
    void (*mix)(SinewRemainder *remainder, guint channel, float gain, const SinewCarrier *carrier);

    /* Mixes likewise, and adds to `target` the channel's part in the sound along the carrier. */
    void (*lift)(SinewRemainder *remainder, guint channel, float gain, const SinewCarrier *carrier,
                 SinewTarget *target);

    /* Sets one pull for each segment. */
    void (*compare)(const SinewKnot *knots, int n_knots, int cell_frames, const SinewTarget *target,
                    SinewPull *pulls);
} SinewTrackKernels;

extern const SinewTrackKernels sinew_track_kernels_portable;
extern const SinewTrackKernels sinew_track_kernels_avx2;
extern const SinewTrackKernels sinew_track_kernels_avx512;

static inline const SinewTrackKernels *
sinew_track_kernels_get(SinewInstructions instructions)
{
#ifdef __x86_64__
    if (instructions == SINEW_INSTRUCTIONS_AVX512)
        return &sinew_track_kernels_avx512;
    if (instructions == SINEW_INSTRUCTIONS_AVX2)
        return &sinew_track_kernels_avx2;
#endif
    return &sinew_track_kernels_portable;
}
