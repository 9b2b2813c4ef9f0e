/* What is written for other programs, and what real files from them hold. */
#include "files.h"
#include "io/save.h"
#include "render/renderer.h"

static SinewDocument *
write_and_load(SinewDocument *document, SinewFormat format, SinewJob *job)
{
    g_assert_true(sinew_document_save_as(document, test_path("out"), format, job, NULL));
    return test_load(test_path("out"), NULL);
}

static double
compare_sounds_db(SinewDocument *expected, SinewDocument *actual)
{
    g_autoptr(SinewSound) a = sinew_render_sound(expected, NULL, NULL, NULL);
    g_autoptr(SinewSound) b = sinew_render_sound(actual, NULL, NULL, NULL);

    return test_snr_db(a->channels[0], b->channels[0], MIN(a->n_frames, b->n_frames));
}

static void
test_rbep_is_exact(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);

    for (guint n_partials = 0; n_partials < 100; n_partials++) {
        g_autoptr(SinewJob) job = test_job_new();
        g_autoptr(SinewDocument) document = test_random_document(random, n_partials);
        g_autoptr(SinewDocument) loaded = write_and_load(document, SINEW_FORMAT_SDIF, job);

        test_assert_same_document(document, loaded);
        g_assert_null(sinew_job_get_notices(job)[0]);
    }
}

static SinewDocument *
make_glides(guint n_partials)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    SinewDocument *document = sinew_document_new();

    for (guint i = 0; i < n_partials; i++) {
        double start = g_rand_double_range(random, 0.01, 0.2), hz = 100 + 10.0 * i;

        test_add_glide(document, start, g_rand_double_range(random, 0.3, 0.5), hz, 1.1 * hz, 0.01);
    }
    return document;
}

static void
test_1trc_sounds_the_same(void)
{
    g_autoptr(SinewJob) job = test_job_new();
    g_autoptr(SinewDocument) few = make_glides(10);
    g_autoptr(SinewDocument) exact = write_and_load(few, SINEW_FORMAT_SDIF_1TRC, job);

    g_assert_cmpfloat(compare_sounds_db(few, exact), >, 60);
    g_assert_null(sinew_job_get_notices(job)[0]);

    g_autoptr(SinewDocument) many = make_glides(500);
    g_autoptr(SinewDocument) resampled = write_and_load(many, SINEW_FORMAT_SDIF_1TRC, job);
    g_assert_cmpuint(sinew_document_summarize(resampled).n_partials, ==, 500);
    g_assert_cmpfloat(compare_sounds_db(many, resampled), >, 25);
    g_assert_true(test_has_notice(job, "resampled"));
}

static void
test_frames_lose_no_partial(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);

    for (guint n_partials = 0; n_partials < 400; n_partials = 3 * n_partials + 1) {
        g_autoptr(SinewDocument) document = test_random_document(random, n_partials);
        g_autoptr(SinewDocument) text = write_and_load(document, SINEW_FORMAT_SPEAR_FRAMES, NULL);
        g_autoptr(SinewDocument) sdif = write_and_load(document, SINEW_FORMAT_SDIF_1TRC, NULL);

        g_assert_cmpuint(sinew_document_summarize(text).n_partials, ==, n_partials);
        g_assert_cmpuint(sinew_document_summarize(sdif).n_partials, ==, n_partials);
    }
}

/* Stereo, with a recording, a marker, and one partial that is muted and one that is not. */
static SinewDocument *
make_rich_document(void)
{
    const SinewBreakpoint points[] = {{0, 440, 0.5, 1, 0.25}, {0.5, 441.5, 0, 2, 0}};
    g_autoptr(SinewSound) sound = sinew_sound_new(8000, 2, 100, NULL);
    g_autoptr(SinewDocument) analysed = sinew_document_new();
    g_autoptr(SinewSource) source = sinew_source_new(sound, analysed);
    SinewDocument *document = sinew_document_new();

    for (int muted = 0; muted < 2; muted++) {
        SinewTraits traits = {
            {0.75F, -0.25F}, .label = 3, .muted = muted, .already_sounding = TRUE};
        g_autoptr(SinewPartial) partial = sinew_partial_new_checked(points, 2, &traits, NULL);

        sinew_document_add_partial(document, partial);
    }
    sinew_document_set_source(document, source);
    sinew_document_set_rate(document, 8000);
    sinew_document_set_n_channels(document, 2);
    sinew_document_set_markers(document, &(SinewMarker){0.25, "=HYPERLINK(1)"}, 1);
    return document;
}

