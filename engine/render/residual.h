/* The residual of an analysed document, as the document plays it. */
#pragma once

#include "base/job.h"
#include "model/document.h"
#include "synth/synth.h"

/* From the source's time and frequency to the document's, and back. */
SinewBox sinew_residual_place_box(SinewResidual residual, SinewBox box);
SinewBox sinew_residual_trace_box(SinewResidual residual, SinewBox box);

/* Whether the residual is neither stretched nor transposed. */
gboolean sinew_residual_keeps_shape(SinewResidual residual);

/* Whether the document has a residual that must first be stretched or transposed. */
gboolean sinew_residual_awaits_reshaping(const SinewDocument *document);

/* For one thread at a time. */
typedef struct SinewResidualReader SinewResidualReader;

/* The document has a source. `settings` has a rate, and says how to synthesize what is taken away
 * from the recording. Slow the first time that the residual is stretched or transposed, unless
 * there is a sweep, as in SinewRenderOptions. */
SinewResidualReader *sinew_residual_reader_new(SinewDocument *document,
                                               const SinewSynthSettings *settings,
                                               gsize sweep_frames, SinewJob *job, GError **error);

/* One more for the same residual, for another thread. */
SinewResidualReader *sinew_residual_reader_copy(const SinewResidualReader *reader);
void sinew_residual_reader_free(SinewResidualReader *reader);

/* Overwrites one array for each of the source's channels, for any start. The residual is placed and
 * has its regions turned down, but its level and its mute are left to the caller. */
void sinew_residual_reader_read(SinewResidualReader *reader, gint64 start_frame, gsize n_frames,
                                float *const *channels);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewResidualReader, sinew_residual_reader_free)
