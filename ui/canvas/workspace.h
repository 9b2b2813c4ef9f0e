/* The canvas with all that surrounds it: tools and their options, overview, rulers, amplitude lane
 * and status line. */
#pragma once

#include "ui/canvas/canvas.h"

GtkWidget *sinew_workspace_new(SinewEditor *editor);

SinewCanvas *sinew_workspace_get_canvas(GtkWidget *workspace);
