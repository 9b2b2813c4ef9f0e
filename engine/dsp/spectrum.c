#include "dsp/spectrum.h"

#include "dsp/fft.h"
#include "dsp/window.h"

#include <math.h>

/* −100 dB: nothing below it counts as a peak. */
#define FAINTEST_PEAK_POWER 1e-10F

struct SinewSpectrum {
    guint window_size;
    float *window;
    SinewFft *fft;
};

SinewSpectrum *
sinew_spectrum_new(guint window_size)
{
    SinewSpectrum *spectrum = g_new(SinewSpectrum, 1);
    float *window = sinew_window_new(SINEW_WINDOW_BLACKMAN, window_size);
    double sum = 0;

    for (guint i = 0; i < window_size; i++)
        sum += window[i];
    for (guint i = 0; i < window_size; i++)
        window[i] *= (float)(2 / sum);
    *spectrum = (SinewSpectrum){window_size, window, sinew_fft_new(2 * window_size)};
    return spectrum;
}

void
sinew_spectrum_free(SinewSpectrum *spectrum)
{
    g_free(spectrum->window);
    sinew_fft_free(spectrum->fft);
    g_free(spectrum);
}

guint
sinew_spectrum_choose_window(double seconds, guint rate_hz)
{
    long power = lrint(log2(seconds * rate_hz));

    return 1U << CLAMP(power, 4, 16);
}

void
sinew_spectrum_hold_peaks(SinewSpectrum *spectrum, const float *samples, float *power)
{
    SinewFft *fft = spectrum->fft;

    for (guint i = 0; i < spectrum->window_size; i++)
        fft->samples[i] = samples[i] * spectrum->window[i];
    sinew_fft_forward(fft);
    for (guint bin = 0; bin < fft->n_bins; bin++) {
        float re = crealf(fft->bins[bin]), im = cimagf(fft->bins[bin]);

        power[bin] = MAX(power[bin], re * re + im * im);
    }
}

double
sinew_spectrum_find_peak(const float *power, guint n_bins, double low, double high)
{
    guint first = (guint)CLAMP(floor(low), 1, n_bins);
    guint last = (guint)CLAMP(ceil(high), 0, n_bins - 2);
    guint best = 0;

    for (guint bin = first; bin <= last; bin++)
        if (power[bin] > FAINTEST_PEAK_POWER && power[bin] > power[bin - 1] &&
            power[bin] >= power[bin + 1] && (best == 0 || power[bin] > power[best]))
            best = bin;
    if (best == 0)
        return -1;

    /* The top of the parabola through three levels. */
    double below = logf(MAX(power[best - 1], FLT_MIN) / power[best]);
    double above = logf(MAX(power[best + 1], FLT_MIN) / power[best]);
    return best + (below - above) / (2 * (below + above));
}
