/* The price of a breakpoint: the energy that it must take out of the remainder to be worth keeping.
 * Every decision of the analyser weighs against it, and the analyser moves it until the breakpoints
 * fit the density. */
#pragma once

#include "analysis/remainder.h"
#include "base/job.h"

typedef struct {
    double level; /* the price in the loudest passage */
    double floor; /* `level` stays above this, however many breakpoints are allowed */
    double hiss;  /* the price stays above this everywhere */

    double mean_power; /* of the sound, in amplitude² */

    /* private */
    float *loudness; /* by block: the greatest mean amplitude² nearby */
    float *shares;   /* by block: the price over `level` */
    double top_loudness;
} SinewPrice;

/* A first guess at the price that buys `n_breakpoints`. With `above_hiss`, the price never falls to
 * where steady background noise would be worth breakpoints. Returns NULL if cancelled. */
SinewPrice *sinew_price_new(const SinewRemainder *sound, double n_breakpoints, gboolean above_hiss,
                            SinewJob *job, GError **error);
void sinew_price_free(SinewPrice *price);

/* Lower in quiet passages, so that the loud ones do not take all the breakpoints. */
double sinew_price_at(const SinewPrice *price, int cell);

/* The amplitude below which a new partial would be lost under the sound around `cell`. */
double sinew_price_get_faintest(const SinewPrice *price, int cell);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewPrice, sinew_price_free)
