/* The sinusoid, with both slopes, that best explains a peak of a frame's spectra. */
#pragma once

#include "analysis/frame.h"

typedef struct {
    double offset_bins;   /* from the peak's bin */
    double sweep_bins;    /* across the window */
    double growth_nepers; /* across the window */
    double misfit;        /* how unlike such a sinusoid the peak is, as a variance in bins² */
} SinewShape;

/* `bin` is neither the first nor the last. */
static inline gboolean
sinew_frame_has_peak(const SinewFrame *frame, int bin, float threshold)
{
    const float *power = &frame->power[bin];

    return power[0] > threshold && power[0] > power[-1] && power[0] >= power[1];
}

SinewShape sinew_shape_estimate(SinewFrame *frame, int bin);

/* What turns the plain spectrum in the peak's bin into the sinusoid's amplitude and phase. */
double complex sinew_shape_get_gain(SinewShape shape);
