/* Turning a document into samples: its partials, and the residual of its recording if it has one.
 */
#pragma once

#include <sinew/document.h>
#include <sinew/job.h>

G_BEGIN_DECLS

/* For one thread at a time. Make several to render one document on several threads. */
typedef struct SinewRenderer SinewRenderer;

/* Keeps the document. `rate_hz` is 0 for the document's own rate, or 48 kHz if it has none. This is
 * quick, except the first time that a residual has to be stretched or transposed. */
SINEW_API SinewRenderer *sinew_renderer_new(SinewDocument *document, guint rate_hz, SinewJob *job,
                                            GError **error);
SINEW_API void sinew_renderer_free(SinewRenderer *renderer);

SINEW_API guint sinew_renderer_get_rate(const SinewRenderer *renderer);
SINEW_API gint64 sinew_renderer_get_n_frames(const SinewRenderer *renderer);

/* Overwrites one array of `n_frames` for each of the document's channels. Frame 0 is time 0, and
 * frames outside the sound are silent. Blocks may have any size and come in any order. */
SINEW_API void sinew_renderer_render(SinewRenderer *renderer, gint64 start_frame, gsize n_frames,
                                     float *const *channels);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewRenderer, sinew_renderer_free)

G_END_DECLS
