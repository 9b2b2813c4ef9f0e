/* The frame loop that the classic vocoders share. `map` is in samples. */
#pragma once

#include "base/job.h"
#include "model/sound.h"
#include "vocoder/stretch.h"

/* The part of sinew_stretch_check() that is about window, size and hop. */
gboolean sinew_classic_check(const SinewStretchSettings *settings, const SinewTimeMap *map,
                             guint rate_hz, SinewJob *job, GError **error);

/* Fills the silent sound `output`. */
gboolean sinew_classic_stretch(const SinewSound *sound, const SinewStretchSettings *settings,
                               const SinewTimeMap *map, SinewSound *output, SinewJob *job,
                               GError **error);
