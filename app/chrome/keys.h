/* The commands' keys, and who gets a key that the focused widget also uses. */
#pragma once

#include "app/window.h"

void sinew_keys_attach(SinewWindow *window);
