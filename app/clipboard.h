/* Partials on the desktop's clipboard, as the bytes of a .sinew file. */
#pragma once

#include "app/window.h"

typedef void (*SinewClipFunc)(SinewWindow *window, SinewDocument *clip, int argument);

void sinew_clipboard_set(SinewWindow *window, const SinewDocument *clip);

/* Calls `func` once the clip has arrived, if the window is still open; or else tells the user why
 * there is nothing to paste. */
void sinew_clipboard_get(SinewWindow *window, SinewClipFunc func, int argument);
