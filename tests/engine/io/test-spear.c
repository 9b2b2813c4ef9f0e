#include "files.h"
#include "io/save.h"

#include <locale.h>

#define PARTIALS_HEADER(count)                                                                     \
    "par-text-partials-format\npoint-type time frequency amplitude\npartials-count " #count        \
    "\npartials-data\n"

static const char partials_text[] =
    PARTIALS_HEADER(2) "0 3 0.000000 1.000000\n"
                       "0.000000 440.000000 0.000000 0.250000 441.500000 0.500000 1.000000 "
                       "450.000000 0.125000\n"
                       "1 1 0.500000 0.500000\n"
                       "0.500000 1234.567891 0.000001\n";

static const char frames_text[] = "par-text-frame-format\n"
                                  "point-type index frequency amplitude\n"
                                  "partials-count 900\n"
                                  "frame-count 4\n"
                                  "frame-data\n"
                                  "0.000000 2 7 100.000000 0.100000 3 200.000000 0.200000\n"
                                  "0.010000 1 3 210.000000 0.300000\n"
                                  "0.020000 0\n"
                                  "0.030000 1 3 500.000000 0.400000\n";

static SinewDocument *
load_text(const char *text, SinewJob *job)
{
    return test_load(test_write_file("named like a sound.wav", text, -1), job);
}

static char *
replace(const char *text, const char *from, const char *to)
{
    GString *result = g_string_new(text);

    g_string_replace(result, from, to, 0);
    return g_string_free(result, FALSE);
}

static void
test_reads_partials(void)
{
    g_autoptr(SinewDocument) document = load_text(partials_text, NULL);
    const SinewBreakpoint *points = test_get_points(document, 0);

    test_assert_lengths(document, "3 1");
    g_assert_true(points[1].time == 0.25 && points[1].frequency == 441.5 &&
                  points[1].amplitude == 0.5);
    g_assert_cmpfloat(test_get_points(document, 1)->frequency, ==, 1234.567891);
    g_assert_cmpfloat_with_epsilon(sinew_segment_phase_correction(&points[0]), 0, 1e-9);
    g_assert_cmpfloat_with_epsilon(sinew_segment_phase_correction(&points[1]), 0, 1e-9);
}

static void
test_reads_frames(void)
{
    g_autoptr(SinewDocument) document = load_text(frames_text, NULL);

    test_assert_lengths(document, "2 1 1");
    g_assert_cmpfloat(test_get_points(document, 0)[1].frequency, ==, 210);
    g_assert_cmpfloat(test_get_points(document, 1)[0].time, ==, 0.03);
    g_assert_cmpfloat(test_get_points(document, 2)[0].amplitude, ==, 0.1);
}

static void
test_messy_text_reads_the_same(gconstpointer clean)
{
    static const char *const changes[][2] = {
        {"\n", "\r\n"},
        {"\n", "\r"},
        {"\n", " \t\n\n  "},
        {"\n", ";;;\n"},
        {"\n", " # remark\n"},
        {" ", "\t"},
        {" ", ", "},
        {" ", "\xc2\xa0"},
        {".", ","},
        {" 0.", " +."},
        {"0.100000", "1E-1"},
        {"0.250000", "0.25000000000000000000000"},
        {"par-", "\xef\xbb\xbfpar-"},
        {"par-", "My bell\n\nPAR-"},
        {"frequency", "Frequency"},
        {"0.000001\n", "0.000001"},
    };
    static const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "UTF-32BE"};
    g_autoptr(SinewDocument) expected = load_text(clean, NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autofree char *text = replace(clean, changes[i][0], changes[i][1]);
        g_autoptr(SinewDocument) actual = load_text(text, NULL);

        test_assert_same_document(expected, actual);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++) {
        gsize size;
        g_autofree char *text = g_convert(clean, -1, encodings[i], "UTF-8", NULL, &size, NULL);
        g_autoptr(SinewDocument) actual =
            test_load(test_write_file("caf\xe9 \n.txt", text, (gssize)size), NULL);

        test_assert_same_document(expected, actual);
    }
}

