/* The speed and the accuracy of synthesis, beside Csound's adsynt2. docs/performance.md explains
 * the table. The only argument is the path of sinew-cli. Files go to a temporary folder. */
#include "engine/synth/signals.h"
#include "exports.h"
#include "subjects.h"
#include "synth/kernels.h"

#include <glib/gstdio.h>

/* Made in the working folder. */
#define ORCHESTRA "peer.csd"
#define FREQUENCIES "peer.txt"

/* Partial-seconds per second of CPU time; 0 without Csound. */
static double peer_speed;

/* Of the latest command's output against the oscillator, from `start` to `end` seconds. */
static double
get_result_snr_db(SinewDocument *document, double start, double end)
{
    g_autoptr(SinewSound) sound = bench_load_result();
    gsize first = (gsize)(start * BENCH_RATE_HZ);
    gsize n_frames = (gsize)(end * BENCH_RATE_HZ) - first;
    g_autofree float *expected = test_synthesize(
        document, (SinewSynthSettings){.method = SINEW_METHOD_OSCILLATOR}, (gint64)first, n_frames);

    return test_snr_db(expected, &sinew_sound_get_channel(sound, 0)[first], n_frames);
}

/* The worst of the start, the middle and the end. The oscillator would take minutes for it all. */
static double
sample_result_snr_db(SinewDocument *document)
{
    return fmin(
        fmin(get_result_snr_db(document, 0, 0.17), get_result_snr_db(document, 7, 7.16)),
        get_result_snr_db(document, BENCH_SECONDS - 0.15, BENCH_SECONDS + SINEW_FADE_SECONDS / 2));
}

static void
print_against_peer(BenchRow row)
{
    row.figure = peer_speed > 0 ? row.partial_seconds / row.seconds / peer_speed : 0;
    row.unit = "x Csound";
    bench_print_row(row);
}

/* Csound is given the frequency at the middle of each control period, and is judged on the first
 * tenth of a second, before its phase has drifted. */
static void
measure_csound(SinewDocument *glides)
{
    g_autofree char *csound = g_find_program_in_path("csound");
    g_autoptr(GString) frequencies = g_string_new(NULL);
    g_autofree char *orchestra = g_strdup_printf(
        "<CsoundSynthesizer>\n<CsInstruments>\n"
        "sr = %d\nksmps = 64\nnchnls = 1\n0dbfs = 1\n"
        "giWave ftgen 0, 0, 16384, 11, 1\n"
        "giHertz ftgen 0, 0, 16384, -23, \"" FREQUENCIES "\"\n"
        "giLevels ftgen 0, 0, 16384, -7, 1, 16384, 1\n"
        "instr 1\n"
        "kSeconds line 0.5 / kr, 1, 1 + 0.5 / kr\n"
        "out adsynt2(%f, 1 + %f * kSeconds, giWave, giHertz, giLevels, %d)\n"
        "endin\n</CsInstruments>\n<CsScore>\ni 1 0 %f\n</CsScore>\n</CsoundSynthesizer>\n",
        BENCH_RATE_HZ, BENCH_LEVEL, BENCH_GLIDE_PER_SECOND, BENCH_N_GLIDES, BENCH_SECONDS);

    if (csound == NULL) {
        bench_print_row((BenchRow){.name = "Csound is not installed"});
        return;
    }
    for (int i = 0; i < BENCH_N_GLIDES; i++)
        g_string_append_printf(frequencies, "%.9f\n", bench_get_hz(i));
    g_assert_true(g_file_set_contents(FREQUENCIES, frequencies->str, -1, NULL));
    g_assert_true(g_file_set_contents(ORCHESTRA, orchestra, -1, NULL));

    BenchCost cost = bench_run(
        (const char *[]){csound, "-d", "-m0", "-W", "-f", "-o", BENCH_SOUND, ORCHESTRA, NULL}, 2);

    peer_speed = BENCH_N_GLIDES * BENCH_SECONDS / cost.cpu_seconds;
    print_against_peer((BenchRow){"Csound adsynt2, ksmps 64", cost.cpu_seconds,
                                  BENCH_N_GLIDES * BENCH_SECONDS,
                                  .snr_db = get_result_snr_db(glides, 0.01, 0.1)});
}

