#include "edit/breakpoints.h"
#include "edit/formants.h"
#include "edit/generate/curve.h"
#include "edit/mix.h"
#include "edit/pitch.h"
#include "edit/smooth.h"
#include "listen.h"

static const SinewSpan steady = {0.2, 0.8};

static double
get_cents(const SinewPartial *partial, double time, double hz)
{
    return 100 * sinew_ratio_to_semitones(sinew_partial_sample(partial, time).frequency / hz);
}

static double
get_widest_cents(const SinewPartial *partial, SinewSpan span, double hz)
{
    double widest = 0;

    for (int i = 0; i <= 500; i++)
        widest =
            fmax(widest, fabs(get_cents(partial, sinew_lerp(span.start, span.end, i / 500.0), hz)));
    return widest;
}

static void
test_fade(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(440);
    guint n_regions;

    listen_add_source(document);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_fade(&edit, 0.2, 0.4, FALSE);
    for (int i = 0; i <= 80; i++) {
        double time = 0.1 + i / 100.0;
        double expected = 0.5 * fmin(1, fmin((time - 0.1) / 0.2, (0.9 - time) / 0.4));

        g_assert_cmpfloat_with_epsilon(sinew_partial_sample(listen_get(&edit, 0), time).amplitude,
                                       expected, 1e-9);
    }
    g_assert_cmpfloat(listen_snr_db(document, edit.document, (SinewSpan){0.3, 0.5}), >, 120);

    const SinewResidualRegion *regions = sinew_document_get_regions(edit.document, &n_regions);
    g_assert_cmpuint(n_regions, >, 0);
    for (guint i = 0; i < n_regions; i++) {
        double middle = (regions[i].box.start + regions[i].box.end) / 2;

        g_assert_cmpfloat_with_epsilon(
            regions[i].gain, 2 * sinew_partial_sample(listen_get(&edit, 0), middle).amplitude,
            1e-9);
    }
}

static void
test_tilt(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 1, 250, 4000, 0.1);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_tilt_spectrum(&edit, -6, 1000);
    for (int i = 0; i <= 20; i++) {
        SinewBreakpoint point = sinew_partial_sample(listen_get(&edit, 0), i / 20.0);

        g_assert_cmpfloat_with_epsilon(sinew_gain_to_db(point.amplitude),
                                       -20 - 6 * log2(point.frequency / 1000), 0.1);
    }
    listen_assert_as_drawn(edit.document);
}

static void
test_pan(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(440);

    test_add_glide(document, 0.1, 0.9, 700, 700, 0.25);

    g_auto(SinewEdit) edit = listen_begin_span(document, 0, INFINITY);
    sinew_edit_pan(&edit, 1);
    sinew_edit_pan(&edit, -0.5);
    g_assert_cmpfloat_with_epsilon(sinew_selection_get_pan(edit.selection, edit.document), -0.5,
                                   1e-6);
    g_assert_cmpfloat_with_epsilon(listen_amplitude(edit.document, 0, 440, steady), 0.5, 1e-4);
    g_assert_cmpfloat_with_epsilon(listen_amplitude(edit.document, 1, 440, steady),
                                   0.5 * tan(G_PI / 8), 1e-4);
    g_assert_cmpfloat_with_epsilon(listen_amplitude(edit.document, 1, 700, steady), 0.25, 1e-4);
}

static void
test_pan_twins(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(440);

    sinew_document_set_n_channels(document, 2);

    g_auto(SinewEdit) edit = sinew_edit_begin(document, NULL, 0);
    sinew_edit_tilt_spectrum(&edit, 1, 440);
    g_assert_cmpuint(listen_count(&edit), ==, 2);
    sinew_edit_pan(&edit, 1);
    g_assert_cmpfloat(listen_amplitude(edit.document, 0, 440, steady), <, 1e-6);
    sinew_edit_pan(&edit, 0);
    g_assert_cmpfloat(listen_snr_db(document, edit.document, steady), >, 120);
}

