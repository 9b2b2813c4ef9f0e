/* Splitting a sound into layers that add up to it, one for each size of window. */
#pragma once

#include "base/job.h"
#include "vocoder/adaptive/lens.h"

/* Returns SINEW_N_LAYERS sounds, the longest window's first. From the longest down, each takes the
 * peaks that it suits better than any shorter window does, and the attack layer has what is left.
 */
GPtrArray *sinew_layers_split(const SinewSound *sound, const GArray *onsets, SinewJob *job,
                              GError **error);
