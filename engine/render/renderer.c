#include "render/renderer.h"

#include "dsp/block.h"
#include "dsp/resample.h"
#include "render/residual.h"

#include <string.h>

enum {
    RESIDUAL_FRAMES = 8192,             /* read at a time */
    ITEM_FRAMES = 8 * SINEW_SYNTH_SPAN, /* of a whole sound, given to one thread at a time */
};

struct SinewRenderer {
    guint rate_hz, n_channels;
    gint64 n_frames;
    SinewSynth *partials;          /* NULL when there are none to hear */
    SinewResidualReader *residual; /* likewise */
    float residual_gain;
    guint n_residual_channels;
    SinewBlock residual_block;
};

/* A document with no partials, whose source is `sound` less `analysed`. */
static SinewDocument *
new_with_source(SinewSound *sound, SinewDocument *analysed)
{
    g_autoptr(SinewSource) source = sinew_source_new(sound, analysed);
    SinewDocument *document = sinew_document_new();

    sinew_document_set_rate(document, sound->rate_hz);
    sinew_document_set_n_channels(document, sound->n_channels);
    sinew_document_set_source(document, source);
    return document;
}

SinewDocument *
sinew_document_new_for_sound(SinewSound *sound)
{
    g_autoptr(SinewDocument) nothing = sinew_document_new();

    return new_with_source(sound, nothing);
}

/* Whether these settings aim at the partials' true sound, rather than at showing an artefact. */
static gboolean
is_faithful(const SinewSynthSettings *settings)
{
    return settings->method != SINEW_METHOD_STATIONARY && settings->phase == SINEW_PHASE_COHERENT;
}

/* Whether each partial that is still as it was analysed would be taken from the recording only to
 * be added again. */
static gboolean
has_plain_residual(const SinewDocument *document)
{
    SinewSource *source = sinew_document_get_source(document);
    SinewResidual residual = sinew_document_get_residual(document);
    guint n_regions;

    sinew_document_get_regions(document, &n_regions);
    return source != NULL && residual.gain == 1 && !residual.muted && residual.offset == 0 &&
           sinew_residual_keeps_shape(residual) && n_regions == 0 &&
           source->sound->n_channels == sinew_document_get_n_channels(document);
}

typedef struct {
    SinewDocument *before, *after;
} Changes;

static void
put_partial(SinewDocument *draft, guint id, SinewPartial *partial)
{
    while (sinew_document_get_n_ids(draft) <= id)
        sinew_document_add_partial(draft, NULL);
    sinew_document_set_partial(draft, id, partial);
}

static void
note_change(guint id, SinewPartial *before, SinewPartial *after, gpointer data)
{
    Changes *changes = data;

    put_partial(changes->before, id, before);
    put_partial(changes->after, id, after);
}

/* The same sound from the edited partials alone, with all the others left in the recording. That
 * is exact, and costs only what has been edited. */
static SinewDocument *
reduce_to_changes(SinewDocument *document)
{
    SinewSource *source = sinew_document_get_source(document);
    g_autoptr(SinewDocument) before = sinew_document_new();
    Changes changes = {before, new_with_source(source->sound, before)};

    sinew_document_diff(source->analysed, document, note_change, &changes);
    return changes.after;
}

/* The simplest document that has the sound which the options ask for. */
static SinewDocument *
simplify(SinewDocument *document, const SinewRenderOptions *options)
{
    SinewSource *source = sinew_document_get_source(document);

    if (options->layer == SINEW_LAYER_SOURCE && source != NULL)
        return sinew_document_new_for_sound(source->sound);
    if (options->layer == SINEW_LAYER_RESULT && is_faithful(&options->synth) &&
        has_plain_residual(document))
        return reduce_to_changes(document);
    return sinew_document_ref(document);
}

static gboolean
add_residual(SinewRenderer *renderer, SinewDocument *document, const SinewRenderOptions *options,
             SinewJob *job, GError **error)
{
    SinewSource *source = sinew_document_get_source(document);
    SinewResidual residual = sinew_document_get_residual(document);

    if (source == NULL || residual.gain == 0 || options->layer == SINEW_LAYER_PARTIALS ||
        (options->layer == SINEW_LAYER_RESULT && residual.muted))
        return TRUE;

    /* An artefact that was asked for must not be cancelled by the residual. */
    SinewSynthSettings settings = is_faithful(&options->synth)
                                      ? options->synth
                                      : (SinewSynthSettings){.rate_hz = renderer->rate_hz};

    renderer->residual =
        sinew_residual_reader_new(document, &settings, options->sweep_frames, job, error);
    renderer->residual_gain = (float)residual.gain;
    renderer->n_residual_channels = source->sound->n_channels;
    renderer->residual_block = sinew_block_new(source->sound->n_channels, RESIDUAL_FRAMES);
    return renderer->residual != NULL;
}

SinewRenderer *
sinew_renderer_new_full(SinewDocument *document, const SinewRenderOptions *options, SinewJob *job,
                        GError **error)
{
    g_return_val_if_fail(document != NULL, NULL);

    SinewRenderOptions chosen = options != NULL ? *options : (SinewRenderOptions){0};
    if (chosen.synth.rate_hz == 0)
        chosen.synth.rate_hz = sinew_document_get_rate(document);
    if (!sinew_check_rate(chosen.synth.rate_hz, error))
        return NULL;

    g_autoptr(SinewDocument) simple = simplify(document, &chosen);
    g_autoptr(SinewRenderer) renderer = g_new0(SinewRenderer, 1);
    double seconds =
        sinew_document_get_sounding_seconds(chosen.layer == SINEW_LAYER_SOURCE ? simple : document);

    renderer->rate_hz = chosen.synth.rate_hz;
    renderer->n_channels = sinew_document_get_n_channels(document);
    renderer->n_frames = sinew_count_frames(seconds, renderer->rate_hz);
    if ((chosen.layer == SINEW_LAYER_RESULT || chosen.layer == SINEW_LAYER_PARTIALS) &&
        sinew_document_get_n_ids(simple) > 0)
        renderer->partials = sinew_synth_new(simple, &chosen.synth);
    return add_residual(renderer, simple, &chosen, job, error) ? g_steal_pointer(&renderer) : NULL;
}

