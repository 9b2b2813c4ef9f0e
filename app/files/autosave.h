/* Keeps a window's unsaved work in a recovery slot, from a worker thread, and erases it once it has
 * been saved or discarded. */
#pragma once

#include "app/files/recovery-slot.h"
#include "app/window.h"

/* Lasts as long as the window. */
void sinew_autosave_attach(SinewWindow *window);

/* For a window that has just loaded the work in `slot`: marks it unsaved, and takes the slot over.
 */
void sinew_autosave_adopt(SinewWindow *window, SinewRecoverySlot *slot);
