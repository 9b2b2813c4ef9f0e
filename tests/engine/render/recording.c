#include "engine/render/recording.h"

#include <complex.h>

void
test_add_tone(SinewSound *sound, double hz, double amplitude)
{
    for (guint channel = 0; channel < sound->n_channels; channel++)
        for (gsize i = 0; i < sound->n_frames; i++)
            sound->channels[channel][i] +=
                (float)(amplitude * cos(SINEW_TAU * hz * (double)i / sound->rate_hz));
}

void
test_add_noise(SinewSound *sound, double rms)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (guint channel = 0; channel < sound->n_channels; channel++)
        for (gsize i = 0; i < sound->n_frames; i++)
            sound->channels[channel][i] +=
                (float)(rms * sqrt(3) * g_rand_double_range(random, -1, 1));
}

SinewDocument *
test_recording_new(guint n_channels)
{
    g_autoptr(SinewSound) sound = sinew_sound_new(TEST_RATE_HZ, n_channels, TEST_RATE_HZ, NULL);
    g_autoptr(SinewDocument) analysed = sinew_document_new();

    test_add_tone(sound, TEST_LOW_HZ, TEST_AMPLITUDE);
    test_add_tone(sound, TEST_HIGH_HZ, TEST_AMPLITUDE);
    test_add_noise(sound, TEST_NOISE_RMS);
    sinew_document_set_rate(analysed, TEST_RATE_HZ);
    sinew_document_set_n_channels(analysed, n_channels);
    test_add_glide(analysed, 0, 1, TEST_LOW_HZ, TEST_LOW_HZ, TEST_AMPLITUDE);
    test_add_glide(analysed, 0, 1, TEST_HIGH_HZ, TEST_HIGH_HZ, TEST_AMPLITUDE);

    g_autoptr(SinewSource) source = sinew_source_new(sound, analysed);
    SinewDocument *document = sinew_document_copy(analysed);
    sinew_document_set_source(document, source);
    return document;
}

SinewSound *
test_render(SinewDocument *document, SinewLayer layer, guint rate_hz)
{
    g_autoptr(GError) error = NULL;
    SinewRenderOptions options = {.synth.rate_hz = rate_hz, .layer = layer};
    SinewSound *sound = sinew_render_sound(document, &options, NULL, &error);

    g_assert_no_error(error);
    return sound;
}

double
test_measure_tone(const float *samples, gsize n_samples, double rate_hz, double hz)
{
    double complex sum = 0;

    for (gsize i = 0; i < n_samples; i++)
        sum += samples[i] * (1 - cos(SINEW_TAU * (double)i / (double)n_samples)) *
               cexp(I * SINEW_TAU * hz * (double)i / rate_hz);
    return 2 * cabs(sum) / (double)n_samples;
}

double
test_tone_db(const SinewSound *sound, double hz)
{
    return sinew_gain_to_db(
        test_measure_tone(sound->channels[0], sound->n_frames, sound->rate_hz, hz));
}

double
test_measure_rms(const float *samples, gsize n_samples)
{
    double sum = 0;

    for (gsize i = 0; i < n_samples; i++)
        sum += (double)samples[i] * samples[i];
    return sqrt(sum / (double)n_samples);
}
