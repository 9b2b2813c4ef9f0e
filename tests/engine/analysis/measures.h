/* Sounds with known partials, and measures of an analysis. */
#pragma once

#include "analysis/analysis.h"
#include "model/document.h"

/* A tone in closed form. Harmonic k has 1/k of the amplitude. */
typedef struct {
    double start, end; /* seconds */
    double fade;       /* seconds, inside each end */
    double amplitude;
    double from_hz, to_hz;
    double glide_seconds; /* centred in the tone; 0 for all of it */
    double vibrato_depth; /* a share of `from_hz` */
    double vibrato_hz;
    double phase;
    int n_harmonics; /* 0 for a pure tone */
} Tone;

SinewSound *make_silence(guint rate_hz, guint n_channels, double seconds);
void add_tone(SinewSound *sound, guint channel, Tone tone);
void add_noise(SinewSound *sound, guint channel, double rms);

/* The call must succeed. */
SinewDocument *analyse(SinewSound *sound, double density);

/* The partials alone, for at least as long as the source. */
SinewSound *render_partials(SinewDocument *document);

/* The signal-to-residual ratio of the partials alone, over all samples and channels. */
double measure_fit_db(SinewDocument *document);

/* Σ amplitude²·gain²/2 over time and channels, in seconds. */
double measure_energy(const SinewPartial *partial, guint n_channels);

/* The sum of the partials' energies over the energy of their sum. Partials that cancel raise it. */
double measure_cancellation(SinewDocument *document);

/* A row of the reference folder's table of what other analysers reach. */
typedef struct {
    char name[64];
    SinewSound *sound;
    double peer_db; /* the better one's */
} Recording;

/* Of Recording. NULL, with the test marked as skipped, when the folder is not there. */
GArray *load_recordings(void);
