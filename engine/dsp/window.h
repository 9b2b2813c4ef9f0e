/* Window functions. */
#pragma once

#include <glib.h>

typedef enum {
    SINEW_WINDOW_RECTANGLE,
    SINEW_WINDOW_TRIANGLE,
    SINEW_WINDOW_HANN,
    SINEW_WINDOW_SQRT_HANN,
    SINEW_WINDOW_HAMMING,
    SINEW_WINDOW_BLACKMAN,
    SINEW_WINDOW_BLACKMAN_HARRIS,
    SINEW_N_WINDOWS
} SinewWindowShape;

/* The window at `position`, which runs from −0.5 to 0.5. It is 1 at the centre and 0 outside. */
double sinew_window_at(SinewWindowShape shape, double position);

/* The periodic window of `length` samples, whose centre is at length / 2. Free with g_free(). */
float *sinew_window_new(SinewWindowShape shape, guint length);
