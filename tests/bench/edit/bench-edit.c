/* What each edit costs in a document of 20,000 partials and a million breakpoints, with one partial
 * selected and with all. The yardstick is a bare copy of every partial, the least that an edit of
 * them all must do. */
#include "edit/apply.h"
#include "edit/breakpoints.h"
#include "edit/generate/curve.h"
#include "edit/operations/operation.h"
#include "edit/transform.h"

#include <malloc.h>
#include <time.h>

enum {
    N_PARTIALS = 20000,
    N_SEGMENTS = 49,
    N_RUNS = 3
};

/* Each takes a SinewOperationId, which only run_operation() uses. */
typedef void (*EditFunc)(SinewEdit *edit, guint operation);

static SinewBreakpoint
trace_wobble(double time, gconstpointer hz)
{
    return (SinewBreakpoint){.frequency = *(const double *)hz * (1 + 0.01 * sin(35 * time)),
                             .amplitude = 0.01 * (1.5 + sin(9 * time))};
}

static SinewDocument *
make_document(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    SinewDocument *draft = sinew_document_new();

    for (guint i = 0; i < N_PARTIALS; i++) {
        double hz = g_rand_double_range(random, 100, 10000);
        SinewCurve curve = {trace_wobble, &hz, 60.0 * i / N_PARTIALS, 0.5, N_SEGMENTS};

        sinew_document_add_curve(draft, curve, &sinew_default_traits);
    }
    return draft;
}

static double
get_cpu_ms(void)
{
    return 1000.0 * (double)clock() / CLOCKS_PER_SEC;
}

/* The best of a few runs, from beginning the edit to freeing it. */
static double
time_edit(const SinewDocument *document, const SinewSelection *selection, EditFunc func,
          guint operation)
{
    double best_ms = INFINITY;

    for (int run = 0; run < N_RUNS; run++) {
        double start_ms = get_cpu_ms();
        SinewEdit edit = sinew_edit_begin(document, selection, SINEW_ALL_CHANNELS);

        func(&edit, operation);
        sinew_edit_clear(&edit);
        best_ms = fmin(best_ms, get_cpu_ms() - start_ms);
    }
    return best_ms;
}

static SinewPartial *
copy_partial(const SinewPartial *partial, gconstpointer unused)
{
    return sinew_partial_new_with_traits(partial, &partial->traits);
}

static void
copy(SinewEdit *edit, guint unused)
{
    sinew_edit_apply(edit, copy_partial, NULL);
}

static void
drag(SinewEdit *edit, guint unused)
{
    sinew_edit_move(edit, 0.1, 1.1, 0);
}

/* With every slider at two thirds and every switch on. */
static void
run_operation(SinewEdit *edit, guint id)
{
    const SinewOperation *operation = sinew_operation_get(id);
    double values[SINEW_MAX_SETTINGS];

    for (guint i = 0; i < sinew_operation_count_settings(operation); i++) {
        const SinewSetting *setting = &operation->settings[i];

        values[i] = setting->usual.most > 0 ? sinew_setting_from_position(setting, 2.0 / 3)
                                            : setting->kind == SINEW_SETTING_SWITCH;
    }
    sinew_operation_apply(operation, edit, values, NULL);
}

int
main(void)
{
#ifdef M_TRIM_THRESHOLD
    /* Or else most of the time goes into handing pages to the system and taking them back. */
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif

    g_autoptr(SinewDocument) document = make_document();
    g_autoptr(SinewSelection) all = sinew_selection_new_all(document);
    g_autoptr(SinewSelection) one = sinew_selection_new();
    double copy_ms = time_edit(document, all, copy, 0);

    sinew_selection_add(one, N_PARTIALS / 2);
    g_print("%-18s %10s %10s %10s\n", "", "one, ms", "all, ms", "copies");
    for (int id = -1; id < SINEW_N_OPERATIONS; id++) {
        EditFunc func = id < 0 ? drag : run_operation;

        if (id >= 0 && sinew_operation_get(id)->target != SINEW_TARGET_SELECTION)
            continue;

        double all_ms = time_edit(document, all, func, id);
        g_print("%-18s %10.3f %10.1f %10.1f\n", id < 0 ? "Drag" : sinew_operation_get(id)->title,
                time_edit(document, one, func, id), all_ms, all_ms / copy_ms);
    }
    return 0;
}
