/* Band-limited resampling, on libsoxr. It adds no delay: the first samples coincide. */
#pragma once

#include "dsp/stream.h"

/* `n_frames` of `source` played `step` times as fast. It keeps `source`, and both are read in
 * order. */
SinewStream *sinew_stream_new_at_speed(SinewStream *source, double step, gint64 n_frames);

/* The same sound at another rate; `source` itself, with a new reference, at its own. Both can be
 * read from anywhere, and the samples do not depend on how. */
SinewStream *sinew_stream_new_at_rate(SinewStream *source, guint rate_hz);

/* How far such a stream reads beyond either end of what it is asked for, in seconds. */
double sinew_get_resampling_reach(guint from_hz, guint to_hz);

/* How many frames it takes to hold `seconds`, where a rounding error adds none. */
gint64 sinew_count_frames(double seconds, guint rate_hz);
