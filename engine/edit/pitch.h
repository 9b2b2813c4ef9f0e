/* Tuning what is selected, and its vibrato. An `amount` runs from 0, no change, to 1. */
#pragma once

#include "edit/edit.h"
#include "edit/scale.h"

/* Transposes each partial so that its mean lies on the scale; or with `every_moment`, pulls all of
 * it onto the nearest notes, so that a glide becomes steps. */
void sinew_edit_snap_to_scale(SinewEdit *edit, SinewScale scale, double amount,
                              gboolean every_moment);

typedef struct {
    double rate_hz;
    double depth_semitones; /* to either side */
    double onset_seconds;   /* that it takes to grow to its depth */
} SinewVibrato;

/* All partials swing together, from the selection's start. Returns FALSE, changing nothing that is
 * heard, if that would take too many breakpoints. */
gboolean sinew_edit_add_vibrato(SinewEdit *edit, SinewVibrato vibrato, GError **error);

/* Takes out swings faster than about 4 Hz, and keeps glides and changes of note. */
void sinew_edit_flatten_vibrato(SinewEdit *edit, double amount);
