#pragma once

#include "app/window.h"

/* Asks for a vocoder's settings, runs the document's sound through it, and replaces the document
 * with the analysis of the result, as one step of the history. */
void sinew_vocoder_dialog_show(SinewWindow *window);
