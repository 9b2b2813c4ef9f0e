/* A queue of stereo frames from one thread to another, with no lock. */
#pragma once

#include "playback/stereo.h"

#include <stdatomic.h>

enum {
    SINEW_RING_FRAMES = 256 * SINEW_STEP_FRAMES
};

/* All zeros is an empty ring. The counts run from its creation, and any thread may read them. */
typedef struct {
    _Atomic guint64 n_written, n_read;
    float frames[SINEW_RING_FRAMES][2];
} SinewRing;

gsize sinew_ring_get_fill(const SinewRing *ring);

/* There must be room. */
void sinew_ring_write(SinewRing *ring, const SinewStep *step);

/* Fills `n_frames` of 1 or 2 interleaved channels, with silence for what the ring does not hold.
 * Returns how many it did hold. Safe in an audio callback. */
gsize sinew_ring_read(SinewRing *ring, float *samples, gsize n_frames, guint n_channels);
