#include "playback/ring.h"

#include <string.h>

void
sinew_ring_write(SinewRing *ring, const SinewStep *step)
{
    gsize start = ring->n_written % SINEW_RING_FRAMES;

    g_assert(ring->fill < SINEW_RING_FRAMES / 2);
    for (gsize i = 0; i < SINEW_STEP_FRAMES; i++) {
        ring->frames[start + i][0] = step->sides[0][i];
        ring->frames[start + i][1] = step->sides[1][i];
    }
    ring->n_written += SINEW_STEP_FRAMES;
    ring->fill += SINEW_STEP_FRAMES;
}

gboolean
sinew_ring_take_back(SinewRing *ring, gsize n_steps)
{
    gsize n_frames = n_steps * SINEW_STEP_FRAMES;
    gsize fill = ring->fill;

    do {
        if (fill < n_frames)
            return FALSE;
    } while (!atomic_compare_exchange_weak(&ring->fill, &fill, fill - n_frames));
    ring->n_written -= n_frames;
    return TRUE;
}

gsize
sinew_ring_read(SinewRing *ring, float *samples, gsize n_frames, guint n_channels)
{
    guint64 start = ring->n_read;
    gsize fill = ring->fill;
    gsize n_held;

    do
        n_held = MIN(n_frames, fill);
    while (!atomic_compare_exchange_weak(&ring->fill, &fill, fill - n_held));

    for (gsize i = 0; i < n_held; i++) {
        const float *frame = ring->frames[(start + i) % SINEW_RING_FRAMES];

        if (n_channels == 2)
            memcpy(samples + 2 * i, frame, sizeof ring->frames[0]);
        else
            samples[i] = (frame[0] + frame[1]) / 2;
    }
    memset(samples + n_held * n_channels, 0, (n_frames - n_held) * n_channels * sizeof *samples);
    ring->n_read += n_held;
    return n_held;
}
