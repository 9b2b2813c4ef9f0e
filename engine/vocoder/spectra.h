/* One frame's spectrum in every channel.
 *
 * A vocoder turns each bin by the same angle in all channels, which keeps the stereo image. It
 * finds that angle from sums over the channels of powers and of phase differences, never from a
 * mix, in which channels could cancel. */
#pragma once

#include "dsp/stft.h"

#include <math.h>

/* glibc 2.36 defines it only for GCC. */
#ifndef CMPLXF
#define CMPLXF(re, im) __builtin_complex((float)(re), (float)(im))
#endif

typedef struct {
    guint n_channels, n_bins;
    float complex bins[]; /* channel after channel */
} SinewSpectra;

/* Free with g_free(). */
SinewSpectra *sinew_spectra_new(guint n_channels, guint n_bins);

void sinew_spectra_analyze(SinewSpectra *spectra, SinewStft *stft, const SinewSound *sound,
                           gint64 centre);
void sinew_spectra_add(const SinewSpectra *spectra, SinewStft *stft, SinewSound *output,
                       gint64 centre);

/* Writes the power of each bin, and returns their sum. */
double sinew_spectra_get_power(const SinewSpectra *spectra, float *power);

/* Multiplies each bin of `from` by its entry in `turns`. `to` may be `from`. */
void sinew_spectra_turn(const SinewSpectra *from, const float complex *turns, SinewSpectra *to);

/* a·b, without the care for infinities that makes the operator slow. */
static inline float complex
sinew_multiply(float complex a, float complex b)
{
    return CMPLXF(crealf(a) * crealf(b) - cimagf(a) * cimagf(b),
                  crealf(a) * cimagf(b) + cimagf(a) * crealf(b));
}

static inline float
sinew_norm(float complex z)
{
    return crealf(z) * crealf(z) + cimagf(z) * cimagf(z);
}

/* z / |z|, and 1 for 0. */
static inline float complex
sinew_direction(double complex z)
{
    double length = sqrt(creal(z) * creal(z) + cimag(z) * cimag(z));

    return length > 0 ? (float complex)(z / length) : 1;
}

static inline float complex
sinew_phasor(float radians)
{
    return CMPLXF(cosf(radians), sinf(radians));
}

/* A number whose angle is that by which bin `i` of `a` leads bin `j` of `b`. */
static inline float complex
sinew_spectra_compare(const SinewSpectra *a, guint i, const SinewSpectra *b, guint j)
{
    float complex sum = 0;

    for (gsize channel = 0; channel < a->n_channels; channel++)
        sum += sinew_multiply(a->bins[channel * a->n_bins + i],
                              conjf(b->bins[channel * b->n_bins + j]));
    return sum;
}
