/* A window suits a sound when it shows clean sinusoids, and few of them. One that is too short
 * merges partials, and one that is too long smears their changes; either way their peaks no longer
 * fit the model, and their power strays. Σ log(1 + power / threshold) over the bins estimates what
 * it would take to describe that power. The cost of a window is this sum for the stray power, plus
 * a little of the sum for all power, which decides between windows that are both clean. */
#include "analysis/resolution.h"

#include "analysis/analysis.h"
#include "analysis/shape.h"

#define SHORTEST_WINDOW_CELLS 16
#define BLOCK_CELLS ((SHORTEST_WINDOW_CELLS << (SINEW_MAX_WINDOWS - 1)) / SINEW_FRAME_OVERLAP)

/* Bands are octaves, above a first one that ends here. */
#define FIRST_BAND_HZ 350.0

/* A choice also heeds the blocks and the bands around it, so that it does not flicker. */
#define SMOOTHING_BLOCKS 3
#define NEIGHBOUR_BAND_WEIGHT 0.3

#define ALL_POWER_WEIGHT 0.3

/* The threshold follows the strongest bin of the frame and that of the band, so that the partials
 * which matter most decide. */
#define FRAME_THRESHOLD_RATIO 1e-5
#define BAND_THRESHOLD_RATIO 1e-3

/* A sinusoid accounts for the bins this near it, and for this many more for each bin of its sweep.
 */
#define LOBE_BINS 2.0
#define LOBE_BINS_PER_SWEEP 0.3

/* Partials are told apart when they are this many bins from each other. */
#define RESOLVED_BINS 3.5

typedef struct {
    float by_band[SINEW_N_BANDS][SINEW_MAX_WINDOWS];
} Costs;

typedef struct {
    const SinewResolution *resolution;
    const SinewPrice *price;
    Costs *by_block;
} Survey;

double
sinew_band_get_edge(const SinewRemainder *remainder, int band)
{
    double nyquist = sinew_remainder_get_nyquist(remainder);
    double edge = G_PI * FIRST_BAND_HZ * (1 << band) * sinew_remainder_get_cell_seconds(remainder);

    return band == 0 ? 0 : band == SINEW_N_BANDS ? nyquist : MIN(edge, nyquist);
}

/* The share of each bin's power that no clean sinusoid accounts for. */
static void
find_strays(SinewFrame *frame, int first, int last, double threshold, float *strays)
{
    for (int k = first; k <= last; k++)
        strays[k] = 1;
    for (int k = MAX(first - 1, 1); k <= MIN(last + 1, frame->n_bins - 2); k++) {
        if (!sinew_frame_has_peak(frame, k, (float)threshold))
            continue;

        SinewShape shape = sinew_shape_estimate(frame, k);
        double reach = LOBE_BINS + LOBE_BINS_PER_SWEEP * fabs(shape.sweep_bins);
        double centre = k + CLAMP(shape.offset_bins, -1, 1);

        for (int i = MAX((int)ceil(centre - reach), first); i <= MIN(centre + reach, last); i++)
            strays[i] = MIN(strays[i], (float)shape.misfit);
    }
}

/* Bin k reaches from k − ½ to k + ½, and counts by the part of it that lies in the band. Whole bins
 * share a logarithm, for speed. */
static double
measure_band(SinewFrame *frame, int band, double threshold, float *strays)
{
    double from = sinew_band_get_edge(frame->remainder, band) / frame->bin_width;
    double to = sinew_band_get_edge(frame->remainder, band + 1) / frame->bin_width;
    int first = (int)lrint(from), last = (int)lrint(to);
    double cost = 0, all = 1, stray = 1, weight = 1 / threshold;

    find_strays(frame, first, last, threshold, strays);
    for (int k = first; k <= last; k++) {
        all *= 1 + weight * frame->power[k];
        stray *= 1 + weight * frame->power[k] * strays[k];
        if (k == first || k >= last - 1 || all > 1e100) {
            cost += (MIN(k + 0.5, to) - MAX(k - 0.5, from)) *
                    (log(stray) + ALL_POWER_WEIGHT * log(all));
            all = stray = 1;
        }
    }
    return cost;
}

static void
find_thresholds(const SinewFrame *frame, double price, double *thresholds)
{
    float tops[SINEW_N_BANDS] = {0}, top = 0;

    for (int band = 0, k = 0; band < SINEW_N_BANDS; band++) {
        double edge = sinew_band_get_edge(frame->remainder, band + 1) / frame->bin_width;

        for (; k < edge; k++)
            tops[band] = MAX(tops[band], frame->power[k]);
        top = MAX(top, tops[band]);
    }
    for (int band = 0; band < SINEW_N_BANDS; band++)
        thresholds[band] =
            MAX(price, MAX(FRAME_THRESHOLD_RATIO * top, BAND_THRESHOLD_RATIO * tops[band]));
}

