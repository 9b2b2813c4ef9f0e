/* Breakpoints as handles to drag, add and delete. Each edit also reaches the partial's twins in the
 * other channels, unless the edit is for one channel. */
#pragma once

#include "edit/edit.h"
#include "edit/gesture/pick.h"

/* Whether a breakpoint is shown as a handle. It is not where its neighbours leave no room, nor, on
 * a frequency axis, where it only ends a short fade: there it moves with the partial's end. */
gboolean sinew_breakpoint_has_handle(const SinewPartial *partial, gsize index,
                                     const SinewViewport *viewport);

/* The nearest handle within `reach` pixels. */
gboolean sinew_pick_handle(const SinewSight *sight, SinewPixel pixel, double reach,
                           SinewPick *pick);

/* Moves a handle to a time and a value on the viewport's axis. It stays between its neighbours, and
 * inside time 0, 0 Hz and Nyquist. */
void sinew_edit_move_handle(SinewEdit *edit, SinewPick pick, const SinewViewport *viewport,
                            double time, double value);

/* Adds a breakpoint that leaves the sound as it is. */
void sinew_edit_add_breakpoint(SinewEdit *edit, guint id, double time);

/* A partial that would be left with one breakpoint is deleted. */
void sinew_edit_delete_breakpoint(SinewEdit *edit, SinewPick pick);
