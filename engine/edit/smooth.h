/* Taking detail out of what is selected. */
#pragma once

#include "edit/edit.h"

/* Replaces the frequency, the amplitude or both by their mean over `seconds`. The ends of a partial
 * and its straight stretches stay where they are. */
void sinew_edit_smooth(SinewEdit *edit, double seconds, gboolean frequency, gboolean amplitude);

/* Drops the breakpoints that are not needed to stay within both tolerances. Below −40 dB of a
 * partial's peak, the amplitude may stray as far as it may at that level. */
void sinew_edit_simplify(SinewEdit *edit, double semitones, double db);
