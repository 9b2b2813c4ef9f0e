/* What a canvas shows of the editor's places: the snapping grids, the range, the residual's
 * regions, the markers and the cursor. */
#pragma once

#include "ui/editor.h"

#include <gtk/gtk.h>

void sinew_marks_draw(cairo_t *cr, SinewEditor *editor, const SinewViewport *viewport);

/* Fills the editor's range, if there is one, down to `height`. */
void sinew_marks_draw_range(cairo_t *cr, SinewEditor *editor, const SinewViewport *viewport,
                            double height, double opacity);

/* The playhead is a node of its own, so that moving it redraws two thin strips and no more. */
void sinew_marks_snapshot_playhead(GtkSnapshot *snapshot, SinewEditor *editor,
                                   const SinewViewport *viewport);
