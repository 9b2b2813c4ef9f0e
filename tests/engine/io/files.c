#include "files.h"

#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <unistd.h>

static char *test_folder;

static int
remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    return remove(path);
}

static void
remove_test_folder(gpointer unused)
{
    const int max_open_folders = 8;

    nftw(test_folder, remove_entry, max_open_folders, FTW_DEPTH | FTW_PHYS);
    g_clear_pointer(&test_folder, g_free);
}

/* G_TEST_OPTION_ISOLATE_DIRS would do, but leaks, which LeakSanitizer takes for a failure. */
const char *
test_path(const char *name)
{
    if (test_folder == NULL) {
        test_folder = g_dir_make_tmp("sinew-test-XXXXXX", NULL);
        g_assert_nonnull(test_folder);
        g_test_queue_destroy(remove_test_folder, NULL);
    }

    g_autofree char *path = g_build_filename(test_folder, name, NULL);
    return g_intern_string(path);
}

const char *
test_write_file(const char *name, const void *data, gssize size)
{
    const char *path = test_path(name);

    g_assert_true(g_file_set_contents_full(
        path, data, size, G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_ONLY_EXISTING, 0644,
        NULL));
    return path;
}

GBytes *
test_read_file(const char *path)
{
    char *contents;
    gsize size;

    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    return g_bytes_new_take(contents, size);
}

guint
test_count_files(void)
{
    g_autoptr(GDir) folder = g_dir_open(test_path(""), 0, NULL);
    guint count = 0;

    while (g_dir_read_name(folder) != NULL)
        count++;
    return count;
}

gboolean
test_has_unnamed_files(void)
{
    int fd = open(test_path(""), O_TMPFILE | O_RDWR, 0600);

    return fd >= 0 && close(fd) == 0;
}

SinewDocument *
test_load(const char *path, SinewJob *job)
{
    g_autoptr(GError) error = NULL;
    SinewDocument *document = sinew_document_load(path, job, &error);

    g_assert_no_error(error);
    return document;
}

void
test_save(SinewDocument *document, const char *path, SinewJob *job)
{
    g_autoptr(GError) error = NULL;

    sinew_document_save(document, path, job, &error);
    g_assert_no_error(error);
}

void
test_assert_refused(const char *path, int code, const char *cause)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(sinew_document_load(path, NULL, &error));
    g_assert_error(error, SINEW_ERROR, code);
    g_assert_true(g_str_has_prefix(error->message, path));
    if (strstr(error->message + strlen(path), cause) == NULL)
        g_assert_cmpstr(error->message, ==, cause);
}

SinewJob *
test_job_new(void)
{
    return sinew_job_new(1, NULL, NULL, NULL);
}

gboolean
test_has_notice(const SinewJob *job, const char *words)
{
    for (const char *const *notice = sinew_job_get_notices(job); *notice != NULL; notice++)
        if (strstr(*notice, words) != NULL)
            return TRUE;
    return FALSE;
}

SinewDocument *
test_random_document(GRand *random, guint n_partials)
{
    SinewDocument *document = sinew_document_new();
    SinewMarker markers[] = {{g_rand_double(random), "=1+1 <b>\"ü\"\n"}, {1.5, ""}};

    for (guint i = 0; i < n_partials; i++) {
        SinewBreakpoint points[40];
        gsize n_points = g_rand_int_range(random, 1, G_N_ELEMENTS(points) + 1);
        double time = g_rand_boolean(random) ? 0 : g_rand_double(random);
        SinewTraits traits = sinew_default_traits;

        for (gsize k = 0; k < n_points; k++) {
            points[k] = (SinewBreakpoint){.time = time};
            points[k].frequency = g_rand_double_range(random, 0, 20000);
            points[k].amplitude = g_rand_double(random) / n_partials;
            points[k].phase = g_rand_double_range(random, -G_PI, G_PI);
            points[k].noisiness = g_rand_double(random);
            time += pow(10, g_rand_double_range(random, -8, -1));
        }
        traits.label = g_rand_int_range(random, -2, 5);

        g_autoptr(SinewPartial) partial =
            sinew_partial_new_checked(points, n_points, &traits, NULL);
        sinew_document_add_partial(document, partial);
    }
    sinew_document_set_markers(document, markers, g_rand_int_range(random, 0, 3));
    sinew_document_set_rate(document, g_rand_boolean(random) ? 44100 : 0);
    return document;
}

