/* The options of the current tool. */
#pragma once

#include "ui/editor.h"

#include <gtk/gtk.h>

GtkWidget *sinew_option_bar_new(SinewEditor *editor);
