/* The side panel's section for the residual: its level, its mute, its regions and its ghosts. It is
 * hidden while the document has no recording. The buttons use the window's actions. */
#pragma once

#include "ui/editor.h"

#include <gtk/gtk.h>

#define SINEW_TYPE_RESIDUAL_PANEL (sinew_residual_panel_get_type())
G_DECLARE_FINAL_TYPE(SinewResidualPanel, sinew_residual_panel, SINEW, RESIDUAL_PANEL, GtkBox)

GtkWidget *sinew_residual_panel_new(SinewEditor *editor);
