/* Turns chains of peaks into tracks, and decides how they lie among the channels. */
#pragma once

#include "analysis/price.h"
#include "analysis/track.h"

typedef struct {
    const SinewRemainder *remainder;
    const SinewPrice *price;
    GPtrArray *tracks; /* receives them */
    guint32 last_link;
} SinewSeeder;

/* A SinewChainFunc, whose data is a SinewSeeder. A chain that is the same in all channels, but for
 * level and sign, becomes one track. Another becomes linked tracks, one for each channel. A chain
 * that is not worth its price is dropped. */
void sinew_seed_chain(GArray *chain, gpointer seeder);
