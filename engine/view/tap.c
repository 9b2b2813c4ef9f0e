#include "view/tap.h"

SinewTap *
sinew_tap_new(const SinewScene *scene)
{
    SinewTap *tap = g_new0(SinewTap, 1);
    SinewRenderOptions options = {.layer = scene->layer};

    tap->renderer = sinew_renderer_new_full(scene->document, &options, NULL, NULL);
    tap->rate_hz = sinew_document_get_rate(scene->document);
    tap->n_frames = tap->renderer != NULL ? sinew_renderer_get_n_frames(tap->renderer) : 0;
    tap->n_channels = sinew_document_get_n_channels(scene->document);
    tap->end_channel = tap->n_channels;
    if (scene->channel >= 0 && scene->channel < (int)tap->n_channels) {
        tap->first_channel = scene->channel;
        tap->end_channel = scene->channel + 1;
    }
    return tap;
}

void
sinew_tap_free(SinewTap *tap)
{
    g_clear_pointer(&tap->renderer, sinew_renderer_free);
    sinew_block_clear(&tap->block);
    g_free(tap);
}

static void
reserve(SinewTap *tap, gsize n_frames)
{
    if (n_frames <= tap->capacity)
        return;

    sinew_block_clear(&tap->block);
    tap->block = sinew_block_new(tap->n_channels, n_frames);
    tap->capacity = n_frames;
}

const float *
sinew_tap_read(SinewTap *tap, guint channel, gint64 start, gsize n_frames, gsize n_ahead)
{
    if (start < tap->start || start + (gint64)n_frames > tap->end) {
        reserve(tap, n_frames + n_ahead);
        if (tap->renderer != NULL)
            sinew_renderer_render(tap->renderer, start, n_frames + n_ahead, tap->block.channels);
        tap->start = start;
        tap->end = start + (gint64)(n_frames + n_ahead);
    }
    return tap->block.channels[channel] + (start - tap->start);
}
