/* Linear prediction, by Burg's method: its filters are stable, so what they predict never grows
 * without bound. */
#pragma once

#include <glib.h>

/* Continues a signal for `n_predicted` samples. `edge` is its last known sample, and `step` is 1 to
 * go on forwards from there or −1 backwards. The `n_known` samples up to `edge` are learnt from,
 * with a filter of at most `order` taps. `predicted` is written in the direction of `step` too. */
void sinew_predict(const float *edge, int step, gsize n_known, guint order, float *predicted,
                   gsize n_predicted);

/* Adds to `surprise` the power of each sample that the `order` samples before it do not predict.
 * The filter is learnt from the first `n_learnt` samples. */
void sinew_add_surprise(const float *samples, gsize n_samples, gsize n_learnt, guint order,
                        float *surprise);
