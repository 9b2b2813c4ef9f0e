/* Timing commands and the synthesizer, and printing the results as one table. */
#pragma once

#include "synth/synth.h"

#define BENCH_RATE_HZ 48000

typedef struct {
    double cpu_seconds, wall_seconds;
    double peak_megabytes; /* never less than this process has */
} BenchCost;

/* Of the calling thread. */
double bench_get_cpu_seconds(void);

/* The least of each cost over `n_runs`. Ends the program if the command fails. */
BenchCost bench_run(const char *const *argv, int n_runs);

/* The least CPU time, over a few runs, to make a synthesizer and render in blocks as a player does.
 */
double bench_render(SinewDocument *document, const SinewKernels *kernels, double start,
                    double seconds);

/* One line of the table. A figure that is 0 is left blank. */
typedef struct {
    const char *name;
    double seconds;
    double partial_seconds; /* the work done: the sum of the lengths of the partials */
    double snr_db;
    double figure; /* what the target is about */
    const char *unit;
    double at_least, at_most, min_snr_db; /* the targets */
} BenchRow;

void bench_print_heading(const char *title);
void bench_print_row(BenchRow row);
gboolean bench_has_missed_a_target(void);
