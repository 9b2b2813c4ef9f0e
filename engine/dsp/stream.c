#include "dsp/stream.h"

#include "dsp/block.h"

#include <string.h>

enum {
    FILL_FRAMES = 32768 /* between two looks at the job */
};

SinewStream *
sinew_stream_new(const SinewStream *description)
{
    SinewStream *stream = g_atomic_rc_box_new(SinewStream);

    *stream = *description;
    return stream;
}

SinewStream *
sinew_stream_ref(SinewStream *stream)
{
    return g_atomic_rc_box_acquire(stream);
}

static void
stream_clear(gpointer data)
{
    SinewStream *stream = data;

    g_clear_pointer(&stream->user_data, stream->destroy);
}

void
sinew_stream_unref(SinewStream *stream)
{
    g_atomic_rc_box_release_full(stream, stream_clear);
}

void
sinew_stream_read(SinewStream *stream, gint64 start_frame, gsize n_frames, float *const *channels)
{
    gint64 first = MAX(start_frame, 0);
    gint64 n_inside = MIN(start_frame + (gint64)n_frames, stream->n_frames) - first;

    if (n_inside < (gint64)n_frames)
        for (guint channel = 0; channel < stream->n_channels; channel++)
            memset(channels[channel], 0, n_frames * sizeof(float));
    if (n_inside > 0) {
        SinewBlock inside = sinew_block_from(channels, stream->n_channels, first - start_frame);

        stream->read(stream->user_data, first, n_inside, inside.channels);
    }
}

gboolean
sinew_stream_fill(SinewStream *stream, SinewSound *sound, SinewJob *job, GError **error)
{
    for (gsize start = 0; start < sound->n_frames; start += FILL_FRAMES) {
        SinewBlock rest = sinew_block_from(sound->channels, sound->n_channels, start);

        if (!sinew_job_report(job, (double)start / (double)sound->n_frames, error))
            return FALSE;
        sinew_stream_read(stream, (gint64)start, MIN(FILL_FRAMES, sound->n_frames - start),
                          rest.channels);
    }
    return sinew_job_report(job, 1, error);
}

static void
read_sound(gpointer sound, gint64 start_frame, gsize n_frames, float *const *channels)
{
    sinew_sound_read_all(sound, start_frame, n_frames, channels);
}

SinewStream *
sinew_stream_new_for_sound(SinewSound *sound)
{
    return sinew_stream_new(&(SinewStream){
        .rate_hz = sound->rate_hz,
        .n_channels = sound->n_channels,
        .n_frames = (gint64)sound->n_frames,
        .read = read_sound,
        .user_data = sinew_sound_ref(sound),
        .destroy = (GDestroyNotify)sinew_sound_unref,
    });
}

typedef struct {
    gint64 index;
    SinewBlock block; /* empty until it is needed */
} Slot;

typedef struct {
    SinewStream *source;
    GCancellable *cancellable;
    gsize block_frames, n_slots;
    GMutex lock;       /* guards the source and the fields below */
    gint64 next_index; /* of the block after the one that was read last */
    Slot slots[];      /* a ring */
} Buffer;

static void
buffer_free(gpointer data)
{
    Buffer *buffer = data;

    for (gsize i = 0; i < buffer->n_slots; i++)
        sinew_block_clear(&buffer->slots[i].block);
    g_mutex_clear(&buffer->lock);
    g_clear_object(&buffer->cancellable);
    sinew_stream_unref(buffer->source);
    g_free(buffer);
}

static void
read_next_block(Buffer *buffer)
{
    Slot *slot = &buffer->slots[buffer->next_index % buffer->n_slots];

    if (slot->block.channels[0] == NULL)
        slot->block = sinew_block_new(buffer->source->n_channels, buffer->block_frames);
    slot->index = buffer->next_index++;
    sinew_stream_read(buffer->source, slot->index * (gint64)buffer->block_frames,
                      buffer->block_frames, slot->block.channels);
}

/* NULL if it was cancelled. */
static const SinewBlock *
get_block(Buffer *buffer, gint64 index)
{
    const Slot *slot = &buffer->slots[index % buffer->n_slots];

    if (slot->block.channels[0] != NULL && slot->index == index)
        return &slot->block;
    if (!buffer->source->is_in_order)
        buffer->next_index = index;
    else if (index < buffer->next_index)
        buffer->next_index = 0;
    while (buffer->next_index <= index) {
        if (g_cancellable_is_cancelled(buffer->cancellable))
            return NULL;
        read_next_block(buffer);
    }
    return &slot->block;
}

static void
read_buffered(gpointer data, gint64 start_frame, gsize n_frames, float *const *channels)
{
    Buffer *buffer = data;

    g_mutex_lock(&buffer->lock);
    for (gsize done = 0, n = 0; done < n_frames; done += n) {
        gsize frame = start_frame + done, skip = frame % buffer->block_frames;
        const SinewBlock *block = get_block(buffer, (gint64)(frame / buffer->block_frames));

        n = MIN(n_frames - done, buffer->block_frames - skip);
        for (guint channel = 0; channel < buffer->source->n_channels; channel++) {
            if (block != NULL)
                memcpy(channels[channel] + done, block->channels[channel] + skip,
                       n * sizeof(float));
            else
                memset(channels[channel] + done, 0, n * sizeof(float));
        }
    }
    g_mutex_unlock(&buffer->lock);
}

SinewStream *
sinew_stream_new_buffered(SinewStream *source, gsize block_frames, gsize reach_frames,
                          GCancellable *cancellable)
{
    gsize n_slots = (reach_frames + block_frames - 1) / block_frames + 1;
    Buffer *buffer = g_malloc0(sizeof *buffer + n_slots * sizeof(Slot));

    buffer->source = sinew_stream_ref(source);
    g_set_object(&buffer->cancellable, cancellable);
    buffer->block_frames = block_frames;
    buffer->n_slots = n_slots;
    g_mutex_init(&buffer->lock);
    return sinew_stream_new(&(SinewStream){
        .rate_hz = source->rate_hz,
        .n_channels = source->n_channels,
        .n_frames = source->n_frames,
        .read = read_buffered,
        .user_data = buffer,
        .destroy = buffer_free,
    });
}
