/* Time stretch and pitch shift. */
#pragma once

#include <sinew/job.h>
#include <sinew/sound.h>

G_BEGIN_DECLS

/* Returns the sound made `ratio` times as long (0.1 to 20) and transposed by `semitones` (−48 to
 * 48), each without the other changing. The result has the sound's rate, channels and level, no
 * delay, and `ratio` times its frames, rounded to the nearest. It does not depend on the number of
 * threads. */
SINEW_API SinewSound *sinew_stretch(SinewSound *sound, double ratio, double semitones,
                                    SinewJob *job, GError **error);

G_END_DECLS
