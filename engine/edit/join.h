/* Making two partials of one, and one of two. */
#pragma once

#include "edit/edit.h"

/* Cuts each selected partial that sounds at `time` in two, without changing the sound, and selects
 * the later halves. Returns FALSE, and changes nothing, if there is none. */
gboolean sinew_edit_split(SinewEdit *edit, double time);

/* Joins each selected partial to the one that continues it best, in pitch and time, among those in
 * the same channels. A straight segment takes the place of the gap or the overlap, and of the short
 * fades beside it. Returns FALSE if no partial follows another. */
gboolean sinew_edit_join(SinewEdit *edit);
