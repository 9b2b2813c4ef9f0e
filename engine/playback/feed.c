#include "playback/feed.h"

#include <string.h>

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
    feed->block = sinew_block_new(sinew_document_get_n_channels(document), SINEW_STEP_FRAMES);
    if ((feed->renderer = sinew_renderer_new_full(document, options, job, error)) == NULL)
        return NULL;
    feed->n_frames = sinew_renderer_get_n_frames(feed->renderer);

    if (feed->has_partials)
        residual_options.layer = SINEW_LAYER_RESIDUAL;
    if (is_residual_heard(document, options->layer) &&
        (feed->residual = sinew_renderer_new_full(document, &residual_options, job, error)) == NULL)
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
    sinew_renderer_free(feed->renderer);
    sinew_renderer_free(feed->residual);
    sinew_block_clear(&feed->block);
    g_free(feed);
}

gboolean
sinew_feed_is_shared(SinewFeed *feed)
{
    return !g_atomic_ref_count_compare(&feed->references, 1);
}

static void
read_in_stereo(SinewFeed *feed, SinewRenderer *renderer, gint64 start_frame, gsize n_frames,
               SinewStep *step)
{
    guint n_channels = sinew_document_get_n_channels(feed->document);

    sinew_renderer_render(renderer, start_frame, n_frames, feed->block.channels);
    for (guint side = 0; side < 2; side++) {
        memset(step->sides[side], 0, n_frames * sizeof(float));
        for (guint channel = 0; channel < n_channels; channel++) {
            float weight = sinew_stereo_weight(channel, n_channels, side);

            for (gsize i = 0; i < n_frames; i++)
                step->sides[side][i] += weight * feed->block.channels[channel][i];
        }
    }
}

void
sinew_feed_read(SinewFeed *feed, gint64 start_frame, gsize n_frames, SinewStep *step)
{
    read_in_stereo(feed, feed->renderer, start_frame, n_frames, step);
}

gboolean
sinew_feed_read_residual(SinewFeed *feed, gint64 start_frame, SinewStep *step)
{
    if (feed->residual != NULL)
        read_in_stereo(feed, feed->residual, start_frame, SINEW_STEP_FRAMES, step);
    return feed->residual != NULL;
}
