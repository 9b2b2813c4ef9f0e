/* The window's header bar: the menus, the title, and buttons for the commonest commands. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *sinew_header_bar_new(GtkWindow *window, GtkWidget *title);
