/* The `auto` method. Clicks are lifted off and moved whole; the time map is bent so that attacks
 * are not stretched; and the rest is split into layers, each stretched with the window that suits
 * it. */
#pragma once

#include "dsp/stream.h"
#include "vocoder/time-map.h"

/* A stream in order, which keeps `input`, a copy of `map` (in frames) and a hold on `job`. Once
 * that is cancelled, reading is quick and gives nothing of use. */
SinewStream *sinew_adaptive_stream_new(SinewStream *input, const SinewTimeMap *map, SinewJob *job,
                                       GError **error);
