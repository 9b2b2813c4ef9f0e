#include "exports.h"

#include "base/order.h"
#include "render/renderer.h"
#include "subjects.h"

#include <glib/gstdio.h>
#include <sched.h>
#include <sinew/file.h>

#define MIN_TWO_THREADS 1.7

static void
measure_commands(void)
{
    g_autoptr(SinewDocument) short_file = bench_new_glides(100, 1, BENCH_LEVEL);
    g_autoptr(SinewDocument) ten_seconds = bench_new_glides(1000, 10, BENCH_LEVEL);
    g_autoptr(SinewDocument) ten_minutes = bench_new_glides(1000, 600, BENCH_LEVEL);

    bench_print_heading("Whole commands; time on the clock");
    bench_save(short_file);

    BenchCost cost = bench_run_cli("ifft", "1", 30);

    bench_print_row((BenchRow){"100 partials for 1 s, from start to exit",
                               .figure = 1e3 * cost.wall_seconds, .unit = "ms", .at_most = 50});
    bench_print_row(
        (BenchRow){"the same, in CPU time", .figure = 1e3 * cost.cpu_seconds, .unit = "ms"});
    bench_save(ten_seconds);
    cost = bench_run_cli("ifft", "1", 3);
    bench_print_row((BenchRow){"1,000 partials for 10 s", cost.wall_seconds, 1000 * 10,
                               .figure = cost.peak_megabytes, .unit = "MB"});
    bench_save(ten_minutes);

    BenchCost longer = bench_run_cli("ifft", "1", 1);

    bench_print_row((BenchRow){"1,000 partials for 10 minutes", longer.wall_seconds, 1000 * 600,
                               .figure = longer.peak_megabytes, .unit = "MB",
                               .at_most = ceil(cost.peak_megabytes) + 4});
}

/* Noise at 44.1 kHz that is all residual. */
static void
save_recording(int seconds, double stretch)
{
    g_autoptr(SinewSound) sound = sinew_sound_new(44100, 1, 44100 * seconds, NULL);
    g_autoptr(SinewDocument) document = sinew_document_new_for_sound(sound);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (gsize i = 0; i < sound->n_frames; i++)
        sound->channels[0][i] = (float)g_rand_int(random) * 0x1p-35F - 0x1p-4F;
    sinew_document_set_residual(document, (SinewResidual){.gain = 1, .stretch = stretch});
    bench_save(document);
}

/* The memory of an export, beyond that of a command which only loads the document. */
static void
measure_recordings(const char *treatment, double stretch)
{
    double limit = 0;

    for (int minutes = 1; minutes <= 10; minutes *= 10) {
        g_autofree char *name = g_strdup_printf("a recording of %d min, %s", minutes, treatment);

        save_recording(60 * minutes, stretch);

        BenchCost loading = bench_run((const char *[]){bench_cli, "info", BENCH_DOCUMENT, NULL}, 1);
        BenchCost cost = bench_run_cli("ifft", "2", 1);
        double megabytes = cost.peak_megabytes - loading.peak_megabytes;

        bench_print_row((BenchRow){name, cost.wall_seconds, .figure = megabytes,
                                   .unit = "MB beyond loading", .at_most = limit});
        limit = ceil(1.5 * megabytes) + 4; /* a minute may not bring all the threads into play */
    }
}

/* Seconds on the clock for one export. */
typedef double (*ExportFunc)(SinewDocument *document, guint n_threads);

static double
replace_by_command(SinewDocument *document, guint n_threads)
{
    return bench_run_cli("ifft", n_threads == 1 ? "1" : "2", 1).wall_seconds;
}

static double
export_by_command(SinewDocument *document, guint n_threads)
{
    g_unlink(BENCH_SOUND);
    return replace_by_command(document, n_threads);
}

/* As the window does, with the document already open. */
static double
export_directly(SinewDocument *document, guint n_threads)
{
    g_autoptr(SinewJob) job = sinew_job_new(n_threads, NULL, NULL, NULL);

    g_unlink(BENCH_SOUND);

    gint64 start = g_get_monotonic_time();

    g_assert_true(sinew_document_export(document, BENCH_SOUND, BENCH_RATE_HZ, SINEW_SAMPLES_FLOAT,
                                        NULL, job, NULL));
    return 1e-6 * (double)(g_get_monotonic_time() - start);
}

