#include "render/residual.h"

#include "dsp/block.h"
#include "dsp/read-ahead.h"
#include "dsp/resample.h"
#include "render/region-filter.h"
#include "render/reshape.h"

enum {
    SWEEP_BLOCK_FRAMES = 16384,
    AHEAD_FRAMES = 32 * SWEEP_BLOCK_FRAMES,
};

/* More than the filter of the regions reads to either side. */
#define REGION_REACH_SECONDS 0.1

struct SinewResidualReader {
    SinewDocument *document;
    SinewStream *shared;       /* the recording, or the residual itself once it is reshaped */
    SinewStream *sound;        /* that, at the reader's rate */
    SinewSynth *analysed;      /* what is taken away from `sound`; may be NULL */
    SinewBlock synthesis;      /* of a span of it */
    SinewRegionFilter *filter; /* NULL without regions */
    gint64 offset_frames;
};

SinewBox
sinew_residual_place_box(SinewResidual residual, SinewBox box)
{
    double ratio = sinew_semitones_to_ratio(residual.semitones);

    return (SinewBox){residual.offset + residual.stretch * box.start,
                      residual.offset + residual.stretch * box.end, box.low * ratio,
                      box.high * ratio};
}

SinewBox
sinew_residual_trace_box(SinewResidual residual, SinewBox box)
{
    SinewResidual inverse = {.offset = -residual.offset / residual.stretch,
                             .stretch = 1 / residual.stretch,
                             .semitones = -residual.semitones};

    return sinew_residual_place_box(inverse, box);
}

gboolean
sinew_residual_keeps_shape(SinewResidual residual)
{
    /* Edits that cancel each other leave rounding errors. */
    return fabs(residual.stretch - 1) < 1e-12 && fabs(residual.semitones) < 1e-9;
}

static SinewReshaping
get_reshaping(const SinewDocument *document)
{
    SinewResidual residual = sinew_document_get_residual(document);

    return (SinewReshaping){residual.stretch, residual.semitones};
}

gboolean
sinew_residual_awaits_reshaping(const SinewDocument *document)
{
    SinewSource *source = sinew_document_get_source(document);

    return source != NULL && !sinew_residual_keeps_shape(sinew_document_get_residual(document)) &&
           !sinew_source_remembers(source, get_reshaping(document));
}

static void
read_unfiltered(gpointer data, gint64 start_frame, gsize n_frames, float *const *channels)
{
    SinewResidualReader *reader = data;
    gint64 start = start_frame - reader->offset_frames;
    gint64 end = MIN(start + (gint64)n_frames, reader->sound->n_frames);

    sinew_stream_read(reader->sound, start, n_frames, channels);
    for (gint64 at = MAX(start, 0); reader->analysed != NULL && at < end; at += SINEW_SYNTH_SPAN) {
        gint64 n = MIN(end - at, SINEW_SYNTH_SPAN);

        sinew_synth_render(reader->analysed, at, n, reader->synthesis.channels);
        for (guint channel = 0; channel < reader->sound->n_channels; channel++)
            for (gint64 i = 0; i < n; i++)
                channels[channel][at - start + i] -= reader->synthesis.channels[channel][i];
    }
}

static SinewRegionFilter *
filter_new(SinewResidualReader *reader, const SinewDocument *document)
{
    guint n_regions;
    const SinewResidualRegion *regions = sinew_document_get_regions(document, &n_regions);

    if (n_regions == 0)
        return NULL;

    g_autofree SinewResidualRegion *placed = g_memdup2(regions, n_regions * sizeof *regions);
    double seconds = sinew_sound_get_seconds(sinew_document_get_source(document)->sound);

    for (guint i = 0; i < n_regions; i++) {
        SinewBox box = regions[i].box;

        /* A region that reaches an end of the recording has no soft edge there. */
        box.start = box.start <= 0 && box.end > 0 ? -INFINITY : box.start;
        box.end = box.end >= seconds && box.start < seconds ? INFINITY : box.end;
        placed[i].box = sinew_residual_place_box(sinew_document_get_residual(document), box);
    }
    return sinew_region_filter_new(placed, n_regions, reader->sound->rate_hz,
                                   reader->sound->n_channels, read_unfiltered, reader);
}

/* Takes `analysed`, which may be NULL. */
static SinewResidualReader *
reader_new(SinewDocument *document, SinewStream *shared, SinewSynth *analysed, guint rate_hz)
{
    SinewResidualReader *reader = g_new0(SinewResidualReader, 1);

    reader->document = sinew_document_ref(document);
    reader->shared = sinew_stream_ref(shared);
    reader->sound = sinew_stream_new_at_rate(shared, rate_hz);
    reader->analysed = analysed;
    if (analysed != NULL)
        reader->synthesis = sinew_block_new(shared->n_channels, SINEW_SYNTH_SPAN);
    reader->filter = filter_new(reader, document);
    reader->offset_frames = llround(sinew_document_get_residual(document).offset * rate_hz);
    return reader;
}

