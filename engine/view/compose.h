/* Lays the planes of the canvas over each other, in colour. */
#pragma once

#include "view/palette.h"
#include "view/plane.h"

typedef struct {
    SinewPalette palette;
    double floor_db, ceiling_db; /* the levels at the ends of the colour map */
    double spectrogram_opacity;  /* from 0 to 1 */
    double partials_opacity;
} SinewLook;

/* Any may be NULL, and any may have been painted for another viewport. */
typedef struct {
    const SinewPlane *spectrogram, *unselected, *selected;
} SinewPlanes;

/* Fills `pixels`, row after row. */
void sinew_compose(const SinewPlanes *planes, const SinewLook *look, const SinewViewport *viewport,
                   SinewRgb *pixels);
