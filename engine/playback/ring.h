/* A queue of stereo frames from one thread to another, with no lock. */
#pragma once

#include "playback/stereo.h"

#include <stdatomic.h>

enum {
    SINEW_RING_FRAMES = 256 * SINEW_STEP_FRAMES
};

/* All zeros is an empty ring. Frames belong to whoever takes them out of `fill`. */
typedef struct {
    _Atomic gsize fill;
    _Atomic guint64 n_read; /* since its creation */
    guint64 n_written;      /* the writer's own */
    float frames[SINEW_RING_FRAMES][2];
} SinewRing;

/* The ring must be less than half full, so that the frames being read are far away. */
void sinew_ring_write(SinewRing *ring, const SinewStep *step);

/* Takes back the last steps written. Returns FALSE, and takes none, if the reader was first. */
gboolean sinew_ring_take_back(SinewRing *ring, gsize n_steps);

/* Fills `n_frames` of 1 or 2 interleaved channels, with silence for what the ring does not hold.
 * Returns how many it did hold. Safe in an audio callback. */
gsize sinew_ring_read(SinewRing *ring, float *samples, gsize n_frames, guint n_channels);
