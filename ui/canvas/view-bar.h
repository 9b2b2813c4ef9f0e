/* The controls for what the canvas shows: the channel, the spectrogram's sound, and its look. */
#pragma once

#include "ui/editor.h"

#include <gtk/gtk.h>

GtkWidget *sinew_view_bar_new(SinewEditor *editor);
