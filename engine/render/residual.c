#include "render/residual.h"

#include "dsp/resample.h"
#include "render/region-filter.h"
#include "render/renderer.h"
#include "vocoder/stretch.h"

struct SinewResidualReader {
    SinewSound *sound;         /* the recording, or the residual itself if there is no `analysed` */
    SinewSynth *analysed;      /* what is taken away from `sound` */
    SinewRegionFilter *filter; /* NULL without regions */
    gint64 offset_frames;
};

static SinewSound *
resample_recording(SinewSource *source, SinewDerivation derivation, SinewJob *job, GError **error)
{
    return sinew_sound_resample(source->sound, derivation.rate_hz, job, error);
}

SinewSound *
sinew_source_dup_sound(SinewSource *source, guint rate_hz, SinewJob *job, GError **error)
{
    if (rate_hz == source->sound->rate_hz)
        return sinew_sound_ref(source->sound);
    return sinew_source_derive(source, (SinewDerivation){.rate_hz = rate_hz, .stretch = 1},
                               resample_recording, job, error);
}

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

gboolean
sinew_residual_awaits_reshaping(const SinewDocument *document, guint rate_hz)
{
    SinewSource *source = sinew_document_get_source(document);
    SinewResidual residual = sinew_document_get_residual(document);
    SinewDerivation derivation = {rate_hz, residual.stretch, residual.semitones};

    return source != NULL && !sinew_residual_keeps_shape(residual) &&
           !sinew_source_remembers(source, derivation);
}

static void
read_unfiltered(gpointer data, gint64 start_frame, gsize n_frames, float *const *channels)
{
    SinewResidualReader *reader = data;
    const SinewSound *sound = reader->sound;
    gint64 start = start_frame - reader->offset_frames;

    if (reader->analysed == NULL) {
        for (guint channel = 0; channel < sound->n_channels; channel++)
            sinew_sound_read(sound, channel, start, n_frames, channels[channel]);
        return;
    }
    sinew_synth_render(reader->analysed, start, n_frames, channels);
    for (guint channel = 0; channel < sound->n_channels; channel++) {
        for (gsize i = 0; i < n_frames; i++) {
            gint64 frame = start + (gint64)i;
            gboolean is_inside = frame >= 0 && frame < (gint64)sound->n_frames;

            channels[channel][i] =
                is_inside ? sound->channels[channel][frame] - channels[channel][i] : 0;
        }
    }
}

static SinewSound *
render_plain_residual(SinewSource *source, SinewJob *job, GError **error)
{
    g_autoptr(SinewDocument) plain = sinew_document_new_for_sound(source->sound);

    sinew_document_set_source(plain, source);
    return sinew_render_sound(plain, &(SinewRenderOptions){.layer = SINEW_LAYER_RESIDUAL}, job,
                              error);
}

/* How many equal passes the vocoder needs, since edits can add up to more than it does in one. */
static guint
count_passes(SinewDerivation derivation)
{
    double limit = derivation.stretch > 1 ? SINEW_MAX_STRETCH_RATIO : SINEW_MIN_STRETCH_RATIO;

    return 1 + (guint)fmax(log(derivation.stretch) / log(limit),
                           fabs(derivation.semitones) / SINEW_MAX_STRETCH_SEMITONES);
}

/* The vocoder works at the recording's own rate, so that playback and export share its result. */
static SinewSound *
reshape_residual(SinewSource *source, SinewDerivation derivation, SinewJob *job, GError **error)
{
    g_autoptr(SinewJob) first = sinew_job_new_stage(job, 0, 0.1);
    g_autoptr(SinewJob) most = sinew_job_new_stage(job, 0, 0.9);
    g_autoptr(SinewJob) last = sinew_job_new_stage(job, 0.9, 1);
    g_autoptr(SinewSound) sound = NULL;

    if (derivation.rate_hz != source->sound->rate_hz) {
        SinewDerivation own = {source->sound->rate_hz, derivation.stretch, derivation.semitones};

        sound = sinew_source_derive(source, own, reshape_residual, most, error);
        return sound != NULL ? sinew_sound_resample(sound, derivation.rate_hz, last, error) : NULL;
    }

    guint n_passes = count_passes(derivation);
    sound = render_plain_residual(source, first, error);
    for (guint pass = 0; sound != NULL && pass < n_passes; pass++) {
        g_autoptr(SinewSound) input = sound;
        g_autoptr(SinewJob) stage = sinew_job_new_stage(job, 0.1 + 0.9 * pass / n_passes,
                                                        0.1 + 0.9 * (pass + 1) / n_passes);

        sound = sinew_stretch(input, pow(derivation.stretch, 1.0 / n_passes),
                              derivation.semitones / n_passes, stage, error);
    }
    return g_steal_pointer(&sound);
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

SinewResidualReader *
sinew_residual_reader_new(SinewDocument *document, const SinewSynthSettings *settings,
                          SinewJob *job, GError **error)
{
    SinewSource *source = sinew_document_get_source(document);
    SinewResidual residual = sinew_document_get_residual(document);
    SinewDerivation derivation = {settings->rate_hz, residual.stretch, residual.semitones};
    gboolean keeps_shape = sinew_residual_keeps_shape(residual);
    SinewSound *sound = keeps_shape
                            ? sinew_source_dup_sound(source, settings->rate_hz, job, error)
                            : sinew_source_derive(source, derivation, reshape_residual, job, error);

    if (sound == NULL)
        return NULL;

    SinewResidualReader *reader = g_new0(SinewResidualReader, 1);
    reader->sound = sound;
    reader->offset_frames = llround(residual.offset * settings->rate_hz);
    reader->filter = filter_new(reader, document);
    if (keeps_shape) {
        g_autoptr(SinewDocument) analysed = sinew_document_copy(source->analysed);

        sinew_document_set_n_channels(analysed, sound->n_channels);
        reader->analysed = sinew_synth_new(analysed, settings);
    }
    return reader;
}

void
sinew_residual_reader_free(SinewResidualReader *reader)
{
    sinew_sound_unref(reader->sound);
    g_clear_pointer(&reader->analysed, sinew_synth_free);
    g_clear_pointer(&reader->filter, sinew_region_filter_free);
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
