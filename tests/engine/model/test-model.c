#include "support/support.h"

#include "base/job.h"
#include "base/pipeline.h"

static void
test_phase_is_the_integral(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewPartial *glide =
        sinew_document_get_partial(document, test_add_glide(document, 1, 3, 100, 500, 0.5));
    SinewBreakpoint point = sinew_partial_sample(glide, 1.3);

    g_assert_cmpfloat(sinew_segment_frequency_slope(glide->points), ==, 200);
    g_assert_cmpfloat_with_epsilon(point.frequency, 160, 1e-9);
    g_assert_cmpfloat_with_epsilon(
        sinew_wrap_phase(point.phase - SINEW_TAU * (100 * 0.3 + 100 * 0.3 * 0.3)), 0, 1e-9);
}

static void
test_inserted_point_keeps_the_sound(void)
{
    SinewBreakpoint ends[] = {{0, 440, 0.1, 0.3, 0}, {0.01, 450, 0.4, -2, 0}};
    g_autoptr(SinewPartial) whole = sinew_partial_new(ends, 2, SINEW_PHASES_MEASURED, NULL);
    SinewBreakpoint points[] = {ends[0], sinew_partial_sample(whole, 0.003), ends[1]};
    g_autoptr(SinewPartial) split = sinew_partial_new(points, 3, SINEW_PHASES_MEASURED, NULL);

    for (int i = 0; i <= 100; i++) {
        double difference = sinew_partial_sample(whole, i * 1e-4).phase -
                            sinew_partial_sample(split, i * 1e-4).phase;
        g_assert_cmpfloat_with_epsilon(sinew_wrap_phase(difference), 0, 1e-9);
    }
}

static void
test_bad_points_are_named(void)
{
    const struct {
        SinewBreakpoint second;
        const char *cause;
    } cases[] = {
        {{1, NAN, 1, 0, 0}, "frequency"}, {{1, 440, -1, 0, 0}, "amplitude"},
        {{0, 440, 1, 0, 0}, "not later"}, {{1, 440, 1, INFINITY, 0}, "phase"},
        {{1e9, 440, 1, 0, 0}, "time"},    {{1, 440, 1, 0, 2}, "noisiness"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        SinewBreakpoint points[] = {{0, 440, 1, 0, 0}, cases[i].second};
        g_autoptr(GError) error = NULL;

        g_assert_null(sinew_partial_new(points, 2, SINEW_PHASES_MEASURED, &error));
        g_assert_nonnull(strstr(error->message, "breakpoint 2"));
        g_assert_nonnull(strstr(error->message, cases[i].cause));
    }
}

static void
count_change(guint id, SinewPartial *before, SinewPartial *after, gpointer data)
{
    ++*(guint *)data;
}

static void
test_snapshots_are_independent(void)
{
    g_autoptr(SinewDocument) first = sinew_document_new();
    guint n_changes = 0, n_found = 0;

    for (int i = 0; i < 1000; i++)
        test_add_glide(first, i, i + 1, 100 + i, 100 + i, 0.1);

    g_autoptr(SinewDocument) second = sinew_document_copy(first);
    sinew_document_set_partial(second, 999, NULL);
    sinew_document_set_partial(second, 500, NULL);
    test_add_glide(second, 0, 1, 50, 50, 0.7);

    g_assert_cmpuint(sinew_document_summarize(first).n_partials, ==, 1000);
    g_assert_cmpfloat(sinew_document_get_duration(first), ==, 1000);
    g_assert_cmpuint(sinew_document_summarize(second).n_partials, ==, 999);
    g_assert_cmpfloat(sinew_document_get_duration(second), ==, 999);
    g_assert_cmpfloat(sinew_document_summarize(second).box.low, ==, 50);
    sinew_document_diff(first, second, count_change, &n_changes);
    g_assert_cmpuint(n_changes, ==, 3);

    SinewPartialIter iter = sinew_document_iterate_box(second, (SinewBox){498.5, 502.5, 0, 1e4});
    while (sinew_partial_iter_next(&iter))
        n_found++;
    g_assert_cmpuint(n_found, ==, 4);
}

static void
mark_item(gsize item, guint worker, gpointer data)
{
    ((guint *)data)[item]++;
}

static void
keep_fraction(double fraction, gpointer data)
{
    *(double *)data = fraction;
}

static void
test_job_runs_each_item_and_cancels(void)
{
    guint marks[500] = {0};
    double fraction = 0;
    g_autoptr(GError) error = NULL;
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(SinewJob) job = sinew_job_new(3, cancellable, keep_fraction, &fraction);
    g_autoptr(SinewJob) stage = sinew_job_new_stage(job, 0, 0.5);

    g_assert_true(sinew_job_run_parallel(stage, 500, mark_item, marks, NULL));
    for (int i = 0; i < 500; i++)
        g_assert_cmpuint(marks[i], ==, 1);
    g_assert_cmpfloat(fraction, ==, 0.5);
    g_assert_null(sinew_job_get_notices(job)[0]);

    g_cancellable_cancel(cancellable);
    g_assert_false(sinew_job_run_parallel(job, 500, mark_item, marks, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpuint(marks[499], ==, 1);
}

enum {
    N_ITEMS = 300,
    N_SLOTS = 5
};

typedef struct {
    gsize squares[N_SLOTS];
    gsize n_claimed, n_consumed, failing;
} Squaring;

static gboolean
claim_number(gsize item, gpointer data)
{
    g_assert_cmpuint(item, ==, ((Squaring *)data)->n_claimed++);
    return item < N_ITEMS;
}

static void
square_number(gsize item, guint worker, gpointer data)
{
    g_usleep(item * 37 % 100);
    ((Squaring *)data)->squares[item % N_SLOTS] = item * item;
}

static gboolean
check_square(gsize item, gpointer data, GError **error)
{
    Squaring *squaring = data;

    g_assert_cmpuint(item, ==, squaring->n_consumed++);
    g_assert_cmpuint(squaring->squares[item % N_SLOTS], ==, item * item);
    if (item == squaring->failing)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE, "full");
    return item != squaring->failing;
}

static void
test_pipeline_keeps_order_and_stops(void)
{
    for (guint n_threads = 1; n_threads < 10; n_threads += 2) {
        SinewPipeline pipeline = {n_threads, N_SLOTS, claim_number, square_number, check_square};
        Squaring whole = {.failing = N_ITEMS}, broken = {.failing = 100};
        g_autoptr(GError) error = NULL;

        g_assert_true(sinew_pipeline_run(&pipeline, &whole, NULL));
        g_assert_cmpuint(whole.n_consumed, ==, N_ITEMS);
        g_assert_false(sinew_pipeline_run(&pipeline, &broken, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE);
        g_assert_cmpuint(broken.n_consumed, ==, 101);
        g_assert_cmpuint(broken.n_claimed, <=, 100 + N_SLOTS);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/partial/phase-is-the-integral", test_phase_is_the_integral);
    g_test_add_func("/partial/inserted-point-keeps-the-sound", test_inserted_point_keeps_the_sound);
    g_test_add_func("/partial/bad-points-are-named", test_bad_points_are_named);
    g_test_add_func("/document/snapshots-are-independent", test_snapshots_are_independent);
    g_test_add_func("/job/runs-each-item-and-cancels", test_job_runs_each_item_and_cancels);
    g_test_add_func("/pipeline/keeps-order-and-stops", test_pipeline_keeps_order_and_stops);
    return g_test_run();
}
