/* A document's sound at any speed and pitch, a standstill included. The partials drive oscillators,
 * and the residual is imitated by noise of its spectrum. */
#pragma once

#include "playback/feed.h"

/* No more partials than this sound at once: the loudest. */
#define SINEW_WARP_MAX_PARTIALS 1500

typedef struct {
    double frame; /* of the document, at the feed's rate */
    double speed; /* its frames for each frame of sound; 0 holds still */
    double ratio; /* multiplies the frequencies */
} SinewMotion;

typedef struct SinewWarp SinewWarp;

SinewWarp *sinew_warp_new(void);
void sinew_warp_free(SinewWarp *warp);

/* Falls silent at once. */
void sinew_warp_reset(SinewWarp *warp);

/* Overwrites the first `n_frames` of `step`. The feed and the motion may change from call to call
 * in any way, and the sound glides after them. */
void sinew_warp_read(SinewWarp *warp, SinewFeed *feed, SinewMotion motion, gsize n_frames,
                     SinewStep *step);
