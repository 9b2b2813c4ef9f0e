/* Changing where a draft's residual is turned down. */
#pragma once

#include "model/document.h"

/* Multiplies the residual by `gain`, from 0 to 1, in boxes of the source's time and frequency. */
void sinew_residual_turn_down(SinewDocument *draft, const SinewBox *boxes, guint n_boxes,
                              double gain);

/* Takes such a box out of every region. What lies outside it stays turned down. */
void sinew_residual_restore(SinewDocument *draft, SinewBox box);
