#include "analysis/seed.h"

#include "analysis/peaks.h"

/* A new track must hold this many times the price, and this many more for each peak. */
#define LEAST_ENERGY 3.0
#define LEAST_ENERGY_PER_PEAK 0.1

/* Channels share a track if that loses less than this share of it, or this many times the price for
 * each peak. */
#define SHARING_LOSS 1e-6
#define SHARING_LOSS_PER_PEAK 0.7

/* Of the channels' amplitudes along a chain. */
typedef struct {
    guint n_channels;
    double products[SINEW_MAX_CHANNELS][SINEW_MAX_CHANNELS];
    double energy;
    guint loudest;
} Covariance;

static void
measure_covariance(GArray *chain, guint n_channels, Covariance *covariance)
{
    covariance->n_channels = n_channels;
    covariance->energy = 0;
    covariance->loudest = 0;
    for (guint a = 0; a < n_channels; a++) {
        for (guint b = 0; b <= a; b++) {
            double sum = 0;

            for (guint i = 0; i < chain->len; i++) {
                const SinewPeak *peak = sinew_peaks_get(chain, i);

                sum += (double)peak->hop_cells *
                       crealf(peak->by_channel[a] * conjf(peak->by_channel[b]));
            }
            covariance->products[a][b] = covariance->products[b][a] = sum;
        }
        covariance->energy += covariance->products[a][a];
        if (covariance->products[a][a] >
            covariance->products[covariance->loudest][covariance->loudest])
            covariance->loudest = a;
    }
}

/* Finds the gains that hold the most energy, by power iteration, and returns that energy. */
static double
find_principal_gains(const Covariance *covariance, float *gains)
{
    guint n = covariance->n_channels;
    double energy = 0;

    for (guint c = 0; c < n; c++)
        gains[c] = c == covariance->loudest ? 1 : 0;
    for (int round = 0; round < 4; round++) {
        double next[SINEW_MAX_CHANNELS] = {0};
        double sum = 0;

        for (guint a = 0; a < n; a++) {
            for (guint b = 0; b < n; b++)
                next[a] += covariance->products[a][b] * gains[b];
            sum += next[a] * next[a];
        }
        energy = sqrt(sum);
        for (guint c = 0; c < n; c++)
            gains[c] = (float)(next[c] / energy);
    }
    return energy;
}

/* Appends `knot`, in as many segments as its distance calls for. */
static void
append_knot(SinewTrack *track, SinewKnot knot)
{
    while (track->knots->len > 0) {
        const SinewKnot *last = &sinew_track_get_knots(track)[track->knots->len - 1];
        int length = knot.cell - last->cell;

        if (length <= SINEW_MAX_SEGMENT_CELLS)
            break;

        SinewKnot between = sinew_knots_interpolate(
            last, &knot, last->cell + length / (length / SINEW_MAX_SEGMENT_CELLS + 1));
        g_array_append_val(track->knots, between);
    }
    g_array_append_val(track->knots, knot);
}

static void
add_track(SinewSeeder *seeder, GArray *chain, const float *gains, guint32 link)
{
    const SinewRemainder *remainder = seeder->remainder;
    SinewTrack *track = sinew_track_new(gains, remainder->n_channels, link);
    SinewKnot last = {0};

    for (guint i = 0; i < chain->len; i++) {
        const SinewPeak *peak = sinew_peaks_get(chain, i);
        float complex value = 0;

        for (guint c = 0; c < remainder->n_channels; c++)
            value += gains[c] * peak->by_channel[c];

        SinewKnot knot = {peak->cell, cabsf(value), peak->frequency, cargf(value)};
        if (i > 0)
            knot.phase -= SINEW_TAU * rint(sinew_knots_get_correction(&last, &knot) / SINEW_TAU);
        else if (knot.cell > 0)
            append_knot(track, sinew_knot_fade(&knot, MAX(knot.cell - peak->hop_cells, 0)));
        append_knot(track, knot);
        last = knot;
    }

    int end = last.cell + sinew_peaks_get(chain, chain->len - 1)->hop_cells;
    append_knot(track, sinew_knot_fade(&last, MIN(end, remainder->n_cells)));
    g_ptr_array_add(seeder->tracks, track);
}

void
sinew_seed_chain(GArray *chain, gpointer data)
{
    SinewSeeder *seeder = data;
    guint n_channels = seeder->remainder->n_channels;
    double price = sinew_price_at(seeder->price, sinew_peaks_get(chain, chain->len / 2)->cell);
    double least_energy = price * (LEAST_ENERGY + LEAST_ENERGY_PER_PEAK * chain->len);
    float gains[SINEW_MAX_CHANNELS];
    Covariance covariance;

    measure_covariance(chain, n_channels, &covariance);
    if (covariance.energy <= least_energy)
        return;

    double loss = covariance.energy - find_principal_gains(&covariance, gains);
    if (loss < SHARING_LOSS * covariance.energy + SHARING_LOSS_PER_PEAK * price * chain->len) {
        add_track(seeder, chain, gains, 0);
        return;
    }

    seeder->last_link++;
    for (guint c = 0; c < n_channels; c++) {
        float alone[SINEW_MAX_CHANNELS] = {0};

        alone[c] = 1;
        if (covariance.products[c][c] > least_energy)
            add_track(seeder, chain, alone, seeder->last_link);
    }
}
