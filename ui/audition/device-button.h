/* A button whose menu chooses the sound device, for every window. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *sinew_device_button_new(void);
