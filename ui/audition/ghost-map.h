/* A small picture of the whole recording, time across and pitch upwards, with the ghosts in its
 * residual marked. It looks for them in the background after each edit. A click shows the place.
 *
 * Signal: "changed", when a search has ended. */
#pragma once

#include "ui/editor.h"

#include <gtk/gtk.h>

#define SINEW_TYPE_GHOST_MAP (sinew_ghost_map_get_type())
G_DECLARE_FINAL_TYPE(SinewGhostMap, sinew_ghost_map, SINEW, GHOST_MAP, GtkDrawingArea)

GtkWidget *sinew_ghost_map_new(SinewEditor *editor);

/* Around all the ghosts, in the document's time and frequency; empty if there are none. */
SinewBox sinew_ghost_map_get_box(SinewGhostMap *self);
