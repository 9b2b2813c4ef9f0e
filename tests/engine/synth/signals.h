/* What the synthesizer's tests and benchmarks share: documents, and ways to judge their sound. */
#pragma once

#include "support/support.h"
#include "synth/synth.h"

/* A document of one partial, whose phases follow from its frequencies. */
SinewDocument *test_document_new(const SinewBreakpoint *points, gsize n_points);

/* Keeps the phases. `traits` may be NULL. */
void test_add_points(SinewDocument *draft, const SinewBreakpoint *points, gsize n_points,
                     const SinewTraits *traits);

/* Adds ±3 % of vibrato from time 0 on, with a breakpoint every `step` seconds. */
void test_add_vibrato(SinewDocument *draft, double seconds, double step, double hz,
                      double vibrato_hz, double amplitude);

/* Adds what an analysis finds in a rough sound: a breakpoint about every 5 ms, with ±10 Hz and
 * ±10 % of jitter times `roughness`, and phases that need correcting. */
void test_add_jitter(SinewDocument *draft, GRand *random, double start, double end, double hz,
                     double roughness);

/* A second of partials of every kind, in three channels. */
SinewDocument *test_document_new_medley(void);

/* Each channel in turn. Free with g_free(). */
float *test_synthesize(SinewDocument *document, SinewSynthSettings settings, gint64 start_frame,
                       gsize n_frames);

/* Against the oscillator, from frame 0 and over all channels. */
double test_synth_snr_db(SinewDocument *document, SinewSynthSettings settings, gsize n_frames);
