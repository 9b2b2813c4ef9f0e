/* Runs a fuzz target on the files in its corpus, whole and cut at every length. What the fuzzer
 * finds is added to the corpus. */
#include "fuzz.h"

static void
replay(gconstpointer path)
{
    g_autofree char *contents = NULL;
    gsize size;

    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    for (gsize length = 1; length <= size; length++) {
        g_autofree guint8 *exact = g_memdup2(contents, length);

        LLVMFuzzerTestOneInput(exact, length);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_assert_cmpint(argc, ==, 2);

    g_autoptr(GDir) corpus = g_dir_open(argv[1], 0, NULL);
    g_assert_nonnull(corpus);
    for (const char *name; (name = g_dir_read_name(corpus)) != NULL;) {
        g_autofree char *test = g_strconcat("/replay/", name, NULL);

        g_test_add_data_func_full(test, g_build_filename(argv[1], name, NULL), replay, g_free);
    }
    return g_test_run();
}
