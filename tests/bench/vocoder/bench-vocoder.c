/* `sinew-cli stretch` on one thread beside `rubberband -3`: distance from the ideal, clicks and CPU
 * time. Its argument is sinew-cli, and it fails if a target is missed. */
#include "bench/synth/measure.h"
#include "engine/vocoder/ideals.h"
#include "io/export.h"

#include <glib/gstdio.h>
#include <sinew/file.h>
#include <stdio.h>

enum {
    RATE_HZ = 44100,
    N_RUNS = 4,
    EXIT_SKIPPED = 77,
};

#define SECONDS 10.0

/* The targets. That for speed holds at the ratio of the classic exercise. */
#define LEAST_LEAD_DB 1.0
#define LEAST_CLICK_SHARE 0.9
#define LEAST_SPEED 2.0
#define CLASSIC_RATIO 1.4

typedef struct {
    const char *name;
    Ideal ideal;
    guint size; /* of the spectrogram; 0 for clicks */
} Case;

static const Case cases[] = {
    {"vibrato, 220 Hz", {.vibrato_hz = 220}, 2048},
    {"vibrato, 110 Hz", {.vibrato_hz = 110}, 2048},
    {"chord on 262 Hz", {.chord_hz = 261.63}, 8192},
    {"chord on 131 Hz", {.chord_hz = 130.81}, 8192},
    {"vibrato over chord", {.vibrato_hz = 587, .chord_hz = 110}, 4096},
    {"clicks", {.click_seconds = 0.37}, 0},
};

typedef struct {
    double figure, cpu_seconds;
} Score;

static Score
score(const char *const *argv, const char *output, const Case *test, double ratio)
{
    double cpu_seconds = bench_run(argv, N_RUNS).cpu_seconds;
    g_autoptr(SinewSound) result = sinew_sound_load(output, NULL, NULL);

    g_remove(output);
    if (test->size == 0)
        return (Score){ideal_measure_clicks(result, test->ideal.click_seconds * ratio),
                       cpu_seconds};

    g_autoptr(SinewSound) ideal = ideal_render(test->ideal, RATE_HZ, SECONDS, ratio);
    return (Score){ideal_measure_distance_db(result, ideal, test->size), cpu_seconds};
}

static gboolean
compare(const char *cli, const char *folder, const Case *test, double ratio)
{
    g_autofree char *in = g_build_filename(folder, "in.wav", NULL);
    g_autofree char *out = g_build_filename(folder, "out.wav", NULL);
    g_autofree char *text = g_strdup_printf("%g", ratio);
    g_autoptr(SinewSound) sound = ideal_render(test->ideal, RATE_HZ, SECONDS, 1);

    if (!sinew_sound_save(sound, in, SINEW_SAMPLES_BEST, NULL, NULL, NULL))
        g_error("cannot write %s", in);

    const char *sinew[] = {cli,  "stretch",     in,   "-o", out, "--ratio",
                           text, "--threads=1", "-q", NULL};
    g_autofree char *rubberband = g_find_program_in_path("rubberband");
    const char *peer[] = {rubberband, "-3", "-q", "-t", text, in, out, NULL};
    Score ours = score(sinew, out, test, ratio), theirs = score(peer, out, test, ratio);
    double speed = theirs.cpu_seconds / ours.cpu_seconds;
    gboolean is_met = (test->size == 0 ? ours.figure >= LEAST_CLICK_SHARE
                                       : ours.figure <= theirs.figure - LEAST_LEAD_DB) &&
                      (ratio != CLASSIC_RATIO || speed >= LEAST_SPEED);

    printf("%-20s %5g %9.2f %11.2f %12.0f %9.1f%s\n", test->name, ratio, ours.figure, theirs.figure,
           SECONDS / ours.cpu_seconds, speed, is_met ? "" : "  MISSED");
    g_remove(in);
    return is_met;
}

int
main(int argc, char **argv)
{
    static const double ratios[] = {CLASSIC_RATIO, 0.7, 3};
    g_autofree char *peer = g_find_program_in_path("rubberband");

    if (argc != 2 || peer == NULL) {
        puts("This needs sinew-cli as its argument, and rubberband.");
        return EXIT_SKIPPED;
    }

    g_autofree char *folder = g_dir_make_tmp("sinew-bench-XXXXXX", NULL);
    gboolean is_met = TRUE;

    puts("Distance from the ideal in dB, or the least share of a click within 1 ms\n"
         "                     ratio     Sinew  rubberband  x real time  x faster");
    for (gsize i = 0; i < G_N_ELEMENTS(ratios); i++) {
        for (gsize j = 0; j < G_N_ELEMENTS(cases); j++)
            is_met &= compare(argv[1], folder, &cases[j], ratios[i]);
    }
    g_rmdir(folder);
    return is_met ? EXIT_SUCCESS : EXIT_FAILURE;
}
