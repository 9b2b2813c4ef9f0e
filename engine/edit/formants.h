/* Transposing under a spectral envelope that stays where it is. */
#pragma once

#include "edit/edit.h"

/* Like sinew_edit_transpose(), but each partial takes the level that the selection had at its new
 * frequency, so that a voice keeps its vowel and an instrument its body. */
void sinew_edit_transpose_keeping_formants(SinewEdit *edit, double semitones);
