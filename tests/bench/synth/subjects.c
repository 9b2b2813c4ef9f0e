#include "subjects.h"

#include "engine/synth/signals.h"

#include <sinew/file.h>

const char *bench_cli;

double
bench_get_hz(int index)
{
    return 100 + 14900 * fmod(index * 0.6180339887498949, 1);
}

SinewDocument *
bench_new_glides(int n_partials, double seconds, double level)
{
    SinewDocument *document = sinew_document_new();
    double ratio = 1 + BENCH_GLIDE_PER_SECOND * MIN(seconds, BENCH_SECONDS);

    for (int i = 0; i < n_partials; i++)
        test_add_glide(document, 0, seconds, bench_get_hz(i), bench_get_hz(i) * ratio, level);
    return document;
}

SinewDocument *
bench_new_vibratos(int n_partials, double seconds)
{
    SinewDocument *document = sinew_document_new();

    for (int i = 0; i < n_partials; i++)
        test_add_vibrato(document, seconds, 0.01, bench_get_hz(i), 4 + fmod(i * G_SQRT2, 4),
                         BENCH_LEVEL);
    return document;
}

void
bench_save(SinewDocument *document)
{
    g_autoptr(GError) error = NULL;

    sinew_document_save(document, BENCH_DOCUMENT, NULL, &error);
    g_assert_no_error(error);
}

BenchCost
bench_run_cli(const char *method, const char *n_threads, int n_runs)
{
    return bench_run((const char *[]){bench_cli, "render", BENCH_DOCUMENT, "-o", BENCH_SOUND,
                                      "--format", "float", "--rate", "48000", "--method", method,
                                      "--threads", n_threads, NULL},
                     n_runs);
}

SinewSound *
bench_load_result(void)
{
    g_autoptr(GError) error = NULL;
    SinewSound *sound = sinew_sound_load(BENCH_SOUND, NULL, &error);

    g_assert_no_error(error);
    return sound;
}
