#include "edit/transform.h"
#include "listen.h"

static const SinewSpan whole = {0, 1};

static SinewDocument *
new_measured(double hz)
{
    SinewDocument *draft = sinew_document_new();

    listen_add_measured(draft, hz, 0.5);
    return draft;
}

static void
test_move_keeps_waveform(void)
{
    g_autoptr(SinewDocument) document = new_measured(440);
    g_auto(SinewEdit) edit = listen_begin(document);

    sinew_edit_move(&edit, 0.25, 1, 0);

    g_autoptr(SinewSound) before = listen_to(document, 1);
    g_autoptr(SinewSound) after = listen_to(edit.document, 1.25);
    g_assert_cmpfloat(test_snr_db(before->channels[0], after->channels[0] + 12000, 48000), >, 120);
}

static void
test_transpose_measured(void)
{
    g_autoptr(SinewDocument) document = new_measured(440);
    g_autoptr(SinewDocument) ideal = new_measured(440 * exp2(7 / 12.0));
    g_auto(SinewEdit) edit = listen_begin(document);

    sinew_edit_transpose(&edit, 7);
    g_assert_cmpfloat(listen_snr_db(ideal, edit.document, whole), >, 120);
}

static void
test_shift_and_stretch(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(440);
    g_autoptr(SinewDocument) ideal = sinew_document_new();
    g_auto(SinewEdit) edit = listen_begin(document);

    test_add_glide(ideal, 0.13, 1.17, 403.5, 403.5, 0.125);
    sinew_edit_shift(&edit, -36.5);
    sinew_edit_stretch(&edit, 0, 1.3);
    sinew_edit_gain(&edit, 0.25);
    g_assert_cmpfloat(listen_snr_db(ideal, edit.document, (SinewSpan){0, 1.3}), >, 120);
}

static void
test_move_is_held(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 1, 2, 1000, 2000, 0.5);
    test_add_glide(document, 1.5, 3, 3000, 3000, 0.5);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_move(&edit, -50, 1, -9000);
    g_assert_cmpfloat(listen_get(&edit, 0)->box.start, ==, 0);
    g_assert_cmpfloat(listen_get(&edit, 1)->box.start, ==, 0.5);
    g_assert_cmpfloat(listen_get(&edit, 0)->box.low, ==, 0);
    g_assert_cmpfloat(listen_get(&edit, 0)->box.high, ==, 1000);

    sinew_edit_move(&edit, 0, 1e9, 0);
    g_assert_cmpfloat_with_epsilon(listen_get(&edit, 0)->box.high, 12000, 1e-6);
    g_assert_cmpfloat_with_epsilon(listen_get(&edit, 1)->box.high, 24000, 1e-6);
    g_assert_null(edit.notice);
    listen_assert_as_drawn(edit.document);
}

static void
test_faint_partial_does_not_pin(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(440);

    test_add_glide(document, 0, 1, 23000, 23000, 1e-4);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_move(&edit, 0, 2, 0);
    g_assert_cmpfloat(listen_get(&edit, 0)->box.high, ==, 880);
    g_assert_nonnull(edit.notice);
}

static void
test_stretch_is_held(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(440);
    g_auto(SinewEdit) edit = listen_begin(document);

    sinew_edit_stretch(&edit, 0.9, 100);
    g_assert_cmpfloat_with_epsilon(listen_get(&edit, 0)->box.start, 0, 1e-12);
    g_assert_cmpfloat_with_epsilon(listen_get(&edit, 0)->box.end, 0.9, 1e-12);
    sinew_edit_stretch(&edit, 0.9, -3);
    g_assert_cmpuint(listen_get(&edit, 0)->n_points, ==, 2);
}

static void
test_shift_below_zero(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(100);

    test_add_glide(document, 0, 1, 100, 1100, 0.5);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_shift(&edit, -600);

    SinewSummary summary = sinew_document_summarize(edit.document);
    g_assert_cmpuint(summary.n_partials, ==, 1);
    g_assert_cmpfloat_with_epsilon(summary.box.start, 0.5, SINEW_FADE_SECONDS);
    g_assert_cmpfloat(summary.box.high, ==, 500);
    g_assert_true(sinew_selection_is_all(edit.selection, edit.document));
    g_assert_nonnull(edit.notice);
}

