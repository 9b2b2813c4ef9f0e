/* GIO's g_file_replace() is not used: where it cannot make a temporary file it overwrites in place,
 * and it writes a new file under its final name. */
#include "io/atomic-file.h"

#include "io/flusher.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MAX_LINKS = 40
};

struct SinewAtomicFile {
    int fd;
    char *target;
    char *folder;
    char *temporary;       /* NULL while the new file has no name */
    SinewFlusher *flusher; /* NULL unless there is an old file to keep safe */
};

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static char *
follow_links(const char *path)
{
    char *target = g_strdup(path);

    for (int i = 0; i < MAX_LINKS; i++) {
        g_autofree char *next = g_file_read_link(target, NULL);
        if (next == NULL)
            break;

        g_autofree char *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(next) ? g_strdup(next) : g_build_filename(folder, next, NULL);
    }
    return target;
}

static char *
make_temporary_name(const SinewAtomicFile *file)
{
    return g_strdup_printf("%s/.sinew-%08x%08x", file->folder, g_random_int(), g_random_int());
}

/* Where the system allows it, the new file has no name, so that not even a kill leaves litter. */
static gboolean
create_temporary(SinewAtomicFile *file, GError **error)
{
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0)
        file->fd = open(file->folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    if (file->fd >= 0)
        return TRUE;
#endif
    g_autofree char *name = make_temporary_name(file);

    file->fd = open(name, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
    if (file->fd < 0)
        return sinew_fail_with_errno(error, errno);
    file->temporary = g_steal_pointer(&name);
    return TRUE;
}

static gboolean
prepare(SinewAtomicFile *file, GError **error)
{
    struct stat old;

    if (stat(file->target, &old) != 0)
        return errno == ENOENT ? create_temporary(file, error)
                               : sinew_fail_with_errno(error, errno);
    if (S_ISDIR(old.st_mode))
        return sinew_fail_with_errno(error, EISDIR);
    if (!S_ISREG(old.st_mode))
        return sinew_fail(error, SINEW_ERROR_FORMAT, _("this is a pipe or a device, not a file"));
    if (faccessat(AT_FDCWD, file->target, W_OK, AT_EACCESS) != 0)
        return sinew_fail_with_errno(error, errno);
    if (!create_temporary(file, error))
        return FALSE;
    file->flusher = sinew_flusher_new(file->fd);

    /* Only root can give a file away, and some file systems have neither owners nor modes. */
    if (fchown(file->fd, old.st_uid, old.st_gid) != 0 && fchown(file->fd, -1, old.st_gid) != 0)
        g_debug("%s cannot keep its owner", file->target);
    fchmod(file->fd, old.st_mode & 0777);
    return TRUE;
}

SinewAtomicFile *
sinew_atomic_file_new(const char *path, GError **error)
{
    g_autoptr(SinewAtomicFile) file = g_new0(SinewAtomicFile, 1);

    file->fd = -1;
    file->target = follow_links(path);
    file->folder = g_path_get_dirname(file->target);
    return prepare(file, error) ? g_steal_pointer(&file) : NULL;
}

int
sinew_atomic_file_get_fd(const SinewAtomicFile *file)
{
    return file->fd;
}

gboolean
sinew_atomic_file_write(SinewAtomicFile *file, const void *data, gsize size, GError **error)
{
    for (gsize done = 0; done < size;) {
        gssize count = write(file->fd, (const char *)data + done, size - done);

        if (count < 0 && errno != EINTR)
            return sinew_fail_with_errno(error, errno);
        done += MAX(count, 0);
    }
    if (file->flusher != NULL)
        sinew_flusher_note(file->flusher, size);
    return TRUE;
}

static gboolean
give_name(SinewAtomicFile *file, GError **error)
{
    g_autofree char *unnamed = g_strdup_printf("/proc/self/fd/%d", file->fd);
    g_autofree char *name = make_temporary_name(file);

    if (linkat(AT_FDCWD, unnamed, AT_FDCWD, name, AT_SYMLINK_FOLLOW) != 0)
        return sinew_fail_with_errno(error, errno);
    file->temporary = g_steal_pointer(&name);
    return TRUE;
}

/* A network file system reports a full disk only when a descriptor is flushed or closed. */
static gboolean
flush(SinewAtomicFile *file, SinewDurability durability, GError **error)
{
    gboolean waits = file->flusher != NULL || durability == SINEW_DURABLE;
    int failure = file->flusher != NULL ? sinew_flusher_finish(g_steal_pointer(&file->flusher)) : 0;

    if (failure == 0 && (waits ? fsync(file->fd) : close(fcntl(file->fd, F_DUPFD_CLOEXEC, 0))) != 0)
        failure = errno;
    return failure == 0 || failure == EINVAL || failure == ENOTSUP ||
           sinew_fail_with_errno(error, failure);
}

/* The file is in place by now, so a failure here is not one of the saving. */
static void
flush_folder(const SinewAtomicFile *file)
{
    int fd = open(file->folder, O_RDONLY | O_CLOEXEC);

    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
}

gboolean
sinew_atomic_file_commit(SinewAtomicFile *file, SinewDurability durability, GError **error)
{
    if (!flush(file, durability, error))
        return FALSE;
    if (file->temporary == NULL && !give_name(file, error))
        return FALSE;
    if (rename(file->temporary, file->target) != 0)
        return sinew_fail_with_errno(error, errno);
    g_clear_pointer(&file->temporary, g_free);
    if (durability == SINEW_DURABLE)
        flush_folder(file);
    return TRUE;
}

void
sinew_atomic_file_free(SinewAtomicFile *file)
{
    if (file->flusher != NULL)
        sinew_flusher_finish(file->flusher);
    if (file->fd >= 0)
        close(file->fd);
    if (file->temporary != NULL)
        unlink(file->temporary);
    g_free(file->temporary);
    g_free(file->folder);
    g_free(file->target);
    g_free(file);
}

gboolean
sinew_replace_file(const char *path, const void *data, gsize size, GError **error)
{
    g_autoptr(SinewAtomicFile) file = sinew_atomic_file_new(path, error);

    return (file != NULL && sinew_atomic_file_write(file, data, size, error) &&
            sinew_atomic_file_commit(file, SINEW_DURABLE, error)) ||
           sinew_name_file_in_error(error, path);
}
