/* The spectrum of one windowed frame, for showing: a sinusoid of amplitude a peaks at a². */
#pragma once

#include <glib.h>

typedef struct SinewSpectrum SinewSpectrum;

/* A Blackman window of `window_size` samples, padded with zeros to twice that. */
SinewSpectrum *sinew_spectrum_new(guint window_size);
void sinew_spectrum_free(SinewSpectrum *spectrum);

/* The power of two nearest to a window of `seconds`. */
guint sinew_spectrum_choose_window(double seconds, guint rate_hz);

/* Raises each of `power`'s window_size + 1 bins, from 0 Hz to half the rate, to the power that
 * `samples` have there. Several frames or channels thus add up to their maximum. */
void sinew_spectrum_hold_peaks(SinewSpectrum *spectrum, const float *samples, float *power);

/* The strongest peak from bin `low` to bin `high`, as a bin with a fraction; negative if none. */
double sinew_spectrum_find_peak(const float *power, guint n_bins, double low, double high);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewSpectrum, sinew_spectrum_free)
