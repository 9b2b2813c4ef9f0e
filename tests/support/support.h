/* What many tests need. */
#pragma once

#include "model/document.h"

/* The path of a reference file such as "sounds/piano.wav". These are other people's and live
 * outside the project; without them this marks the test as skipped and returns NULL. */
char *test_dup_shared_path(const char *name);

/* 10·log10(Σ expected² / Σ (expected − actual)²). */
double test_snr_db(const float *expected, const float *actual, gsize n_samples);

/* Adds a partial of one segment that starts at phase 0, and returns its id. */
guint test_add_glide(SinewDocument *draft, double start, double end, double from_hz, double to_hz,
                     double amplitude);
