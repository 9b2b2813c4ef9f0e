/* The distribution derivative method. Near the centre of a frame a sinusoid is
 * exp(α₀ + α₁u + α₂u²). Its derivative is (α₁ + 2α₂u) times itself, so integrating by parts against
 * the window gives, in every bin k of every channel,
 *
 *     α₁·X[w] + 2α₂·X[u·w] = 2πik·X[w] − X[w′]
 *
 * Least squares over the three bins of a peak yields α₁ and α₂: the frequency and both slopes. */
#include "analysis/shape.h"

/* Beyond these an estimate is that of a click or of noise. */
#define MAX_SWEEP_BINS 16.0
#define MAX_GROWTH_NEPERS 3.0

/* The real part of α₂ is a bulge in the amplitude. A segment has none, so it counts as misfit. */
#define BULGE_WEIGHT 0.01

static double
norm(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

SinewShape
sinew_shape_estimate(SinewFrame *frame, int bin)
{
    double plain_norm = 0, ramped_norm = 0, target_norm = 0;
    double complex cross = 0, plain_target = 0, ramped_target = 0;

    sinew_frame_complete(frame);
    for (guint c = 0; c < frame->remainder->n_channels; c++) {
        for (int side = -1; side <= 1; side++) {
            gsize k = (gsize)c * frame->n_bins + bin + side;
            double complex plain = frame->spectra[SINEW_TAPER_PLAIN][k];
            double complex ramped = frame->spectra[SINEW_TAPER_RAMPED][k];
            double complex target =
                SINEW_TAU * side * I * plain - frame->spectra[SINEW_TAPER_DERIVATIVE][k];

            plain_norm += norm(plain);
            ramped_norm += norm(ramped);
            target_norm += norm(target);
            cross += conj(plain) * ramped;
            plain_target += conj(plain) * target;
            ramped_target += conj(ramped) * target;
        }
    }

    /* Keeps the system regular for a click, whose two spectra are proportional. */
    ramped_norm += 1e-6 * plain_norm;

    double determinant = plain_norm * ramped_norm - norm(cross);
    double complex linear = (ramped_norm * plain_target - cross * ramped_target) / determinant;
    double complex bend = (plain_norm * ramped_target - conj(cross) * plain_target) / determinant;
    double explained = creal(conj(linear) * plain_target + conj(bend) * ramped_target);

    return (SinewShape){
        .offset_bins = cimag(linear) / SINEW_TAU,
        .sweep_bins = CLAMP(cimag(bend) / SINEW_TAU, -MAX_SWEEP_BINS, MAX_SWEEP_BINS),
        .growth_nepers = CLAMP(creal(linear), -MAX_GROWTH_NEPERS, MAX_GROWTH_NEPERS),
        .misfit = (MAX(target_norm - explained, 0) / plain_norm +
                   BULGE_WEIGHT * creal(bend) * creal(bend)) /
                  (SINEW_TAU * SINEW_TAU),
    };
}

/* The reciprocal of the windowed sinusoid's integral, for which sixteen points are enough. */
double complex
sinew_shape_get_gain(SinewShape shape)
{
    /* The Hann window at 1/16, 2/16 and so on from its centre. */
    static const double window[] = {0.96194, 0.85355, 0.69134, 0.5, 0.30866, 0.14645, 0.03806};
    const double step = 1.0 / 16;
    double complex later = cexp((shape.growth_nepers + SINEW_TAU * I * shape.offset_bins) * step);
    double complex earlier = conj(later) / norm(later);
    double complex bend = cexp(G_PI * I * shape.sweep_bins * step * step);
    double complex turn = bend, after = 1, before = 1, sum = 1;

    for (gsize i = 0; i < G_N_ELEMENTS(window); i++) {
        after *= later * turn;
        before *= earlier * turn;
        turn *= bend * bend;
        sum += window[i] * (after + before);
    }
    return conj(sum) * (2 / (step * norm(sum)));
}