static void
test_every_loss_is_named(void)
{
    static const char *const losses[] = {"residual",  "channels", "muted",   "phases",
                                         "noisiness", "labels",   "markers", "rate"};
    static const char *const lost[SINEW_N_FORMATS] = {
        [SINEW_FORMAT_NATIVE] = "",
        [SINEW_FORMAT_SDIF] = "residual channels muted",
        [SINEW_FORMAT_SDIF_1TRC] = "residual channels muted noisiness labels markers",
        [SINEW_FORMAT_SPEAR] = "residual channels muted phases noisiness labels markers rate",
        [SINEW_FORMAT_SPEAR_FRAMES] =
            "residual channels muted phases noisiness labels markers rate",
        [SINEW_FORMAT_CSV] = "residual markers rate",
    };
    g_autoptr(SinewDocument) document = make_rich_document();

    for (SinewFormat format = 0; lost[format] != NULL; format++) {
        g_autoptr(SinewJob) job = test_job_new();

        g_assert_true(sinew_document_save_as(document, test_path("out"), format, job, NULL));
        for (gsize i = 0; i < G_N_ELEMENTS(losses); i++)
            g_assert_cmpint(test_has_notice(job, losses[i]), ==,
                            strstr(lost[format], losses[i]) != NULL);
    }

    g_autoptr(SinewDocument) mono = write_and_load(document, SINEW_FORMAT_SDIF, NULL);
    test_assert_lengths(mono, "2");
    g_assert_cmpfloat(test_get_points(mono, 0)->amplitude, ==, 0.25);
    g_assert_true(sinew_document_get_partial(mono, 0)->traits.already_sounding);
}

static void
test_csv_is_only_numbers(void)
{
    g_autoptr(SinewDocument) document = make_rich_document();

    test_save(document, test_path("a.csv"), NULL);

    g_autoptr(GBytes) table = test_read_file(test_path("a.csv"));
    g_assert_cmpstr(g_bytes_get_data(table, NULL), ==,
                    "partial,time,frequency,amplitude,phase,noisiness,label,muted,gain_1,gain_2\n"
                    "0,0,440,0.5,1,0.25,3,0,0.75,-0.25\n"
                    "0,0.5,441.5,0,2,0,3,0,0.75,-0.25\n"
                    "1,0,440,0.5,1,0.25,3,1,0.75,-0.25\n"
                    "1,0.5,441.5,0,2,0,3,1,0.75,-0.25\n");
}

/* sdif2ad writes 16-bit words: the number of tracks, then for each −1, pairs of milliseconds and
 * amplitude, 32767, −2, pairs of milliseconds and hertz, 32767. */
static void
test_csound_reads_our_1trc(void)
{
    g_autofree char *program = g_find_program_in_path("sdif2ad");
    g_autoptr(SinewDocument) document = sinew_document_new();

    if (program == NULL) {
        g_test_skip("Csound's sdif2ad is not installed");
        return;
    }
    test_add_glide(document, 0, 1, 400, 600, 0.5);
    test_add_glide(document, 0.25, 0.5, 1234, 1234, 0.25);
    g_assert_true(
        sinew_document_save_as(document, test_path("a.sdif"), SINEW_FORMAT_SDIF_1TRC, NULL, NULL));

    g_autoptr(GSubprocess) process =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_SILENCE,
                         NULL, program, test_path("a.sdif"), test_path("a.ads"), NULL);
    g_assert_true(g_subprocess_wait_check(process, NULL, NULL));

    g_autoptr(GBytes) result = test_read_file(test_path("a.ads"));
    const gint16 expected[][2] = {{250, 450}, {500, 500}, {1000, 600}, {250, 1234}};
    gsize size;
    const gint16 *words = g_bytes_get_data(result, &size);
    g_assert_cmpint(words[0], ==, 2);
    for (gsize i = 0; i < G_N_ELEMENTS(expected); i++)
        g_assert_nonnull(memmem(words, size, expected[i], sizeof expected[i]));
}

