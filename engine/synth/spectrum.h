/* The spectrum of one frame, and its way back to samples through FFTW. */
#pragma once

#include "synth/lobes.h"

typedef struct {
    /* Lobes are added here. Index 0 is SINEW_BAND_MARGIN bins below 0 Hz. */
    alignas(64) float real[SINEW_SYNTH_SPAN + 2 * SINEW_LOBE_SIZE];
    float imaginary[SINEW_SYNTH_SPAN + 2 * SINEW_LOBE_SIZE];

    /* private */
    float packed[2 * SINEW_SYNTH_SPAN], transformed[2 * SINEW_SYNTH_SPAN];
} SinewFrameSpectrum;

/* Adds the frame of SINEW_MIN_FRAME << `rank` samples to `samples`, and zeroes the spectrum. */
void sinew_frame_spectrum_render(SinewFrameSpectrum *spectrum, int rank, float *samples);
