/* The waveform of the whole document, with a frame around what the canvas shows. Drag the frame to
 * pan, or its edges to zoom. */
#pragma once

#include "ui/editor.h"

#include <gtk/gtk.h>

#define SINEW_TYPE_OVERVIEW (sinew_overview_get_type())
G_DECLARE_FINAL_TYPE(SinewOverview, sinew_overview, SINEW, OVERVIEW, GtkWidget)

GtkWidget *sinew_overview_new(SinewEditor *editor);
