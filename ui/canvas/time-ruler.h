/* The ruler above the canvas. A click sets the cursor, and a drag sets the range or moves its edge.
 */
#pragma once

#include "ui/editor.h"

#include <gtk/gtk.h>

GtkWidget *sinew_time_ruler_new(SinewEditor *editor);
