/* Detuned sawtooth voices, spread from left to right, that climb three octaves while a filter opens
 * and a pulse quickens. */
#include "edit/generate/curve.h"
#include "edit/generate/examples.h"

enum {
    N_HARMONICS = 12
};

static const double SECONDS = 6;
static const double LEVEL = 0.13;

typedef struct {
    double note; /* at the start */
    float left, right;
} Voice;

static const Voice voices[] = {
    {45, 0.8F, 0.8F},     {45.14, 1, 0.25F},    {44.87, 0.25F, 1},
    {52.05, 0.55F, 0.3F}, {51.96, 0.3F, 0.55F},
};

typedef struct {
    const Voice *voice;
    guint harmonic;
    double phase;
} Strand;

static SinewBreakpoint
trace_strand(double time, gconstpointer user_data)
{
    const Strand *strand = user_data;
    double progress = time / SECONDS;
    double climb = 36 * progress * (0.35 + 0.65 * progress);
    double cutoff = 2 + 12 * progress; /* in harmonics */
    double filter = 1 / hypot(1, pow(strand->harmonic / cutoff, 2));
    double beats = 2 * time + 0.11 * time * time * time; /* from 2 to 14 a second */
    double pulse = 1 - 0.25 * sinew_ease(0, 0.5, progress) * (1 - cos(SINEW_TAU * beats));
    double swell = sinew_db_to_gain(-12 * (1 - progress)) * sinew_ease(0, 0.5, time) *
                   (1 - sinew_ease(SECONDS - 0.12, SECONDS, time));

    return (SinewBreakpoint){
        .frequency = strand->harmonic * sinew_note_to_hz(strand->voice->note + climb),
        .amplitude = LEVEL * swell * pulse * filter / strand->harmonic,
        .phase = strand->phase,
        .noisiness = 0.5 * sinew_ease(0.3, 1, progress) * sinew_ease(3, 10, strand->harmonic),
    };
}

SinewDocument *
sinew_example_new_riser(void)
{
    SinewDocument *draft = sinew_document_new();
    SinewTraits traits = sinew_default_traits;

    sinew_document_set_n_channels(draft, 2);
    for (gsize i = 0; i < G_N_ELEMENTS(voices); i++) {
        traits.gains[0] = voices[i].left;
        traits.gains[1] = voices[i].right;
        for (guint harmonic = 1; harmonic <= N_HARMONICS; harmonic++) {
            Strand strand = {&voices[i], harmonic,
                             sinew_scatter_phase(sinew_document_get_n_ids(draft))};

            traits.label = (gint32)harmonic;
            sinew_document_add_curve(draft, (SinewCurve){trace_strand, &strand, 0, SECONDS, 500},
                                     &traits);
        }
    }
    return draft;
}
