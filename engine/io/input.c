#include "io/input.h"

#include "model/partial.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* The memory is checked each time a reader has asked for this much more. */
#define CHECK_STEP_BYTES (16 << 20)

gboolean
sinew_input_open(SinewInput *input, const char *path, GError **error)
{
    struct stat status;

    /* Before opening, since opening a pipe can wait for ever. */
    if (stat(path, &status) != 0)
        return sinew_fail_with_errno(error, errno);
    if (S_ISDIR(status.st_mode))
        return sinew_fail_with_errno(error, EISDIR);
    if (!S_ISREG(status.st_mode))
        return sinew_fail(error, SINEW_ERROR_FORMAT, _("this is a pipe or a device, not a file"));
    if (status.st_size == 0)
        return sinew_fail(error, SINEW_ERROR_FORMAT, _("the file is empty"));
    if ((double)status.st_size > SINEW_MAX_FILE_GIGABYTES * 1e9)
        return sinew_fail(error, SINEW_ERROR_LIMIT,
                          _("the file has %.1f GB, but the limit is %d GB"),
                          (double)status.st_size / 1e9, SINEW_MAX_FILE_GIGABYTES);

    input->size = status.st_size;
    input->stream = fopen(path, "rbe");
    return input->stream != NULL || sinew_fail_with_errno(error, errno);
}

void
sinew_input_clear(SinewInput *input)
{
    g_clear_pointer(&input->stream, fclose);
}

gboolean
sinew_input_read(const SinewInput *input, guint64 position, void *data, gsize size, GError **error)
{
    if (position > input->size || size > input->size - position)
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is cut short or damaged"));
    if (input->stream == NULL) {
        memcpy(data, input->memory + position, size);
        return TRUE;
    }
    for (gsize done = 0; done < size;) {
        gssize count = pread(fileno(input->stream), (char *)data + done, size - done,
                             (off_t)(position + done));

        if (count == 0 || (count < 0 && errno != EINTR))
            return sinew_fail_with_errno(error, count == 0 ? EIO : errno);
        done += MAX(count, 0);
    }
    return TRUE;
}

GBytes *
sinew_input_map(const SinewInput *input, GError **error)
{
    if (!sinew_check_memory(input->size, error))
        return NULL;

    g_autoptr(GMappedFile) file = g_mapped_file_new_from_fd(fileno(input->stream), FALSE, error);
    return file != NULL ? g_mapped_file_get_bytes(file) : NULL;
}

gboolean
sinew_check_memory(guint64 n_bytes, GError **error)
{
    if (n_bytes < CHECK_STEP_BYTES)
        return TRUE;

    /* Pages that are never touched cost nothing. */
    void *trial = n_bytes > G_MAXSIZE ? MAP_FAILED
                                      : mmap(NULL, n_bytes, PROT_READ | PROT_WRITE,
                                             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (trial == MAP_FAILED)
        return sinew_fail(error, SINEW_ERROR_LIMIT, _("there is not enough memory for this file"));
    munmap(trial, n_bytes);
    return TRUE;
}

gboolean
sinew_budget_check(const SinewBudget *budget, guint64 n_partials, guint64 n_points, GError **error)
{
    if (n_partials > SINEW_MAX_PARTIALS - budget->n_partials)
        return sinew_fail(error, SINEW_ERROR_LIMIT,
                          _("there are more than the limit of %d partials"), SINEW_MAX_PARTIALS);
    if (n_points > SINEW_MAX_BREAKPOINTS - budget->n_points)
        return sinew_fail(error, SINEW_ERROR_LIMIT,
                          _("there are more than the limit of %d breakpoints"),
                          SINEW_MAX_BREAKPOINTS);
    return TRUE;
}

gboolean
sinew_budget_spend(SinewBudget *budget, guint64 n_partials, guint64 n_points, GError **error)
{
    if (!sinew_budget_check(budget, n_partials, n_points, error))
        return FALSE;
    budget->n_partials += n_partials;
    budget->n_points += n_points;

    guint64 bytes =
        budget->n_partials * sizeof(SinewPartial) + budget->n_points * sizeof(SinewBreakpoint);
    guint64 unchecked = bytes - budget->checked_bytes;
    if (unchecked < CHECK_STEP_BYTES)
        return TRUE;
    budget->checked_bytes = bytes;
    return sinew_check_memory(unchecked + 4 * CHECK_STEP_BYTES, error);
}