SinewRenderer *
sinew_renderer_new(SinewDocument *document, guint rate_hz, SinewJob *job, GError **error)
{
    return sinew_renderer_new_full(document, &(SinewRenderOptions){.synth.rate_hz = rate_hz}, job,
                                   error);
}

SinewRenderer *
sinew_renderer_copy(const SinewRenderer *renderer)
{
    SinewRenderer *copy = g_memdup2(renderer, sizeof *renderer);

    if (renderer->partials != NULL)
        copy->partials = sinew_synth_copy(renderer->partials);
    if (renderer->residual != NULL) {
        copy->residual = sinew_residual_reader_copy(renderer->residual);
        copy->residual_block = sinew_block_new(renderer->n_residual_channels, RESIDUAL_FRAMES);
    }
    return copy;
}

void
sinew_renderer_free(SinewRenderer *renderer)
{
    if (renderer == NULL)
        return;
    g_clear_pointer(&renderer->partials, sinew_synth_free);
    g_clear_pointer(&renderer->residual, sinew_residual_reader_free);
    sinew_block_clear(&renderer->residual_block);
    g_free(renderer);
}

guint
sinew_renderer_get_rate(const SinewRenderer *renderer)
{
    return renderer->rate_hz;
}

gint64
sinew_renderer_get_n_frames(const SinewRenderer *renderer)
{
    return renderer->n_frames;
}

/* A residual with fewer channels than the document is repeated across them. */
static void
mix_residual(SinewRenderer *renderer, gint64 start_frame, gsize n_frames, float *const *channels)
{
    float *const *residual = renderer->residual_block.channels;

    for (gsize done = 0; done < n_frames; done += RESIDUAL_FRAMES) {
        gsize n = MIN(n_frames - done, RESIDUAL_FRAMES);

        sinew_residual_reader_read(renderer->residual, start_frame + (gint64)done, n, residual);
        for (guint channel = 0; channel < renderer->n_channels; channel++) {
            const float *samples = residual[channel % renderer->n_residual_channels];

            for (gsize i = 0; i < n; i++)
                channels[channel][done + i] += renderer->residual_gain * samples[i];
        }
    }
}

void
sinew_renderer_render(SinewRenderer *renderer, gint64 start_frame, gsize n_frames,
                      float *const *channels)
{
    g_return_if_fail(renderer != NULL && channels != NULL);

    gint64 first = MAX(start_frame, 0);
    gint64 n_inside = MIN(start_frame + (gint64)n_frames, renderer->n_frames) - first;

    if (renderer->partials == NULL || n_inside < (gint64)n_frames)
        for (guint channel = 0; channel < renderer->n_channels; channel++)
            memset(channels[channel], 0, n_frames * sizeof(float));
    if (n_inside <= 0)
        return;

    SinewBlock inside = sinew_block_from(channels, renderer->n_channels, first - start_frame);
    if (renderer->partials != NULL)
        sinew_synth_render(renderer->partials, first, n_inside, inside.channels);
    if (renderer->residual != NULL)
        mix_residual(renderer, first, n_inside, inside.channels);
}

typedef struct {
    GPtrArray *renderers; /* by worker */
    SinewSound *sound;
} Rendering;

static void
render_item(gsize item, guint worker, gpointer data)
{
    Rendering *rendering = data;
    SinewSound *sound = rendering->sound;
    gsize start = item * ITEM_FRAMES;
    SinewBlock block = sinew_block_from(sound->channels, sound->n_channels, start);

    sinew_renderer_render(rendering->renderers->pdata[worker], (gint64)start,
                          MIN(ITEM_FRAMES, sound->n_frames - start), block.channels);
}

SinewSound *
sinew_render_sound(SinewDocument *document, const SinewRenderOptions *options, SinewJob *job,
                   GError **error)
{
    g_autoptr(SinewJob) preparing = sinew_job_new_stage(job, 0, 0.2);
    g_autoptr(SinewJob) rendering = sinew_job_new_stage(job, 0.2, 1);
    g_autoptr(GPtrArray) renderers =
        g_ptr_array_new_with_free_func((GDestroyNotify)sinew_renderer_free);
    SinewRenderer *renderer = sinew_renderer_new_full(document, options, preparing, error);
    if (renderer == NULL)
        return NULL;

    gsize n_items = (renderer->n_frames + ITEM_FRAMES - 1) / ITEM_FRAMES;

    g_ptr_array_add(renderers, renderer);
    while (renderers->len < MIN(n_items, sinew_job_get_n_threads(job)))
        g_ptr_array_add(renderers, sinew_renderer_copy(renderer));

    g_autoptr(SinewSound) sound =
        sinew_sound_new(renderer->rate_hz, renderer->n_channels, renderer->n_frames, error);
    if (sound == NULL || !sinew_job_run_parallel(rendering, n_items, render_item,
                                                 &(Rendering){renderers, sound}, error))
        return NULL;
    return g_steal_pointer(&sound);
}
