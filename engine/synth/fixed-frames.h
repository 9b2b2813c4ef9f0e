/* The textbook frames of the stationary method and the incoherent phase modes. There is one every
 * SINEW_SYNTH_FIXED_HOP samples, two hops long, under a triangle. Every other frame thus follows on
 * without overlap, and each of these two layers can be rendered like any other sound. */
#pragma once

#include "synth/voice.h"

/* Makes `frame` hold what `voice` puts into the frame around the sample `centre`. The voice must
 * have been traced over all of that frame. */
void sinew_fixed_frame_fill(SinewVoice *frame, const SinewVoice *voice, int centre,
                            const SinewSynthSettings *settings);

/* Fades `even`, the layer that has a centre at sample 0, with `odd`, leaving the sum in `even`. */
void sinew_fixed_frames_overlap(float *even, const float *odd, gsize n_samples);
