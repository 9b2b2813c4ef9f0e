/* Mends chains where something has got in their way. */
#pragma once

#include "analysis/peaks.h"

/* Where two partials cross, or an attack covers one, their peaks merge and mislead the tracker.
 * This links each straight run of peaks to the one that carries on its line after such a place, and
 * drops the peaks in between. It stops short if cancelled. */
void sinew_bridge_chains(GArray *peaks, GCancellable *cancellable);
