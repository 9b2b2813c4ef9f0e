/* What is heard and exported: the synthesis of a document's partials, plus its residual. */
#pragma once

#include "base/job.h"
#include "model/document.h"
#include "synth/synth.h"

#include <sinew/renderer.h>

typedef enum {
    SINEW_LAYER_RESULT,
    SINEW_LAYER_PARTIALS,
    SINEW_LAYER_RESIDUAL, /* at its level and with its regions, even while it is muted */
    SINEW_LAYER_SOURCE,   /* the recording, untouched and at its own length */
} SinewLayer;

/* All zeros is the default. The last two layers are silent in a document with no recording. */
typedef struct {
    SinewSynthSettings synth; /* a rate of 0 is the document's */
    SinewLayer layer;

    /* Unless it is 0, the renderer and its copies sweep from start to end, and none goes back more
     * than this from the furthest frame rendered. A stretched residual is then made on the way,
     * not whole and beforehand. Watch the job: once it is cancelled, the samples are of no use. */
    gsize sweep_frames;
} SinewRenderOptions;

/* As sinew_renderer_new(). `options` may be NULL. */
SinewRenderer *sinew_renderer_new_full(SinewDocument *document, const SinewRenderOptions *options,
                                       SinewJob *job, GError **error);

/* One more for the same sound, for another thread. It shares all that grows with the document, and
 * may be made while `renderer` is at work. */
SinewRenderer *sinew_renderer_copy(const SinewRenderer *renderer);

/* The whole of it, rendered on the job's threads. */
SinewSound *sinew_render_sound(SinewDocument *document, const SinewRenderOptions *options,
                               SinewJob *job, GError **error);

/* A document with no partials that renders as `sound`. */
SinewDocument *sinew_document_new_for_sound(SinewSound *sound);
