/* The ruler beside a canvas: hertz and a keyboard of notes, or decibels for the lane. */
#pragma once

#include "ui/canvas/canvas.h"

#define SINEW_VALUE_RULER_PIXELS 74

GtkWidget *sinew_value_ruler_new(SinewCanvas *canvas);