static void
assert_only_middle_changed(SinewDocument *before, SinewDocument *after)
{
    g_assert_cmpfloat(listen_snr_db(before, after, (SinewSpan){0, 0.33}), >, 120);
    g_assert_cmpfloat(listen_snr_db(before, after, (SinewSpan){0.62, 1}), >, 120);
    listen_assert_smooth(after);
}

static void
test_span_edits(void)
{
    const SinewSpan middle = {0.34, 0.61};
    g_autoptr(SinewDocument) document = listen_new_tone(440);
    g_auto(SinewEdit) deleted = listen_begin_span(document, 0.333, 0.617);
    g_auto(SinewEdit) raised = listen_begin_span(document, 0.333, 0.617);
    g_auto(SinewEdit) softened = listen_begin_span(document, 0.333, 0.617);

    sinew_edit_delete(&deleted);
    assert_only_middle_changed(document, deleted.document);
    g_assert_cmpfloat(listen_amplitude(deleted.document, 0, 440, middle), ==, 0);
    g_assert_true(sinew_selection_is_empty(deleted.selection));

    sinew_edit_transpose(&raised, 12);
    assert_only_middle_changed(document, raised.document);
    g_assert_cmpfloat_with_epsilon(listen_amplitude(raised.document, 0, 880, middle), 0.5, 1e-5);
    g_assert_cmpfloat(sinew_selection_get_box(raised.selection, raised.document).low, >, 879);
    listen_assert_as_drawn(raised.document);

    sinew_edit_gain(&softened, 0.1);
    assert_only_middle_changed(document, softened.document);
    g_assert_cmpfloat_with_epsilon(listen_amplitude(softened.document, 0, 440, middle), 0.05, 1e-5);
    g_assert_cmpuint(listen_count(&softened), ==, 1);
}

static void
test_awkward_spans(void)
{
    const SinewSpan spans[][2] = {
        {{0.4, 0.40001}}, {{0.4, 0.5}, {0.50001, 0.6}},  {{0.1001, 0.5}}, {{0.4, 0.8999}},
        {{0.35, 0.3575}}, {{0.4, 0.405}, {0.41, 0.415}}, {{0, 0.1001}},   {{2, 3}},
    };
    g_autoptr(SinewDocument) document = new_measured(440);

    for (gsize i = 0; i < 2 * G_N_ELEMENTS(spans); i++) {
        g_auto(SinewEdit) edit =
            listen_begin_span(document, spans[i / 2]->start, spans[i / 2]->end);

        sinew_selection_add_span(edit.selection, 0, spans[i / 2][1]);
        if (i % 2 == 0)
            sinew_edit_delete(&edit);
        else
            sinew_edit_gain(&edit, 0);
        listen_assert_smooth(edit.document);
        if (spans[i / 2]->start > 0.3)
            g_assert_cmpfloat(listen_snr_db(document, edit.document, (SinewSpan){0, 0.3}), >, 120);
    }
}

static void
test_one_channel(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(440);

    sinew_document_set_n_channels(document, 2);

    g_auto(SinewEdit) right = sinew_edit_begin(document, NULL, 1);
    sinew_edit_transpose(&right, 12);
    g_assert_cmpfloat(listen_snr_db(document, right.document, whole), >, 120);
    g_assert_cmpfloat(listen_amplitude(right.document, 1, 440, whole), <, 1e-3);
    g_assert_cmpfloat(listen_amplitude(right.document, 1, 880, whole), >, 0.49);

    /* The two sides are twins now, and an edit of all channels finds the other. */
    g_auto(SinewEdit) both = listen_begin_span(right.document, 0.3, 0.6);
    sinew_edit_delete(&both);
    g_assert_cmpuint(listen_count(&both), ==, 4);
    g_assert_cmpuint(listen_get(&both, 0)->traits.link, ==, listen_get(&both, 1)->traits.link);
    g_assert_cmpuint(listen_get(&both, 3)->traits.link, ==, listen_get(&both, 5)->traits.link);
    g_assert_cmpuint(listen_get(&both, 0)->traits.link, !=, listen_get(&both, 3)->traits.link);
}

