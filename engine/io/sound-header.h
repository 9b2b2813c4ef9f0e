/* A recorder that is cut off leaves a WAV, RF64, AIFF or CAF header with no samples in it, or too
 * many. This finds the bytes that libsndfile must be shown instead. The file is not changed. */
#pragma once

#include "io/input.h"

typedef struct {
    guint64 position;
    guint size; /* 0 when nothing is to be replaced */
    guint8 bytes[8];
    gboolean cut_short; /* the header promises too much, rather than giving no length */
} SinewHeaderPatch;

SinewHeaderPatch sinew_header_patch_find(const SinewInput *input);

/* Mends the `size` bytes that were read from `position`. */
void sinew_header_patch_apply(const SinewHeaderPatch *patch, guint8 *bytes, guint64 position,
                              gsize size);
