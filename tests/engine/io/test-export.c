#include "files.h"
#include "io/export.h"
#include "render/residual.h"

static SinewSound *
export_and_load(SinewDocument *document, const SinewExportOptions *options, guint n_threads,
                SinewExportReport *report)
{
    g_autoptr(SinewJob) job = sinew_job_new(n_threads, NULL, NULL, NULL);
    g_autoptr(GError) error = NULL;

    sinew_export(document, test_path("out.wav"), options, report, job, &error);
    g_assert_no_error(error);
    return sinew_sound_load(test_path("out.wav"), NULL, NULL);
}

static void
test_matches_the_closed_form(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 2, 400, 1400, 0.5);

    SinewExportOptions options = {.render.synth.rate_hz = 32000, .start = 0.25, .end = 1.75};
    g_autoptr(SinewSound) sound = export_and_load(document, &options, 2, NULL);
    g_autofree float *expected = g_new(float, sound->n_frames);

    g_assert_cmpuint(sound->rate_hz, ==, 32000);
    g_assert_cmpuint(sound->n_channels, ==, 1);
    g_assert_cmpuint(sound->n_frames, ==, 48000);
    for (gsize i = 0; i < sound->n_frames; i++) {
        double t = 0.25 + (double)i / 32000;
        expected[i] = (float)(0.5 * cos(SINEW_TAU * (400 * t + 250 * t * t)));
    }
    g_assert_cmpfloat(test_snr_db(expected, sound->channels[0], sound->n_frames), >, 100);
}

static void
test_threads_change_nothing(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    g_autoptr(GBytes) expected = NULL;

    sinew_document_set_n_channels(document, 2);
    for (int i = 1; i <= 5; i++)
        test_add_glide(document, i, 2.0 * i, 300.0 * i, 310.0 * i, 0.1);
    for (guint n_threads = 1; n_threads < 10; n_threads *= 2) {
        SinewExportOptions options = {.samples = SINEW_SAMPLES_PCM16, .normalize = TRUE};

        sinew_sound_unref(export_and_load(document, &options, n_threads, NULL));

        g_autoptr(GBytes) actual = test_read_file(test_path("out.wav"));
        if (expected == NULL)
            expected = g_bytes_ref(actual);
        g_assert_true(g_bytes_equal(expected, actual));
    }
}

