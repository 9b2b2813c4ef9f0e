/* The Phase Lab: a page with four experiments. Its buttons use the window's commands, which call
 * the functions below. It is silent and idle while it is not shown.
 *
 * Signal: "changed", when any of the answers below may have.
 * Property: "playhead", what is being heard, in seconds; negative when nothing is. */
#pragma once

#include "lab/experiment.h"
#include "ui/editor.h"
#include "ui/lab/comparison.h"

#include <gtk/gtk.h>

#define SINEW_TYPE_LAB (sinew_lab_get_type())
G_DECLARE_FINAL_TYPE(SinewLab, sinew_lab, SINEW, LAB, GtkBox)

/* The editor's document is one of the sources. */
GtkWidget *sinew_lab_new(SinewEditor *editor);

SinewExperimentId sinew_lab_get_experiment(SinewLab *self);
void sinew_lab_set_experiment(SinewLab *self, SinewExperimentId id);

/* Whether the experiment is one with sounds, even if they are not ready. */
gboolean sinew_lab_can_play(SinewLab *self);
SinewComparison *sinew_lab_get_comparison(SinewLab *self);

/* What is shown and heard. NULL before the first is ready, and while the settings cannot work. */
SinewOutcome *sinew_lab_get_outcome(SinewLab *self);

/* These need an outcome that has what they export. */
void sinew_lab_ask_to_export_sound(SinewLab *self, SinewPen side);
void sinew_lab_ask_to_export_figure(SinewLab *self);
