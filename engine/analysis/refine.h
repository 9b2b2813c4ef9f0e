/* One pass over many tracks, on all threads. */
#pragma once

#include "analysis/piece.h"
#include "analysis/price.h"

/* Does `work` on each track in turn, so that each sees what the others have left in the remainder.
 * A track that falls silent on its way is cut there, or removed. Successive passes should differ in
 * `pass_number`. Returns FALSE if cancelled, and the tracks are then of no use. */
gboolean sinew_refine_tracks(GPtrArray *tracks, SinewRemainder *remainder, const SinewPrice *price,
                             SinewWork work, guint pass_number, SinewJob *job, GError **error);