static GBytes *
read_result(void)
{
    g_autoptr(GFile) file = g_file_new_for_path(BENCH_SOUND);

    return g_file_load_bytes(file, NULL, NULL, NULL);
}

/* Exports a second on one core. Virtual cores can differ by a third, so this is the mean of two. */
static double
measure_one_core(SinewDocument *document, ExportFunc func)
{
    cpu_set_t allowed, one;
    double speed = 0;

    g_assert_cmpint(sched_getaffinity(0, sizeof allowed, &allowed), ==, 0);
    for (int cpu = 0, n_used = 0; cpu < CPU_SETSIZE && n_used < 2; cpu++) {
        if (!CPU_ISSET(cpu, &allowed))
            continue;
        CPU_ZERO(&one);
        CPU_SET(cpu, &one);
        sched_setaffinity(0, sizeof one, &one);
        speed += 0.5 / func(document, 1);
        n_used++;
    }
    sched_setaffinity(0, sizeof allowed, &allowed);
    return speed;
}

/* The median of several rounds, in each of which the files must be the same. */
static void
compare_threads(const char *name, SinewDocument *document, ExportFunc func, double at_least)
{
    enum {
        N_ROUNDS = 9
    };
    double seconds[N_ROUNDS], ratios[N_ROUNDS];

    for (guint round = 0; round < N_ROUNDS; round++) {
        double speed = measure_one_core(document, func);
        g_autoptr(GBytes) expected = read_result();

        seconds[round] = func(document, 2);
        ratios[round] = 1 / (seconds[round] * speed);

        g_autoptr(GBytes) actual = read_result();
        g_assert_true(g_bytes_equal(expected, actual));
    }
    qsort(seconds, N_ROUNDS, sizeof *seconds, sinew_compare_doubles);
    qsort(ratios, N_ROUNDS, sizeof *ratios, sinew_compare_doubles);
    bench_print_row((BenchRow){name, seconds[N_ROUNDS / 2], .figure = ratios[N_ROUNDS / 2],
                               .unit = "x one core", .at_least = at_least});
}

static void
measure_threads(void)
{
    g_autoptr(SinewDocument) glides = bench_new_glides(BENCH_N_GLIDES, BENCH_SECONDS, BENCH_LEVEL);
    g_autoptr(SinewDocument) vibratos = bench_new_vibratos(BENCH_N_VIBRATOS, BENCH_SECONDS);
    g_autoptr(SinewDocument) longer = bench_new_glides(20000, 240, BENCH_LEVEL);

    bench_print_heading("Export on two cores, with identical samples; time on the clock");
    compare_threads("10,000 glides for 15 s", glides, export_directly, MIN_TWO_THREADS);
    bench_save(glides);
    compare_threads("  as a whole command", glides, export_by_command, 0);
    compare_threads("2,000 vibratos for 15 s", vibratos, export_directly, MIN_TWO_THREADS);
    bench_save(vibratos);
    compare_threads("  as a whole command", vibratos, export_by_command, 0);
    compare_threads("20,000 glides for 4 minutes", longer, export_directly, MIN_TWO_THREADS);
    bench_save(longer);
    compare_threads("  as a whole command", longer, export_by_command, MIN_TWO_THREADS);
    compare_threads("  that replaces a file", longer, replace_by_command, MIN_TWO_THREADS);
    save_recording(600, 1);
    compare_threads("10 minutes resampled, as a whole command", NULL, export_by_command, 0);
    save_recording(180, 1.4);
    compare_threads("3 minutes stretched, as a whole command", NULL, export_by_command, 0);
}

void
bench_measure_exports(void)
{
    measure_commands();
    measure_recordings("resampled", 1);
    measure_recordings("stretched by 1.4", 1.4);
    if (g_get_num_processors() > 1)
        measure_threads();
}
