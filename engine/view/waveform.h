/* The outline of a scene's sound over time. */
#pragma once

#include "view/plane.h"
#include "view/scene.h"

/* Paints it about the middle row, scaled so that its peak fills the plane: the peaks at half
 * brightness, and the RMS level at full. A long sound is sampled, a little from each column. */
void sinew_waveform_paint(const SinewScene *scene, SinewPlane *plane);