static void
test_mute_span(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    listen_add_measured(document, 440, 0.5);

    g_auto(SinewEdit) edit = listen_begin_span(document, 0.3137, 0.6021);
    sinew_edit_set_muted(&edit, TRUE);
    g_assert_true(sinew_selection_is_muted(edit.selection, edit.document));
    g_assert_cmpfloat(listen_amplitude(edit.document, 0, 440, (SinewSpan){0.32, 0.59}), ==, 0);
    listen_assert_smooth(edit.document);
    sinew_edit_set_muted(&edit, FALSE);
    g_assert_cmpfloat(listen_snr_db(document, edit.document, steady), >, 120);
}

static void
test_snap(void)
{
    const SinewScale c_major = {0, SINEW_SCALE_MAJOR};
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 1, 450, 470, 0.2);
    test_add_glide(document, 0, 1, 261, 523, 0.2);

    g_auto(SinewEdit) whole = listen_begin(document);
    sinew_edit_snap_to_scale(&whole, c_major, 1, FALSE);
    g_assert_cmpfloat_with_epsilon(listen_get(&whole, 0)->box.low, 450 * 440 / 460.0, 1e-9);

    g_auto(SinewEdit) steps = listen_begin(document);
    int n_in_tune = 0;
    sinew_edit_snap_to_scale(&steps, c_major, 1, TRUE);
    for (int i = 0; i < 200; i++) {
        double hz = sinew_partial_sample(listen_get(&steps, 1), i / 200.0).frequency;

        n_in_tune += fabs(hz - sinew_scale_snap(c_major, hz)) < 1e-6;
    }
    g_assert_cmpint(n_in_tune, >, 180);
    listen_assert_as_drawn(steps.document);
}

static void
test_add_vibrato(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(440);
    g_auto(SinewEdit) edit = listen_begin_span(document, 0.2, 0.8);

    g_assert_true(sinew_edit_add_vibrato(&edit, (SinewVibrato){10, 0.5, 0}, NULL));
    for (int i = 0; i <= 100; i++) {
        double elapsed = 0.05 + i / 200.0;

        g_assert_cmpfloat_with_epsilon(get_cents(listen_get(&edit, 0), 0.2 + elapsed, 440),
                                       50 * sin(SINEW_TAU * 10 * elapsed), 1.5);
    }
    g_assert_cmpfloat(get_widest_cents(listen_get(&edit, 0), (SinewSpan){0.805, 0.9}, 440), <,
                      1e-6);
    g_assert_cmpfloat(listen_snr_db(document, edit.document, (SinewSpan){0, 0.195}), >, 120);
    listen_assert_as_drawn(edit.document);
    listen_assert_smooth(edit.document);
}

static void
test_flatten_vibrato(void)
{
    SinewBreakpoint points[301];

    /* Two notes a third apart, under a vibrato of ±60 cents. */
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        double time = (double)i / 150;
        double note = 69 + 4 * sinew_ease(0.98, 1.02, time) + 0.6 * sin(SINEW_TAU * 5.7 * time);

        points[i] = (SinewBreakpoint){time, sinew_note_to_hz(note), .amplitude = 0.5};
    }

    g_autoptr(SinewDocument) document = sinew_document_new();
    sinew_document_add_drawn(document, points, G_N_ELEMENTS(points), &sinew_default_traits);
    test_add_glide(document, 0, 1, 200, 400, 0.1);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_flatten_vibrato(&edit, 1);
    g_assert_cmpfloat(get_widest_cents(listen_get(&edit, 0), (SinewSpan){0, 0.95}, 440), <, 12);
    g_assert_cmpfloat(
        get_widest_cents(listen_get(&edit, 0), (SinewSpan){1.05, 2}, sinew_note_to_hz(73)), <, 12);
    g_assert_cmpfloat(get_widest_cents(listen_get(&edit, 0), (SinewSpan){0, 0.7}, 440), <, 3);
    g_assert_cmpfloat(listen_get(&edit, 1)->box.high, ==, 400);
    listen_assert_as_drawn(edit.document);
}

