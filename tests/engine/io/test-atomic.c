/* Every writer, against every way of failing. Each attempt is made in a child process, which may
 * lower its limits, give up root or be killed. */
#include "files.h"
#include "io/atomic-file.h"
#include "io/save.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    NOBODY = 65534,
    FULL_AT_BYTES = 5000,
};

typedef enum {
    MISHAP_FULL_DISK,
    MISHAP_READ_ONLY_FOLDER,
    MISHAP_READ_ONLY_FILE,
    MISHAP_CANCEL,
    MISHAP_KILL,
} Mishap;

static void
cancel_on_progress(double fraction, gpointer cancellable)
{
    if (fraction > 0.1)
        g_cancellable_cancel(cancellable);
}

static void
die(int unused)
{
    raise(SIGKILL);
}

/* Returns whether saving failed as it should. */
static gboolean
attempt(SinewDocument *document, const char *name, SinewFormat format, Mishap mishap)
{
    static const int codes[] = {G_IO_ERROR_FAILED, G_IO_ERROR_PERMISSION_DENIED,
                                G_IO_ERROR_PERMISSION_DENIED, G_IO_ERROR_CANCELLED, -1};
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(SinewJob) job = sinew_job_new(
        1, cancellable, mishap == MISHAP_CANCEL ? cancel_on_progress : NULL, cancellable);
    g_autoptr(GError) error = NULL;

    if (chdir(test_path("")) != 0)
        return FALSE;
    if (mishap == MISHAP_FULL_DISK || mishap == MISHAP_KILL) {
        signal(SIGXFSZ, mishap == MISHAP_KILL ? die : SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){FULL_AT_BYTES, FULL_AT_BYTES});
    } else if (mishap != MISHAP_CANCEL) {
        chmod(".", mishap == MISHAP_READ_ONLY_FOLDER ? 0555 : 0777);
        chmod(name, mishap == MISHAP_READ_ONLY_FOLDER ? 0666 : 0444);
        if (geteuid() == 0 && setuid(NOBODY) != 0)
            return FALSE;
    }
    return !sinew_document_save_as(document, name, format, job, &error) &&
           g_error_matches(error, G_IO_ERROR, codes[mishap]) &&
           g_str_has_prefix(error->message, name);
}

static void
test_old_file_stays_whole(gconstpointer data)
{
    Mishap mishap = GPOINTER_TO_INT(data);
    g_autoptr(SinewDocument) document = sinew_document_new();

    for (int i = 0; i < 300; i++)
        test_add_glide(document, 0.005 * i, 0.005 * i + 0.05, 100 + 31 * i, 100 + 37 * i, 0.02);
    for (SinewFormat format = 0; format < SINEW_N_FORMATS; format++) {
        g_autofree char *name = g_strconcat("old.", sinew_formats[format].extensions[0], NULL);
        int status;

        if (!sinew_formats[format].writable)
            continue;
        g_test_message("%s", sinew_formats[format].description);

        const char *path = test_write_file(name, "precious", -1);
        pid_t child = fork();
        if (child == 0)
            _exit(attempt(document, name, format, mishap) ? EXIT_SUCCESS : EXIT_FAILURE);
        g_assert_cmpint(waitpid(child, &status, 0), ==, child);
        chmod(test_path(""), 0700);
        g_assert_true(mishap == MISHAP_KILL ? WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL
                                            : status == 0);

        g_autoptr(GBytes) old = test_read_file(path);
        g_assert_cmpstr(g_bytes_get_data(old, NULL), ==, "precious");
        if (mishap != MISHAP_KILL || test_has_unnamed_files())
            g_assert_cmpuint(test_count_files(), ==, 1);
        unlink(path);
    }
}

/* Large enough to be flushed while it is written. */
static void
test_large_replacement(void)
{
    enum {
        N_BLOCKS = 100,
        BLOCK_BYTES = 65536
    };
    const char *path = test_write_file("large", "old", -1);
    g_autofree guint8 *data = g_malloc(N_BLOCKS * BLOCK_BYTES);

    for (gsize i = 0; i < N_BLOCKS * BLOCK_BYTES; i++)
        data[i] = (guint8)(i % 251);
    for (int commits = 0; commits < 2; commits++) {
        SinewAtomicFile *file = sinew_atomic_file_new(path, NULL);

        for (gsize i = 0; i < N_BLOCKS; i++)
            g_assert_true(sinew_atomic_file_write(file, data + i * BLOCK_BYTES, BLOCK_BYTES, NULL));
        g_assert_true(!commits || sinew_atomic_file_commit(file, SINEW_REPEATABLE, NULL));
        sinew_atomic_file_free(file);

        g_autoptr(GBytes) stored = test_read_file(path);
        g_assert_cmpmem(g_bytes_get_data(stored, NULL), g_bytes_get_size(stored),
                        commits ? (void *)data : "old", commits ? N_BLOCKS * BLOCK_BYTES : 3);
        g_assert_cmpuint(test_count_files(), ==, 1);
    }
}

static void
test_links_and_permissions_are_kept(void)
{
    const char *real = test_write_file("real", "old", -1);
    struct stat status;

    chmod(real, 0640);
    g_assert_cmpint(symlink("real", test_path("link")), ==, 0);
    g_assert_true(sinew_replace_file(test_path("link"), "new", 3, NULL));

    g_autoptr(GBytes) contents = test_read_file(real);
    g_assert_cmpstr(g_bytes_get_data(contents, NULL), ==, "new");
    g_assert_true(g_file_test(test_path("link"), G_FILE_TEST_IS_SYMLINK));
    g_assert_cmpint(stat(real, &status), ==, 0);
    g_assert_cmpint(status.st_mode & 0777, ==, 0640);
    g_assert_cmpuint(test_count_files(), ==, 2);
}

static void
test_only_files_are_replaced(void)
{
    g_assert_cmpint(mkfifo(test_path("pipe"), 0600), ==, 0);
    g_assert_cmpint(symlink("loop", test_path("loop")), ==, 0);
    g_assert_false(sinew_replace_file(test_path("pipe"), "new", 3, NULL));
    g_assert_false(sinew_replace_file(test_path("loop"), "new", 3, NULL));
    g_assert_false(sinew_replace_file(test_path(""), "new", 3, NULL));
    g_assert_cmpuint(test_count_files(), ==, 2);
}

int
main(int argc, char **argv)
{
    static const char *const names[] = {"/atomic/full-disk", "/atomic/read-only-folder",
                                        "/atomic/read-only-file", "/atomic/cancel", "/atomic/kill"};

    g_test_init(&argc, &argv, NULL);
    for (int mishap = 0; mishap <= MISHAP_KILL; mishap++)
        g_test_add_data_func(names[mishap], GINT_TO_POINTER(mishap), test_old_file_stays_whole);
    g_test_add_func("/atomic/links-and-permissions", test_links_and_permissions_are_kept);
    g_test_add_func("/atomic/only-files-are-replaced", test_only_files_are_replaced);
    g_test_add_func("/atomic/large-replacement", test_large_replacement);
    return g_test_run();
}
