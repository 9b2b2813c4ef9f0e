#include "vocoder/spectra.h"

#include "base/cpu.h"

#include <string.h>

enum {
    N_LANES = 16 /* separate sums, which the compiler may keep in vectors */
};

SinewSpectra *
sinew_spectra_new(guint n_channels, guint n_bins)
{
    SinewSpectra *spectra =
        g_malloc0(sizeof *spectra + (gsize)n_channels * n_bins * sizeof *spectra->bins);

    spectra->n_channels = n_channels;
    spectra->n_bins = n_bins;
    return spectra;
}

void
sinew_spectra_analyze(SinewSpectra *spectra, SinewStft *stft, const SinewSound *sound,
                      gint64 centre)
{
    for (guint channel = 0; channel < spectra->n_channels; channel++)
        sinew_stft_analyze(stft, sound, channel, centre,
                           spectra->bins + (gsize)channel * spectra->n_bins);
}

void
sinew_spectra_add(const SinewSpectra *spectra, SinewStft *stft, SinewSound *output, gint64 centre)
{
    for (guint channel = 0; channel < spectra->n_channels; channel++)
        sinew_stft_add(stft, spectra->bins + (gsize)channel * spectra->n_bins, output, channel,
                       centre);
}

SINEW_VECTORIZED static double
sum_power(const SinewSpectra *spectra, float *power)
{
    gsize n_bins = spectra->n_bins, first = 0;
    float lanes[N_LANES] = {0};
    double total = 0;

    memset(power, 0, n_bins * sizeof *power);
    for (gsize channel = 0; channel < spectra->n_channels; channel++) {
        for (gsize bin = 0; bin < n_bins; bin++)
            power[bin] += sinew_norm(spectra->bins[channel * n_bins + bin]);
    }
    for (; first + N_LANES <= n_bins; first += N_LANES) {
        for (gsize lane = 0; lane < N_LANES; lane++)
            lanes[lane] += power[first + lane];
    }
    for (gsize lane = 0; lane < N_LANES; lane++)
        total += lanes[lane] + (first + lane < n_bins ? power[first + lane] : 0);
    return total;
}

double
sinew_spectra_get_power(const SinewSpectra *spectra, float *power)
{
    return sum_power(spectra, power);
}

SINEW_VECTORIZED static void
turn_bins(const SinewSpectra *from, const float complex *turns, SinewSpectra *to)
{
    gsize n_bins = from->n_bins;

    for (gsize first = 0; first < from->n_channels * n_bins; first += n_bins) {
        for (gsize bin = 0; bin < n_bins; bin++)
            to->bins[first + bin] = sinew_multiply(from->bins[first + bin], turns[bin]);
    }
}

void
sinew_spectra_turn(const SinewSpectra *from, const float complex *turns, SinewSpectra *to)
{
    turn_bins(from, turns, to);
}
