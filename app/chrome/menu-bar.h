/* The menus, made from the table of commands. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *sinew_menu_bar_new(GtkWindow *window);

/* The commands for the selection, which the canvas offers under the pointer. */
GMenuModel *sinew_context_menu_new(void);
