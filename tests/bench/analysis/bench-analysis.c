/* The analyser beside other analysers, and its time and memory on long sounds. */
#include "engine/analysis/measures.h"

#include <sys/resource.h>
#include <time.h>

#define DENSITY 5000

typedef struct {
    SinewDocument *document;
    double cpu_seconds, wall_seconds;
} Run;

static Run
run_analyser(SinewSound *sound, guint n_threads)
{
    g_autoptr(SinewJob) job = sinew_job_new(n_threads, NULL, NULL, NULL);
    g_autoptr(GTimer) timer = g_timer_new();
    clock_t start = clock();
    SinewDocument *document = sinew_analyze(sound, DENSITY, 0, job, NULL);

    g_assert_nonnull(document);
    return (Run){document, (double)(clock() - start) / CLOCKS_PER_SEC,
                 g_timer_elapsed(timer, NULL)};
}

static void
bench_recordings(void)
{
    g_autoptr(GArray) recordings = load_recordings();
    double total_lead_db = 0;

    if (recordings == NULL)
        return;
    g_print("%-22s %8s %8s %8s %9s %9s %13s %12s\n", "recording", "fit dB", "peer dB", "lead dB",
            "partials", "points/s", "cancellation", "x real time");
    for (guint i = 0; i < recordings->len; i++) {
        const Recording *recording = &g_array_index(recordings, Recording, i);
        double seconds = sinew_sound_get_seconds(recording->sound);
        Run run = run_analyser(recording->sound, 1);
        g_autoptr(SinewDocument) document = run.document;
        SinewSummary summary = sinew_document_summarize(document);
        double fit_db = measure_fit_db(document);

        g_print("%-22s %8.1f %8.1f %8.1f %9u %9.0f %13.3f %12.1f\n", recording->name, fit_db,
                recording->peer_db, fit_db - recording->peer_db, summary.n_partials,
                (double)summary.n_points / seconds, measure_cancellation(document),
                seconds / run.cpu_seconds);
        total_lead_db += fit_db - recording->peer_db;
    }
    g_print("mean lead: %.1f dB\n", total_lead_db / recordings->len);
}

/* Ten seconds of overlapping notes over noise, out of phase between the sides, again and again. */
static SinewSound *
make_music(double seconds)
{
    g_autoptr(SinewSound) loop = make_silence(44100, 2, 10);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    SinewSound *music = make_silence(44100, 2, seconds);

    for (int note = 0; note < 40; note++) {
        double start = note * 0.22, hz = sinew_note_to_hz(g_rand_int_range(random, 40, 80));

        for (guint c = 0; c < 2; c++)
            add_tone(loop, c,
                     (Tone){start, start + 1.4, 0.02, g_rand_double_range(random, 0.02, 0.1), hz,
                            hz, 0, 0.005, 5, g_rand_double_range(random, 0, SINEW_TAU), 12});
    }
    for (guint c = 0; c < 2; c++) {
        add_noise(loop, c, 0.002);
        for (gsize i = 0; i < music->n_frames; i++)
            music->channels[c][i] = loop->channels[c][i % loop->n_frames];
    }
    return music;
}

static void
report_length(double minutes, guint n_threads)
{
    g_autoptr(SinewSound) music = make_music(minutes * 60);
    Run run = run_analyser(music, n_threads);
    struct rusage usage;

    getrusage(RUSAGE_SELF, &usage);
    g_print("%7.0f %8u %8.1f %8.1f %12.1f %14ld\n", minutes, n_threads, run.cpu_seconds,
            run.wall_seconds, minutes * 60 / run.cpu_seconds, usage.ru_maxrss / 1024);
    sinew_document_unref(run.document);
}

/* The peak of memory is the process's, so the lengths rise. */
static void
bench_length(void)
{
    g_print("%7s %8s %8s %8s %12s %14s\n", "minutes", "threads", "CPU s", "wall s", "x real time",
            "peak memory MB");
    report_length(1, 1);
    report_length(1, g_get_num_processors());
    report_length(10, g_get_num_processors());
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/analysis/recordings", bench_recordings);
    g_test_add_func("/analysis/length", bench_length);
    return g_test_run();
}
