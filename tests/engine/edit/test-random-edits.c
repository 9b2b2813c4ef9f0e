/* Any sequence of edits keeps the model's invariants, touches no earlier snapshot, and undoes to
 * the start. With -m thorough it tries thirty times as many. */
#include "edit/clip.h"
#include "edit/generate/curve.h"
#include "edit/history.h"
#include "edit/join.h"
#include "edit/markers.h"
#include "edit/mix.h"
#include "edit/operations/operation.h"
#include "edit/property.h"
#include "edit/select.h"
#include "edit/slope.h"
#include "edit/transform.h"
#include "io/native.h"
#include "listen.h"

enum {
    N_STEPS = 30,
    MOST_POINTS = 8000, /* a sequence ends when it has grown to this */
    LONGEST_SECONDS = 100,
};

static SinewDocument *
make_document(GRand *random)
{
    SinewDocument *draft = sinew_document_new();

    sinew_document_set_n_channels(draft, g_rand_int_range(random, 1, 4));
    listen_add_measured(draft, 440, 0.3);
    for (int i = 0; i < 8; i++) {
        SinewBreakpoint points[6];
        gsize n_points = g_rand_int_range(random, 1, G_N_ELEMENTS(points) + 1);
        double time = i % 3 == 0 ? 0 : g_rand_double(random);

        for (gsize k = 0; k < n_points; k++) {
            points[k] = (SinewBreakpoint){time, 24000 * pow(g_rand_double(random), 4),
                                          fmax(g_rand_double_range(random, -0.1, 0.3), 0), 0, 0};
            time += 1e-6 + pow(g_rand_double(random), 5);
        }
        sinew_document_add_drawn(draft, points, n_points, &sinew_default_traits);
    }
    sinew_document_add_marker(draft, 0.5);
    return draft;
}

static SinewSelection *
make_selection(GRand *random, const SinewDocument *document)
{
    SinewSelection *selection = sinew_selection_new();
    int share = g_rand_int_range(random, 0, 5);

    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);) {
        if (g_rand_int_range(random, 0, 4) >= share)
            continue;
        if (share == 4 || g_rand_boolean(random))
            sinew_selection_add(selection, it.id);
        for (int i = g_rand_int_range(random, 0, 4); i > 0; i--) {
            double start = sinew_lerp(it.partial->box.start, it.partial->box.end,
                                      g_rand_double_range(random, -0.1, 1.1));

            sinew_selection_add_span(selection, it.id,
                                     (SinewSpan){start, start + pow(g_rand_double(random), 4)});
        }
    }
    return selection;
}

/* Mostly a usual value, and now and then an extreme. */
static double
make_value(GRand *random, const SinewSetting *setting)
{
    if (setting->kind != SINEW_SETTING_NUMBER)
        return g_rand_int_range(random, 0, (int)setting->range.most + 1);
    if (g_rand_int_range(random, 0, 8) == 0)
        return g_rand_boolean(random) ? setting->range.least : setting->range.most;
    if (setting->usual.most == 0 && setting->usual.least == 0)
        return 2 * g_rand_double(random);
    return sinew_setting_from_position(setting, g_rand_double(random));
}

static gboolean
run_operation(GRand *random, SinewEdit *edit)
{
    const SinewOperation *operation =
        sinew_operation_get(g_rand_int_range(random, 0, SINEW_N_OPERATIONS));
    double values[SINEW_MAX_SETTINGS];

    for (guint i = 0; i < sinew_operation_count_settings(operation); i++)
        values[i] = make_value(random, &operation->settings[i]);
    return sinew_operation_apply(operation, edit, values, NULL);
}

static void
set_slope(GRand *random, SinewEdit *edit, double slope)
{
    guint id = g_rand_int_range(random, 0, (int)sinew_document_get_n_ids(edit->document));
    const SinewPartial *partial = listen_get(edit, id);

    if (partial != NULL && partial->n_points > 1)
        sinew_edit_set_slope(edit, id, g_rand_int_range(random, 0, (int)partial->n_points - 1),
                             g_rand_int_range(random, 0, 4), slope);
}

static void
run_command(GRand *random, SinewEdit *edit)
{
    double value = sinh(g_rand_double_range(random, -4, 4)) / 4;
    g_autoptr(SinewDocument) clip = sinew_edit_copy(edit);

    switch (g_rand_int_range(random, 0, 12)) {
    case 0:
        sinew_edit_delete(edit);
        break;
    case 1:
        sinew_edit_move(edit, value, exp(value), 0);
        break;
    case 2:
        sinew_edit_move(edit, -value, 1, 5000 * value);
        break;
    case 3:
        sinew_edit_stretch(edit, g_rand_double(random), value);
        break;
    case 4:
        sinew_edit_reverse(edit);
        break;
    case 5:
        sinew_edit_split(edit, fabs(value));
        break;
    case 6:
        sinew_edit_join(edit);
        break;
    case 7:
        sinew_edit_paste(edit, clip, value);
        break;
    case 8:
        sinew_edit_set_muted(edit, value > 0);
        break;
    case 9:
        sinew_edit_set_property(edit, g_rand_int_range(random, 0, SINEW_N_PROPERTIES), 10 * value);
        break;
    case 10:
        sinew_edit_select_harmonics(edit, SINEW_HARMONICS_ALL);
        sinew_edit_invert_selection(edit);
        break;
    default:
        set_slope(random, edit, value * fabs(value) * 100);
    }
}

