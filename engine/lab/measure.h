/* How far a sound is from what it should be. Errors are in decibels against the level of the ideal,
 * so lower is better, and at 0 dB the error is as loud as the sound. */
#pragma once

#include "base/job.h"
#include "dsp/spectrum.h"
#include "model/document.h"

/* The exact sound of a document's partials: the oscillator's, `n_frames` long. */
SinewSound *sinew_render_exact(SinewDocument *document, guint rate_hz, gsize n_frames,
                               SinewJob *job, GError **error);

/* Sample by sample, over all channels of two sounds of one size. NAN if `ideal` is silent. */
double sinew_measure_error_db(const SinewSound *ideal, const SinewSound *sound);

/* Between the magnitudes in two spectrograms of the first channel, each frame of `stretched` beside
 * the frame of `original` that it stands for. Phase counts only by what it does to them. NAN if
 * `original` is silent. */
double sinew_measure_stretch_error_db(const SinewSound *original, const SinewSound *stretched);

/* The `size` + 1 bins of the frame around `share` of the sound's length, or of the nearest frame
 * that lies within the sound. Free with g_free(). */
float *sinew_measure_power(SinewSpectrum *spectrum, guint size, const SinewSound *sound,
                           double share);

double sinew_measure_peak(const SinewSound *sound);