static void
test_smooth(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewBreakpoint corner[] = {{0, 100, 0.5, 0, 0}, {1, 500, 0.5, 0, 0}, {2, 100, 0.5, 0, 0}};

    listen_add_measured(document, 440, 0.5);
    sinew_document_add_drawn(document, corner, G_N_ELEMENTS(corner), &sinew_default_traits);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_smooth(&edit, 0.2, FALSE, TRUE);
    g_assert_cmpfloat(listen_snr_db(document, edit.document, steady), >, 120);

    /* A mean over one whole swing takes the vibrato out. */
    sinew_edit_smooth(&edit, 0.2, TRUE, TRUE);
    g_assert_cmpfloat(get_widest_cents(listen_get(&edit, 0), steady, 440), <, 0.01);
    g_assert_cmpfloat_with_epsilon(listen_get(&edit, 1)->box.high, 480, 1e-6);
    g_assert_cmpfloat_with_epsilon(get_cents(listen_get(&edit, 1), 0.5, 300), 0, 1e-6);
    listen_assert_as_drawn(edit.document);
}

static void
test_simplify(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    listen_add_measured(document, 440, 0.5);

    const SinewPartial *original = sinew_document_get_partial(document, 0);
    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_simplify(&edit, 0.1, 1);
    g_assert_cmpuint(listen_get(&edit, 0)->n_points, <, original->n_points / 3);
    for (gsize i = 0; i < original->n_points; i++)
        g_assert_cmpfloat_with_epsilon(get_cents(listen_get(&edit, 0), original->points[i].time,
                                                 original->points[i].frequency),
                                       0, 10);
    for (gsize i = 0; i < listen_get(&edit, 0)->n_points; i++) {
        SinewBreakpoint kept = listen_get(&edit, 0)->points[i];

        g_assert_cmpfloat(kept.phase, ==, sinew_partial_sample(original, kept.time).phase);
    }
}

static double
get_formant(double hz)
{
    return 0.1 / hypot(1, (hz - 1200) / 500);
}

static void
test_keep_formants(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    for (int harmonic = 1; harmonic <= 30; harmonic++)
        test_add_glide(document, 0.013, 1, 150 * harmonic, 150 * harmonic,
                       get_formant(150 * harmonic));
    for (int harmonic = 1; harmonic <= 30; harmonic++)
        test_add_glide(document, 0, 1, 150 * harmonic + 70, 150 * harmonic + 70, 1e-4);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_transpose_keeping_formants(&edit, 5);
    for (guint id = 0; id < 20; id++) {
        SinewBreakpoint point = listen_get(&edit, id)->points[1];

        g_assert_cmpfloat_with_epsilon(point.frequency, 150 * (id + 1) * exp2(5 / 12.0), 1e-9);
        g_assert_cmpfloat_with_epsilon(
            sinew_gain_to_db(point.amplitude / get_formant(point.frequency)), 0, 0.2);
        g_assert_cmpfloat(listen_get(&edit, 30 + id)->points[1].amplitude, <, 3e-4);
    }
}

/* A faint partial swells between two frames of the envelope, and moves onto a strong one. */
static void
test_keep_formants_adds_no_blips(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewBreakpoint swell[] = {{0.09, 2000, 0.001, 0, 0},
                               {0.10, 2000, 0.001, 0, 0},
                               {0.11, 2000, 0.05, 0, 0},
                               {0.12, 2000, 0.001, 0, 0},
                               {0.13, 2000, 0.001, 0, 0}};

    sinew_document_add_drawn(document, swell, G_N_ELEMENTS(swell), &sinew_default_traits);
    test_add_glide(document, 0, 1, 1000, 1000, 0.1);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_transpose_keeping_formants(&edit, -12);
    g_assert_cmpfloat(listen_get(&edit, 0)->peak_amplitude, <, 0.1001);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/change/fade", test_fade);
    g_test_add_func("/change/tilt", test_tilt);
    g_test_add_func("/change/pan", test_pan);
    g_test_add_func("/change/pan-twins", test_pan_twins);
    g_test_add_func("/change/mute-span", test_mute_span);
    g_test_add_func("/change/snap", test_snap);
    g_test_add_func("/change/add-vibrato", test_add_vibrato);
    g_test_add_func("/change/flatten-vibrato", test_flatten_vibrato);
    g_test_add_func("/change/smooth", test_smooth);
    g_test_add_func("/change/simplify", test_simplify);
    g_test_add_func("/change/keep-formants", test_keep_formants);
    g_test_add_func("/change/keep-formants-adds-no-blips", test_keep_formants_adds_no_blips);
    return g_test_run();
}
