/* The list of keyboard shortcuts, made from the table of commands. */
#pragma once

#include <gtk/gtk.h>

void sinew_shortcuts_window_show(GtkWindow *parent);
