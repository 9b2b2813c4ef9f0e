/* The classic test signals, as partials. */
#pragma once

#include "edit/edit.h"

typedef enum {
    SINEW_TONE_FM,     /* A·sin(2πFt + I·sin 2πGt) */
    SINEW_TONE_SAW,    /* rises through 0 at the start, from −A to A */
    SINEW_TONE_SQUARE, /* A, then −A */
    SINEW_TONE_CHIRP,  /* a sine that glides */
} SinewToneKind;

#define SINEW_MAX_FM_INDEX 1000

typedef struct {
    SinewToneKind kind;
    double start, seconds;
    double amplitude;    /* A */
    double frequency_hz; /* the carrier F, the fundamental, or where the chirp starts */

    double modulator_hz, index; /* of FM: G and I */
    guint n_harmonics;          /* of a saw or a square: the highest, or 0 for all that fit */
    double end_hz;              /* of a chirp */
    gboolean exponential;       /* the chirp is even in semitones, not in hertz */
} SinewTone;

/* The textbook FM tone: 880 Hz, modulated by 220 Hz with index 2, for 1 s at full scale. */
#define SINEW_TONE_CLASSIC_FM                                                                      \
    ((SinewTone){SINEW_TONE_FM, 0, 1, 1, 880, .modulator_hz = 220, .index = 2})

/* Adds a tone to the edit's channel and selects it. It follows its formula from its first sample to
 * its last, less what lies above Nyquist, and fades outside that. Returns FALSE, and changes
 * nothing, for settings that cannot work. */
gboolean sinew_edit_insert_tone(SinewEdit *edit, const SinewTone *tone, GError **error);

/* A mono document at this rate that holds only the tone, or NULL. */
SinewDocument *sinew_document_new_tone(const SinewTone *tone, guint rate_hz, GError **error);
