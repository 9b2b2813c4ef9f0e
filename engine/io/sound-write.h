/* Writes a sound file as a stream, atomically. */
#pragma once

#include "io/detect.h"
#include "model/sound.h"

#include <sinew/file.h>

typedef struct {
    double peak;      /* the largest magnitude, after the gain and before any clipping */
    guint64 n_overs;  /* samples beyond full scale */
    gboolean clipped; /* there were overs, in a format that cannot hold them */
    double gain;      /* linear: what normalising applied, or else 1 */
} SinewExportReport;

typedef struct {
    guint rate_hz, n_channels;
    guint64 n_frames; /* expected, to know whether WAV would overflow */
    SinewSampleFormat samples;
} SinewSoundShape;

typedef struct SinewSoundWriter SinewSoundWriter;

/* The format follows the extension. Errors do not name the file. */
SinewSoundWriter *sinew_sound_writer_new(const char *path, const SinewSoundShape *shape,
                                         SinewJob *job, GError **error);
void sinew_sound_writer_free(SinewSoundWriter *writer);

/* Scales all that is written from now on. */
void sinew_sound_writer_set_gain(SinewSoundWriter *writer, double gain);

/* One array a channel. The file does not depend on how the sound is cut into calls. */
gboolean sinew_sound_writer_write(SinewSoundWriter *writer, float *const *channels, gsize n_frames,
                                  GError **error);

/* `report` may be NULL. */
gboolean sinew_sound_writer_commit(SinewSoundWriter *writer, SinewExportReport *report,
                                   GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewSoundWriter, sinew_sound_writer_free)
