/* The `auto` method. Clicks are lifted off and moved whole; the time map is bent so that attacks
 * are not stretched; and the rest is split into layers, each stretched with the window that suits
 * it. */
#pragma once

#include "base/job.h"
#include "model/sound.h"
#include "vocoder/time-map.h"

/* Fills the silent sound `output`. `map` is in samples. */
gboolean sinew_adaptive_stretch(const SinewSound *sound, const SinewTimeMap *map,
                                SinewSound *output, SinewJob *job, GError **error);
