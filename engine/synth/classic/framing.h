/* Plays a document's partials through the frame-by-frame synthesizer.
 *
 * Frame k is centred on sample k·hop. It gets, for each partial, the parabola through the true
 * phase one analysis hop before its centre, at it, and one after. The advance 2πfT + πcT² is then
 * the true one, even where breakpoints lie between the frames. */
#pragma once

#include "base/job.h"
#include "synth/classic/settings.h"

/* From time 0 to the document's duration, stretched by the ratio of the hops, and with no delay.
 * Noisy partials sound as pure ones, and the residual is left out. */
SinewSound *sinew_render_frames(SinewDocument *document, guint rate_hz,
                                const SinewFrameSettings *settings, SinewJob *job, GError **error);
