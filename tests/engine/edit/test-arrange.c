/* Splitting, joining, copying, markers, and selecting without a pointer. */
#include "edit/clip.h"
#include "edit/join.h"
#include "edit/markers.h"
#include "edit/mix.h"
#include "edit/select.h"
#include "edit/transform.h"
#include "listen.h"

static const SinewSpan whole = {0, 1};

/* The selected ids, such as "0 2". */
static void
assert_selected(const SinewEdit *edit, const char *expected)
{
    g_autoptr(GArray) ids = sinew_selection_dup_ids(edit->selection);
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < ids->len; i++)
        g_string_append_printf(text, i > 0 ? " %u" : "%u", g_array_index(ids, guint, i));
    g_assert_cmpstr(text->str, ==, expected);
}

static void
test_split_and_join(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    for (int harmonic = 1; harmonic <= 3; harmonic++)
        listen_add_measured(document, 220 * harmonic, 0.2);

    g_auto(SinewEdit) edit = listen_begin(document);
    g_assert_false(sinew_edit_join(&edit));
    g_assert_false(sinew_edit_split(&edit, 0.95));
    g_assert_true(sinew_edit_split(&edit, 0.451));
    assert_selected(&edit, "3 4 5");
    g_assert_cmpfloat(listen_snr_db(document, edit.document, whole), >, 120);

    sinew_edit_select_all(&edit);
    g_assert_true(sinew_edit_join(&edit));
    assert_selected(&edit, "0 1 2");
    g_assert_cmpuint(listen_count(&edit), ==, 3);
    g_assert_cmpfloat(listen_snr_db(document, edit.document, whole), >, 80);
}

static void
test_join_across_gaps(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0.1, 0.3, 300, 300, 0.3);
    test_add_glide(document, 0.1, 0.3, 601, 601, 0.3);
    test_add_glide(document, 0.4, 0.6, 660, 660, 0.3);
    test_add_glide(document, 0.4, 0.6, 330, 330, 0.3);
    test_add_glide(document, 0.6, 0.9, 350, 350, 0.3);

    g_auto(SinewEdit) edit = listen_begin(document);
    g_assert_true(sinew_edit_join(&edit));
    assert_selected(&edit, "0 1");
    g_assert_cmpfloat(listen_get(&edit, 0)->box.end, ==, 0.9);
    g_assert_cmpfloat_with_epsilon(sinew_partial_sample(listen_get(&edit, 0), 0.35).frequency, 315,
                                   1e-6);
    listen_assert_as_drawn(edit.document);
    listen_assert_smooth(edit.document);
}

static void
test_cut_and_paste(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    listen_add_measured(document, 440, 0.5);

    g_auto(SinewEdit) edit = listen_begin_span(document, 0.3333, 0.6161);
    g_autoptr(SinewDocument) clip = sinew_edit_copy(&edit);
    g_assert_true(sinew_document_equal(document, edit.document));
    sinew_edit_delete(&edit);
    sinew_edit_paste(&edit, clip, 0);
    g_assert_cmpfloat(listen_snr_db(document, edit.document, whole), >, 120);

    sinew_edit_paste(&edit, clip, -99);
    g_assert_cmpfloat(sinew_selection_get_box(edit.selection, edit.document).start, ==, 0);
}

static void
test_paste_across_channels(void)
{
    g_autoptr(SinewDocument) stereo = listen_new_tone(440);
    g_autoptr(SinewDocument) mono = listen_new_tone(700);

    sinew_document_widen(stereo, 2);

    g_auto(SinewEdit) left = sinew_edit_begin(stereo, NULL, 0);
    g_autoptr(SinewDocument) clip = sinew_edit_copy(&left);
    g_auto(SinewEdit) widened = listen_begin(mono);
    sinew_edit_paste(&widened, clip, 0);
    g_assert_cmpfloat(listen_amplitude(widened.document, 0, 440, whole), >, 0.49);
    g_assert_cmpfloat(listen_amplitude(widened.document, 1, 440, whole), <, 1e-3);
    g_assert_cmpfloat(listen_amplitude(widened.document, 1, 700, whole), >, 0.49);

    g_auto(SinewEdit) right = sinew_edit_begin(widened.document, NULL, 1);
    sinew_edit_paste(&right, clip, 0);
    g_assert_cmpfloat(listen_amplitude(right.document, 1, 440, whole), >, 0.49);
    g_assert_cmpfloat(listen_snr_db(widened.document, right.document, whole), >, 120);
    g_assert_cmpuint(listen_get(&right, 1)->traits.link, !=, listen_get(&right, 2)->traits.link);
}

