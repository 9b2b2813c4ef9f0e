/* A singer who goes from "ah" to "oh" over three notes. Each harmonic takes its level from the
 * formants at its frequency of the moment, so the vibrato moves the levels as a real one does. */
#include "edit/generate/curve.h"
#include "edit/generate/examples.h"

enum {
    N_HARMONICS = 24,
    N_FORMANTS = 5
};

static const double SECONDS = 4.5;
static const double LEVEL = 0.32;

static const struct {
    double ah_hz, oh_hz, bandwidth_hz;
} formants[N_FORMANTS] = {
    {760, 470, 110}, {1180, 820, 110}, {2750, 2700, 140}, {3350, 3300, 170}, {4400, 4350, 280},
};

static double
get_fundamental_hz(double time)
{
    double melody = 57 - 0.8 * (1 - sinew_ease(0, 0.2, time)) + 7 * sinew_ease(1.2, 1.42, time) -
                    2 * sinew_ease(2.5, 2.66, time);
    double depth = 0.42 * sinew_ease(0.3, 0.9, time) + 0.12 * sinew_ease(2.8, 3.6, time);
    double vibrato = depth * sin(SINEW_TAU * (5.3 + 0.05 * time) * time);
    double drift = 0.035 * sin(SINEW_TAU * 1.3 * time) + 0.02 * sin(SINEW_TAU * 8.9 * time + 1) +
                   0.012 * sin(SINEW_TAU * 14.3 * time + 2);

    return sinew_note_to_hz(melody + vibrato + drift);
}

/* A source that falls by 6 dB an octave, through a chain of resonators. The rise at the top
 * stands in for the formants above those listed. */
static double
get_spectrum(double hz, double time)
{
    double closing = sinew_ease(2.6, 3.7, time);
    double gain = (1 + pow(hz / 2400, 2)) / hz;

    for (gsize i = 0; i < N_FORMANTS; i++) {
        double centre_hz = sinew_lerp(formants[i].ah_hz, formants[i].oh_hz, closing);

        gain *= centre_hz * centre_hz /
                hypot(centre_hz * centre_hz - hz * hz, formants[i].bandwidth_hz * hz);
    }
    return gain;
}

static double
get_loudness(double time)
{
    double swell = 0.7 + 0.3 * sinew_ease(0.6, 1.9, time) - 0.25 * sinew_ease(2.3, 3.9, time);

    return swell * sinew_ease(0, 0.16, time) * (1 - sinew_ease(SECONDS - 0.55, SECONDS, time));
}

static SinewBreakpoint
trace_harmonic(double time, gconstpointer user_data)
{
    guint harmonic = *(const guint *)user_data;
    double fundamental_hz = get_fundamental_hz(time);
    double hz = harmonic * fundamental_hz;
    double power = 0;

    for (guint other = 1; other <= N_HARMONICS; other++)
        power += pow(get_spectrum(other * fundamental_hz, time), 2);
    return (SinewBreakpoint){
        .frequency = hz,
        .amplitude = LEVEL * get_loudness(time) * get_spectrum(hz, time) / sqrt(power),
        .phase = sinew_scatter_phase(harmonic),
        .noisiness = 0.08 * sinew_ease(1800, 5000, hz), /* breath */
    };
}

SinewDocument *
sinew_example_new_voice(void)
{
    SinewDocument *draft = sinew_document_new();
    SinewTraits traits = sinew_default_traits;

    for (guint harmonic = 1; harmonic <= N_HARMONICS; harmonic++) {
        traits.label = (gint32)harmonic;
        sinew_document_add_curve(draft, (SinewCurve){trace_harmonic, &harmonic, 0.05, SECONDS, 400},
                                 &traits);
    }
    return draft;
}
