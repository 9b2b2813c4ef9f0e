#include "dsp/resample.h"

#include "dsp/block.h"

#include <math.h>
#include <soxr.h>
#include <string.h>

enum {
    INPUT_FRAMES = 16384,     /* read at a time */
    SILENT_FRAMES = 1024,     /* given at a time after the end */
    MIN_BLOCK_FRAMES = 16384, /* of a new rate, that are made together */
    FILTER_FRAMES = 256, /* at the lower rate: more than libsoxr's filter reaches to either side */
};

typedef struct {
    SinewStream *source;
    double step;      /* frames of the source to one of the result */
    guint rate_hz;    /* of the result */
    soxr_t engine;    /* NULL before the first read */
    gint64 next, end; /* the frames of the source that it has still to be given */
    SinewBlock input;
} Resampler;

static void
resampler_free(gpointer data)
{
    Resampler *resampler = data;

    g_clear_pointer(&resampler->engine, soxr_delete);
    sinew_block_clear(&resampler->input);
    sinew_stream_unref(resampler->source);
    g_free(resampler);
}

/* The result starts afresh at frame `start` of the source, and silence follows frame `end`. */
static void
restart(Resampler *resampler, gint64 start, gint64 end)
{
    /* libsoxr sets up shared tables without a lock when it first needs them. */
    static GMutex lock;
    guint n_channels = resampler->source->n_channels;
    soxr_io_spec_t planar = soxr_io_spec(SOXR_FLOAT32_S, SOXR_FLOAT32_S);
    soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, 0);
    soxr_error_t failure = NULL;

    g_clear_pointer(&resampler->engine, soxr_delete);
    g_mutex_lock(&lock);
    resampler->engine =
        soxr_create(resampler->step, 1, n_channels, &failure, &planar, &quality, NULL);
    g_mutex_unlock(&lock);
    if (failure != NULL) /* for want of a few kilobytes, where GLib gives up too */
        g_error("libsoxr: %s", failure);
    if (resampler->input.channels[0] == NULL)
        resampler->input = sinew_block_new(n_channels, INPUT_FRAMES);
    resampler->next = start;
    resampler->end = end;
}

/* Returns how many frames there are. */
static gsize
read_input(Resampler *resampler)
{
    gsize n_frames = MIN(INPUT_FRAMES, resampler->end - resampler->next);

    if (n_frames == 0) {
        for (guint channel = 0; channel < resampler->source->n_channels; channel++)
            memset(resampler->input.channels[channel], 0, SILENT_FRAMES * sizeof(float));
        return SILENT_FRAMES;
    }
    sinew_stream_read(resampler->source, resampler->next, n_frames, resampler->input.channels);
    resampler->next += (gint64)n_frames;
    return n_frames;
}

/* Writes the next frames of the result. libsoxr keeps what it is given until it is needed. */
static void
pull(Resampler *resampler, gsize n_frames, float *const *channels)
{
    for (gsize done = 0, n_input = 0;; n_input = read_input(resampler)) {
        SinewBlock rest = sinew_block_from(channels, resampler->source->n_channels, done);
        gsize n_given = 0;

        soxr_process(resampler->engine, resampler->input.channels, n_input, NULL, rest.channels,
                     n_frames - done, &n_given);
        done += n_given;
        if (done == n_frames)
            return;
    }
}

static SinewStream *
stream_new(Resampler resampler, gint64 n_frames, SinewReadFunc read, gboolean is_in_order)
{
    sinew_stream_ref(resampler.source);
    return sinew_stream_new(&(SinewStream){
        .rate_hz = resampler.rate_hz,
        .n_channels = resampler.source->n_channels,
        .n_frames = n_frames,
        .is_in_order = is_in_order,
        .read = read,
        .user_data = g_memdup2(&resampler, sizeof resampler),
        .destroy = resampler_free,
    });
}

static void
read_at_speed(gpointer data, gint64 start_frame, gsize n_frames, float *const *channels)
{
    Resampler *resampler = data;

    if (start_frame == 0)
        restart(resampler, 0, resampler->source->n_frames);
    pull(resampler, n_frames, channels);
}

SinewStream *
sinew_stream_new_at_speed(SinewStream *source, double step, gint64 n_frames)
{
    return stream_new((Resampler){.source = source, .step = step, .rate_hz = source->rate_hz},
                      n_frames, read_at_speed, TRUE);
}

/* The samples of two rates coincide this many times a second. */
static guint
count_meetings(guint a_hz, guint b_hz)
{
    while (b_hz != 0) {
        guint rest = a_hz % b_hz;

        a_hz = b_hz;
        b_hz = rest;
    }
    return a_hz;
}

/* Long enough that the run-up, which can take a second, is not most of the work. */
static gsize
count_block_frames(guint from_hz, guint to_hz)
{
    return MAX(MIN_BLOCK_FRAMES, to_hz / count_meetings(from_hz, to_hz));
}

/* libsoxr can start only where the samples of the two rates coincide, so each block has a run-up
 * from the last such place that its filter does not reach. The block is written over that. */
static void
read_at_rate(gpointer data, gint64 start_frame, gsize n_frames, float *const *channels)
{
    Resampler *resampler = data;
    guint from_hz = resampler->source->rate_hz, to_hz = resampler->rate_hz;
    guint meetings_hz = count_meetings(from_hz, to_hz);
    gint64 from_period = from_hz / meetings_hz, to_period = to_hz / meetings_hz;
    gint64 margin = (gint64)FILTER_FRAMES * to_hz / MIN(from_hz, to_hz);
    gint64 meeting = MAX(start_frame - margin, 0) / to_period;

    restart(resampler, meeting * from_period,
            (start_frame + (gint64)n_frames + margin) * from_period / to_period);
    for (gint64 frame = meeting * to_period; frame < start_frame; frame += (gint64)n_frames)
        pull(resampler, MIN(n_frames, (gsize)(start_frame - frame)), channels);
    pull(resampler, n_frames, channels);
}

SinewStream *
sinew_stream_new_at_rate(SinewStream *source, guint rate_hz)
{
    if (rate_hz == source->rate_hz)
        return sinew_stream_ref(source);

    Resampler resampler = {source, (double)source->rate_hz / rate_hz, .rate_hz = rate_hz};
    gint64 n_frames = sinew_count_frames((double)source->n_frames / source->rate_hz, rate_hz);
    g_autoptr(SinewStream) blocks = stream_new(resampler, n_frames, read_at_rate, FALSE);
    gsize block_frames = count_block_frames(source->rate_hz, rate_hz);

    /* The rounding depends on where libsoxr starts, which the buffer's grid settles. */
    return sinew_stream_new_buffered(blocks, block_frames, block_frames, NULL);
}

double
sinew_get_resampling_reach(guint from_hz, guint to_hz)
{
    return (double)count_block_frames(from_hz, to_hz) / to_hz +
           (double)FILTER_FRAMES / MIN(from_hz, to_hz) + 1.0 / count_meetings(from_hz, to_hz);
}

gint64
sinew_count_frames(double seconds, guint rate_hz)
{
    return (gint64)ceil(seconds * rate_hz - 1e-4);
}
