#include "measure.h"

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>

static gboolean has_missed;

double
bench_get_cpu_seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* A child inherits this process's peak of memory, which Linux lets it forget. */
static void
forget_peak_memory(void)
{
    FILE *control = fopen("/proc/self/clear_refs", "we");

    if (control != NULL) {
        fputs("5", control);
        fclose(control);
    }
}

static double
to_seconds(struct timeval time)
{
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

BenchCost
bench_run(const char *const *argv, int n_runs)
{
    const GSpawnFlags flags = G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_LEAVE_DESCRIPTORS_OPEN |
                              G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL;
    BenchCost least = {INFINITY, INFINITY, INFINITY};

    forget_peak_memory();
    for (int run = 0; run < n_runs; run++) {
        gint64 start = g_get_monotonic_time();
        struct rusage usage;
        GPid child;
        int status;

        if (!g_spawn_async(NULL, (char **)argv, NULL, flags, NULL, NULL, &child, NULL) ||
            wait4(child, &status, 0, &usage) < 0 || status != 0)
            g_error("This command failed: %s", g_strjoinv(" ", (char **)argv));
        least.wall_seconds =
            fmin(least.wall_seconds, 1e-6 * (double)(g_get_monotonic_time() - start));
        least.cpu_seconds =
            fmin(least.cpu_seconds, to_seconds(usage.ru_utime) + to_seconds(usage.ru_stime));
        least.peak_megabytes = fmin(least.peak_megabytes, (double)usage.ru_maxrss / 1024);
    }
    return least;
}

double
bench_render(SinewDocument *document, const SinewKernels *kernels, double start, double seconds)
{
    enum {
        N_RUNS = 5,
        BLOCK = 512
    };
    SinewSynthSettings settings = {.rate_hz = BENCH_RATE_HZ, .kernels = kernels};
    gint64 first = (gint64)(start * BENCH_RATE_HZ);
    gint64 end = first + (gint64)(seconds * BENCH_RATE_HZ);
    float block[BLOCK];
    double least = INFINITY;

    for (int run = 0; run < N_RUNS; run++) {
        double before = bench_get_cpu_seconds();
        g_autoptr(SinewSynth) synth = sinew_synth_new(document, &settings);

        for (gint64 frame = first; frame < end; frame += BLOCK)
            sinew_synth_render(synth, frame, BLOCK, (float *[]){block});
        least = fmin(least, bench_get_cpu_seconds() - before);
    }
    return least;
}

void
bench_print_heading(const char *title)
{
    static gboolean has_begun;

    if (!has_begun)
        printf("%-46s%10s%9s%8s%9s\n", "G/s: 10^9 partial-samples a second", "ms", "G/s", "dB",
               "Result");
    has_begun = TRUE;
    printf("\n%s\n", title);
}

static void
print_figure(double figure, int width)
{
    if (figure == 0)
        printf("%*s", width, "");
    else
        printf("%*.*f", width, figure < 10 ? 2 : 1, figure);
}

void
bench_print_row(BenchRow row)
{
    gboolean is_judged = row.figure != 0 && (row.at_least != 0 || row.at_most != 0);
    gboolean is_met = row.snr_db >= row.min_snr_db &&
                      (!is_judged || (row.figure >= row.at_least &&
                                      (row.at_most == 0 || row.figure <= row.at_most)));

    printf("  %-44s", row.name);
    print_figure(1e3 * row.seconds, 10);
    print_figure(row.seconds > 0 ? 1e-9 * row.partial_seconds * BENCH_RATE_HZ / row.seconds : 0, 9);
    print_figure(row.snr_db, 8);
    print_figure(row.figure, 9);
    if (row.figure != 0)
        printf(" %s", row.unit);
    if (is_judged)
        printf(" (target: at %s %g)", row.at_most != 0 ? "most" : "least",
               MAX(row.at_least, row.at_most));
    puts(is_met ? "" : " MISSED");
    fflush(stdout);
    has_missed |= !is_met;
}

gboolean
bench_has_missed_a_target(void)
{
    return has_missed;
}
