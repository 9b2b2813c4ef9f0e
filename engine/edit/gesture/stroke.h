/* A freehand stroke. A partial has one frequency at a time, so the stroke keeps one point for each
 * column of pixels: it may run right to left, and where it doubles back the later pass wins. */
#pragma once

#include "edit/gesture/pen.h"

typedef struct SinewStroke SinewStroke;

/* The pen must outlive the stroke. */
SinewStroke *sinew_stroke_new(SinewPen *pen);
void sinew_stroke_free(SinewStroke *stroke);

/* Continues the stroke in a straight line to `pixel`, and returns the point there. */
SinewBreakpoint sinew_stroke_add(SinewStroke *stroke, SinewPixel pixel, double pressure);

/* A few SinewBreakpoints whose segments stay within a pixel and a decibel of the stroke. */
GArray *sinew_stroke_fit(const SinewStroke *stroke);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewStroke, sinew_stroke_free)
