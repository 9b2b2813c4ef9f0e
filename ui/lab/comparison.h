/* Plays one of an outcome's two sounds in a loop, and changes to the other at the same place.
 *
 * Signals:
 *   "changed"   playing has started or stopped, or the side or the notice has changed
 *   "moved"     the playhead has */
#pragma once

#include "lab/experiment.h"

#define SINEW_TYPE_COMPARISON (sinew_comparison_get_type())
G_DECLARE_FINAL_TYPE(SinewComparison, sinew_comparison, SINEW, COMPARISON, GObject)

/* Playing goes on with the new sounds. With NULL, or an outcome without sounds, it is silent until
 * there are some again. */
void sinew_comparison_set_outcome(SinewComparison *self, SinewOutcome *outcome);

SinewPen sinew_comparison_get_side(SinewComparison *self);
void sinew_comparison_set_side(SinewComparison *self, SinewPen side);

/* Pausing keeps the place. */
gboolean sinew_comparison_get_playing(SinewComparison *self);
void sinew_comparison_set_playing(SinewComparison *self, gboolean is_playing);

/* In seconds; negative while nothing is heard. */
double sinew_comparison_get_playhead(SinewComparison *self);

/* Why nothing is heard, as a sentence for the user; NULL while all is well. */
const char *sinew_comparison_get_notice(SinewComparison *self);
