/* Sounds whose ideal stretch is known in closed form, and measures of a result. */
#pragma once

#include "model/sound.h"

/* A sum of up to four kinds of sound; those that are 0 are left out. */
typedef struct {
    double vibrato_hz; /* 20 harmonics, ±3 % at 5.5 Hz */
    double chord_hz;   /* the root of seven steady sines, a third or a fourth apart */
    double sine_hz;
    double click_seconds; /* impulses this far apart, from the first sample on */
} Ideal;

/* Mono: what `seconds` of it should become when stretched by `ratio`. */
SinewSound *ideal_render(Ideal ideal, guint rate_hz, double seconds, double ratio);

SinewSound *ideal_make_noise(guint rate_hz, guint n_channels, gsize n_frames);

/* 20·log10(‖|Y| − |ideal|‖ / ‖ideal‖) on Hann spectrograms, over all frames that lie in both. */
double ideal_measure_distance_db(const SinewSound *result, const SinewSound *ideal, guint size);

/* Of the first channel, from `start` to `end` in seconds, as far as that lies inside. */
double ideal_measure_energy(const SinewSound *sound, double start, double end);

/* The least share, over clicks that belong `apart` seconds from each other, of a click's energy
 * that lies within 1 ms of its place. */
double ideal_measure_clicks(const SinewSound *result, double apart);

/* The ratio of the mean powers of the first channels. */
double ideal_measure_gain_db(const SinewSound *result, const SinewSound *input);
