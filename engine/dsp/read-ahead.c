#include "dsp/read-ahead.h"

#include "dsp/block.h"

#include <string.h>

enum {
    STEP_FRAMES = 16384 /* made at a time */
};

typedef struct {
    SinewStream *source;
    SinewBlock ring;
    gint64 ring_frames; /* a multiple of STEP_FRAMES */
    GThread *thread;    /* NULL before the first read, and if it could not start */

    GMutex lock; /* guards the rest */
    GCond changed;
    gint64 n_made, n_taken; /* frames */
    gboolean is_ending;
} Ahead;

static gpointer
keep_ahead(gpointer data)
{
    Ahead *ahead = data;

    g_mutex_lock(&ahead->lock);
    while (!ahead->is_ending && ahead->n_made < ahead->source->n_frames) {
        gint64 start = ahead->n_made;
        SinewBlock step = sinew_block_from(ahead->ring.channels, ahead->source->n_channels,
                                           start % ahead->ring_frames);

        if (start + STEP_FRAMES > ahead->n_taken + ahead->ring_frames) {
            g_cond_wait(&ahead->changed, &ahead->lock);
            continue;
        }
        g_mutex_unlock(&ahead->lock);
        sinew_stream_read(ahead->source, start, STEP_FRAMES, step.channels);
        g_mutex_lock(&ahead->lock);
        ahead->n_made += STEP_FRAMES;
        g_cond_broadcast(&ahead->changed);
    }
    g_mutex_unlock(&ahead->lock);
    return NULL;
}

static void
stop(Ahead *ahead)
{
    g_mutex_lock(&ahead->lock);
    ahead->is_ending = TRUE;
    g_cond_broadcast(&ahead->changed);
    g_mutex_unlock(&ahead->lock);
    g_clear_pointer(&ahead->thread, g_thread_join);
    ahead->is_ending = FALSE;
    ahead->n_made = ahead->n_taken = 0;
}

static void
take(Ahead *ahead, gsize n_frames, float *const *channels)
{
    g_mutex_lock(&ahead->lock);
    for (gsize done = 0, n = 0; done < n_frames; done += n) {
        gint64 at = ahead->n_taken % ahead->ring_frames;

        while (ahead->n_made == ahead->n_taken)
            g_cond_wait(&ahead->changed, &ahead->lock);
        n = MIN(n_frames - done, (gsize)(STEP_FRAMES - at % STEP_FRAMES));
        for (guint channel = 0; channel < ahead->source->n_channels; channel++)
            memcpy(channels[channel] + done, ahead->ring.channels[channel] + at, n * sizeof(float));
        ahead->n_taken += (gint64)n;
        g_cond_broadcast(&ahead->changed);
    }
    g_mutex_unlock(&ahead->lock);
}

static void
read_ahead(gpointer data, gint64 start_frame, gsize n_frames, float *const *channels)
{
    Ahead *ahead = data;

    if (start_frame == 0) {
        stop(ahead);
        ahead->thread = g_thread_try_new("sinew-ahead", keep_ahead, ahead, NULL);
    }
    if (ahead->thread != NULL)
        take(ahead, n_frames, channels);
    else
        sinew_stream_read(ahead->source, start_frame, n_frames, channels);
}

static void
ahead_free(gpointer data)
{
    Ahead *ahead = data;

    stop(ahead);
    g_cond_clear(&ahead->changed);
    g_mutex_clear(&ahead->lock);
    sinew_block_clear(&ahead->ring);
    sinew_stream_unref(ahead->source);
    g_free(ahead);
}

SinewStream *
sinew_stream_new_read_ahead(SinewStream *source, gsize n_frames)
{
    Ahead *ahead = g_new0(Ahead, 1);

    ahead->source = sinew_stream_ref(source);
    ahead->ring_frames = (gint64)(n_frames / STEP_FRAMES + 1) * STEP_FRAMES;
    ahead->ring = sinew_block_new(source->n_channels, ahead->ring_frames);
    g_mutex_init(&ahead->lock);
    g_cond_init(&ahead->changed);
    return sinew_stream_new(&(SinewStream){
        .rate_hz = source->rate_hz,
        .n_channels = source->n_channels,
        .n_frames = source->n_frames,
        .is_in_order = TRUE,
        .read = read_ahead,
        .user_data = ahead,
        .destroy = ahead_free,
    });
}