static void
test_bad_text_names_the_line(void)
{
    static const struct {
        const char *from, *to;
        int code;
        const char *cause;
    } cases[] = {
        {"441.500000", "nan", SINEW_ERROR_DAMAGED, "line 6: expected a finite number"},
        {"441.500000", "1e999", SINEW_ERROR_DAMAGED, "line 6: expected a finite number"},
        {"441.500000", "1,441.5", SINEW_ERROR_DAMAGED, "line 6: expected a number"},
        {"441.500000", "2000000", SINEW_ERROR_LIMIT, "line 6: the frequency is 2e+06"},
        {"0.250000", "1e9", SINEW_ERROR_LIMIT, "line 6: the time"},
        {"0 3 ", "0 2 ", SINEW_ERROR_DAMAGED, "line 6: the numbers do not match"},
        {"0 3 ", "0 4 ", SINEW_ERROR_DAMAGED, "line 7: the numbers do not match"},
        {"0 3 ", "0 -3 ", SINEW_ERROR_DAMAGED, "line 5: expected a count"},
        {"0 3 ", "0 2000000000 ", SINEW_ERROR_DAMAGED, "line 5: the count is 2000000000"},
        {"count 2", "count 99999999999", SINEW_ERROR_DAMAGED, "line 3: the count"},
        {"count 2", "count 3", SINEW_ERROR_DAMAGED, "cut short"},
        {" 0.000001\n", "", SINEW_ERROR_DAMAGED, "line 8: the file is cut short"},
        {"amplitude", "decibels", SINEW_ERROR_DAMAGED, "decibels"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = replace(partials_text, cases[i].from, cases[i].to);

        test_assert_refused(test_write_file("bad.txt", text, -1), cases[i].code, cases[i].cause);
    }
}

static void
test_odd_values_are_mended_and_named(void)
{
    g_autoptr(SinewJob) job = test_job_new();
    g_autoptr(SinewDocument) document =
        load_text(PARTIALS_HEADER(3) "0 2 -1 1\n-1 100 0 1 300 0.5\n"
                                     "1 2 0 1\n1 100 0.1 0 -200 -0.2\n"
                                     "2 3 0 1\n0 100 0.1 1 100 0.1 1 100 0\n"
                                     "3 1 -2 -2\n-2 100 0.1\n",
                  job);

    test_assert_lengths(document, "2 2 3");
    g_assert_cmpfloat(test_get_points(document, 0)->frequency, ==, 200);
    g_assert_cmpfloat(test_get_points(document, 0)->amplitude, ==, 0.25);
    g_assert_cmpfloat(test_get_points(document, 1)->frequency, ==, 200);
    g_assert_cmpfloat(test_get_points(document, 1)->amplitude, ==, 0.2);
    g_assert_true(test_has_notice(job, "before time 0") && test_has_notice(job, "Negative") &&
                  test_has_notice(job, "out of order") && test_has_notice(job, "holds 4"));
}

static void
assert_written_as(const char *text, SinewFormat format, const char *expected)
{
    g_autoptr(SinewJob) job = test_job_new();
    g_autoptr(SinewDocument) document = load_text(text, job);

    g_assert_true(sinew_document_save_as(document, test_path("out.txt"), format, job, NULL));

    g_autoptr(GBytes) written = test_read_file(test_path("out.txt"));
    g_assert_cmpstr(g_bytes_get_data(written, NULL), ==, expected);
    g_assert_null(sinew_job_get_notices(job)[0]);
}

static void
test_writes_as_spear_does(void)
{
    assert_written_as(partials_text, SINEW_FORMAT_SPEAR, partials_text);
    assert_written_as(frames_text, SINEW_FORMAT_SPEAR_FRAMES,
                      "par-text-frame-format\npoint-type index frequency amplitude\n"
                      "partials-count 3\nframe-count 4\nframe-data\n"
                      "0.000000 2 2 100.000000 0.100000 0 200.000000 0.200000\n"
                      "0.010000 1 0 210.000000 0.300000\n"
                      "0.020000 0\n"
                      "0.030000 1 1 500.000000 0.400000\n");
}

static void
test_locale_changes_nothing(void)
{
    static const char definition[] =
        "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\nEND LC_NUMERIC\n";
    g_autoptr(GSubprocess) compiler =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, "localedef", "--force", "-i",
                         test_write_file("source", definition, -1), test_path("comma"), NULL);

    g_setenv("LOCPATH", test_path(""), TRUE);
    if (compiler == NULL || !g_subprocess_wait(compiler, NULL, NULL) ||
        setlocale(LC_NUMERIC, "comma") == NULL) {
        g_test_skip("localedef cannot make a locale");
        return;
    }
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    test_writes_as_spear_does();
    test_messy_text_reads_the_same(partials_text);
    setlocale(LC_NUMERIC, "C");
}

static void
test_random_documents_come_back(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(SinewDocument) document = test_random_document(random, 500);

    test_save(document, test_path("a.txt"), NULL);

    g_autoptr(SinewDocument) loaded = test_load(test_path("a.txt"), NULL);
    g_assert_cmpuint(sinew_document_summarize(loaded).n_points, ==,
                     sinew_document_summarize(document).n_points);
    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);) {
        const SinewBreakpoint *expected = it.partial->points,
                              *actual = test_get_points(loaded, it.id);

        for (gsize i = 0; i < it.partial->n_points; i++) {
            g_assert_cmpfloat_with_epsilon(actual[i].time, expected[i].time, 1e-9);
            g_assert_cmpfloat_with_epsilon(actual[i].frequency, expected[i].frequency, 1e-9);
            g_assert_cmpfloat_with_epsilon(actual[i].amplitude, expected[i].amplitude, 1e-9);
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/spear/reads-partials", test_reads_partials);
    g_test_add_func("/spear/reads-frames", test_reads_frames);
    g_test_add_data_func("/spear/messy-partials", partials_text, test_messy_text_reads_the_same);
    g_test_add_data_func("/spear/messy-frames", frames_text, test_messy_text_reads_the_same);
    g_test_add_func("/spear/bad-text-names-the-line", test_bad_text_names_the_line);
    g_test_add_func("/spear/odd-values-are-mended", test_odd_values_are_mended_and_named);
    g_test_add_func("/spear/writes-as-spear-does", test_writes_as_spear_does);
    g_test_add_func("/spear/locale-changes-nothing", test_locale_changes_nothing);
    g_test_add_func("/spear/random-documents-come-back", test_random_documents_come_back);
    return g_test_run();
}
