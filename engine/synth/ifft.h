/* The inverse-FFT synthesizer: gathers the voices of one span, in frames of every size, and then
 * turns each frame that is in use into samples. */
#pragma once

#include "synth/voice.h"

typedef struct SinewIfft SinewIfft;

SinewIfft *sinew_ifft_new(guint n_channels, const SinewKernels *kernels);
void sinew_ifft_free(SinewIfft *ifft);

void sinew_ifft_add(SinewIfft *ifft, const SinewVoice *voice);

/* Writes the sum of the voices to `samples`, one span for each channel in turn, and starts anew. */
void sinew_ifft_finish(SinewIfft *ifft, float *samples);
