/* Continuing a sound beyond its ends, so that a tone that is cut off there looks steady to every
 * window, and keeps its level and its phase to the last sample. */
#pragma once

#include <glib.h>

/* Writes `n_more` samples before the first of `samples`, and as many after the last. */
void sinew_continue_ends(float *samples, gsize n_samples, gsize n_more, guint rate_hz);
