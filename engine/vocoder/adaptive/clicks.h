/* Clicks: lone disturbances of a few milliseconds at most. No window is short enough for them, so
 * they are lifted off the sound, which is mended by prediction, and put back whole afterwards. */
#pragma once

#include "model/sound.h"

/* Blocks of this many frames share one whitening filter. */
#define SINEW_CLICK_GRID_FRAMES 2048

typedef struct {
    gint64 start;
    gint64 peak; /* the frame that is to land where the time map says */
    guint n_frames;
    float samples[]; /* channel after channel */
} SinewClick;

/* Takes the clicks out of `sound`, which starts at frame `origin`, and returns them in order. */
GPtrArray *sinew_clicks_lift(SinewSound *sound, gint64 origin);

/* Adds as much as fits, with its peak at frame `peak`. Returns FALSE if there is more to come. */
gboolean sinew_click_add(const SinewClick *click, gint64 peak, SinewSound *output);
