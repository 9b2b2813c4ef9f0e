/* Replaces a file in one step, so that a failure, a kill or a power cut leaves the old one whole.
 * The new file keeps the old one's permissions, and a symbolic link is followed. */
#pragma once

#include "io/failure.h"

typedef struct SinewAtomicFile SinewAtomicFile;

/* Writes all of a file at once. The error names the file; those of the functions below do not. */
gboolean sinew_replace_file(const char *path, const void *data, gsize size, GError **error);

SinewAtomicFile *sinew_atomic_file_new(const char *path, GError **error);

/* Of the new file, which can be read and sought as well. */
int sinew_atomic_file_get_fd(const SinewAtomicFile *file);
gboolean sinew_atomic_file_write(SinewAtomicFile *file, const void *data, gsize size,
                                 GError **error);

/* How long to wait for the disk. A power cut never harms the old file. */
typedef enum {
    SINEW_DURABLE,    /* until the new file would survive one too */
    SINEW_REPEATABLE, /* no longer than the old file needs: the new one can be made again */
} SinewDurability;

/* Puts the new file in the old one's place. */
gboolean sinew_atomic_file_commit(SinewAtomicFile *file, SinewDurability durability,
                                  GError **error);

/* Throws the new file away, unless it was committed. */
void sinew_atomic_file_free(SinewAtomicFile *file);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewAtomicFile, sinew_atomic_file_free)
