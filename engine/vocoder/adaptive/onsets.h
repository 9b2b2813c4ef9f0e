/* Onsets: where a new sound sets in sharply. */
#pragma once

#include "base/job.h"
#include "model/sound.h"
#include "vocoder/time-map.h"

/* Their frames, as rising gint64s; NULL if it was cancelled. */
GArray *sinew_onsets_find(const SinewSound *sound, SinewJob *job, GError **error);

/* `map` up to frame `n_frames`, bent so that the ratio is 1 within `reach` frames of each onset,
 * or as far as there is room. The onsets stay where `map` puts them. Beyond both ends the ratio is
 * 1 too. Frame `lead` of the onsets is the map's 0. Free with g_free(). */
SinewTimeMap *sinew_onsets_bend_map(const GArray *onsets, gint64 lead, const SinewTimeMap *map,
                                    gint64 n_frames, double reach);
