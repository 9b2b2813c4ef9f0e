#include "dsp/overlap.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <sinew/base.h>

/* Both are shares of the highest sum. */
#define ROUNDING 1e-10
#define GAP 1e-4

double
sinew_framing_get_window(const SinewFraming *framing, guint i)
{
    guint period = framing->is_symmetric ? framing->size - 1 : framing->size;

    return sinew_window_at(framing->shape, (double)i / period - 0.5);
}

double
sinew_framing_get_product(const SinewFraming *framing, guint i)
{
    double window = sinew_framing_get_window(framing, i);

    return framing->is_weighted ? window * window : window;
}

gboolean
sinew_framing_check(const SinewFraming *framing, double hop, GError **error)
{
    if (framing->size < SINEW_MIN_WINDOW_SIZE || framing->size > SINEW_MAX_WINDOW_SIZE)
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                    _("the window size is %u, but must be from %d to %d samples"), framing->size,
                    SINEW_MIN_WINDOW_SIZE, SINEW_MAX_WINDOW_SIZE);
    else if (!(hop >= 1))
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                    _("the hop is %g, but must be at least 1 sample"), hop);
    else if (hop > framing->size)
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                    _("the hop of %g samples is longer than the window of %u, so the sound "
                      "between two frames would be lost"),
                    hop, framing->size);
    else
        return TRUE;
    return FALSE;
}

SinewOverlap *
sinew_overlap_new(const SinewFraming *framing, guint hop, GError **error)
{
    if (!sinew_framing_check(framing, hop, error))
        return NULL;

    SinewOverlap *overlap = g_new(SinewOverlap, 1);

    *overlap = (SinewOverlap){.hop = hop, .sum = g_new0(double, hop), .lowest = INFINITY};
    for (guint i = 0; i < framing->size; i++)
        overlap->sum[i % hop] += sinew_framing_get_product(framing, i);
    for (guint i = 0; i < hop; i++) {
        overlap->mean += overlap->sum[i] / hop;
        overlap->lowest = fmin(overlap->lowest, overlap->sum[i]);
        overlap->highest = fmax(overlap->highest, overlap->sum[i]);
    }
    overlap->is_constant = overlap->highest - overlap->lowest <= ROUNDING * overlap->highest;
    overlap->has_gaps = overlap->lowest < GAP * overlap->highest;
    return overlap;
}

void
sinew_overlap_free(SinewOverlap *overlap)
{
    if (overlap == NULL)
        return;
    g_free(overlap->sum);
    g_free(overlap);
}

char *
sinew_overlap_dup_verdict(const SinewOverlap *overlap)
{
    if (overlap->is_constant)
        return g_strdup_printf(_("The sum is constant: %.6g."), overlap->mean);
    if (overlap->has_gaps)
        return g_strdup_printf(_("The sum is not constant: it falls from %.6g to nothing, so the "
                                 "sound cannot be restored."),
                               overlap->highest);
    return g_strdup_printf(_("The sum is not constant: it runs from %.6g to %.6g, a ripple of "
                             "%.2g. Dividing by it restores the sound."),
                           overlap->lowest, overlap->highest, overlap->highest - overlap->lowest);
}
