#include "files.h"
#include "sdif-builder.h"

#define assert_near(a, b) g_assert_cmpfloat_with_epsilon(a, b, 1e-6)

static SinewDocument *
load(SinewJob *job)
{
    return test_load(test_sdif_end(0), job);
}

static void
test_1trc_ends_at_a_missing_index(void)
{
    test_sdif_begin();
    test_sdif_frame("1TRC", -0.5, 0);
    test_sdif_rows("1TRC", 0, 0, "7 100 0.5 0; 0 200 0.25 0");
    test_sdif_rows("1TRC", 0, 1, "7 900 0.5 0");
    test_sdif_rows("1TRC", 0.1, 0, "0 210 0.25 0");
    test_sdif_rows("1TRC", 0.2, 0, "7 300 0.5 0; 0 220 0.25 0");
    test_sdif_rows("1TRC", 0.25, 1, "7 900 0.5 0");
    test_sdif_rows("1TRC", 0.3, 0, "%s", "");
    test_sdif_rows("1TRC", 0.4, 0, "0 400 0.25 0");

    g_autoptr(SinewDocument) document = load(NULL);
    test_assert_lengths(document, "1 3 2 1 1");
    assert_near(test_get_points(document, 1)[2].frequency, 220);
    assert_near(test_get_points(document, 2)[1].time, 0.25);
}

static void
test_fifth_column(void)
{
    static const struct {
        const char *signature, *text, *lengths;
        double time, noisiness;
    } cases[] = {
        {"1TYP", "{ 1MTD 1TRC { time_offset } }", "2", 0.125, 0},
        {"1NVT", "WrittenBy\tSPEAR_Version_0.7\n", "2", 0.125, 0},
        {"1TYP", "1MTD\t1TRC\n{Index,Frequency,Amplitude,Phase,Bandwidth} 1MTD XXXX {Offset}",
         "1 1", 0, 0.125},
        {"1TYP", "1MTD 1TRC {Mood}", "1 1", 0, 0},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(SinewJob) job = test_job_new();

        test_sdif_begin();
        test_sdif_header(cases[i].signature, cases[i].text);
        test_sdif_rows("1TRC", 0, 0, "1 100 0.5 0 0.125");
        test_sdif_rows("1TRC", 0.5, 0, "%s", "");
        test_sdif_rows("1TRC", 1, 0, "1 100 0.5 0 0");

        g_autoptr(SinewDocument) document = load(job);
        test_assert_lengths(document, cases[i].lengths);
        assert_near(test_get_points(document, 0)->time, cases[i].time);
        assert_near(test_get_points(document, 0)->noisiness, cases[i].noisiness);
        g_assert_cmpint(test_has_notice(job, "Columns"), ==, i == 3);
    }
}

static void
test_early_loris_1trc(void)
{
    test_sdif_begin();
    test_sdif_rows("1TRC", 0, 1, "1 100 0.5 0 0.25 0.125 0");
    test_sdif_rows("1TRC", 1, 1, "1 999 0.5 0 0.25 0 1");
    test_sdif_rows("1TRC", 2, 1, "1 100 0.5 0 0.5 0 0");

    g_autoptr(SinewDocument) document = load(NULL);
    test_assert_lengths(document, "2");
    assert_near(test_get_points(document, 0)[0].time, 0.125);
    assert_near(test_get_points(document, 0)[1].noisiness, 0.5);
}

static void
test_rbep_with_labels_and_markers(void)
{
    test_sdif_begin();
    test_sdif_rows("RBEL", 0, 2, "5 12; 2 0");
    test_sdif_frame("RBEM", 0, 2);
    test_sdif_matrix("RBEM", F64, "0.75; 0.25; 0.8");
    test_sdif_text("RBEM", "late\0caf\xe9", 9);
    for (int i = 0; i < 3; i++) {
        test_sdif_frame("RBEP", i - 0.001, 1);
        test_sdif_matrix("RBEP", F64, "%d 100 0.5 0 0.75 0.001", i == 1 ? 2 : 5);
        test_sdif_poke(4, 16 + 16 + 6 * 4); /* Loris counts four bytes a value */
    }

    g_autoptr(SinewDocument) document = load(NULL);
    guint n_markers;
    const SinewMarker *markers = sinew_document_get_markers(document, &n_markers);
    test_assert_lengths(document, "1 2");
    g_assert_cmpint(sinew_document_get_partial(document, 0)->traits.label, ==, 0);
    g_assert_cmpint(sinew_document_get_partial(document, 1)->traits.label, ==, 12);
    assert_near(test_get_points(document, 1)[1].time, 2);
    assert_near(test_get_points(document, 1)[1].noisiness, 0.75);
    g_assert_cmpuint(n_markers, ==, 3);
    g_assert_cmpstr(markers[0].name, ==, "caf\xef\xbf\xbd");
    g_assert_cmpstr(markers[1].name, ==, "late");
    g_assert_cmpstr(markers[2].name, ==, "");
}

