/* Everything here is a function of the angle θ = πτ/4, which runs from −π/2 to π/2 over the whole
 * FFT, and of s = √2·sin θ, which runs from −1 to 1 over the frame. */
#include "synth/lobes.h"

#include <complex.h>

#define LAST (SINEW_LOBE_SIZE - 1)

/* The square of the Hann window. */
double
sinew_lobe_window(double tau)
{
    double hann = 0.5 + 0.5 * cos(G_PI / 2 * tau);

    return hann * hann;
}

static double
chebyshev(int order, double s)
{
    double value = 1;
    double previous = s;

    for (int i = 0; i < order; i++) {
        double next = 2 * s * value - previous;

        previous = value;
        value = next;
    }
    return value;
}

/* With this factor, each Chebyshev polynomial in s has only the odd harmonics of θ up to the
 * fifteenth, and those are the bins of a lobe. */
static double
parity_factor(int order, double angle)
{
    return order % 2 == 0 ? cos(angle) : 1;
}

/* The nodes are the Chebyshev–Lobatto points in s, and the weights their cosine transform. */
static void
fill_weights(SinewLobeTable *table)
{
    for (int node = 0; node <= LAST; node++) {
        double s = -cos(G_PI * node / LAST);
        double angle = asin(s / G_SQRT2);
        double share = (node % LAST == 0 ? 1.0 : 2.0) / LAST * sinew_lobe_window(angle * 4 / G_PI);

        table->nodes[node] = (float)(angle * 4 / G_PI);
        for (int order = 0; order <= LAST; order++)
            table->weights[node][order] =
                (float)(share * (order % LAST == 0 ? 0.5 : 1) * chebyshev(order, s) /
                        parity_factor(order, angle));
    }
}

/* As many samples over the whole FFT as a lobe has bins give its spectrum exactly. */
static void
fill_lobe(float *lobe, int order)
{
    double complex sums[SINEW_LOBE_SIZE] = {0};

    for (int i = 0; i <= LAST; i++) {
        double angle = G_PI * (i - LAST / 2.0) / SINEW_LOBE_SIZE;
        double shape = parity_factor(order, angle) * chebyshev(order, G_SQRT2 * sin(angle));

        for (int bin = 0; bin <= LAST; bin++)
            sums[bin] += shape * cexp(-I * angle * (2 * bin - LAST)) / SINEW_LOBE_SIZE;
    }
    for (int bin = 0; bin <= LAST; bin++)
        lobe[bin] = (float)(order % 2 == 0 ? creal(sums[bin]) : cimag(sums[bin]));
}

const SinewLobeTable *
sinew_lobe_table_get(void)
{
    static SinewLobeTable table;
    static gsize is_filled;

    if (g_once_init_enter(&is_filled)) {
        fill_weights(&table);
        for (int order = 0; order <= LAST; order++)
            fill_lobe(table.lobes[order], order);
        g_once_init_leave(&is_filled, 1);
    }
    return &table;
}
