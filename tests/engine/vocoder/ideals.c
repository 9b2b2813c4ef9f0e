#include "ideals.h"

#include "base/units.h"
#include "vocoder/spectra.h"

static double
get_sample(Ideal ideal, double time, double ratio, guint rate_hz)
{
    static const double chord[] = {0, 4, 7, 12, 16, 19, 24};
    double swing = SINEW_TAU * 5.5 / ratio;
    double phase = SINEW_TAU * ideal.vibrato_hz * (time + 0.03 * (1 - cos(swing * time)) / swing);
    double sum = 0.3 * sin(SINEW_TAU * ideal.sine_hz * time);

    for (int k = 1; k <= 20 && phase != 0 && k * ideal.vibrato_hz < 0.45 * rate_hz; k++)
        sum += 0.15 / k * sin(k * phase);
    for (int i = 0; i < 7 && ideal.chord_hz > 0; i++)
        sum += 0.06 * sin(SINEW_TAU * ideal.chord_hz * exp2(chord[i] / 12) * time + i);
    return sum;
}

SinewSound *
ideal_render(Ideal ideal, guint rate_hz, double seconds, double ratio)
{
    SinewSound *sound = sinew_sound_new(rate_hz, 1, llround(seconds * ratio * rate_hz), NULL);

    for (gsize i = 0; i < sound->n_frames; i++)
        sound->channels[0][i] = get_sample(ideal, (double)i / rate_hz, ratio, rate_hz);
    for (int i = 0; ideal.click_seconds > 0 && i * ideal.click_seconds < seconds - 0.01; i++)
        sound->channels[0][llround(i * ideal.click_seconds * ratio * rate_hz)] += 0.5F;
    return sound;
}

SinewSound *
ideal_make_noise(guint rate_hz, guint n_channels, gsize n_frames)
{
    SinewSound *sound = sinew_sound_new(rate_hz, n_channels, n_frames, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(7);

    for (guint channel = 0; channel < n_channels; channel++) {
        for (gsize i = 0; i < n_frames; i++)
            sound->channels[channel][i] = g_rand_double_range(random, -0.2, 0.2);
    }
    return sound;
}

double
ideal_measure_distance_db(const SinewSound *result, const SinewSound *ideal, guint size)
{
    g_autoptr(SinewStft) stft =
        sinew_stft_new(&(SinewFraming){.shape = SINEW_WINDOW_HANN, .size = size});
    g_autofree float complex *found = g_new(float complex, stft->n_bins);
    g_autofree float complex *wanted = g_new(float complex, stft->n_bins);
    double error = 0, energy = 0;

    for (gsize start = 0; start + size <= MIN(result->n_frames, ideal->n_frames);
         start += size / 4) {
        sinew_stft_analyze(stft, result, 0, (gint64)(start + size / 2), found);
        sinew_stft_analyze(stft, ideal, 0, (gint64)(start + size / 2), wanted);
        for (guint bin = 0; bin < stft->n_bins; bin++) {
            error += pow(cabsf(found[bin]) - cabsf(wanted[bin]), 2);
            energy += sinew_norm(wanted[bin]);
        }
    }
    return 10 * log10(error / energy);
}

double
ideal_measure_energy(const SinewSound *sound, double start, double end)
{
    gint64 last = MIN(llround(end * sound->rate_hz), (gint64)sound->n_frames);
    double energy = 0;

    for (gint64 i = MAX(llround(start * sound->rate_hz), 0); i < last; i++)
        energy += pow(sound->channels[0][i], 2);
    return energy;
}

double
ideal_measure_clicks(const SinewSound *result, double apart)
{
    double least = 1;

    for (int i = 0; (i + 0.1) * apart < sinew_sound_get_seconds(result); i++) {
        double all = ideal_measure_energy(result, (i - 0.5) * apart, (i + 0.5) * apart);

        least = fmin(least, ideal_measure_energy(result, i * apart - 0.001, i * apart + 0.001) /
                                (all + 1e-30));
    }
    return least;
}

static double
measure_power(const SinewSound *sound)
{
    return ideal_measure_energy(sound, 0, SINEW_MAX_SECONDS) / (double)sound->n_frames;
}

double
ideal_measure_gain_db(const SinewSound *result, const SinewSound *input)
{
    return 10 * log10(measure_power(result) / measure_power(input));
}
