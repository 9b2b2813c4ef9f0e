/* Runs trials on another thread, one at a time, so that the outcome follows the latest settings.
 *
 * Signals:
 *   "finished"   (SinewOutcome *, GError *): one of the two is NULL
 *   "progress"   (double fraction), now and then during a trial that takes long */
#pragma once

#include "lab/experiment.h"

#define SINEW_TYPE_RUNNER (sinew_runner_get_type())
G_DECLARE_FINAL_TYPE(SinewRunner, sinew_runner, SINEW, RUNNER, GObject)

/* Copies `trial`. It replaces any that is waiting, and cancels one that is taking long. */
void sinew_runner_submit(SinewRunner *self, const SinewTrial *trial);

/* Drops all trials, with no signal. */
void sinew_runner_cancel(SinewRunner *self);
