#include "model/time-index.h"
#include "support/support.h"

static void
assert_finds_as_a_scan(SinewDocument *document, const SinewTimeIndex *index, double start,
                       double end)
{
    g_autofree const SinewTimeEntry **found =
        g_new(const SinewTimeEntry *, sinew_document_get_n_ids(document));
    g_autofree int *counts = g_new0(int, sinew_document_get_n_ids(document) + 1);
    guint n_found = sinew_time_index_find(index, start, end, found);

    for (guint i = 0; i < n_found; i++) {
        const SinewTimeEntry *entry = found[i];

        g_assert_true(entry->partial == sinew_document_get_partial(document, entry->id));
        counts[entry->id]++;
    }
    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);)
        g_assert_cmpint(counts[it.id], ==,
                        it.partial->box.start - SINEW_FADE_SECONDS <= end &&
                            it.partial->box.end + SINEW_FADE_SECONDS >= start);
}

static void
test_random_documents(void)
{
    const double all_seconds[] = {0.001, 1, 600, SINEW_MAX_SECONDS};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (gsize i = 0; i < G_N_ELEMENTS(all_seconds); i++) {
        for (guint n_partials = 0; n_partials < 2000; n_partials = 10 * n_partials + 1) {
            g_autoptr(SinewDocument) document = sinew_document_new();
            double seconds = all_seconds[i];

            for (guint k = 0; k < n_partials; k++) {
                double length = seconds * pow(1e-5, (double)k / n_partials);
                double start = g_rand_double(random) * (seconds - length);

                test_add_glide(document, start, start + length, 100, 100, 1);
            }
            if (n_partials > 5)
                sinew_document_set_partial(document, 5, NULL);

            g_autoptr(SinewTimeIndex) index = sinew_time_index_new(document);

            for (int k = -20; k < 120; k++)
                assert_finds_as_a_scan(document, index, k * seconds / 100,
                                       k * seconds / 100 + pow(g_rand_double(random), 4));
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/time-index/random-documents", test_random_documents);
    return g_test_run();
}
