/* The preferences, which take effect as they are changed. */
#pragma once

#include <gtk/gtk.h>

void sinew_preferences_show(GtkWindow *parent);
