/* The textbook frames of the stationary method and the incoherent phase modes. There is one every
 * SINEW_SYNTH_FIXED_HOP samples, two hops long, under a triangle. Every other frame thus follows on
 * without overlap, and each of these two layers can be rendered like any other sound. */
#pragma once

#include "synth/voice.h"

/* Hands over the voices of a partial's frames in one span. `layer` is 0 for those that include the
 * frame around sample 0, and 1 for the others. */
void sinew_fixed_frames_trace(SinewTracer *tracer, int layer, const SinewSynthSettings *settings);

/* What the fades, and the silence above half the sample rate, leave of the tracer's partial. */
double sinew_fixed_frames_get_gate(SinewTracer tracer, int sample);

/* Applies the triangles to layers 0 and 1, and leaves their sum in `even`. */
void sinew_fixed_frames_overlap(float *even, const float *odd, gsize n_samples);
