/* A document made ready to be played at one rate. One thread at a time may read from it. */
#pragma once

#include "playback/stereo.h"
#include "render/renderer.h"

typedef struct SinewFeedCache SinewFeedCache;

typedef struct {
    SinewDocument *document;
    SinewRenderOptions options;
    gint64 n_frames;
    gboolean has_partials; /* whether its layer holds them */

    /* private */
    gatomicrefcount references;
    SinewFeedCache *whole;
    SinewFeedCache *residual; /* NULL when none is heard */
} SinewFeed;

/* `options` has a rate. As slow as sinew_renderer_new(). */
SinewFeed *sinew_feed_new(SinewDocument *document, const SinewRenderOptions *options, SinewJob *job,
                          GError **error);
SinewFeed *sinew_feed_ref(SinewFeed *feed);
void sinew_feed_unref(SinewFeed *feed);

/* Whether anyone but the caller holds a reference. */
gboolean sinew_feed_is_shared(SinewFeed *feed);

/* Overwrites the first `n_frames` of `step`. */
void sinew_feed_read(SinewFeed *feed, gint64 start_frame, gsize n_frames, SinewStep *step);

/* A whole step of what is heard besides the partials. Returns FALSE if there is no such thing. */
gboolean sinew_feed_read_residual(SinewFeed *feed, gint64 start_frame, SinewStep *step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewFeed, sinew_feed_unref)
