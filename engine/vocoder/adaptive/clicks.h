/* Clicks: lone disturbances of a few milliseconds at most. No window is short enough for them, so
 * they are lifted off the sound, which is mended by prediction, and put back whole afterwards. */
#pragma once

#include "base/job.h"
#include "model/sound.h"
#include "vocoder/time-map.h"

typedef struct {
    gint64 start;
    gint64 peak; /* the frame that is to land where the time map says */
    guint n_frames;
    float samples[]; /* channel after channel */
} SinewClick;

/* Takes the clicks out of `sound`, and returns them; NULL if it was cancelled. */
GPtrArray *sinew_clicks_lift(SinewSound *sound, SinewJob *job, GError **error);

void sinew_clicks_place(const GPtrArray *clicks, const SinewTimeMap *map, SinewSound *output);
