/* A sound that is made as it is read, so that it need never be whole in memory. */
#pragma once

#include "base/job.h"
#include "model/sound.h"

/* Overwrites one array for each channel. */
typedef void (*SinewReadFunc)(gpointer user_data, gint64 start_frame, gsize n_frames,
                              float *const *channels);

/* Reference-counted, and for one thread at a time unless its maker says otherwise. */
typedef struct {
    guint rate_hz, n_channels;
    gint64 n_frames;
    gboolean is_in_order; /* each read must start where the last one ended, or at frame 0 */

    SinewReadFunc read; /* is asked only for frames inside the sound */
    gpointer user_data;
    GDestroyNotify destroy;
} SinewStream;

SinewStream *sinew_stream_new(const SinewStream *description);
SinewStream *sinew_stream_ref(SinewStream *stream);
void sinew_stream_unref(SinewStream *stream);

/* Keeps `sound`. Any thread may read it. */
SinewStream *sinew_stream_new_for_sound(SinewSound *sound);

/* The same sound, which any thread may read from anywhere. It keeps `source`, reads that in blocks
 * on a fixed grid, and remembers enough of them to go back by `reach_frames` from the furthest
 * frame read. Going back further takes a source that is in order through it all again.
 * After `cancellable`, which may be NULL, whatever is still to be read is silent. */
SinewStream *sinew_stream_new_buffered(SinewStream *source, gsize block_frames, gsize reach_frames,
                                       GCancellable *cancellable);

/* Frames outside the sound are silent. */
void sinew_stream_read(SinewStream *stream, gint64 start_frame, gsize n_frames,
                       float *const *channels);

/* Reads from frame 0 until `sound`, which has the stream's channels, is full. */
gboolean sinew_stream_fill(SinewStream *stream, SinewSound *sound, SinewJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewStream, sinew_stream_unref)