/* Frames half a window apart see all of a sound, so every other one is left out. */
static void
measure_block(gsize block, guint worker, gpointer data)
{
    const Survey *survey = data;
    int start = (int)block * BLOCK_CELLS;
    SinewFrame *longest =
        sinew_resolution_get_frame(survey->resolution, worker, SINEW_MAX_WINDOWS - 1);
    g_autofree float *strays = g_new(float, longest->n_bins);
    double thresholds[SINEW_N_BANDS];

    for (int window = SINEW_MAX_WINDOWS - 1; window >= 0; window--) {
        SinewFrame *frame = sinew_resolution_get_frame(survey->resolution, worker, window);
        int step = MIN(2 * frame->hop_cells, BLOCK_CELLS);

        for (int offset = step / 2; offset < BLOCK_CELLS; offset += step) {
            sinew_frame_move(frame, start + offset);
            if (frame == longest)
                find_thresholds(frame, sinew_price_at(survey->price, start), thresholds);
            for (int band = 0; band < SINEW_N_BANDS; band++)
                survey->by_block[block].by_band[band][window] +=
                    (float)(measure_band(frame, band, thresholds[band], strays) * step /
                            frame->hop_cells);
        }
    }
}

static guint8
choose_window(const Costs *by_block, int n_blocks, int block, int band)
{
    double costs[SINEW_MAX_WINDOWS] = {0};
    int best = SINEW_MAX_WINDOWS - 1;

    for (int b = MAX(block - SMOOTHING_BLOCKS, 0); b <= MIN(block + SMOOTHING_BLOCKS, n_blocks - 1);
         b++) {
        for (int near = MAX(band - 1, 0); near <= MIN(band + 1, SINEW_N_BANDS - 1); near++) {
            double weight = (SMOOTHING_BLOCKS + 1 - abs(b - block)) *
                            (near == band ? 1 : NEIGHBOUR_BAND_WEIGHT);

            for (int window = 0; window < SINEW_MAX_WINDOWS; window++)
                costs[window] += weight * by_block[b].by_band[near][window];
        }
    }
    for (int window = best - 1; window >= 0; window--)
        if (costs[window] < costs[best])
            best = window;
    return (guint8)best;
}

static gboolean
choose_windows(SinewResolution *resolution, const SinewPrice *price, SinewJob *job, GError **error)
{
    int n_blocks = resolution->remainder->n_cells / BLOCK_CELLS + 1;
    g_autofree Costs *by_block = g_new0(Costs, n_blocks);
    Survey survey = {resolution, price, by_block};

    if (!sinew_job_run_parallel(job, n_blocks, measure_block, &survey, error))
        return FALSE;

    resolution->choices = g_new(guint8, (gsize)n_blocks * SINEW_N_BANDS);
    for (int block = 0; block < n_blocks; block++)
        for (int band = 0; band < SINEW_N_BANDS; band++)
            resolution->choices[block * SINEW_N_BANDS + band] =
                choose_window(by_block, n_blocks, block, band);
    return TRUE;
}

/* The hop keeps three significant bits, which makes a length that transforms quickly. */
static int
find_window_cells(const SinewRemainder *remainder, double resolution_hz)
{
    double seconds =
        RESOLVED_BINS / CLAMP(resolution_hz, SINEW_MIN_RESOLUTION_HZ, SINEW_MAX_RESOLUTION_HZ);
    double hop = seconds / sinew_remainder_get_cell_seconds(remainder) / SINEW_FRAME_OVERLAP;
    double step = MAX(exp2(ilogb(hop) - 2), 1);

    return (int)MAX(rint(hop / step) * step, 2) * SINEW_FRAME_OVERLAP;
}

SinewResolution *
sinew_resolution_new(const SinewRemainder *remainder, const SinewPrice *price, double resolution_hz,
                     SinewJob *job, GError **error)
{
    g_autoptr(SinewResolution) resolution = g_new0(SinewResolution, 1);
    gboolean is_given = resolution_hz > 0;
    int shortest = is_given ? find_window_cells(remainder, resolution_hz) : SHORTEST_WINDOW_CELLS;

    resolution->remainder = remainder;
    resolution->n_windows = is_given ? 1 : SINEW_MAX_WINDOWS;
    for (int window = 0; window < resolution->n_windows; window++)
        resolution->window_cells[window] = shortest << window;
    resolution->n_workers = sinew_job_get_n_threads(job);
    resolution->frames = g_new0(SinewFrame *, (gsize)resolution->n_workers * SINEW_MAX_WINDOWS);

    if (!is_given && !choose_windows(resolution, price, job, error))
        return NULL;
    return g_steal_pointer(&resolution);
}

void
sinew_resolution_free(SinewResolution *resolution)
{
    for (guint i = 0; i < resolution->n_workers * SINEW_MAX_WINDOWS; i++)
        sinew_frame_free(resolution->frames[i]);
    g_free(resolution->frames);
    g_free(resolution->choices);
    g_free(resolution);
}

int
sinew_resolution_get_choice(const SinewResolution *resolution, int cell, int band)
{
    return resolution->choices != NULL
               ? resolution->choices[cell / BLOCK_CELLS * SINEW_N_BANDS + band]
               : 0;
}

int
sinew_resolution_get_hop(const SinewResolution *resolution, int cell, double frequency)
{
    double ratio = frequency / sinew_band_get_edge(resolution->remainder, 1);
    int band = ratio < 1 ? 0 : MIN(ilogb(ratio) + 1, SINEW_N_BANDS - 1);

    return resolution->window_cells[sinew_resolution_get_choice(resolution, cell, band)] /
           SINEW_FRAME_OVERLAP;
}

SinewFrame *
sinew_resolution_get_frame(const SinewResolution *resolution, guint worker, int window)
{
    SinewFrame **frame = &resolution->frames[worker * SINEW_MAX_WINDOWS + window];

    if (*frame == NULL)
        *frame = sinew_frame_new(resolution->remainder, resolution->window_cells[window]);
    return *frame;
}
