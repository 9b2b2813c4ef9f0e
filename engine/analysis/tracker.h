/* Peaks, linked from frame to frame into chains. */
#pragma once

#include "analysis/peaks.h"

/* Finds the remainder's peaks and links them. Returns NULL if cancelled. */
GArray *sinew_track_peaks(const SinewResolution *resolution, const SinewPrice *price, SinewJob *job,
                          GError **error);
