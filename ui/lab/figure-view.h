/* Shows an outcome's figure, which it paints on another thread, with a playhead over it.
 *
 * Signal: "pointed" (guint setting, double value), while the pointer is held on a plot whose axis
 * stands for a setting.
 * Property: "summary", the words of what is on the screen now. */
#pragma once

#include "lab/experiment.h"
#include "ui/lab/paint-figure.h"

#include <gtk/gtk.h>

#define SINEW_TYPE_FIGURE_VIEW (sinew_figure_view_get_type())
G_DECLARE_FINAL_TYPE(SinewFigureView, sinew_figure_view, SINEW, FIGURE_VIEW, GtkWidget)

SinewFigureView *sinew_figure_view_new(void);

/* Takes a reference. NULL shows nothing. */
void sinew_figure_view_set_outcome(SinewFigureView *self, SinewOutcome *outcome);

/* Marks the row of the sound that is heard, and the place in it. Negative `seconds` mark nothing.
 */
void sinew_figure_view_set_playhead(SinewFigureView *self, SinewPen side, double seconds);

/* Its size, style and font. */
SinewPageSetup sinew_figure_view_get_page(SinewFigureView *self);