static void
measure_kernels(SinewDocument *document, SinewDocument *sample, double min_ratio, double min_snr_db)
{
    double seconds = sinew_document_get_duration(document);

    for (guint rank = 0; sinew_kernels_get(rank) != NULL; rank++) {
        SinewSynthSettings settings = {.kernels = sinew_kernels_get(rank)};
        g_autofree char *name = g_strdup_printf("synthesis alone, %s", settings.kernels->name);

        print_against_peer((BenchRow){
            name,
            bench_render(document, settings.kernels, 0, seconds + SINEW_FADE_SECONDS),
            sinew_document_get_n_ids(document) * seconds,
            .snr_db =
                test_synth_snr_db(sample, settings, (gsize)((seconds + 0.01) * BENCH_RATE_HZ)),
            .at_least = rank == 0 ? min_ratio : 0,
            .min_snr_db = min_snr_db,
        });
    }
}

/* Against a·cos(2πft + πct²) in long double, between the fades. */
static double
get_closed_form_snr_db(int n_partials)
{
    g_autoptr(SinewSound) sound = bench_load_result();
    g_autofree float *expected = g_new(float, 1000);
    const int first = 14 * BENCH_RATE_HZ;

    for (int n = 0; n < 1000; n++) {
        long double time = (long double)(first + n) / BENCH_RATE_HZ;
        long double sum = 0;

        for (int i = 0; i < n_partials; i++)
            sum +=
                cosl(2 * M_PIl * bench_get_hz(i) * time * (1 + BENCH_GLIDE_PER_SECOND * time / 2));
        expected[n] = (float)(BENCH_LEVEL * sum);
    }
    return test_snr_db(expected, &sinew_sound_get_channel(sound, 0)[first], 1000);
}

static void
measure_glides(void)
{
    enum {
        N_FEW = 50
    };
    g_autoptr(SinewDocument) glides = bench_new_glides(BENCH_N_GLIDES, BENCH_SECONDS, BENCH_LEVEL);
    g_autoptr(SinewDocument) few = bench_new_glides(N_FEW, BENCH_SECONDS, BENCH_LEVEL);

    bench_print_heading("10,000 partials gliding 0.2 % a second for 15 s; CPU time, one thread");
    measure_csound(glides);
    bench_save(few);

    BenchCost cost = bench_run_cli("oscillator", "1", 1);

    print_against_peer((BenchRow){"sinew-cli --method oscillator, 50 of them", cost.cpu_seconds,
                                  N_FEW * BENCH_SECONDS, .snr_db = get_closed_form_snr_db(N_FEW)});
    bench_save(glides);
    cost = bench_run_cli("ifft", "1", 15);
    print_against_peer((BenchRow){"sinew-cli render", cost.cpu_seconds,
                                  BENCH_N_GLIDES * BENCH_SECONDS, sample_result_snr_db(glides),
                                  .at_least = 40, .min_snr_db = 100});
    measure_kernels(glides, few, 0, 100);
}

static void
measure_vibratos(void)
{
    g_autoptr(SinewDocument) vibratos = bench_new_vibratos(BENCH_N_VIBRATOS, BENCH_SECONDS);
    g_autoptr(SinewDocument) few = bench_new_vibratos(20, BENCH_SECONDS);

    bench_print_heading(
        "2,000 partials with their own vibrato, a breakpoint every 10 ms, for 15 s");
    bench_save(vibratos);

    BenchCost cost = bench_run_cli("ifft", "1", 3);

    print_against_peer((BenchRow){"sinew-cli render, loading included", cost.cpu_seconds,
                                  BENCH_N_VIBRATOS * BENCH_SECONDS, sample_result_snr_db(vibratos),
                                  .min_snr_db = 60});
    measure_kernels(vibratos, few, 8, 60);
}