static void
test_1hrm_is_silent_where_frames_are_left_out(void)
{
    test_sdif_begin();
    for (int i = 0; i < 10; i++)
        test_sdif_rows("1HRM", i < 8 ? i * 0.01 : 0.5 + i * 0.01, 0, "%s",
                       i == 3 ? "1 100 0.5 0" : "1 100 0.5 0; 3 300 0.25 0");

    g_autoptr(SinewDocument) document = load(NULL);
    const SinewPartial *first = sinew_document_get_partial(document, 0);
    test_assert_lengths(document, "12 3 8");
    g_assert_cmpint(sinew_document_get_partial(document, 1)->traits.label, ==, 3);
    g_assert_cmpint(sinew_document_get_partial(document, 2)->traits.label, ==, 3);
    g_assert_cmpfloat(sinew_partial_sample(first, 0.08).amplitude, ==, 0);
    g_assert_cmpfloat(sinew_partial_sample(first, 0.57).amplitude, ==, 0);
    assert_near(sinew_partial_sample(first, 0.58).amplitude, 0.5);
}

static void
test_chord_sequence(void)
{
    test_sdif_begin();
    test_sdif_frame("1MRK", 0.5, 0);
    test_sdif_matrix("1BEG", I32, "1; 2");
    test_sdif_matrix("1TRC", F32, "1 100.25 0.5 1; 2 200 0.25 2");
    test_sdif_frame("1MRK", 1, 0);
    test_sdif_matrix("1BEG", I32, "1");
    test_sdif_matrix("1TRC", F32, "1 300 0.5 0");
    test_sdif_matrix("1END", I32, "1");
    test_sdif_frame("1MRK", 2, 0);
    test_sdif_matrix("1END", I32, "1; 99");

    g_autoptr(SinewDocument) document = load(NULL);
    test_assert_lengths(document, "2 2 2");
    assert_near(test_get_points(document, 0)[1].time, 1);
    assert_near(sinew_segment_phase_correction(test_get_points(document, 0)), 0);
    assert_near(test_get_points(document, 1)[1].time, 2);
    assert_near(test_get_points(document, 2)[1].frequency, 300);
}

static void
test_container_quirks(void)
{
    static const char bare[] = "{SamplingRate\t22050.0;\nWrittenBy\tx;}\0\0\0";
    g_autoptr(SinewJob) job = test_job_new();

    test_sdif_begin();
    test_sdif_frame("1NVT", -DBL_MAX, 0);
    test_sdif_append(bare, sizeof bare);
    test_sdif_poke(4, 16 + sizeof bare);
    test_sdif_header("1NVT", "");
    test_sdif_rows("1FQ0", 0, 3, "440");
    test_sdif_rows("1TRC", 0, 0, "1 0 1.5");
    test_sdif_poke(28, 32); /* an obsolete code for floats */
    test_sdif_frame("1TRC", 1, 0);
    test_sdif_matrix("XYZW", I32, "1 2 3");
    test_sdif_matrix("1TRC", I32, "1 100 1 0");
    test_sdif_rows("1TRC", 1, 0, "1 100 0.5 0");
    test_sdif_rows("1TRC", 1 + 4e-9, 0, "1 100 0.25");

    g_autoptr(SinewDocument) document = test_load(test_sdif_end(4), job);
    test_assert_lengths(document, "4");
    assert_near(test_get_points(document, 0)[0].amplitude, 1.5);
    assert_near(test_get_points(document, 0)[2].time, 1);
    g_assert_cmpuint(sinew_document_get_rate(document), ==, 22050);
    g_assert_true(test_has_notice(job, "1FQ0, XYZW"));
}

typedef double (*PhaseFunc)(double time);

static double
true_phase(double time)
{
    return 1 + SINEW_TAU * 441 * time + 0.1 * sin(300 * time);
}

static double
zero_phase(double time)
{
    return 0;
}

static double
unrelated_phase(double time)
{
    return 1e6 * time * time;
}

static double
detuned_phase(double time)
{
    return SINEW_TAU * 446 * time;
}

/* A tone of 441 Hz with these phases, and a louder one whose phases are right if `in_company`. */
static const SinewBreakpoint *
load_phases(PhaseFunc phase, const char *names, gboolean in_company, SinewJob *job,
            SinewDocument **document)
{
    test_sdif_begin();
    test_sdif_header("1NVT", names);
    for (int i = 0; i < 50; i++) {
        test_sdif_frame("1TRC", i * 0.01, 0);
        test_sdif_matrix("1TRC", F64, "1 441 0.1 %.17g; 2 441 %d %.17g", phase(i * 0.01),
                         in_company, true_phase(i * 0.01));
    }
    *document = load(job);
    return test_get_points(*document, 0);
}

