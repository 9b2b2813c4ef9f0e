#include "playback/bank.h"

#include "base/units.h"

struct SinewBank {
    GArray *sounding, *next; /* of SinewTone, in order of id */
    GRand *random;
};

SinewBank *
sinew_bank_new(void)
{
    SinewBank *bank = g_new(SinewBank, 1);

    bank->sounding = g_array_new(FALSE, FALSE, sizeof(SinewTone));
    bank->next = g_array_new(FALSE, FALSE, sizeof(SinewTone));
    bank->random = g_rand_new_with_seed(1);
    return bank;
}

void
sinew_bank_free(SinewBank *bank)
{
    g_array_unref(bank->sounding);
    g_array_unref(bank->next);
    g_rand_free(bank->random);
    g_free(bank);
}

void
sinew_bank_reset(SinewBank *bank)
{
    g_array_set_size(bank->sounding, 0);
}

/* cos(2π·cycles) for cycles ≥ 0, within 4e-6, in a form that compilers vectorise. */
static inline float
cosine(float cycles)
{
    float from_half = fabsf(cycles - (float)(int)cycles - 0.5f);
    float x = (float)SINEW_TAU * (from_half - 0.25f);
    float x2 = x * x;

    return x * (1 + x2 * (-1 / 6.f + x2 * (1 / 120.f + x2 * (-1 / 5040.f + x2 * (1 / 362880.f)))));
}

/* Returns the phase at the end of the step. */
static double
add_glide(SinewTone from, SinewTone to, SinewStep *step)
{
    float phase = (float)from.phase, frequency = (float)from.frequency;
    float half_slope = (float)(to.frequency - from.frequency) / (2 * SINEW_STEP_FRAMES);
    float left_slope = (to.amplitudes[0] - from.amplitudes[0]) / SINEW_STEP_FRAMES;
    float right_slope = (to.amplitudes[1] - from.amplitudes[1]) / SINEW_STEP_FRAMES;

    for (int i = 0; i < SINEW_STEP_FRAMES; i++) {
        float t = (float)i;
        float sample = cosine(phase + t * (frequency + t * half_slope));

        step->sides[0][i] += (from.amplitudes[0] + t * left_slope) * sample;
        step->sides[1][i] += (from.amplitudes[1] + t * right_slope) * sample;
    }

    double end = from.phase + (from.frequency + to.frequency) / 2 * SINEW_STEP_FRAMES;
    return end - floor(end);
}

static SinewTone
silence_tone(SinewTone tone)
{
    tone.amplitudes[0] = tone.amplitudes[1] = 0;
    return tone;
}

void
sinew_bank_add_step(SinewBank *bank, const SinewTone *tones, guint n_tones,
                    SinewPhaseMode phase_mode, SinewStep *step)
{
    GArray *previous = bank->sounding;
    const SinewTone *old = (const SinewTone *)previous->data;
    guint n_passed = 0;

    g_array_set_size(bank->next, n_tones);
    for (guint i = 0; i < n_tones; i++) {
        SinewTone to = tones[i];

        for (; n_passed < previous->len && old[n_passed].id < to.id; n_passed++)
            add_glide(old[n_passed], silence_tone(old[n_passed]), step);

        gboolean goes_on = n_passed < previous->len && old[n_passed].id == to.id;
        SinewTone from = goes_on ? old[n_passed++] : silence_tone(to);

        if (!goes_on) { /* so as to arrive at its phase */
            from.phase -= to.frequency * SINEW_STEP_FRAMES;
            from.phase -= floor(from.phase);
        }
        if (phase_mode != SINEW_PHASE_COHERENT)
            from.phase = phase_mode == SINEW_PHASE_RANDOM ? g_rand_double(bank->random) : 0;
        to.phase = add_glide(from, to, step);
        g_array_index(bank->next, SinewTone, i) = to;
    }
    for (; n_passed < previous->len; n_passed++)
        add_glide(old[n_passed], silence_tone(old[n_passed]), step);

    bank->sounding = bank->next;
    bank->next = previous;
}
