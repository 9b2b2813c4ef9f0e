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

/* Their names on the command line, in that order. */
#define SINEW_WINDOW_CHOICES "rectangle|triangle|hann|sqrt-hann|hamming|blackman|blackman-harris"

/* The window at `position`, which runs from −0.5 to 0.5. It is 1 at the centre and 0 outside. */
double sinew_window_at(SinewWindowShape shape, double position);

/* The periodic window of `length` samples, whose centre is at length / 2. Free with g_free(). */
float *sinew_window_new(SinewWindowShape shape, guint length);

/* The translated name. */
const char *sinew_window_shape_get_label(SinewWindowShape shape);

/* From the centre of the main lobe to its first zero, in bins of an unpadded transform. */
double sinew_window_shape_get_lobe_bins(SinewWindowShape shape);
