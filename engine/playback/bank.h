/* Oscillators whose phases run on from step to step. The synthesizer's phase is a function of the
 * document's time; these are for when that time stands still, jumps or runs at another pace. */
#pragma once

#include "playback/stereo.h"
#include "synth/synth.h"

typedef struct {
    guint id;
    double frequency;    /* cycles a frame, below 0.5 */
    double phase;        /* cycles; only a tone that is new starts from it */
    float amplitudes[2]; /* by side */
} SinewTone;

typedef struct SinewBank SinewBank;

SinewBank *sinew_bank_new(void);
void sinew_bank_free(SinewBank *bank);

/* Falls silent at once. */
void sinew_bank_reset(SinewBank *bank);

/* Adds a step in which every tone glides to its new values. The tones are in order of id. A new one
 * fades in, and one that is left out fades out. Incoherent phases start afresh in every step. */
void sinew_bank_add_step(SinewBank *bank, const SinewTone *tones, guint n_tones,
                         SinewPhaseMode phase_mode, SinewStep *step);
