/* Telling users what a control is. */
#pragma once

#include <gtk/gtk.h>

/* Gives a widget its accessible name and its tooltip. */
void sinew_describe(GtkWidget *widget, const char *name, const char *tooltip);
