/* Frame-by-frame synthesis, for callers that hold their settings as values. */
#pragma once

#include "synth/classic/settings.h"

#include <sinew/frames.h>

SinewFrameSynth *sinew_frame_synth_new_full(guint rate_hz, const SinewFrameSettings *settings,
                                            GError **error);

static inline gboolean
sinew_sinusoid_is_silent(const SinewSinusoid *sinusoid)
{
    return sinusoid->amplitude == 0 && sinusoid->amplitude_slope == 0;
}
