/* What the drawing tools share: where the pen lands, and the partials that it leaves. */
#pragma once

#include "edit/edit.h"
#include "edit/scale.h"
#include "view/scene.h"

typedef enum {
    SINEW_SNAP_NOTHING,
    SINEW_SNAP_SEMITONES,
    SINEW_SNAP_SCALE,
    SINEW_SNAP_RIDGE, /* the nearest strong peak of the spectrogram */
} SinewSnap;

typedef struct {
    double amplitude;   /* of the first harmonic, at full pressure */
    guint n_harmonics;  /* from 1 */
    double roll_off_db; /* per octave */
    SinewSnap snap;
    SinewScale scale;
    double grid_seconds; /* 0 for no time grid */
} SinewPenSettings;

typedef struct SinewPen SinewPen;

/* The scene's viewport is in the pointer's pixels. */
SinewPen *sinew_pen_new(const SinewPenSettings *settings, const SinewScene *scene);
void sinew_pen_free(SinewPen *pen);

const SinewViewport *sinew_pen_get_viewport(const SinewPen *pen);

/* The point for a pixel, which is first held inside the viewport, with its frequency snapped.
 * `pressure` is from 0 to 1. */
SinewBreakpoint sinew_pen_place(SinewPen *pen, SinewPixel pixel, double pressure);

/* The nearest line of the time grid. */
double sinew_pen_snap_time(const SinewPen *pen, double seconds);

/* Adds the stack of harmonics through `points`, whose times rise, and selects it. Each partial
 * fades in and out within those times. Fewer than two points add nothing. */
void sinew_pen_draw(const SinewPen *pen, SinewEdit *edit, const GArray *points);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewPen, sinew_pen_free)
