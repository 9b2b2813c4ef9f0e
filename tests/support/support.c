#include "support/support.h"

char *
test_dup_shared_path(const char *name)
{
    const char *folder = g_getenv("SINEW_SHARED_DIR");
    g_autofree char *path = folder != NULL ? g_build_filename(folder, name, NULL) : NULL;

    if (path != NULL && g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    g_test_skip_printf("the reference file %s is not there", name);
    return NULL;
}

double
test_snr_db(const float *expected, const float *actual, gsize n_samples)
{
    double signal = 0, noise = 0;

    for (gsize i = 0; i < n_samples; i++) {
        double error = (double)expected[i] - actual[i];

        signal += (double)expected[i] * expected[i];
        noise += error * error;
    }
    return 10 * log10(signal / noise);
}

guint
test_add_glide(SinewDocument *draft, double start, double end, double from_hz, double to_hz,
               double amplitude)
{
    SinewBreakpoint points[] = {{start, from_hz, amplitude, 0, 0}, {end, to_hz, amplitude, 0, 0}};
    g_autoptr(SinewPartial) partial = sinew_partial_new(points, 2, SINEW_PHASES_INTEGRATED, NULL);

    g_assert_nonnull(partial);
    return sinew_document_add_partial(draft, partial);
}
