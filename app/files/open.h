/* Opening files and examples. Each goes into `window` if that loses nothing, or else a new one. */
#pragma once

#include "app/window.h"

void sinew_open_new(SinewWindow *window);
void sinew_open_file(SinewWindow *window, GFile *file);

/* Asks which files. */
void sinew_open_chosen(SinewWindow *window);

/* Lets files be dropped on the window, and adds the actions "open-path", which takes a bytestring,
 * and "open-example", which takes an example's id. */
void sinew_accept_files(SinewWindow *window);