static void
test_markers(void)
{
    g_autoptr(SinewDocument) draft = sinew_document_new();
    guint n_markers;

    g_assert_cmpint(sinew_document_find_marker(draft, 1), ==, -1);
    g_assert_cmpuint(sinew_document_add_marker(draft, 2), ==, 0);
    g_assert_cmpuint(sinew_document_add_marker(draft, 1), ==, 0);
    g_assert_cmpuint(sinew_document_add_marker(draft, 2), ==, 1);
    sinew_document_rename_marker(draft, 1, "end");
    sinew_document_add_marker(draft, 3);
    sinew_document_remove_marker(draft, sinew_document_find_marker(draft, 0));

    const SinewMarker *markers = sinew_document_get_markers(draft, &n_markers);
    g_assert_cmpuint(n_markers, ==, 2);
    g_assert_cmpstr(markers[0].name, ==, "end");
    g_assert_cmpstr(markers[1].name, ==, "Marker 1");
}

static void
test_rules(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 1, 100, 100, 0.5);
    test_add_glide(document, 0, 1, 500, 2500, 0.001);
    test_add_glide(document, 0, 0.05, 1000, 1000, 0.001);
    test_add_glide(document, 0, 0.05, 5000, 5000, 0.5);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_select_by_rule(&edit, (SinewRule){0.01, INFINITY, 0, INFINITY}, SINEW_SCOPE_REPLACE);
    assert_selected(&edit, "1 2");
    sinew_edit_select_by_rule(&edit, (SinewRule){INFINITY, 0.1, 0, INFINITY}, SINEW_SCOPE_ADD);
    assert_selected(&edit, "1 2 3");
    sinew_edit_select_by_rule(&edit, (SinewRule){INFINITY, INFINITY, 0, 1400}, SINEW_SCOPE_NARROW);
    assert_selected(&edit, "2");
    sinew_edit_invert_selection(&edit);
    assert_selected(&edit, "0 1 3");

    sinew_edit_select_span(&edit, (SinewSpan){0, 0.4});
    sinew_edit_invert_selection(&edit);
    assert_selected(&edit, "0 1");
    g_assert_cmpfloat(sinew_selection_get_box(edit.selection, document).start, ==, 0.4);
}

static void
test_harmonics(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    for (int harmonic = 1; harmonic <= 5; harmonic++)
        listen_add_measured(document, 200 * harmonic, 0.2 / harmonic);
    listen_add_measured(document, 500, 0.1);
    test_add_glide(document, 0.1, 0.9, 300, 1500, 0.1);
    test_add_glide(document, 0.89, 2, 400, 400, 0.1);

    g_auto(SinewEdit) edit = listen_begin_span(document, 0, INFINITY);
    sinew_edit_select_harmonics(&edit, SINEW_HARMONICS_ALL);
    assert_selected(&edit, "0 1 2 3 4");
    sinew_edit_select_harmonics(&edit, SINEW_HARMONICS_EVEN);
    assert_selected(&edit, "1 3");

    g_auto(SinewEdit) part = listen_begin_span(document, 0.3, 0.6);
    sinew_edit_select_harmonics(&part, SINEW_HARMONICS_ODD);
    assert_selected(&part, "0 2 4");
    g_assert_cmpfloat(sinew_selection_get_box(part.selection, document).end, ==, 0.6);
}

/* The ids that stepping visits, starting with nothing selected. */
static void
assert_steps(const SinewDocument *document, SinewStep step, double cursor, const char *expected)
{
    g_auto(SinewEdit) edit = listen_begin_span(document, 0, 0);
    g_autoptr(GString) visited = g_string_new(NULL);

    for (guint id; sinew_edit_find_neighbour(&edit, step, cursor, &id) && visited->len < 9;) {
        g_string_append_printf(visited, "%u", id);
        sinew_edit_take_selection(&edit, sinew_selection_new());
        sinew_selection_add(edit.selection, id);
    }
    g_assert_cmpstr(visited->str, ==, expected);
}

static void
test_steps(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 2, 3, 250, 250, 0.1);
    test_add_glide(document, 0, 1, 300, 300, 0.1);
    test_add_glide(document, 0, 1, 100, 100, 0.5);
    test_add_glide(document, 0, 1, 300, 300, 0.1);
    assert_steps(document, SINEW_STEP_NEXT, 0, "2130");
    assert_steps(document, SINEW_STEP_PREVIOUS, 9, "0312");
    assert_steps(document, SINEW_STEP_HIGHER, 0, "213");
    assert_steps(document, SINEW_STEP_LOWER, 0, "2");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/arrange/split-and-join", test_split_and_join);
    g_test_add_func("/arrange/join-across-gaps", test_join_across_gaps);
    g_test_add_func("/arrange/cut-and-paste", test_cut_and_paste);
    g_test_add_func("/arrange/paste-across-channels", test_paste_across_channels);
    g_test_add_func("/arrange/markers", test_markers);
    g_test_add_func("/arrange/rules", test_rules);
    g_test_add_func("/arrange/harmonics", test_harmonics);
    g_test_add_func("/arrange/steps", test_steps);
    return g_test_run();
}
