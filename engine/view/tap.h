/* Reads a scene's sound for showing it, in windows that move forward in time. */
#pragma once

#include "dsp/block.h"
#include "view/scene.h"

typedef struct {
    guint rate_hz;
    gint64 n_frames;
    guint first_channel, end_channel; /* the channels that the scene shows */

    /* private */
    SinewRenderer *renderer;
    guint n_channels;
    SinewBlock block;
    gsize capacity;
    gint64 start, end; /* the frames that `block` holds */
} SinewTap;

/* A sound that cannot be rendered reads as silence: playing or exporting it names the cause. */
SinewTap *sinew_tap_new(const SinewScene *scene);
void sinew_tap_free(SinewTap *tap);

/* `n_frames` of a channel from `start` on, valid until the next call. If they have to be rendered,
 * `n_ahead` more are rendered with them. */
const float *sinew_tap_read(SinewTap *tap, guint channel, gint64 start, gsize n_frames,
                            gsize n_ahead);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewTap, sinew_tap_free)
