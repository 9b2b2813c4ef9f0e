/* Noise with a spectrum that may change from step to step: the residual and the partials'
 * noisiness, for when the document's time does not run at its own pace. */
#pragma once

#include "playback/feed.h"

typedef struct SinewHiss SinewHiss;

SinewHiss *sinew_hiss_new(void);
void sinew_hiss_free(SinewHiss *hiss);

/* Falls silent at once. */
void sinew_hiss_reset(SinewHiss *hiss);

/* These two add to the spectrum of the next step. The first adds that of the feed's residual around
 * `frame`, with its frequencies multiplied by `ratio`. */
void sinew_hiss_add_residual(SinewHiss *hiss, SinewFeed *feed, double frame, double ratio);

/* A narrow band with the power of a sinusoid of these amplitudes. `frequency` is in cycles a frame,
 * below 0.5. */
void sinew_hiss_add_band(SinewHiss *hiss, double frequency, const float amplitudes[2]);

/* Adds the next step of noise to `step`, and empties the spectrum. */
void sinew_hiss_add_step(SinewHiss *hiss, SinewStep *step);
