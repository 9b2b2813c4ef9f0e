#include "dsp/window.h"

#include "base/units.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *label;
    double lobe_bins;
} shapes[SINEW_N_WINDOWS] = {
    [SINEW_WINDOW_RECTANGLE] = {N_("Rectangle"), 1},
    [SINEW_WINDOW_TRIANGLE] = {N_("Triangle"), 2},
    [SINEW_WINDOW_HANN] = {N_("Hann"), 2},
    [SINEW_WINDOW_SQRT_HANN] = {N_("Square-Root Hann"), 1.5},
    [SINEW_WINDOW_HAMMING] = {N_("Hamming"), 2},
    [SINEW_WINDOW_BLACKMAN] = {N_("Blackman"), 3},
    [SINEW_WINDOW_BLACKMAN_HARRIS] = {N_("Blackman-Harris"), 4},
};

double
sinew_window_at(SinewWindowShape shape, double position)
{
    double angle = SINEW_TAU * position;

    if (fabs(position) > 0.5)
        return 0;

    switch (shape) {
    case SINEW_WINDOW_TRIANGLE:
        return 1 - 2 * fabs(position);
    case SINEW_WINDOW_HANN:
        return 0.5 + 0.5 * cos(angle);
    case SINEW_WINDOW_SQRT_HANN:
        return cos(angle / 2);
    case SINEW_WINDOW_HAMMING:
        return 0.54 + 0.46 * cos(angle);
    case SINEW_WINDOW_BLACKMAN:
        return 0.42 + 0.5 * cos(angle) + 0.08 * cos(2 * angle);
    case SINEW_WINDOW_BLACKMAN_HARRIS:
        return 0.35875 + 0.48829 * cos(angle) + 0.14128 * cos(2 * angle) + 0.01168 * cos(3 * angle);
    default:
        return 1;
    }
}

float *
sinew_window_new(SinewWindowShape shape, guint length)
{
    float *window = g_new(float, length);

    for (guint i = 0; i < length; i++)
        window[i] = (float)sinew_window_at(shape, (double)i / length - 0.5);
    return window;
}

const char *
sinew_window_shape_get_label(SinewWindowShape shape)
{
    return _(shapes[shape].label);
}

double
sinew_window_shape_get_lobe_bins(SinewWindowShape shape)
{
    return shapes[shape].lobe_bins;
}
