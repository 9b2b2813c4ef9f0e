/* File choosers with filters from the engine's table of formats, for sinew_file_chooser_show(). */
#pragma once

#include "app/window.h"
#include "io/detect.h"

GtkFileChooser *sinew_new_opening_chooser(SinewWindow *window);

/* Suggests a name in `format`, beside the window's own file, and takes the extensions of the other
 * formats of its kind too. */
GtkFileChooser *sinew_new_saving_chooser(SinewWindow *window, const char *title,
                                         SinewFormat format);
