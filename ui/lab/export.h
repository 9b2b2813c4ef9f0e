/* Taking an outcome away. Each asks for a file, writes it as a task, and tells the editor. */
#pragma once

#include "lab/experiment.h"
#include "ui/editor.h"
#include "ui/lab/paint-figure.h"

#include <gtk/gtk.h>

/* As WAV in floats, so that the samples are those that were measured. */
void sinew_lab_export_sound(GtkWidget *widget, SinewEditor *editor, SinewOutcome *outcome,
                            SinewPen side);

/* As PNG or SVG, in the style and the font of `page`, but in the shape of a slide. */
void sinew_lab_export_figure(GtkWidget *widget, SinewEditor *editor, SinewOutcome *outcome,
                             SinewPageSetup page);
