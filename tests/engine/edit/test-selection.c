#include "edit/history.h"
#include "listen.h"

static void
assert_spans(const SinewSelection *selection, guint id, const SinewSpan *expected, guint n_expected)
{
    guint n_spans;
    const SinewSpan *spans = sinew_selection_get_spans(selection, id, &n_spans);

    g_assert_cmpmem(spans, n_spans * sizeof *spans, expected, n_expected * sizeof *expected);
}

static void
test_spans_merge(void)
{
    g_autoptr(SinewSelection) selection = sinew_selection_new();

    sinew_selection_add_span(selection, 3, (SinewSpan){5, 6});
    sinew_selection_add_span(selection, 3, (SinewSpan){1, 2});
    sinew_selection_add_span(selection, 3, (SinewSpan){3, 4});
    sinew_selection_add_span(selection, 4, (SinewSpan){3, 3});

    g_autoptr(SinewSelection) copy = sinew_selection_copy(selection);
    sinew_selection_add_span(selection, 3, (SinewSpan){3.5, 5});
    assert_spans(selection, 3, (SinewSpan[]){{1, 2}, {3, 6}}, 2);
    assert_spans(copy, 3, (SinewSpan[]){{1, 2}, {3, 4}, {5, 6}}, 3);
    g_assert_false(sinew_selection_contains(selection, 4));
    g_assert_false(sinew_selection_equal(selection, copy));
}

static void
test_combine(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(440);
    g_autoptr(SinewSelection) all = sinew_selection_new_all(document);
    g_autoptr(SinewSelection) middle = sinew_selection_new();

    sinew_selection_add_span(middle, 0, (SinewSpan){0.3, 0.5});
    sinew_selection_add(middle, 7);

    g_autoptr(SinewSelection) ends =
        sinew_selection_combine(all, middle, SINEW_COMBINE_TOGGLE, document);
    assert_spans(ends, 0, (SinewSpan[]){{0, 0.3}, {0.5, INFINITY}}, 2);
    g_assert_false(sinew_selection_contains(ends, 7));
    g_assert_false(sinew_selection_is_all(ends, document));

    g_autoptr(SinewSelection) both =
        sinew_selection_combine(ends, middle, SINEW_COMBINE_ADD, document);
    g_autoptr(SinewSelection) neither =
        sinew_selection_combine(all, both, SINEW_COMBINE_TOGGLE, document);
    g_autoptr(SinewSelection) replaced =
        sinew_selection_combine(all, ends, SINEW_COMBINE_REPLACE, document);
    g_assert_true(sinew_selection_equal(both, all));
    g_assert_true(sinew_selection_is_empty(neither));
    g_assert_true(sinew_selection_equal(replaced, ends));
}

static void
test_box(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 1, 3, 100, 300, 0.5);

    g_auto(SinewEdit) edit = listen_begin_span(document, 2, 9);
    SinewBox box = sinew_selection_get_box(edit.selection, document);
    g_assert_cmpfloat(box.start, ==, 2);
    g_assert_cmpfloat(box.end, ==, 3);
    g_assert_cmpfloat_with_epsilon(box.low, 200, 1e-9);
    g_assert_cmpfloat(box.high, ==, 300);
}

static void
test_history(void)
{
    g_autoptr(SinewDocument) first = listen_new_tone(100);
    g_autoptr(SinewDocument) second = listen_new_tone(200);
    g_autoptr(SinewDocument) third = listen_new_tone(300);
    g_autoptr(SinewSelection) all = sinew_selection_new_all(first);
    g_autoptr(SinewSelection) none = sinew_selection_new();
    g_autoptr(SinewHistory) history = sinew_history_new(first);

    sinew_history_set_selection(history, all);
    g_assert_false(sinew_history_undo(history));
    sinew_history_push(history, second, none, "Second");
    g_assert_cmpstr(sinew_history_get_undo_label(history), ==, "Second");

    g_assert_true(sinew_history_undo(history));
    g_assert_true(sinew_history_get_document(history) == first);
    g_assert_true(sinew_history_get_selection(history) == all);
    g_assert_cmpstr(sinew_history_get_redo_label(history), ==, "Second");

    g_assert_true(sinew_history_redo(history));
    g_assert_true(sinew_history_get_document(history) == second);
    g_assert_true(sinew_history_get_selection(history) == none);

    sinew_history_undo(history);
    sinew_history_push(history, third, none, "Third");
    g_assert_false(sinew_history_redo(history));
    sinew_history_undo(history);
    g_assert_true(sinew_history_get_document(history) == first);
    g_assert_null(sinew_history_get_undo_label(history));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/selection/spans-merge", test_spans_merge);
    g_test_add_func("/selection/combine", test_combine);
    g_test_add_func("/selection/box", test_box);
    g_test_add_func("/selection/history", test_history);
    return g_test_run();
}
