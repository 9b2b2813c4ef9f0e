/* Measuring how an edited document sounds, through the oscillator. */
#pragma once

#include "edit/edit.h"
#include "support/support.h"

/* The first `seconds` of a document, at its rate. */
SinewSound *listen_to(SinewDocument *document, double seconds);

/* How closely channel 0 of two documents agrees within `span`, in dB. */
double listen_snr_db(SinewDocument *expected, SinewDocument *actual, SinewSpan span);

/* The amplitude of the sinusoid at `hz` within `span` of a channel. */
double listen_amplitude(SinewDocument *document, guint channel, double hz, SinewSpan span);

/* Fails on a step in the waveform. It suits tones below 1.5 kHz whose amplitudes add up to 1. */
void listen_assert_smooth(SinewDocument *document);

/* Fails unless every segment has no phase correction. */
void listen_assert_as_drawn(const SinewDocument *document);

/* A document of one steady partial of amplitude 0.5, from 0.1 s to 0.9 s. */
SinewDocument *listen_new_tone(double hz);

/* Adds a partial like an analysed one, from 0.1 s to 0.9 s: breakpoints every 10 ms on a tone with
 * a vibrato of ±2 % at 5 Hz, with its true phases. */
guint listen_add_measured(SinewDocument *draft, double hz, double amplitude);

/* Gives the document a silent recording of 1 s, and a marker at 0.25 s. */
void listen_add_source(SinewDocument *draft);

/* An edit of everything. */
static inline SinewEdit
listen_begin(const SinewDocument *document)
{
    return sinew_edit_begin(document, NULL, SINEW_ALL_CHANNELS);
}

/* An edit of one span of partial 0. */
SinewEdit listen_begin_span(const SinewDocument *document, double start, double end);

static inline const SinewPartial *
listen_get(const SinewEdit *edit, guint id)
{
    return sinew_document_get_partial(edit->document, id);
}

static inline guint
listen_count(const SinewEdit *edit)
{
    return sinew_document_summarize(edit->document).n_partials;
}
