/* The menus, made from the table of commands. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *sinew_menu_bar_new(GtkWindow *window);
