/* Turns chains of peaks into tracks, and decides how they lie among the channels. */
#pragma once

#include "analysis/price.h"
#include "analysis/track.h"

typedef struct {
    const SinewRemainder *remainder;
    const SinewPrice *price;
    guint least_peaks; /* of a chain */
    guint32 last_link;
} SinewSeeder;

/* A chain that is the same in all channels, but for level and sign, becomes one track. Another
 * becomes linked tracks, one for each channel. A chain that is not worth its price is left out. */
GPtrArray *sinew_seed_tracks(SinewSeeder *seeder, GArray *peaks);
