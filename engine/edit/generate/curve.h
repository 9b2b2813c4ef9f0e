/* Partials from formulas. */
#pragma once

#include "edit/breakpoints.h"
#include "model/document.h"

/* Adds a partial through `points`, whose phases after the first follow from the frequencies. */
guint sinew_document_add_drawn(SinewDocument *draft, SinewBreakpoint *points, gsize n_points,
                               const SinewTraits *traits);

/* The values at `time` after the curve's start. Only the first phase counts. */
typedef SinewBreakpoint (*SinewCurveFunc)(double time, gconstpointer user_data);

typedef struct {
    SinewCurveFunc func;
    gconstpointer user_data;
    double start, seconds;
    guint n_segments; /* of equal length */
} SinewCurve;

guint sinew_document_add_curve(SinewDocument *draft, SinewCurve curve, const SinewTraits *traits);

/* A phase that looks random, so that the partials of a sound do not all peak together. */
static inline double
sinew_scatter_phase(guint index)
{
    const double golden_angle = 2.399963229728653;

    return golden_angle * index * index;
}
