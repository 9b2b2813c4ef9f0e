/* Deleting, moving and scaling what is selected.
 *
 * Like every sinew_edit_…() function, these act on whole partials and on spans, in the edit's
 * channel or on all twins, and do nothing when nothing is selected. A span that moves in time or
 * pitch is first cut loose, with cross-fades, so the rest of its partial stays exactly as it was.
 *
 * When the whole document is selected, the residual and the markers follow. A residual that cannot
 * follow is muted, and the edit's notice says so. */
#pragma once

#include "edit/edit.h"

/* Leaves nothing selected, and the residual as it is. */
void sinew_edit_delete(SinewEdit *edit);

/* For dragging. Time t goes to t + `seconds`, and frequency f to f·`ratio` + `shift_hz`. The
 * selection stops, in one piece, at time 0, 0 Hz and Nyquist. Only partials 30 dB weaker than its
 * strongest may pass the last two, as below, so that faint ones do not pin a recording in place. */
void sinew_edit_move(SinewEdit *edit, double seconds, double ratio, double shift_hz);

/* By exactly this much. What passes Nyquist is kept, and is silent until it comes back; what falls
 * below 0 Hz is removed. The edit's notice tells of either. */
void sinew_edit_transpose(SinewEdit *edit, double semitones);
void sinew_edit_shift(SinewEdit *edit, double hz);

/* Time t goes to `anchor_seconds` + (t − `anchor_seconds`)·`ratio`, with the ratio held where the
 * selection would pass time 0 or the longest duration. */
void sinew_edit_stretch(SinewEdit *edit, double anchor_seconds, double ratio);

/* `gain` is linear, from 0. */
void sinew_edit_gain(SinewEdit *edit, double gain);

/* Plays the selection backwards, within its own stretch of time. */
void sinew_edit_reverse(SinewEdit *edit);

/* Turns the selection upside down: each interval above `axis_hz` becomes the same one below it. */
void sinew_edit_flip(SinewEdit *edit, double axis_hz);
