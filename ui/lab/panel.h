/* The presets and the settings of one experiment.
 *
 * Signal: "changed". */
#pragma once

#include "lab/experiment.h"

#include <gtk/gtk.h>

#define SINEW_TYPE_LAB_PANEL (sinew_lab_panel_get_type())
G_DECLARE_FINAL_TYPE(SinewLabPanel, sinew_lab_panel, SINEW, LAB_PANEL, GtkBox)

SinewLabPanel *sinew_lab_panel_new(const SinewExperiment *experiment);

/* The settings, with no document. A text that is no number counts as the last one that was. */
SinewTrial sinew_lab_panel_get_trial(SinewLabPanel *self);

/* Sets the nearest value that is round and in range. */
void sinew_lab_panel_point(SinewLabPanel *self, guint setting, double value);