static void
test_residual_follows_whole(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(440);
    guint n_markers;

    listen_add_source(document);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_move(&edit, 1, 1, 0);
    sinew_edit_stretch(&edit, 0, 2);
    sinew_edit_transpose(&edit, 3);
    sinew_edit_gain(&edit, 0.5);

    SinewResidual residual = sinew_document_get_residual(edit.document);
    g_assert_cmpfloat(residual.offset, ==, 2);
    g_assert_cmpfloat(residual.stretch, ==, 2);
    g_assert_cmpfloat_with_epsilon(residual.semitones, 3, 1e-12);
    g_assert_cmpfloat(residual.gain, ==, 0.5);
    g_assert_cmpfloat(sinew_document_get_markers(edit.document, &n_markers)->time, ==, 2.5);
    g_assert_false(residual.muted);
    g_assert_null(edit.notice);

    sinew_edit_transpose(&edit, -3);
    g_assert_cmpfloat(sinew_document_get_residual(edit.document).semitones, ==, 0);

    sinew_edit_shift(&edit, 100);
    g_assert_true(sinew_document_get_residual(edit.document).muted);
    g_assert_nonnull(edit.notice);
}

static void
test_residual_ignores_part(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(440);

    listen_add_source(document);

    g_auto(SinewEdit) edit = listen_begin_span(document, 0.3, 0.6);
    sinew_edit_move(&edit, 1, 2, 10);
    g_assert_cmpfloat(sinew_document_get_residual(edit.document).offset, ==, 0);
    g_assert_false(sinew_document_get_residual(edit.document).muted);
}

static void
test_reverse(void)
{
    g_autoptr(SinewDocument) document = new_measured(443);
    g_auto(SinewEdit) edit = listen_begin(document);

    sinew_edit_reverse(&edit);

    g_autoptr(SinewSound) before = listen_to(document, 1);
    g_autoptr(SinewSound) after = listen_to(edit.document, 1.1);
    g_autofree float *backwards = g_new(float, 48000);
    for (gsize i = 0; i < 48000; i++)
        backwards[i] = after->channels[0][48000 - i];
    g_assert_cmpfloat(test_snr_db(before->channels[0], backwards, 48000), >, 120);
}

static void
test_flip(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 1, 220, 880, 0.5);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_flip(&edit, 660);
    g_assert_cmpfloat(listen_get(&edit, 0)->points[0].frequency, ==, 1980);
    g_assert_cmpfloat(listen_get(&edit, 0)->points[1].frequency, ==, 495);
    listen_assert_as_drawn(edit.document);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/transform/move-keeps-waveform", test_move_keeps_waveform);
    g_test_add_func("/transform/transpose-measured", test_transpose_measured);
    g_test_add_func("/transform/shift-and-stretch", test_shift_and_stretch);
    g_test_add_func("/transform/move-is-held", test_move_is_held);
    g_test_add_func("/transform/faint-partial-does-not-pin", test_faint_partial_does_not_pin);
    g_test_add_func("/transform/stretch-is-held", test_stretch_is_held);
    g_test_add_func("/transform/shift-below-zero", test_shift_below_zero);
    g_test_add_func("/transform/span-edits", test_span_edits);
    g_test_add_func("/transform/awkward-spans", test_awkward_spans);
    g_test_add_func("/transform/one-channel", test_one_channel);
    g_test_add_func("/transform/residual-follows-whole", test_residual_follows_whole);
    g_test_add_func("/transform/residual-ignores-part", test_residual_ignores_part);
    g_test_add_func("/transform/reverse", test_reverse);
    g_test_add_func("/transform/flip", test_flip);
    return g_test_run();
}
