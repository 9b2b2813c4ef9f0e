/* Analysis: from a recording to partials. */
#pragma once

#include <sinew/document.h>
#include <sinew/job.h>
#include <sinew/sound.h>

G_BEGIN_DECLS

/* Returns a document with the sound's rate and channels, which keeps the sound as its source. The
 * result does not depend on the number of threads.
 *
 * `density` is the most breakpoints that the document may have per second of sound, all channels
 * together. With 0 it is 5000, and steady background hiss is left to the residual.
 *
 * `resolution_hz` is the distance between the closest partials that are to be told apart. With 0
 * it is chosen from the sound, by band and by time. */
SINEW_API SinewDocument *sinew_analyze(SinewSound *sound, double density, double resolution_hz,
                                       SinewJob *job, GError **error);

G_END_DECLS
