#include "analysis/seed.h"

#include "analysis/peaks.h"

/* A new track must hold this many times the price, and this many more for each peak. */
#define LEAST_ENERGY 3.0
#define LEAST_ENERGY_PER_PEAK 0.1

/* Channels share a track if that loses less than this share of it, or this many times the price for
 * each peak. */
#define SHARING_LOSS 1e-6
#define SHARING_LOSS_PER_PEAK 1.0

/* A track is not in a channel at all where its gain would be less. */
#define LEAST_GAIN 1e-3

/* A peak near an end of its chain is not believed when its misfit is this many times that of a peak
 * a window further in: the window has run over an end of the partial. */
#define DOUBTFUL_MISFIT_RATIO 10.0
#define HARMLESS_MISFIT 0.02

/* An offset with less than this share of the power stays in the residual. */
#define NEGLIGIBLE_OFFSET 3e-5

/* Of the channels' amplitudes along a chain. */
typedef struct {
    guint n_channels;
    double products[SINEW_MAX_CHANNELS][SINEW_MAX_CHANNELS];
    double energy;
    guint loudest;
} Covariance;

static void
measure_covariance(const GPtrArray *chain, guint n_channels, Covariance *covariance)
{
    covariance->n_channels = n_channels;
    covariance->energy = 0;
    covariance->loudest = 0;
    for (guint a = 0; a < n_channels; a++) {
        for (guint b = 0; b <= a; b++) {
            double sum = 0;

            for (guint i = 0; i < chain->len; i++) {
                const SinewPeak *peak = chain->pdata[i];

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
            gains[c] = fabs(next[c]) > LEAST_GAIN * energy ? (float)(next[c] / energy) : 0;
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

/* The share of a peak's Hann window that lies beyond `cells` from its centre. */
static double
get_window_tail(const SinewPeak *peak, int cells)
{
    double u = (double)cells / (peak->hop_cells * SINEW_FRAME_OVERLAP);

    return u < 0.5 ? 0.5 - u - sin(SINEW_TAU * u) / SINEW_TAU : 0;
}

static SinewKnot
make_knot(const SinewPeak *peak, const float *gains, const SinewRemainder *remainder)
{
    double inside = 1 - get_window_tail(peak, peak->cell) -
                    get_window_tail(peak, remainder->n_cells - peak->cell);
    float complex value = 0;

    for (guint c = 0; c < remainder->n_channels; c++)
        value += gains[c] * peak->by_channel[c];
    return (SinewKnot){peak->cell, (float)(cabsf(value) / inside), peak->frequency, cargf(value)};
}

/* The outermost peak to be believed, going inwards from `end` in `direction`. */
static int
find_trusted_peak(const GPtrArray *chain, int end, int direction)
{
    if (chain->len <= 2 * SINEW_FRAME_OVERLAP)
        return end;

    int inner = end + direction * SINEW_FRAME_OVERLAP;
    double limit =
        HARMLESS_MISFIT + DOUBTFUL_MISFIT_RATIO * ((const SinewPeak *)chain->pdata[inner])->misfit;

    while (inner != end && ((const SinewPeak *)chain->pdata[inner - direction])->misfit <= limit)
        inner -= direction;
    return inner;
}

/* Where `anchor` would be at `cell`, if its frequency kept its slope. */
static SinewKnot
extrapolate(const SinewKnot *anchor, double slope, int cell, float amplitude)
{
    double elapsed = cell - anchor->cell;
    double frequency = MAX(anchor->frequency + slope * elapsed, 0);

    return (SinewKnot){cell, amplitude, frequency,
                       anchor->phase + (anchor->frequency + frequency) / 2 * elapsed};
}

/* The knots beyond the trusted peak on one side, outermost first. Returns their number. */
static int
make_end(const SinewRemainder *remainder, const GPtrArray *chain, const float *gains, int trusted,
         int end, int direction, SinewKnot *knots)
{
    const SinewPeak *inner = chain->pdata[trusted], *outer = chain->pdata[end];
    SinewKnot anchor = make_knot(inner, gains, remainder);
    double slope = trusted != end ? inner->frequency_slope : 0;
    int cell = CLAMP(outer->cell - direction * outer->hop_cells, 0, remainder->n_cells);
    int n_knots = 0;

    if (cell != outer->cell) {
        gboolean is_cut = cell == 0 || cell == remainder->n_cells;

        knots[n_knots++] = extrapolate(&anchor, slope, cell,
                                       is_cut ? make_knot(outer, gains, remainder).amplitude : 0);
    }
    for (int i = end; i != trusted; i += direction) {
        SinewKnot measured = make_knot(chain->pdata[i], gains, remainder);

        knots[n_knots++] = extrapolate(&anchor, slope, measured.cell, measured.amplitude);
    }
    return n_knots;
}

static SinewTrack *
make_track(const SinewRemainder *remainder, const GPtrArray *chain, const float *gains,
           guint32 link)
{
    SinewTrack *track = sinew_track_new(gains, remainder->n_channels, link);
    int end = (int)chain->len - 1;
    int first = find_trusted_peak(chain, 0, 1), last = find_trusted_peak(chain, end, -1);
    SinewKnot outer[SINEW_FRAME_OVERLAP + 1];

    for (int i = 0, n = make_end(remainder, chain, gains, first, 0, 1, outer); i < n; i++)
        append_knot(track, outer[i]);
    for (int i = first; i <= last; i++)
        append_knot(track, make_knot(chain->pdata[i], gains, remainder));
    for (int i = make_end(remainder, chain, gains, last, end, -1, outer) - 1; i >= 0; i--)
        append_knot(track, outer[i]);
    return track;
}

static void
seed_chain(SinewSeeder *seeder, const GPtrArray *chain, GPtrArray *tracks)
{
    const SinewRemainder *remainder = seeder->remainder;
    const SinewPeak *middle = chain->pdata[chain->len / 2];
    double price = sinew_price_at(seeder->price, middle->cell);
    double least_energy = price * (LEAST_ENERGY + LEAST_ENERGY_PER_PEAK * chain->len);
    float gains[SINEW_MAX_CHANNELS];
    Covariance covariance;

    measure_covariance(chain, remainder->n_channels, &covariance);
    if (covariance.energy <= least_energy)
        return;

    double loss = covariance.energy - find_principal_gains(&covariance, gains);
    if (loss < SHARING_LOSS * covariance.energy + SHARING_LOSS_PER_PEAK * price * chain->len) {
        g_ptr_array_add(tracks, make_track(remainder, chain, gains, 0));
        return;
    }

    seeder->last_link++;
    for (guint c = 0; c < remainder->n_channels; c++) {
        float alone[SINEW_MAX_CHANNELS] = {0};

        alone[c] = 1;
        if (covariance.products[c][c] > least_energy)
            g_ptr_array_add(tracks, make_track(remainder, chain, alone, seeder->last_link));
    }
}

GPtrArray *
sinew_seed_tracks(SinewSeeder *seeder, GArray *peaks, GCancellable *cancellable)
{
    GPtrArray *tracks = sinew_tracks_new();
    g_autoptr(GPtrArray) chain = g_ptr_array_new();

    for (int first = 0; first < (int)peaks->len && !g_cancellable_is_cancelled(cancellable);
         first++) {
        const SinewPeak *peak = sinew_peaks_get(peaks, first);

        if (peak->is_dropped || peak->previous != SINEW_NO_PEAK)
            continue;
        g_ptr_array_set_size(chain, 0);
        for (int i = first; i != SINEW_NO_PEAK; i = sinew_peaks_get(peaks, i)->next)
            g_ptr_array_add(chain, sinew_peaks_get(peaks, i));
        if (chain->len >= seeder->least_peaks)
            seed_chain(seeder, chain, tracks);
    }
    return tracks;
}

SinewTrack *
sinew_seed_offset(const SinewRemainder *remainder, double mean_power)
{
    float gains[SINEW_MAX_CHANNELS];
    float amplitude = 0;

    for (guint c = 0; c < remainder->n_channels; c++)
        amplitude = hypotf(amplitude, remainder->offsets[c]);
    if (2 * amplitude * amplitude <= NEGLIGIBLE_OFFSET * mean_power)
        return NULL;
    for (guint c = 0; c < remainder->n_channels; c++)
        gains[c] = remainder->offsets[c] / amplitude;

    SinewTrack *track = sinew_track_new(gains, remainder->n_channels, 0);
    SinewKnot ends[] = {{0, amplitude, 0, 0}, {remainder->n_cells, amplitude, 0, 0}};
    g_array_append_vals(track->knots, ends, G_N_ELEMENTS(ends));
    return track;
}
