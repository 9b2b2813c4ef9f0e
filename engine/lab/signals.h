/* What the experiments work on: the built-in signals, and the pure partials of a document. */
#pragma once

#include "model/document.h"

typedef enum {
    SINEW_SIGNAL_SINE,
    SINEW_SIGNAL_FM,
    SINEW_SIGNAL_SAW,
    SINEW_SIGNAL_SQUARE,
    SINEW_SIGNAL_CHIRP,
    SINEW_SIGNAL_CHORD,
    SINEW_SIGNAL_VOICE,
    SINEW_SIGNAL_BELL,
    SINEW_N_SIGNALS
} SinewSignal;

#define SINEW_SIGNAL_CHOICES "sine|fm|saw|square|chirp|chord|voice|bell"

/* The rate of the classic exercises. */
#define SINEW_SIGNAL_RATE_HZ 16000

/* Translated. */
const char *sinew_signal_get_label(SinewSignal signal);

/* A mono document at SINEW_SIGNAL_RATE_HZ. */
SinewDocument *sinew_signal_new(SinewSignal signal);

/* One partial that has the same two slopes throughout: `acr` is its amplitude slope over its
 * amplitude, per second, and `fcr` is in hertz per second. It lasts half a second, or less if it
 * would leave the spectrum or change by more than 60 dB. */
SinewDocument *sinew_signal_new_glide(double acr, double fcr);

/* The partials of `document` from `start` to `end`, moved to time 0, without their noise. With
 * `is_mono`, each has the mean of its gains. */
SinewDocument *sinew_document_new_pure(const SinewDocument *document, double start, double end,
                                       gboolean is_mono);
