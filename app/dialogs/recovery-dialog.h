/* Offers the work that was unsaved when Sinew last ended, if there is any. */
#pragma once

#include "app/window.h"

void sinew_offer_recovery(SinewWindow *window);
