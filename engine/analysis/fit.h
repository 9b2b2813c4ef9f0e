/* Fitting a piece of a track to its target, by least squares on amplitudes, phases and frequencies.
 * One thread each. */
#pragma once

#include "analysis/kernels.h"
#include "analysis/matrix.h"

/* The second derivatives of half a segment's squared error, for its two knots. */
typedef struct {
    SinewMatrix head, cross, tail;
} SinewStiffness;

typedef struct {
    const SinewRemainder *remainder;
    const SinewTrackKernels *kernels;
    double price;
    SinewTarget target;

    SinewKnot *knots;
    int n_knots;
    gboolean holds_first, holds_last; /* the track goes on there, so that knot may not change */

    /* Room for work, by knot. */
    SinewPull *pulls;
    SinewStiffness *stiffness;
    SinewMatrix *inverses;
    SinewColumn *steps;
} SinewFit;

/* For pieces of up to `max_cells`. */
SinewFit *sinew_fit_new(const SinewRemainder *remainder, const SinewTrackKernels *kernels,
                        int max_cells);
void sinew_fit_free(SinewFit *fit);

/* One step of Gauss and Newton's method. With `keeps_silence`, silent knots stay silent. */
void sinew_fit_improve(SinewFit *fit, gboolean keeps_silence);

SinewStiffness sinew_fit_get_stiffness(const SinewFit *fit, const SinewKnot *from,
                                       const SinewKnot *to);

/* What the fit charges for a segment's δ. */
double sinew_fit_get_correction_cost(const SinewFit *fit, double correction);

/* 1 for each curve that may change at this knot, and 0 for one that may not. */
SinewCurves sinew_fit_get_freedom(const SinewFit *fit, int index);

/* Changes a knot, within the range of each value. */
void sinew_fit_move_knot(SinewFit *fit, int index, SinewColumn step);
