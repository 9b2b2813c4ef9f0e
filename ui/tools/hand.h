/* Holds the current tool over a canvas, and feeds it the pointer and the keys. In the amplitude
 * lane the tool is always Select. */
#pragma once

#include "ui/editor.h"

#include <gtk/gtk.h>

typedef struct SinewHand SinewHand;

/* `viewport` is the widget's, and must outlive the hand. `moved` is called with the widget whenever
 * there is something new to draw. */
SinewHand *sinew_hand_new(GtkWidget *widget, SinewEditor *editor, const SinewViewport *viewport,
                          void (*moved)(gpointer widget));
void sinew_hand_free(SinewHand *hand);

gboolean sinew_hand_is_pressed(const SinewHand *hand);

/* Returns FALSE when the pointer is elsewhere. */
gboolean sinew_hand_get_pointer(const SinewHand *hand, SinewPixel *pixel);

/* For a context menu: ends a line that is being drawn and returns FALSE, or else selects the
 * partial at `pixel`, unless it is selected. */
gboolean sinew_hand_point_at(SinewHand *hand, SinewPixel pixel);

void sinew_hand_draw(SinewHand *hand, cairo_t *cr);
