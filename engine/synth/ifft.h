/* The inverse-FFT synthesizer: gathers the voices of one span, in frames of every size, and then
 * turns each frame that is in use into samples. */
#pragma once

#include "model/time-index.h"
#include "synth/voice.h"

typedef struct SinewIfft SinewIfft;

SinewIfft *sinew_ifft_new(const SinewDocument *document, const SinewKernels *kernels);
void sinew_ifft_free(SinewIfft *ifft);

/* Starts a span in which these partials sound. Those that it already knows from an earlier span it
 * removes from the list; it returns the number that are left, whose voices are to be added. */
guint sinew_ifft_begin(SinewIfft *ifft, SinewClock clock, const SinewTimeEntry **sounding,
                       guint n_sounding);

/* A SinewVoiceFunc, whose `user_data` is the SinewIfft. */
void sinew_ifft_add(const SinewVoice *voice, gpointer user_data);

/* Writes the sum of the partials to `samples`, one span for each channel in turn. */
void sinew_ifft_finish(SinewIfft *ifft, float *samples);
