/* Working space for a stretch of samples in several channels. */
#pragma once

#include "base/capacity.h"

#include <glib.h>

/* Planar, in one allocation. All zeros is an empty block. */
typedef struct {
    float *channels[SINEW_MAX_CHANNELS];
} SinewBlock;

/* Silence. */
static inline SinewBlock
sinew_block_new(guint n_channels, gsize n_frames)
{
    SinewBlock block = {{g_new0(float, n_channels *n_frames)}};

    for (guint channel = 1; channel < n_channels; channel++)
        block.channels[channel] = block.channels[0] + channel * n_frames;
    return block;
}

static inline void
sinew_block_clear(SinewBlock *block)
{
    g_free(block->channels[0]);
    *block = (SinewBlock){0};
}

/* The same arrays from frame `offset` on. It owns nothing, so do not clear it. */
static inline SinewBlock
sinew_block_from(float *const *channels, guint n_channels, gsize offset)
{
    SinewBlock block = {0};

    for (guint channel = 0; channel < n_channels; channel++)
        block.channels[channel] = channels[channel] + offset;
    return block;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SinewBlock, sinew_block_clear)
