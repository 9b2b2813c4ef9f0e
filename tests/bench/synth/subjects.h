/* The documents that are measured, and the command that renders them in the working folder. */
#pragma once

#include "measure.h"

#define BENCH_SECONDS 15.0
#define BENCH_GLIDE_PER_SECOND 0.002
#define BENCH_LEVEL 5e-5
#define BENCH_N_GLIDES 10000
#define BENCH_N_VIBRATOS 2000

#define BENCH_DOCUMENT "in.sinew"
#define BENCH_SOUND "out.wav"

/* The path of sinew-cli. */
extern const char *bench_cli;

/* Evenly spread over 100 to 15,000 Hz, in no order. */
double bench_get_hz(int index);

SinewDocument *bench_new_glides(int n_partials, double seconds, double level);
SinewDocument *bench_new_vibratos(int n_partials, double seconds);

void bench_save(SinewDocument *document);
BenchCost bench_run_cli(const char *method, const char *n_threads, int n_runs);
SinewSound *bench_load_result(void);
