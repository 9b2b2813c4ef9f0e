/* Band-limited resampling, on libsoxr. It adds no delay: the first samples coincide. */
#pragma once

#include "base/job.h"
#include "model/sound.h"

/* Fills `output` with `input` read `step` times as fast, with silence beyond its ends. */
gboolean sinew_resample(const float *input, gsize n_input, double step, float *output,
                        gsize n_output, SinewJob *job, GError **error);

/* The same sound at another rate; the sound itself, with a new reference, at its own. */
SinewSound *sinew_sound_resample(SinewSound *sound, guint rate_hz, SinewJob *job, GError **error);

/* How many frames it takes to hold `seconds`, where a rounding error adds none. */
gint64 sinew_count_frames(double seconds, guint rate_hz);
