#include "fuzz.h"

#include "io/native.h"
#include "io/sdif.h"

static void
check_invariants(const SinewDocument *document)
{
    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);) {
        g_autoptr(SinewPartial) copy = sinew_partial_new_checked(
            it.partial->points, it.partial->n_points, &it.partial->traits, NULL);

        g_assert_nonnull(copy);
    }
}

static void
check_writers(const SinewDocument *document)
{
    g_autoptr(GBytes) native = sinew_native_to_bytes(document);
    g_autoptr(SinewDocument) from_native = sinew_native_from_bytes(native, NULL);

    g_assert_nonnull(from_native);
    g_assert_cmpuint(sinew_document_summarize(from_native).n_points, ==,
                     sinew_document_summarize(document).n_points);

    g_autoptr(GString) sdif = g_string_new(NULL);
    g_assert_true(sinew_sdif_write_rbep(document, &(SinewSink){.buffer = sdif}, NULL));

    g_autoptr(SinewDocument) from_sdif =
        sinew_sdif_parse((guint8 *)sdif->str, sdif->len, NULL, NULL);
    g_assert_nonnull(from_sdif);
}

void
fuzz_check_result(SinewDocument *document, GError *error)
{
    g_assert_true((document == NULL) != (error == NULL));
    if (document == NULL) {
        g_error_free(error);
        return;
    }
    check_invariants(document);
    check_writers(document);
    sinew_document_unref(document);
}
