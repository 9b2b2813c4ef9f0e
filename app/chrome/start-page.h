/* What an empty window shows: ways to begin, the examples, and the recent files. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *sinew_start_page_new(void);
