/* How loud, and where, what is selected sounds. */
#pragma once

#include "edit/edit.h"

/* Fades in from the selection's start and out to its end, in straight lines; or from and to each
 * partial's own ends. Either time may be 0. The residual fades with the whole document. */
void sinew_edit_fade(SinewEdit *edit, double in_seconds, double out_seconds, gboolean each_partial);

/* Changes the level by this much for each octave above `pivot_hz`, and the other way below. */
void sinew_edit_tilt_spectrum(SinewEdit *edit, double db_per_octave, double pivot_hz);

/* Places the selection from −1, left, to 1, right, making a mono document stereo. The near side
 * keeps its level, so nothing gets louder. A twin stays on its own side, and is only turned down.
 */
void sinew_edit_pan(SinewEdit *edit, double position);

/* Where the selection sounds on the whole, as for sinew_edit_pan(). */
double sinew_selection_get_pan(const SinewSelection *selection, const SinewDocument *document);

void sinew_edit_set_muted(SinewEdit *edit, gboolean muted);

/* Whether something is selected, and all of it is muted. */
gboolean sinew_selection_is_muted(const SinewSelection *selection, const SinewDocument *document);

/* Gives the document at least this many channels. The new ones repeat the old ones. */
void sinew_document_widen(SinewDocument *draft, guint n_channels);