static SinewDocument *
new_jitter(int n_partials)
{
    SinewDocument *document = sinew_document_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (int i = 0; i < n_partials; i++)
        test_add_jitter(document, random, 0, 5, bench_get_hz(i), 1);
    return document;
}

static void
measure_jitter(void)
{
    g_autoptr(SinewDocument) jitter = new_jitter(1000);
    g_autoptr(SinewDocument) few = new_jitter(20);

    bench_print_heading("1,000 partials that jump by up to 10 Hz and 10 % every 5 ms, for 5 s");
    measure_kernels(jitter, few, 0, 60);
}

/* Notes of a second each, of which `n_sounding` sound at any time. */
static void
measure_notes(int n_sounding, int seconds, double *reference)
{
    int n_partials = n_sounding * seconds;
    g_autoptr(SinewDocument) document = sinew_document_new();
    g_autofree char *name =
        g_strdup_printf("%d partials in %d s, %d at a time", n_partials, seconds, n_sounding);

    for (int i = 0; i < n_partials; i++) {
        double start = fmod(i * G_SQRT2, 1) * seconds;

        test_add_glide(document, start, start + 1, bench_get_hz(i),
                       bench_get_hz(i) * (1 + BENCH_GLIDE_PER_SECOND), BENCH_LEVEL);
    }

    double cpu_seconds = bench_render(document, NULL, 0, seconds + 1);

    if (*reference == 0)
        *reference = cpu_seconds / n_partials;
    bench_print_row((BenchRow){name, cpu_seconds, n_partials,
                               .figure = cpu_seconds / n_partials / *reference,
                               .unit = "x the first, per partial", .at_most = 2});
    if (seconds == 600)
        bench_print_row((BenchRow){"a new synthesizer, and a block at 590 s",
                                   .seconds = bench_render(document, NULL, 590, 0.01)});
}

static void
measure_scaling(void)
{
    g_autoptr(SinewDocument) normal = bench_new_glides(1000, BENCH_SECONDS, BENCH_LEVEL);
    g_autoptr(SinewDocument) denormal = bench_new_glides(1000, BENCH_SECONDS, 1e-37);
    g_autoptr(SinewDocument) large = bench_new_vibratos(20000, 0.49);
    double reference = 0;

    bench_print_heading("Cost follows what sounds; CPU time of synthesis alone");
    measure_notes(100, 10, &reference);
    measure_notes(100, 100, &reference);
    measure_notes(167, 600, &reference);
    measure_notes(1000, 10, &reference);
    measure_notes(10000, 10, &reference);
    bench_print_row((BenchRow){"a new synthesizer, 20,000 x 50 breakpoints",
                               .seconds = bench_render(large, NULL, 0, 0)});

    double seconds = bench_render(denormal, NULL, 0, BENCH_SECONDS);

    bench_print_row((BenchRow){"1,000 glides at an amplitude of 1e-37", seconds,
                               1000 * BENCH_SECONDS,
                               .figure = seconds / bench_render(normal, NULL, 0, BENCH_SECONDS),
                               .unit = "x the cost at 5e-5", .at_most = 1.3});
}

int
main(int argc, char **argv)
{
    const char *const files[] = {BENCH_DOCUMENT, BENCH_SOUND, ORCHESTRA, FREQUENCIES};

    g_assert_cmpint(argc, ==, 2);

    g_autofree char *program = g_canonicalize_filename(argv[1], NULL);
    g_autofree char *folder = g_dir_make_tmp("sinew-bench-XXXXXX", NULL);

    g_assert_true(folder != NULL && g_chdir(folder) == 0);
    bench_cli = program;
    bench_measure_exports();
    measure_glides();
    measure_vibratos();
    measure_jitter();
    measure_scaling();
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++)
        g_remove(files[i]);
    g_rmdir(folder);
    return bench_has_missed_a_target();
}
