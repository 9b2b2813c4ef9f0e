/* Trigonometry for every peak of every frame: without branches, and good to 2e-6. */
#pragma once

#include "base/units.h"
#include "vocoder/spectra.h"

#include <float.h>

/* The same angle within ±π. Adding a large number rounds to whole turns. */
static inline double
sinew_fast_wrap(double radians)
{
    return radians - SINEW_TAU * ((radians * (1 / SINEW_TAU) + 0x1.8p52) - 0x1.8p52);
}

/* cos + i·sin, as the square of Taylor's series for half the angle. */
static inline float complex
sinew_fast_phasor(double radians)
{
    float x = (float)sinew_fast_wrap(radians) / 2, s = x * x, q = s * s;
    float sine =
        x * (1 - s * (1.0F / 6) +
             q * (1.0F / 120 - s * (1.0F / 5040) + q * (1.0F / 362880 - s * (1.0F / 39916800))));
    float cosine = 1 - s * 0.5F +
                   q * (1.0F / 24 - s * (1.0F / 720) + q * (1.0F / 40320 - s * (1.0F / 3628800)));

    return CMPLXF(cosine * cosine - sine * sine, 2 * sine * cosine);
}

/* atan2(y, x), from a fitted polynomial around the diagonal of the quadrant. */
static inline float
sinew_fast_angle(float x, float y)
{
    float t = (fabsf(y) - fabsf(x)) / (fabsf(y) + fabsf(x) + FLT_MIN), s = t * t, q = s * s;
    float series = 0.99999925F - 0.33329538F * s +
                   q * (0.19943075F - 0.13892008F * s +
                        q * (0.09601567F - 0.05538044F * s + q * (0.02150835F - 0.00396000F * s)));

    return copysignf((float)G_PI_2 - copysignf((float)G_PI_4 - t * series, x), y);
}
