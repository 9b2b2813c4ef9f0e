/* Asks for settings, and analyses the window's recording again, as one step of the history. */
#pragma once

#include "app/window.h"

void sinew_analysis_dialog_show(SinewWindow *window);
