/* Sounds whose content is known, and ways to measure them. */
#pragma once

#include "render/renderer.h"
#include "support/support.h"

#define TEST_RATE_HZ 44100
#define TEST_LOW_HZ 440.0
#define TEST_HIGH_HZ 1234.0
#define TEST_AMPLITUDE 0.3
#define TEST_NOISE_RMS 0.003

enum {
    TEST_LOW_ID,
    TEST_HIGH_ID
};

/* A cosine, in every channel. */
void test_add_tone(SinewSound *sound, double hz, double amplitude);

/* White, and different in each channel. */
void test_add_noise(SinewSound *sound, double rms);

/* One second of the two tones and noise, as if the tones had been analysed without fault. */
SinewDocument *test_recording_new(guint n_channels);

SinewSound *test_render(SinewDocument *document, SinewLayer layer, guint rate_hz);

/* The amplitude of the sinusoid at `hz` in some samples, under a Hann window. */
double test_measure_tone(const float *samples, gsize n_samples, double rate_hz, double hz);

/* The same in decibels, for the whole of a sound's first channel. */
double test_tone_db(const SinewSound *sound, double hz);

double test_measure_rms(const float *samples, gsize n_samples);
