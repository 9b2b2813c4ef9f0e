/* Musical scales and the names of notes, in equal temperament with A4 at 440 Hz. */
#pragma once

#include <glib.h>

typedef enum {
    SINEW_SCALE_CHROMATIC,
    SINEW_SCALE_MAJOR,
    SINEW_SCALE_MINOR,
    SINEW_SCALE_HARMONIC_MINOR,
    SINEW_SCALE_DORIAN,
    SINEW_SCALE_MAJOR_PENTATONIC,
    SINEW_SCALE_MINOR_PENTATONIC,
    SINEW_SCALE_BLUES,
    SINEW_SCALE_WHOLE_TONE,
    SINEW_N_SCALES
} SinewScaleKind;

#define SINEW_N_PITCH_CLASSES 12

typedef struct {
    guint root; /* a pitch class: 0 is C, and 11 is B */
    SinewScaleKind kind;
} SinewScale;

/* Translated. Takes a SinewScaleKind. */
const char *sinew_scale_kind_get_name(guint kind);

/* Notes are MIDI numbers. */
gboolean sinew_scale_has_note(SinewScale scale, int note);

/* The frequency of the scale's nearest note. 0 Hz stays. */
double sinew_scale_snap(SinewScale scale, double hz);

/* Such as "C♯". */
const char *sinew_pitch_class_get_name(guint pitch_class);

/* Such as "C♯4" for 61. */
char *sinew_note_dup_name(int note);

/* The nearest note and the cents from it, such as "A4" or "A4 +12¢". Empty below 1 Hz. */
char *sinew_frequency_dup_note_name(double hz);
