/* The residual of an analysed document, as the document plays it. */
#pragma once

#include "base/job.h"
#include "model/document.h"
#include "synth/synth.h"

/* The recording at `rate_hz`, as a new reference. It is resampled once, and then remembered. */
SinewSound *sinew_source_dup_sound(SinewSource *source, guint rate_hz, SinewJob *job,
                                   GError **error);

/* From the source's time and frequency to the document's, and back. */
SinewBox sinew_residual_place_box(SinewResidual residual, SinewBox box);
SinewBox sinew_residual_trace_box(SinewResidual residual, SinewBox box);

/* Whether the residual is neither stretched nor transposed. */
gboolean sinew_residual_keeps_shape(SinewResidual residual);

/* Whether the document has a residual that must first be stretched or transposed at this rate. */
gboolean sinew_residual_awaits_reshaping(const SinewDocument *document, guint rate_hz);

/* For one thread at a time. */
typedef struct SinewResidualReader SinewResidualReader;

/* The document has a source. `settings` has a rate, and says how to synthesize what is taken away
 * from the recording. Slow the first time that the residual is resampled, stretched or transposed.
 */
SinewResidualReader *sinew_residual_reader_new(SinewDocument *document,
                                               const SinewSynthSettings *settings, SinewJob *job,
                                               GError **error);
void sinew_residual_reader_free(SinewResidualReader *reader);

/* Overwrites one array for each of the source's channels, for any start. The residual is placed and
 * has its regions turned down, but its level and its mute are left to the caller. */
void sinew_residual_reader_read(SinewResidualReader *reader, gint64 start_frame, gsize n_frames,
                                float *const *channels);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewResidualReader, sinew_residual_reader_free)
