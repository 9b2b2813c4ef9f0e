/* The inside of a sound. */
#pragma once

#include "base/capacity.h"

#include <sinew/sound.h>

struct SinewSound {
    guint rate_hz;
    guint n_channels;
    gsize n_frames;
    float *channels[SINEW_MAX_CHANNELS];
};

gboolean sinew_check_rate(double rate_hz, GError **error);
gboolean sinew_check_channels(gint64 n_channels, GError **error);

/* Of a sound that is to be rendered, which may pass the limit by its last fade. */
gboolean sinew_check_length(double seconds, GError **error);

/* Silent working space, of a size that is known to be modest: like g_new0(), it cannot fail. */
SinewSound *sinew_sound_new_scratch(guint rate_hz, guint n_channels, gsize n_frames);

/* Some of a sound's frames, in place. It owns nothing, and has no count of references. */
SinewSound sinew_sound_get_frames(const SinewSound *sound, gsize start, gsize n_frames);

double sinew_sound_get_seconds(const SinewSound *sound);

/* The largest magnitude. It is not finite if a sample is not. */
float sinew_find_peak(const float *samples, gsize n_samples);

/* Copies `n_frames` of a channel from frame `start` on, with silence for those outside the sound.
 */
void sinew_sound_read(const SinewSound *sound, guint channel, gint64 start, gsize n_frames,
                      float *samples);

/* The same for every channel, into one array each. */
void sinew_sound_read_all(const SinewSound *sound, gint64 start, gsize n_frames,
                          float *const *channels);
