#include "vocoder/adaptive/predict.h"

#include "base/cpu.h"

#include <math.h>

enum {
    N_LANES = 8 /* separate sums, which the compiler may keep in vectors */
};

/* What is left at this share of the energy is the rounding of floats. */
#define EXHAUSTED 1e-15

/* Of a prediction over the peak of what is known. */
#define MOST_GROWTH 1.5

SINEW_VECTORIZED static double
dot(const double *a, const double *b, gsize n)
{
    double lanes[N_LANES] = {0}, sum = 0;
    gsize i = 0;

    for (; i + N_LANES <= n; i += N_LANES) {
        for (gsize lane = 0; lane < N_LANES; lane++)
            lanes[lane] += a[i + lane] * b[i + lane];
    }
    for (; i < n; i++)
        sum += a[i] * b[i];
    for (gsize lane = 0; lane < N_LANES; lane++)
        sum += lanes[lane];
    return sum;
}

/* Raises the prediction error filter from `order` − 1 to `order` taps after its leading 1. */
static void
extend_filter(double *filter, guint order, double reflection)
{
    for (guint i = 0; i <= order / 2; i++) {
        double low = filter[i], high = filter[order - i];

        filter[i] = low + reflection * high;
        filter[order - i] = high + reflection * low;
    }
}

/* The reflection coefficient that leaves the least of both errors, or 0 if `least` is all there is.
 */
SINEW_VECTORIZED static double
find_reflection(const double *forward, const double *backward, const double *taper, gsize n,
                double least)
{
    double products[N_LANES] = {0}, energies[N_LANES] = {0}, product = 0, energy = 0;

    for (gsize i = 0; i + N_LANES <= n; i += N_LANES) {
        for (gsize lane = 0; lane < N_LANES; lane++) {
            double ahead = forward[i + lane], behind = backward[i + lane];

            products[lane] += taper[i + lane] * (ahead * behind);
            energies[lane] += taper[i + lane] * (ahead * ahead + behind * behind);
        }
    }
    for (gsize lane = 0; lane < N_LANES; lane++) {
        product += products[lane];
        energy += energies[lane];
    }
    return energy > least ? -2 * product / energy : 0;
}

/* Turns `errors` from a signal into its prediction errors, and returns the filter: 1 and `order`
 * taps. Without the taper, the phases at the signal's ends would bias the frequencies. */
SINEW_VECTORIZED static double *
fit(double *errors, gsize n_samples, guint order)
{
    double *filter = g_new0(double, order + 1);
    g_autofree double *backward = g_memdup2(errors, n_samples * sizeof *errors);
    g_autofree double *taper = g_new(double, n_samples);
    double least = EXHAUSTED * dot(errors, errors, n_samples);

    for (gsize i = 0; i < n_samples; i++) {
        double position = ((double)i * 2 - (double)n_samples) / fmax((double)n_samples - order, 1);
        double parabola = MAX(1 - position * position, 0);

        taper[i] = parabola * parabola;
    }
    filter[0] = 1;
    for (guint m = 1; m <= order && m < n_samples; m++) {
        double *forward = errors + m;
        gsize n = n_samples - m;
        double reflection = find_reflection(forward, backward, taper + m / 2, n, least);

        for (gsize i = 0; i < n; i++) {
            double ahead = forward[i], behind = backward[i];

            forward[i] = ahead + reflection * behind;
            backward[i] = behind + reflection * ahead;
        }
        extend_filter(filter, m, reflection);
    }
    return filter;
}

/* Returns FALSE, unfinished, if the prediction outgrows what is known. */
static gboolean
try_to_predict(const float *edge, int step, gsize n_known, guint order, float *predicted,
               gsize n_predicted)
{
    /* The signal against the direction of `step`, in which its filter is the same. */
    g_autofree double *signal = g_new0(double, n_predicted + n_known + 1);
    double *known = signal + n_predicted, peak = 0;

    order = (guint)MIN(order, n_known / 3);
    for (gsize i = 0; i < n_known; i++) {
        known[i] = edge[-step * (gssize)i];
        peak = MAX(peak, fabs(known[i]));
    }

    g_autofree double *errors = g_memdup2(known, n_known * sizeof *known);
    g_autofree double *filter = fit(errors, n_known, order);

    for (gsize i = 0; i < n_predicted; i++) {
        double *next = known - 1 - i;

        *next = -dot(filter + 1, next + 1, order);
        if (fabs(*next) > MOST_GROWTH * peak)
            return FALSE;
        predicted[step * (gssize)i] = (float)*next;
    }
    return TRUE;
}

/* A sharp filter rings loudly on anything near the edge that it has not learnt. */
void
sinew_predict(const float *edge, int step, gsize n_known, guint order, float *predicted,
              gsize n_predicted)
{
    while (!try_to_predict(edge, step, n_known, order, predicted, n_predicted))
        order /= 4;
}

SINEW_VECTORIZED static void
add_surprise(const float *samples, gsize n_samples, gsize n_learnt, guint order,
             float *restrict surprise)
{
    g_autofree double *errors = g_new(double, n_samples);

    for (gsize i = 0; i < n_learnt; i++)
        errors[i] = samples[i];

    g_autofree double *filter = fit(errors, n_learnt, order);

    for (gsize i = 0; i < n_samples; i++)
        errors[i] = samples[i];
    for (gsize tap = 1; tap <= order; tap++) {
        double weight = filter[tap];

        for (gsize i = tap; i < n_samples; i++)
            errors[i] += weight * samples[i - tap];
    }
    for (gsize i = 0; i < n_samples; i++)
        surprise[i] += (float)(errors[i] * errors[i]);
}

void
sinew_add_surprise(const float *samples, gsize n_samples, gsize n_learnt, guint order,
                   float *restrict surprise)
{
    add_surprise(samples, n_samples, n_learnt, order, surprise);
}
