/* Playing a sound faster or slower, as a tape would. */
#pragma once

#include "base/job.h"
#include "model/sound.h"
#include "vocoder/time-map.h"

/* Fills `output` by band-limited resampling along `map`, which is in samples. */
gboolean sinew_varispeed(SinewSound *sound, const SinewTimeMap *map, SinewSound *output,
                         SinewJob *job, GError **error);
