/* The picture on a canvas: the spectrogram, the partials and the selection, as one image. */
#pragma once

#include "view/compose.h"
#include "view/scene.h"

#include <gtk/gtk.h>

typedef struct SinewBackdrop SinewBackdrop;

/* Calls `changed` whenever it has a better picture than the one that was last taken. */
SinewBackdrop *sinew_backdrop_new(void (*changed)(gpointer user_data), gpointer user_data);
void sinew_backdrop_free(SinewBackdrop *backdrop);

/* The best picture of `scene` that there is now, with the spectrogram of `heard`, which leaves out
 * a preview. A layer whose opacity is 0 is not painted at all. */
cairo_surface_t *sinew_backdrop_get_image(SinewBackdrop *backdrop, const SinewScene *scene,
                                          SinewDocument *heard, const SinewLook *look);

/* Whether that picture is final. */
gboolean sinew_backdrop_is_sharp(SinewBackdrop *backdrop);

/* The level that the spectrogram shows at a place; NAN if it shows nothing there. */
double sinew_backdrop_get_db(SinewBackdrop *backdrop, double time, double hz);
