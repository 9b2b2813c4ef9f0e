/* Playback is in stereo, whatever the document's channels. */
#pragma once

#include <glib.h>

enum {
    SINEW_STEP_FRAMES = 256 /* playback computes this many frames at a time */
};

typedef struct {
    float sides[2][SINEW_STEP_FRAMES]; /* left and right */
} SinewStep;

/* How much of a channel sounds on one side. Mono sounds on both. Channels after the first two are
 * shared between the sides, and the whole is turned down so that it cannot clip. */
static inline float
sinew_stereo_weight(guint channel, guint n_channels, guint side)
{
    if (n_channels == 1)
        return 1;
    return (channel >= 2 ? 0.5f : channel == side) * 2 / (float)n_channels;
}