static SinewResidualReader *
unshaped_reader_new(SinewDocument *document, const SinewSynthSettings *settings)
{
    SinewSource *source = sinew_document_get_source(document);
    g_autoptr(SinewStream) recording = sinew_stream_new_for_sound(source->sound);
    g_autoptr(SinewDocument) analysed = sinew_document_copy(source->analysed);

    sinew_document_set_n_channels(analysed, recording->n_channels);
    return reader_new(document, recording,
                      sinew_document_get_n_ids(analysed) > 0 ? sinew_synth_new(analysed, settings)
                                                             : NULL,
                      settings->rate_hz);
}

/* The vocoder works at the recording's own rate, so that playback and export share its result. */
static SinewStream *
reshaped_stream_new(SinewSource *source, SinewReshaping reshaping, SinewJob *job, GError **error)
{
    const SinewSound *sound = source->sound;
    g_autoptr(SinewDocument) untouched = sinew_document_new();

    sinew_document_set_source(untouched, source);

    g_autoptr(SinewStream) plain = sinew_stream_new(&(SinewStream){
        .rate_hz = sound->rate_hz,
        .n_channels = sound->n_channels,
        .n_frames = (gint64)sound->n_frames,
        .read = read_unfiltered,
        .user_data =
            unshaped_reader_new(untouched, &(SinewSynthSettings){.rate_hz = sound->rate_hz}),
        .destroy = (GDestroyNotify)sinew_residual_reader_free,
    });

    return sinew_reshape_stream_new(plain, reshaping, job, error);
}

static SinewSound *
reshape_whole(SinewSource *source, SinewReshaping reshaping, SinewJob *job, GError **error)
{
    g_autoptr(SinewStream) stream = reshaped_stream_new(source, reshaping, job, error);
    g_autoptr(SinewSound) sound =
        stream != NULL
            ? sinew_sound_new(stream->rate_hz, stream->n_channels, stream->n_frames, error)
            : NULL;

    return sound != NULL && sinew_stream_fill(stream, sound, job, error) ? g_steal_pointer(&sound)
                                                                         : NULL;
}

/* Keeps as much as the readers of a sweep can be apart. */
static SinewStream *
swept_stream_new(SinewDocument *document, guint rate_hz, gsize sweep_frames, SinewJob *job,
                 GError **error)
{
    g_autoptr(SinewStream) stream = reshaped_stream_new(sinew_document_get_source(document),
                                                        get_reshaping(document), job, error);

    if (stream == NULL)
        return NULL;

    double reach = sinew_get_resampling_reach(stream->rate_hz, rate_hz) + REGION_REACH_SECONDS;
    double seconds = (double)sweep_frames / rate_hz + 2 * reach;

    /* The vocoder's frames follow one another, so the sweep can be no quicker than they are. On
     * their own thread they wait for no reader. */
    g_autoptr(SinewStream) ahead = sinew_job_get_n_threads(job) > 1
                                       ? sinew_stream_new_read_ahead(stream, AHEAD_FRAMES)
                                       : sinew_stream_ref(stream);

    return sinew_stream_new_buffered(ahead, SWEEP_BLOCK_FRAMES,
                                     sinew_count_frames(seconds, stream->rate_hz),
                                     sinew_job_get_cancellable(job));
}

SinewResidualReader *
sinew_residual_reader_new(SinewDocument *document, const SinewSynthSettings *settings,
                          gsize sweep_frames, SinewJob *job, GError **error)
{
    if (sinew_residual_keeps_shape(sinew_document_get_residual(document)))
        return unshaped_reader_new(document, settings);

    g_autoptr(SinewStream) reshaped = NULL;

    if (sweep_frames > 0 && sinew_residual_awaits_reshaping(document)) {
        reshaped = swept_stream_new(document, settings->rate_hz, sweep_frames, job, error);
    } else {
        g_autoptr(SinewSound) whole =
            sinew_source_derive(sinew_document_get_source(document), get_reshaping(document),
                                reshape_whole, job, error);

        reshaped = whole != NULL ? sinew_stream_new_for_sound(whole) : NULL;
    }
    return reshaped != NULL ? reader_new(document, reshaped, NULL, settings->rate_hz) : NULL;
}

SinewResidualReader *
sinew_residual_reader_copy(const SinewResidualReader *reader)
{
    return reader_new(reader->document, reader->shared,
                      reader->analysed != NULL ? sinew_synth_copy(reader->analysed) : NULL,
                      reader->sound->rate_hz);
}

void
sinew_residual_reader_free(SinewResidualReader *reader)
{
    g_clear_pointer(&reader->filter, sinew_region_filter_free);
    g_clear_pointer(&reader->analysed, sinew_synth_free);
    sinew_block_clear(&reader->synthesis);
    sinew_stream_unref(reader->sound);
    sinew_stream_unref(reader->shared);
    sinew_document_unref(reader->document);
    g_free(reader);
}

void
sinew_residual_reader_read(SinewResidualReader *reader, gint64 start_frame, gsize n_frames,
                           float *const *channels)
{
    if (reader->filter != NULL)
        sinew_region_filter_read(reader->filter, start_frame, n_frames, channels);
    else
        read_unfiltered(reader, start_frame, n_frames, channels);
}
