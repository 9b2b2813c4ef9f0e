/* A sound: samples in memory, one array a channel. */
#pragma once

#include <sinew/base.h>

G_BEGIN_DECLS

/* Fill it before sharing it; from then on it is read-only, and any thread may use it. */
typedef struct SinewSound SinewSound;

/* Silence. Returns NULL if the sound is beyond Sinew's limits or the memory. */
SINEW_API SinewSound *sinew_sound_new(guint rate_hz, guint n_channels, gsize n_frames,
                                      GError **error);
SINEW_API SinewSound *sinew_sound_ref(SinewSound *sound);
SINEW_API void sinew_sound_unref(SinewSound *sound);

SINEW_API guint sinew_sound_get_rate(const SinewSound *sound);
SINEW_API guint sinew_sound_get_n_channels(const SinewSound *sound);
SINEW_API gsize sinew_sound_get_n_frames(const SinewSound *sound);
SINEW_API float *sinew_sound_get_channel(const SinewSound *sound, guint channel);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewSound, sinew_sound_unref)

G_END_DECLS