static void
assert_same_partial(const SinewPartial *expected, const SinewPartial *actual)
{
    g_assert_cmpint(expected == NULL, ==, actual == NULL);
    if (expected == NULL)
        return;
    g_assert_cmpmem(&expected->traits, sizeof(SinewTraits), &actual->traits, sizeof(SinewTraits));
    g_assert_cmpmem(expected->points, expected->n_points * sizeof(SinewBreakpoint), actual->points,
                    actual->n_points * sizeof(SinewBreakpoint));
}

static void
assert_same_residual(const SinewDocument *expected, const SinewDocument *actual)
{
    SinewResidual a = sinew_document_get_residual(expected),
                  b = sinew_document_get_residual(actual);
    const SinewSource *source = sinew_document_get_source(expected);
    const SinewSource *other = sinew_document_get_source(actual);
    guint n_expected, n_actual;
    const SinewResidualRegion *regions = sinew_document_get_regions(expected, &n_expected);
    const SinewResidualRegion *others = sinew_document_get_regions(actual, &n_actual);

    g_assert_true(a.gain == b.gain && a.muted == b.muted && a.offset == b.offset &&
                  a.stretch == b.stretch && a.semitones == b.semitones);
    g_assert_cmpmem(regions, n_expected * sizeof *regions, others, n_actual * sizeof *others);
    g_assert_cmpint(source == NULL, ==, other == NULL);
    if (source == NULL)
        return;
    g_assert_cmpuint(source->sound->rate_hz, ==, other->sound->rate_hz);
    g_assert_cmpuint(source->sound->n_channels, ==, other->sound->n_channels);
    for (guint channel = 0; channel < source->sound->n_channels; channel++)
        g_assert_cmpmem(source->sound->channels[channel], source->sound->n_frames * sizeof(float),
                        other->sound->channels[channel], other->sound->n_frames * sizeof(float));
    test_assert_same_document(source->analysed, other->analysed);
}

void
test_assert_same_document(const SinewDocument *expected, const SinewDocument *actual)
{
    guint n_expected, n_actual;
    const SinewMarker *markers = sinew_document_get_markers(expected, &n_expected);
    const SinewMarker *others = sinew_document_get_markers(actual, &n_actual);

    g_assert_cmpuint(sinew_document_get_own_rate(expected), ==,
                     sinew_document_get_own_rate(actual));
    g_assert_cmpuint(sinew_document_get_n_channels(expected), ==,
                     sinew_document_get_n_channels(actual));
    g_assert_cmpuint(sinew_document_get_n_ids(expected), ==, sinew_document_get_n_ids(actual));
    for (guint id = 0; id < sinew_document_get_n_ids(expected); id++)
        assert_same_partial(sinew_document_get_partial(expected, id),
                            sinew_document_get_partial(actual, id));
    g_assert_cmpuint(n_expected, ==, n_actual);
    for (guint i = 0; i < n_expected; i++) {
        g_assert_cmpfloat(markers[i].time, ==, others[i].time);
        g_assert_cmpstr(markers[i].name, ==, others[i].name);
    }
    assert_same_residual(expected, actual);
}

void
test_assert_lengths(const SinewDocument *document, const char *expected)
{
    g_autoptr(GString) lengths = g_string_new(NULL);

    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);)
        g_string_append_printf(lengths, "%u ", (guint)it.partial->n_points);
    g_assert_cmpstr(g_strchomp(lengths->str), ==, expected);
}

const SinewBreakpoint *
test_get_points(const SinewDocument *document, guint id)
{
    g_assert_nonnull(sinew_document_get_partial(document, id));
    return sinew_document_get_partial(document, id)->points;
}
