/* Onsets: where a new sound sets in sharply. */
#pragma once

#include "model/sound.h"

/* Their frames, as rising gint64s, where `sound` starts at frame `origin`. */
GArray *sinew_onsets_find(const SinewSound *sound, gint64 origin);
