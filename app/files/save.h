/* Saving a window's document. */
#pragma once

#include "app/window.h"
#include "io/detect.h"

/* Replaces the window's own file. Without one, as after an import, it asks for a name. */
void sinew_save(SinewWindow *window);

/* Asks for a name, whose extension may pick another format. Only a Sinew document holds everything,
 * so a file of any other format is a copy, and does not count as saving. */
void sinew_save_as(SinewWindow *window, SinewFormat format);

void sinew_ask_to_save_and_close(SinewWindow *window);