static void
test_phase_conventions(void)
{
    g_autoptr(SinewDocument) cosine = NULL;
    g_autoptr(SinewDocument) sine = NULL;
    const SinewBreakpoint *as_cosine =
        load_phases(true_phase, "WrittenBy\tSPEAR\n", FALSE, NULL, &cosine);
    const SinewBreakpoint *as_sine =
        load_phases(true_phase, "WrittenBy\tPm2_Version\n", FALSE, NULL, &sine);

    for (int i = 0; i < 50; i++) {
        assert_near(cos(as_cosine[i].phase), cos(true_phase(i * 0.01)));
        assert_near(cos(as_sine[i].phase), sin(true_phase(i * 0.01)));
        g_assert_cmpfloat(fabs(as_cosine[i].phase), <=, G_PI);
    }
}

static void
test_unusable_phases_are_integrated(void)
{
    const PhaseFunc kinds[] = {zero_phase, unrelated_phase, detuned_phase};

    for (gsize i = 0; i < 2 * G_N_ELEMENTS(kinds); i++) {
        g_autoptr(SinewDocument) document = NULL;
        g_autoptr(SinewJob) job = test_job_new();
        gboolean in_company = i % 2 == 1;
        const SinewBreakpoint *points = load_phases(kinds[i / 2], "", in_company, job, &document);

        for (int k = 0; k < 49; k++)
            assert_near(sinew_segment_phase_correction(&points[k]), 0);
        if (in_company)
            assert_near(test_get_points(document, 1)[7].phase, sinew_wrap_phase(true_phase(0.07)));
        g_assert_cmpint(test_has_notice(job, "phases"), ==,
                        kinds[i / 2] != zero_phase && !in_company);
    }
}

static void
test_bad_values_name_the_place(void)
{
    static const struct {
        const char *row;
        int code;
        const char *cause;
    } cases[] = {
        {"3 nan 0.5 0", SINEW_ERROR_DAMAGED, "byte 16: partial 3: the frequency is nan"},
        {"3 100 inf 0", SINEW_ERROR_DAMAGED, "the amplitude is inf"},
        {"3 100 0.5 inf", SINEW_ERROR_DAMAGED, "the phase"},
        {"nan 100 0.5 0", SINEW_ERROR_DAMAGED, "index"},
        {"3 1e7 0.5 0", SINEW_ERROR_LIMIT, "the limit is 1000000"},
        {"3 100", SINEW_ERROR_DAMAGED, "1TRC matrix lacks"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        test_sdif_begin();
        test_sdif_rows("1TRC", 0, 0, "%s", cases[i].row);
        test_assert_refused(test_sdif_end(0), cases[i].code, cases[i].cause);
    }
}

static void
test_bad_structure_is_refused(void)
{
    const gsize counts[] = {20, 32, 36}; /* of matrices, rows and columns */

    for (gsize i = 0; i < G_N_ELEMENTS(counts); i++) {
        test_sdif_begin();
        test_sdif_rows("1TRC", 0, 0, "1 100 0.5 0");
        test_sdif_poke(counts[i], 0xfffffff0);
        test_assert_refused(test_sdif_end(0), SINEW_ERROR_DAMAGED, "more than the file holds");
    }
    test_sdif_begin();
    test_sdif_rows("1TRC", 1e9, 0, "1 100 0.5 0");
    test_assert_refused(test_sdif_end(0), SINEW_ERROR_LIMIT, "the time");
    for (gsize n_cut = 1; n_cut < 56; n_cut++)
        test_assert_refused(test_sdif_end(n_cut), SINEW_ERROR_DAMAGED, "cut short");

    test_sdif_begin();
    test_sdif_rows("1FQ0", 0, 0, "440");
    test_assert_refused(test_sdif_end(0), SINEW_ERROR_FORMAT, "no partials, only 1FQ0");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sdif/1trc-ends-at-a-missing-index", test_1trc_ends_at_a_missing_index);
    g_test_add_func("/sdif/fifth-column", test_fifth_column);
    g_test_add_func("/sdif/early-loris-1trc", test_early_loris_1trc);
    g_test_add_func("/sdif/rbep-with-labels-and-markers", test_rbep_with_labels_and_markers);
    g_test_add_func("/sdif/1hrm-gaps", test_1hrm_is_silent_where_frames_are_left_out);
    g_test_add_func("/sdif/chord-sequence", test_chord_sequence);
    g_test_add_func("/sdif/container-quirks", test_container_quirks);
    g_test_add_func("/sdif/phase-conventions", test_phase_conventions);
    g_test_add_func("/sdif/unusable-phases", test_unusable_phases_are_integrated);
    g_test_add_func("/sdif/bad-values", test_bad_values_name_the_place);
    g_test_add_func("/sdif/bad-structure", test_bad_structure_is_refused);
    return g_test_run();
}