static void
assert_invariants(const SinewEdit *edit)
{
    SinewSummary summary = sinew_document_summarize(edit->document);
    SinewResidual residual = sinew_document_get_residual(edit->document);
    gsize n_points = 0;

    for (SinewPartialIter it = sinew_document_iterate(edit->document);
         sinew_partial_iter_next(&it);) {
        g_autoptr(GError) error = NULL;
        g_autoptr(SinewPartial) checked = sinew_partial_new_checked(
            it.partial->points, it.partial->n_points, &it.partial->traits, &error);

        g_assert_no_error(error);
        g_assert_cmpmem(&checked->box, sizeof(SinewBox), &it.partial->box, sizeof(SinewBox));
        g_assert_cmpuint(it.partial->traits.link, <=, summary.last_link);
        for (guint channel = 0; channel < SINEW_MAX_CHANNELS; channel++)
            g_assert_cmpfloat(fabsf(it.partial->traits.gains[channel]), <=, 1);
        n_points += it.partial->n_points;
    }
    g_assert_cmpuint(n_points, ==, summary.n_points);
    g_assert_true(isfinite(residual.gain + residual.offset + residual.semitones));
    g_assert_cmpfloat(residual.stretch, >, 0);

    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);) {
        g_assert_nonnull(listen_get(edit, it.id));
        for (guint i = 0; i < it.n_spans; i++) {
            g_assert_cmpfloat(it.spans[i].start, <, it.spans[i].end);
            g_assert_true(i == 0 || it.spans[i].start > it.spans[i - 1].end);
        }
    }
}

static void
assert_holds(const SinewHistory *history, GBytes *expected)
{
    g_autoptr(GBytes) bytes = sinew_native_to_bytes(sinew_history_get_document(history));

    g_assert_true(g_bytes_equal(bytes, expected));
}

/* Returns FALSE once the document is too large to go on with. */
static gboolean
take_step(GRand *random, SinewHistory *history, GPtrArray *snapshots)
{
    SinewDocument *document = sinew_history_get_document(history);
    g_autoptr(SinewSelection) selection = make_selection(random, document);
    g_auto(SinewEdit) edit = sinew_edit_begin(document, selection, g_rand_int_range(random, -4, 3));

    if (g_rand_int_range(random, 0, 5) < 2)
        run_command(random, &edit);
    else if (!run_operation(random, &edit))
        return TRUE;
    assert_invariants(&edit);
    if (sinew_document_summarize(edit.document).n_points > MOST_POINTS)
        return FALSE;
    sinew_history_push(history, edit.document, edit.selection, "Edit");
    g_ptr_array_add(snapshots, sinew_native_to_bytes(edit.document));

    /* Whatever edits can make must open again. */
    g_autoptr(GError) error = NULL;
    g_autoptr(SinewDocument) reopened =
        sinew_native_from_bytes(snapshots->pdata[snapshots->len - 1], &error);
    g_assert_no_error(error);
    g_assert_nonnull(reopened);
    return sinew_document_summarize(edit.document).box.end < LONGEST_SECONDS;
}

static void
run_sequence(guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SinewDocument) start = make_document(random);
    g_autoptr(GPtrArray) snapshots = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);

    if (seed % 2 == 0)
        listen_add_source(start);

    g_autoptr(SinewHistory) history = sinew_history_new(start);
    g_test_message("seed %u", seed);
    g_ptr_array_add(snapshots, sinew_native_to_bytes(start));
    for (int i = 0; i < N_STEPS && take_step(random, history, snapshots);)
        i++;

    for (guint i = snapshots->len - 1; i > 0; i--) {
        g_assert_true(sinew_history_undo(history));
        assert_holds(history, snapshots->pdata[i - 1]);
    }
    g_assert_true(sinew_history_get_document(history) == start);
    while (sinew_history_redo(history))
        continue;
    assert_holds(history, snapshots->pdata[snapshots->len - 1]);
}

static void
test_sequences(void)
{
    for (guint32 seed = 1; seed <= (g_test_thorough() ? 3000 : 100); seed++)
        run_sequence(seed);
}

/* Each form opens with values that work, whatever there is to work on. */
static void
test_initial_values(void)
{
    g_autoptr(SinewDocument) empty = sinew_document_new();
    g_autoptr(SinewDocument) tone = listen_new_tone(440);

    for (guint i = 0; i < 2 * SINEW_N_OPERATIONS; i++) {
        const SinewOperation *operation = sinew_operation_get(i / 2);
        g_auto(SinewEdit) edit = listen_begin_span(i % 2 == 0 ? empty : tone, 0, 0);
        g_autoptr(GError) error = NULL;
        double values[SINEW_MAX_SETTINGS];

        for (guint k = 0; k < sinew_operation_count_settings(operation); k++)
            values[k] = operation->settings[k].initial;
        sinew_operation_apply(operation, &edit, values, &error);
        g_assert_no_error(error);
        assert_invariants(&edit);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/random-edits/sequences", test_sequences);
    g_test_add_func("/random-edits/initial-values", test_initial_values);
    return g_test_run();
}
