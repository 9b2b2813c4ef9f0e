/* The main window: the start page, one document's editor, and the Phase Lab. */
#pragma once

#include "ui/editor.h"

#include <adwaita.h>

#define SINEW_TYPE_WINDOW (sinew_window_get_type())
G_DECLARE_FINAL_TYPE(SinewWindow, sinew_window, SINEW, WINDOW, AdwApplicationWindow)

SinewEditor *sinew_window_get_editor(SinewWindow *self);
GtkWidget *sinew_window_get_workspace(SinewWindow *self);
