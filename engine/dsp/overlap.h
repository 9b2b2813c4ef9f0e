/* Whether shifted copies of a window add up to a constant, and to which. */
#pragma once

#include "dsp/window.h"

enum {
    SINEW_MIN_WINDOW_SIZE = 4,
    SINEW_MAX_WINDOW_SIZE = 1 << 20,
};

/* How a frame is windowed. */
typedef struct {
    SinewWindowShape shape;
    guint size;            /* in samples */
    gboolean is_symmetric; /* its last sample equals its first; otherwise it is periodic */
    gboolean is_weighted;  /* the window is applied again after synthesis */
} SinewFraming;

typedef struct {
    guint hop;
    double *sum; /* one period, `hop` samples long, from the first sample of a window */
    double mean, lowest, highest;
    gboolean is_constant; /* within rounding, and then it is `mean` */
    gboolean has_gaps;    /* somewhere the sum is too near to 0 to divide by */
} SinewOverlap;

/* Sample `i` of the window, and of the product of the analysis and the synthesis window. */
double sinew_framing_get_window(const SinewFraming *framing, guint i);
double sinew_framing_get_product(const SinewFraming *framing, guint i);

/* Whether the size is within the limits, and the hop from one sample to the size. */
gboolean sinew_framing_check(const SinewFraming *framing, double hop, GError **error);

/* Adds up the products, one every `hop` samples for ever. Fails as sinew_framing_check() does. */
SinewOverlap *sinew_overlap_new(const SinewFraming *framing, guint hop, GError **error);
void sinew_overlap_free(SinewOverlap *overlap);

/* The verdict, as a translated sentence. */
char *sinew_overlap_dup_verdict(const SinewOverlap *overlap);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewOverlap, sinew_overlap_free)
