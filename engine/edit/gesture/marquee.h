/* Selecting what lies in a shape on the screen. Each function returns a new draft selection, which
 * holds the spans of partials that are inside, or with `whole` every partial that is touched. */
#pragma once

#include "edit/gesture/pick.h"

SinewSelection *sinew_select_rectangle(const SinewSight *sight, SinewPixel a, SinewPixel b,
                                       gboolean whole);

/* The outline closes by itself. */
SinewSelection *sinew_select_lasso(const SinewSight *sight, const SinewPixel *outline,
                                   guint n_corners, gboolean whole);

/* What a round brush covers on its way from `a` to `b`, which may be the same. */
SinewSelection *sinew_select_brushed(const SinewSight *sight, SinewPixel a, SinewPixel b,
                                     double radius);
