/* The column of buttons that choose the tool. */
#pragma once

#include "ui/editor.h"

#include <gtk/gtk.h>

GtkWidget *sinew_tool_strip_new(SinewEditor *editor);
