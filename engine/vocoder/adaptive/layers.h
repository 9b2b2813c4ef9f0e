/* Splitting a sound into layers that add up to it, one for each size of window. */
#pragma once

#include "vocoder/adaptive/lens.h"

#include <gio/gio.h>

/* Fills the silent `layers`, the longest window's first, from as many frames in the middle of
 * `sound`, which starts at frame `origin` and is used up. From the longest down, each takes the
 * peaks that it suits better than any shorter window does, and the attack layer has what is left.
 */
void sinew_layers_split(SinewSound *sound, gint64 origin, const GArray *onsets,
                        SinewSound layers[SINEW_N_LAYERS], GCancellable *cancellable);
