/* The inverse-FFT synthesizer: gathers the voices of one span, in frames of every size, and then
 * turns each frame that is in use into samples. */
#pragma once

#include "synth/voice.h"

typedef struct SinewIfft SinewIfft;

SinewIfft *sinew_ifft_new(guint n_channels, const SinewKernels *kernels);
void sinew_ifft_free(SinewIfft *ifft);

void sinew_ifft_begin(SinewIfft *ifft, SinewClock clock);

/* A SinewVoiceFunc, whose `user_data` is the SinewIfft. It may keep the voice in its member. */
void sinew_ifft_add(const SinewVoice *voice, gpointer user_data);

/* Writes the sum of the voices, and of the segments that the members keep for this span, to
 * `samples`: one span for each channel in turn. */
void sinew_ifft_finish(SinewIfft *ifft, const SinewMemberList *sounding, float *samples);