/* Noise that was not analysed, long enough for the vocoder to take it in parts. */
static SinewDocument *
new_with_residual(SinewResidual residual)
{
    g_autoptr(SinewSound) sound = sinew_sound_new(2000, 2, 60000, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    SinewDocument *document = sinew_document_new_for_sound(sound);

    for (gsize i = 0; i < 2 * sound->n_frames; i++)
        sound->channels[i % 2][i / 2] = (float)g_rand_double_range(random, -0.1, 0.1);
    test_add_glide(document, 1, 20, 300, 400, 0.1);
    sinew_document_set_residual(document, residual);
    sinew_document_set_regions(document, &(SinewResidualRegion){{3, 25, 200, 500}, 0.1}, 1);
    return document;
}

static void
test_stretched_residual_streams(void)
{
    static const struct {
        SinewResidual residual;
        guint rate_hz, n_threads;
        double start;
        gboolean normalize;
    } cases[] = {
        {{1, .stretch = 1.5}, .n_threads = 1},
        {{1, .stretch = 0.8, .semitones = 3, .offset = 0.7}, 44100, .n_threads = 4},
        {{0.5, .stretch = 2, .offset = -1}, 11025, 2, .start = 40, .normalize = TRUE},
        {{1, .stretch = 0.09, .semitones = -2}, 48000, .n_threads = 3}, /* in two passes */
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(SinewDocument) document = new_with_residual(cases[i].residual);
        SinewExportOptions options = {.render.synth.rate_hz = cases[i].rate_hz,
                                      .start = cases[i].start,
                                      .normalize = cases[i].normalize};
        SinewExportReport report;
        g_autoptr(SinewSound) streamed =
            export_and_load(document, &options, cases[i].n_threads, &report);

        g_assert_true(sinew_residual_awaits_reshaping(document)); /* it was never whole */

        g_autoptr(SinewSound) played = sinew_render_sound(document, &options.render, NULL, NULL);
        gsize first = lround(cases[i].start * played->rate_hz);

        g_assert_cmpuint(first + streamed->n_frames, ==, played->n_frames);
        for (gsize j = 0; j < 2 * streamed->n_frames; j++)
            g_assert_cmpfloat(streamed->channels[j % 2][j / 2], ==,
                              (float)(played->channels[j % 2][first + j / 2] * report.gain));
    }
}

static void
cancel_half_way(double fraction, gpointer cancellable)
{
    if (fraction > 0.5)
        g_cancellable_cancel(cancellable);
}

static void
test_cancelled_stream_leaves_no_file(void)
{
    g_autoptr(SinewDocument) document = new_with_residual((SinewResidual){1, .stretch = 4});
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(SinewJob) job = sinew_job_new(3, cancellable, cancel_half_way, cancellable);
    g_autoptr(GError) error = NULL;

    sinew_document_export(document, test_path("half.wav"), 0, SINEW_SAMPLES_BEST, NULL, job,
                          &error);
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_false(g_file_test(test_path("half.wav"), G_FILE_TEST_EXISTS));
}

/* From nothing to more chunks than there are slots, ending at a chunk's edge and beside it. */
static void
test_any_length(void)
{
    enum {
        CHUNK = 2 * SINEW_SYNTH_SPAN
    };
    g_autoptr(SinewDocument) document = sinew_document_new();
    g_autoptr(SinewSound) nothing = export_and_load(document, &(SinewExportOptions){0}, 2, NULL);

    g_assert_null(nothing); /* the reader refuses a file with no samples */
    test_add_glide(document, 0, 5, 400, 1400, 0.5);

    g_autoptr(SinewSound) whole = sinew_render_sound(document, NULL, NULL, NULL);

    for (gsize i = 0; i < 33; i++) {
        gsize n_frames = (1 + i / 3) * CHUNK + i % 3 - 1;
        SinewExportOptions options = {.end = (double)n_frames / whole->rate_hz};
        g_autoptr(SinewSound) sound = export_and_load(document, &options, 2, NULL);

        g_assert_cmpmem(sound->channels[0], sound->n_frames * sizeof(float), whole->channels[0],
                        n_frames * sizeof(float));
    }
}

static void
test_peak_is_told_and_can_be_normalized(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    g_autoptr(SinewJob) job = test_job_new();
    SinewExportReport report;
    double peak = 0;

    test_add_glide(document, 0, 1, 100, 100, 4);
    g_assert_true(sinew_document_export(document, test_path("a.flac"), 0, SINEW_SAMPLES_BEST, &peak,
                                        job, NULL));
    g_assert_cmpfloat_with_epsilon(peak, 4, 1e-3);
    g_assert_true(test_has_notice(job, "+12.0 dB"));

    g_autoptr(SinewSound) sound =
        export_and_load(document, &(SinewExportOptions){.normalize = TRUE}, 2, &report);
    g_assert_cmpuint(report.n_overs, ==, 0);
    g_assert_cmpfloat_with_epsilon(sinew_gain_to_db(report.peak), SINEW_NORMALIZED_PEAK_DB, 1e-4);
    g_assert_cmpfloat_with_epsilon(sound->channels[0][4800], report.peak, 1e-3);
}

static void
test_impossible_settings_are_refused(void)
{
    const SinewExportOptions cases[] = {
        {.start = 5},   {.start = 0.5, .end = 0.25}, {.end = 1e9},
        {.start = NAN}, {.render.synth.rate_hz = 3},
    };
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 1, 100, 100, 0.1);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_false(sinew_export(document, test_path("a.wav"), &cases[i], NULL, NULL, &error));
        g_assert_true(error->domain == SINEW_ERROR);
    }
    g_assert_cmpuint(test_count_files(), ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/export/matches-the-closed-form", test_matches_the_closed_form);
    g_test_add_func("/export/threads-change-nothing", test_threads_change_nothing);
    g_test_add_func("/export/stretched-residual-streams", test_stretched_residual_streams);
    g_test_add_func("/export/cancelled-stream", test_cancelled_stream_leaves_no_file);
    g_test_add_func("/export/any-length", test_any_length);
    g_test_add_func("/export/peak-and-normalizing", test_peak_is_told_and_can_be_normalized);
    g_test_add_func("/export/impossible-settings", test_impossible_settings_are_refused);
    return g_test_run();
}