static void
assert_figure(double actual, const char *expected_text)
{
    double expected = g_ascii_strtod(expected_text, NULL);

    g_assert_cmpfloat_with_epsilon(actual, expected, 1e-8 * expected + 1e-15);
}

/* Leaves the partials that are all noise out. */
static SinewSummary
summarize_tones(const SinewDocument *document)
{
    g_autoptr(SinewDocument) tones = sinew_document_copy(document);

    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);)
        if (it.partial->points[0].noisiness == 1)
            sinew_document_set_partial(tones, it.id, NULL);
    return sinew_document_summarize(tones);
}

/* The row has the name, partials, breakpoints, first and last time, lowest and highest frequency,
 * and largest amplitude. For ATS it counts silent cells too. */
static void
check_real_file(const char *folder, char **row)
{
    g_autofree char *path = g_build_filename(folder, row[0], NULL);
    g_autoptr(SinewJob) job = test_job_new();

    g_test_message("%s", row[0]);
    if (g_str_equal(row[1], "error")) {
        test_assert_refused(path, SINEW_ERROR_DAMAGED, "byte ");
        return;
    }

    g_autoptr(SinewDocument) document = test_load(path, job);
    SinewSummary summary = sinew_document_summarize(document);
    g_assert_cmpint(test_has_notice(job, "phases"), ==, strstr(row[0], "resampled") != NULL);
    assert_figure(summary.box.start, row[3]);
    assert_figure(summary.box.end, row[4]);
    if (g_str_has_suffix(path, ".ats")) {
        assert_figure(summarize_tones(document).peak_amplitude, row[7]);
        return;
    }

    /* Three harmonics there span frames that were left out, and each gains two silent points. */
    gsize n_added = g_str_equal(row[0], "pm2-africa.hrm.sdif") ? 6 : 0;
    assert_figure(summary.n_partials, row[1]);
    assert_figure((double)(summary.n_points - n_added), row[2]);
    assert_figure(summary.box.low, row[5]);
    assert_figure(summary.box.high, row[6]);
    assert_figure(summary.peak_amplitude, row[7]);

    g_autoptr(SinewDocument) again = write_and_load(document, SINEW_FORMAT_SDIF, NULL);
    test_assert_same_document(document, again);
}

static void
test_real_files(void)
{
    g_autofree char *path = test_dup_shared_path("partials/expected.tsv");

    if (path == NULL)
        return;

    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GBytes) table = test_read_file(path);
    g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(table, NULL), "\n", -1);
    for (guint i = 1; lines[i] != NULL && lines[i][0] != '\0'; i++) {
        g_auto(GStrv) row = g_strsplit(lines[i], "\t", -1);

        check_real_file(folder, row);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/interchange/rbep-is-exact", test_rbep_is_exact);
    g_test_add_func("/interchange/1trc-sounds-the-same", test_1trc_sounds_the_same);
    g_test_add_func("/interchange/frames-lose-no-partial", test_frames_lose_no_partial);
    g_test_add_func("/interchange/every-loss-is-named", test_every_loss_is_named);
    g_test_add_func("/interchange/csv-is-only-numbers", test_csv_is_only_numbers);
    g_test_add_func("/interchange/real-files", test_real_files);
    g_test_add_func("/interchange/csound-reads-our-1trc", test_csound_reads_our_1trc);
    return g_test_run();
}
