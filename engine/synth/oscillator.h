/* The definition of a partial's sound, computed sample by sample in double precision. */
#pragma once

#include "synth/voice.h"

/* Adds `voice` to `sums`, which holds one span for each channel in turn. */
void sinew_oscillator_add(const SinewVoice *voice, SinewClock clock, guint n_channels,
                          double *sums);
