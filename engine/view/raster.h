/* Paints partials as anti-aliased lines whose brightness and width show their amplitude. A byte is
 * the brightness times the share of the pixel that is covered; where lines cross, the greater wins.
 * Muted partials are dashed. This is many times faster than stroking paths. */
#pragma once

#include "view/plane.h"
#include "view/scene.h"

/* Every partial but those that are selected as a whole. */
void sinew_raster_unselected(const SinewScene *scene, SinewPlane *plane);

/* The selected partials and spans. */
void sinew_raster_selected(const SinewScene *scene, SinewPlane *plane);

/* Whether each function above paints the same for both scenes. */
gboolean sinew_raster_equal_unselected(const SinewScene *a, const SinewScene *b);
gboolean sinew_raster_equal_selected(const SinewScene *a, const SinewScene *b);
