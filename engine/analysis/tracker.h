/* Links peaks from frame to frame into chains. */
#pragma once

#include "analysis/peaks.h"

/* Receives a finished chain: one or more peaks in order of time. */
typedef void (*SinewChainFunc)(GArray *chain, gpointer user_data);

/* Finds the remainder's peaks and links them. Calls `func` on this thread, in an order that does
 * not depend on the number of threads. Returns FALSE if cancelled. */
gboolean sinew_track_peaks(const SinewResolution *resolution, const SinewPrice *price,
                           SinewChainFunc func, gpointer user_data, SinewJob *job, GError **error);
