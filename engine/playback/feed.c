/* The synthesizer keeps only its latest span, but playback reads in two places during a cross-fade,
 * goes back for each change, and scrubs to and fro. So the last few spans are kept, in stereo. */
#include "playback/feed.h"

#include "dsp/block.h"

#include <string.h>

enum {
    SPAN = SINEW_SYNTH_SPAN,
    N_SPANS = 6,
};

typedef struct {
    gint64 start; /* a multiple of SPAN */
    guint64 last_use;
    SinewBlock sides; /* empty until it is needed */
} Span;

struct SinewFeedCache {
    SinewRenderer *renderer;
    guint n_channels;
    SinewBlock block;
    Span spans[N_SPANS];
    guint64 n_uses;
};

static SinewFeedCache *
cache_new(SinewDocument *document, const SinewRenderOptions *options, SinewJob *job, GError **error)
{
    SinewRenderer *renderer = sinew_renderer_new_full(document, options, job, error);

    if (renderer == NULL)
        return NULL;

    SinewFeedCache *cache = g_new0(SinewFeedCache, 1);
    cache->renderer = renderer;
    cache->n_channels = sinew_document_get_n_channels(document);
    cache->block = sinew_block_new(cache->n_channels, SPAN);
    return cache;
}

static void
cache_free(SinewFeedCache *cache)
{
    for (guint i = 0; i < N_SPANS; i++)
        sinew_block_clear(&cache->spans[i].sides);
    sinew_block_clear(&cache->block);
    sinew_renderer_free(cache->renderer);
    g_free(cache);
}

static void
render_span(SinewFeedCache *cache, gint64 start, Span *span)
{
    sinew_block_clear(&span->sides);
    span->sides = sinew_block_new(2, SPAN);
    span->start = start;
    sinew_renderer_render(cache->renderer, start, SPAN, cache->block.channels);
    for (guint side = 0; side < 2; side++) {
        for (guint channel = 0; channel < cache->n_channels; channel++) {
            float weight = sinew_stereo_weight(channel, cache->n_channels, side);

            for (gsize i = 0; i < SPAN; i++)
                span->sides.channels[side][i] += weight * cache->block.channels[channel][i];
        }
    }
}

static Span *
get_span(SinewFeedCache *cache, gint64 start)
{
    Span *oldest = cache->spans;

    for (Span *span = cache->spans; span < cache->spans + N_SPANS; span++) {
        if (span->last_use > 0 && span->start == start)
            return span;
        if (span->last_use < oldest->last_use)
            oldest = span;
    }
    render_span(cache, start, oldest);
    return oldest;
}

static void
cache_read(SinewFeedCache *cache, gint64 start_frame, gsize n_frames, SinewStep *step)
{
    for (gsize done = 0, n = 0; done < n_frames; done += n) {
        gint64 frame = start_frame + (gint64)done;
        gint64 skip = frame & (SPAN - 1);
        Span *span = get_span(cache, frame - skip);

        span->last_use = ++cache->n_uses;
        n = MIN(n_frames - done, (gsize)(SPAN - skip));
        for (guint side = 0; side < 2; side++)
            memcpy(step->sides[side] + done, span->sides.channels[side] + skip, n * sizeof(float));
    }
}

static gboolean
is_residual_heard(const SinewDocument *document, SinewLayer layer)
{
    return sinew_document_get_source(document) != NULL && layer != SINEW_LAYER_PARTIALS &&
           (layer != SINEW_LAYER_RESULT || !sinew_document_get_residual(document).muted);
}

SinewFeed *
sinew_feed_new(SinewDocument *document, const SinewRenderOptions *options, SinewJob *job,
               GError **error)
{
    g_autoptr(SinewFeed) feed = g_new0(SinewFeed, 1);
    SinewRenderOptions residual_options = *options;

    g_atomic_ref_count_init(&feed->references);
    feed->document = sinew_document_ref(document);
    feed->options = *options;
    feed->has_partials =
        options->layer == SINEW_LAYER_RESULT || options->layer == SINEW_LAYER_PARTIALS;
    if ((feed->whole = cache_new(document, options, job, error)) == NULL)
        return NULL;
    feed->n_frames = sinew_renderer_get_n_frames(feed->whole->renderer);

    if (feed->has_partials)
        residual_options.layer = SINEW_LAYER_RESIDUAL;
    if (is_residual_heard(document, options->layer) &&
        (feed->residual = cache_new(document, &residual_options, job, error)) == NULL)
        return NULL;
    return g_steal_pointer(&feed);
}

SinewFeed *
sinew_feed_ref(SinewFeed *feed)
{
    g_atomic_ref_count_inc(&feed->references);
    return feed;
}

void
sinew_feed_unref(SinewFeed *feed)
{
    if (!g_atomic_ref_count_dec(&feed->references))
        return;
    sinew_document_unref(feed->document);
    g_clear_pointer(&feed->whole, cache_free);
    g_clear_pointer(&feed->residual, cache_free);
    g_free(feed);
}

gboolean
sinew_feed_is_shared(SinewFeed *feed)
{
    return !g_atomic_ref_count_compare(&feed->references, 1);
}

void
sinew_feed_read(SinewFeed *feed, gint64 start_frame, gsize n_frames, SinewStep *step)
{
    cache_read(feed->whole, start_frame, n_frames, step);
}

gboolean
sinew_feed_read_residual(SinewFeed *feed, gint64 start_frame, SinewStep *step)
{
    if (feed->residual != NULL)
        cache_read(feed->residual, start_frame, SINEW_STEP_FRAMES, step);
    return feed->residual != NULL;
}
