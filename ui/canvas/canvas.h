/* The surface that the tools work on. The main canvas shows frequency over time; the lane under it
 * shows the amplitude of the selected partials, which is edited in the same way.
 *
 * Signals: "pointer-moved", and "viewport-changed". */
#pragma once

#include "ui/editor.h"

#include <gtk/gtk.h>

#define SINEW_TYPE_CANVAS (sinew_canvas_get_type())
G_DECLARE_FINAL_TYPE(SinewCanvas, sinew_canvas, SINEW, CANVAS, GtkWidget)

GtkWidget *sinew_canvas_new(SinewEditor *editor);
GtkWidget *sinew_canvas_new_lane(SinewEditor *editor);

/* Offers `menu` on the second button, which first selects the partial under it. */
void sinew_canvas_set_menu(SinewCanvas *self, GMenuModel *menu);

const SinewViewport *sinew_canvas_get_viewport(SinewCanvas *self);

/* Returns FALSE when the pointer is elsewhere. */
gboolean sinew_canvas_get_pointer(SinewCanvas *self, SinewPixel *pixel);

/* The level that the spectrogram shows at a place; NAN if it shows nothing there. */
double sinew_canvas_get_db(SinewCanvas *self, double time, double hz);

/* Whether the picture on the screen is final, with nothing left to compute. */
gboolean sinew_canvas_is_sharp(SinewCanvas *self);
