/* A file that is open for reading, and the checks that all readers share. */
#pragma once

#include "io/failure.h"

#include <stdio.h>

#define SINEW_MAX_FILE_GIGABYTES 32

typedef struct {
    FILE *stream;
    guint64 size;         /* bytes */
    const guint8 *memory; /* may stand in for `stream` in sinew_input_read() */
} SinewInput;

/* Fails for a file that is missing, empty, too large or not an ordinary file. */
gboolean sinew_input_open(SinewInput *input, const char *path, GError **error);
void sinew_input_clear(SinewInput *input);

/* From anywhere, on any thread. Fails if the file ends first. */
gboolean sinew_input_read(const SinewInput *input, guint64 position, void *data, gsize size,
                          GError **error);

/* All of the file, without copying it. */
GBytes *sinew_input_map(const SinewInput *input, GError **error);

/* How much a reader has taken in. Start with zeros. */
typedef struct {
    guint64 n_partials, n_points;
    guint64 checked_bytes;
} SinewBudget;

/* Fails if this many more would pass Sinew's limits. */
gboolean sinew_budget_check(const SinewBudget *budget, guint64 n_partials, guint64 n_points,
                            GError **error);

/* Call it before allocating. Fails past Sinew's limits, and when the memory is running out, which
 * GLib's allocator would answer by aborting. */
gboolean sinew_budget_spend(SinewBudget *budget, guint64 n_partials, guint64 n_points,
                            GError **error);

/* Fails unless `n_bytes` could be allocated now. */
gboolean sinew_check_memory(guint64 n_bytes, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SinewInput, sinew_input_clear)
