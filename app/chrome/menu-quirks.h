/* Two faults of GTK 4.8's menu bar. When a menu closes, the focus does not go back to where it was.
 * And when a submenu closes, the pointer's place in it is taken for a place in the window, so that
 * choosing its first item opens whichever menu lies there. */
#pragma once

#include <gtk/gtk.h>

void sinew_mend_menus(GtkWidget *bar, GtkWindow *window);
