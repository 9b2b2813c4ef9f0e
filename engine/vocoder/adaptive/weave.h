/* Stretching the layers side by side, each with its own window and with identity phase locking. A
 * partial that passes from one layer to another takes its phase along. */
#pragma once

#include "base/job.h"
#include "vocoder/adaptive/lens.h"
#include "vocoder/time-map.h"

typedef struct {
    const GPtrArray *layers;
    const GArray *onsets;    /* in the layers' frames */
    gint64 lead;             /* the frame of the layers that is time 0 of the map */
    const SinewTimeMap *map; /* in frames */
    double lowest_ratio;
} SinewWeave;

/* Adds the stretched layers to `output`. */
gboolean sinew_weave(const SinewWeave *weave, SinewSound *output, SinewJob *job, GError **error);
