/* The links between tracks that are one component in several channels. */
#pragma once

#include "analysis/track.h"

/* Refinement cuts and removes tracks, which leaves links that tie nothing, or too much. This gives
 * each group of linked tracks that overlap in time a link of its own, counting from 1, and unlinks
 * the tracks that are alone. `tracks` are in order of their start. */
void sinew_tracks_relink(GPtrArray *tracks);
