/* The line under the canvas: a hint for the current tool, and what lies under the pointer. */
#pragma once

#include "ui/canvas/canvas.h"

GtkWidget *sinew_status_line_new(SinewEditor *editor, SinewCanvas *canvas, SinewCanvas *lane);
