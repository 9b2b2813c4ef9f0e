#include "lab/measure.h"

#include "synth/synth.h"

#define STRETCH_WINDOW_SECONDS 0.05

SinewSound *
sinew_render_exact(SinewDocument *document, guint rate_hz, gsize n_frames, SinewJob *job,
                   GError **error)
{
    g_autoptr(SinewSound) sound =
        sinew_sound_new(rate_hz, sinew_document_get_n_channels(document), n_frames, error);
    g_autoptr(SinewSynth) synth = sinew_synth_new(
        document, &(SinewSynthSettings){.rate_hz = rate_hz, .method = SINEW_METHOD_OSCILLATOR});

    for (gsize start = 0; sound != NULL && start < n_frames; start += SINEW_SYNTH_SPAN) {
        float *channels[SINEW_MAX_CHANNELS];

        if (!sinew_job_report(job, (double)start / (double)n_frames, error))
            return NULL;
        for (guint i = 0; i < sound->n_channels; i++)
            channels[i] = &sound->channels[i][start];
        sinew_synth_render(synth, (gint64)start, MIN(n_frames - start, SINEW_SYNTH_SPAN), channels);
    }
    return g_steal_pointer(&sound);
}

typedef struct {
    double ideal, error;
} Energies;

static void
add_energies(Energies *energies, double ideal, double actual)
{
    energies->ideal += ideal * ideal;
    energies->error += (actual - ideal) * (actual - ideal);
}

static double
get_error_db(Energies energies)
{
    return energies.ideal > 0 ? sinew_gain_to_db(sqrt(energies.error / energies.ideal)) : NAN;
}

double
sinew_measure_error_db(const SinewSound *ideal, const SinewSound *sound)
{
    Energies energies = {0};

    for (guint channel = 0; channel < ideal->n_channels; channel++)
        for (gsize n = 0; n < ideal->n_frames; n++)
            add_energies(&energies, ideal->channels[channel][n], sound->channels[channel][n]);
    return get_error_db(energies);
}

float *
sinew_measure_power(SinewSpectrum *spectrum, guint size, const SinewSound *sound, double share)
{
    g_autofree float *samples = g_new(float, size);
    float *power = g_new0(float, size + 1);
    gint64 start = llrint(share * (double)sound->n_frames) - size / 2;

    sinew_sound_read(sound, 0, MAX(MIN(start, (gint64)sound->n_frames - size), 0), size, samples);
    sinew_spectrum_hold_peaks(spectrum, samples, power);
    return power;
}

double
sinew_measure_stretch_error_db(const SinewSound *original, const SinewSound *stretched)
{
    guint size = sinew_spectrum_choose_window(STRETCH_WINDOW_SECONDS, original->rate_hz);
    g_autoptr(SinewSpectrum) spectrum = sinew_spectrum_new(size);
    gsize n_steps = 4 * stretched->n_frames / size + 1;
    Energies energies = {0};

    for (gsize step = 0; step <= n_steps; step++) {
        double share = (double)step / (double)n_steps;
        g_autofree float *ideal = sinew_measure_power(spectrum, size, original, share);
        g_autofree float *actual = sinew_measure_power(spectrum, size, stretched, share);

        for (guint bin = 0; bin <= size; bin++)
            add_energies(&energies, sqrtf(ideal[bin]), sqrtf(actual[bin]));
    }
    return get_error_db(energies);
}

double
sinew_measure_peak(const SinewSound *sound)
{
    float peak = 0;

    for (guint channel = 0; channel < sound->n_channels; channel++)
        peak = fmaxf(peak, sinew_find_peak(sound->channels[channel], sound->n_frames));
    return peak;
}
