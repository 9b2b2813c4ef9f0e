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
 * becomes linked tracks, one for each channel. A chain that is not worth its price is left out. It
 * stops short if cancelled. */
GPtrArray *sinew_seed_tracks(SinewSeeder *seeder, GArray *peaks, GCancellable *cancellable);

/* The remainder's offsets as a track of two knots at 0 Hz, or NULL if they are negligible beside a
 * sound of `mean_power`, in amplitude². */
SinewTrack *sinew_seed_offset(const SinewRemainder *remainder, double mean_power);
