#include "analysis/tracker.h"

#include "analysis/assignment.h"

/* Peaks are found in parallel, a slab to a thread, and linked after each batch of slabs. */
#define SLAB_CELLS 512
#define BATCH_SLABS 64

/* A link is refused when it misses the prediction by this much. */
#define FREQUENCY_GATE_BINS 1.3
#define SWEEP_GATE_BINS 24.0
#define LEVEL_GATE_NEPERS 3.0

/* A chain waits this many hops for its next peak, and each hop lessens its claim. */
#define PATIENCE_HOPS 2
#define WAITING_COST 0.2

typedef struct {
    GArray *peaks;
    int cell, hop_cells; /* of the last peak */
    double frequency, frequency_slope, level, level_slope;
} Chain;

typedef struct {
    const SinewResolution *resolution;
    const SinewPrice *price;
    SinewChainFunc func;
    gpointer user_data;

    int batch_start;
    GArray *slabs[BATCH_SLABS];
    GArray *chains; /* of Chain: those that may go on */
    GArray *offers;
} Tracker;

static double
square(double x)
{
    return x * x;
}

static double
get_bin_width(int hop_cells)
{
    return SINEW_TAU / (hop_cells * SINEW_FRAME_OVERLAP);
}

/* 1 for a peak that is just as the chain predicts, and 0 or less for one that cannot follow it. */
static double
rate_link(const Chain *chain, const SinewPeak *peak)
{
    double elapsed = peak->cell - chain->cell;
    int hop = MIN(chain->hop_cells, peak->hop_cells);
    double bin = get_bin_width(hop);
    double frequency_miss = peak->frequency - chain->frequency -
                            (chain->frequency_slope + peak->frequency_slope) / 2 * elapsed;
    double sweep_miss =
        (peak->frequency_slope - chain->frequency_slope) * hop * SINEW_FRAME_OVERLAP;
    double level_miss = logf(peak->amplitude) - chain->level -
                        (chain->level_slope + peak->amplitude_slope) / 2 * MIN(elapsed, hop);
    double waited = MAX(elapsed / MAX(chain->hop_cells, peak->hop_cells) - 1, 0);

    return 1 - square(frequency_miss / (bin * FREQUENCY_GATE_BINS)) -
           square(sweep_miss / (bin * SWEEP_GATE_BINS)) - square(level_miss / LEVEL_GATE_NEPERS) -
           WAITING_COST * waited;
}

static void
extend_chain(Chain *chain, const SinewPeak *peak)
{
    g_array_append_vals(chain->peaks, peak, 1);
    chain->cell = peak->cell;
    chain->hop_cells = peak->hop_cells;
    chain->frequency = peak->frequency;
    chain->frequency_slope = peak->frequency_slope;
    chain->level = logf(peak->amplitude);
    chain->level_slope = peak->amplitude_slope;
}

/* Hands over the chains that have waited in vain until `cell`. */
static void
finish_chains(Tracker *tracker, int cell)
{
    guint n_kept = 0;

    for (guint i = 0; i < tracker->chains->len; i++) {
        Chain chain = g_array_index(tracker->chains, Chain, i);

        if (cell - chain.cell <= PATIENCE_HOPS * chain.hop_cells) {
            g_array_index(tracker->chains, Chain, n_kept++) = chain;
        } else {
            tracker->func(chain.peaks, tracker->user_data);
            g_array_unref(chain.peaks);
        }
    }
    g_array_set_size(tracker->chains, n_kept);
}

/* Offers a chain the peaks near its prediction, among those from `from` up to `to`. */
static void
make_offers(Tracker *tracker, int row, GArray *peaks, guint from, guint to)
{
    const Chain *chain = &g_array_index(tracker->chains, Chain, row);
    double glide = chain->frequency_slope * (sinew_peaks_get(peaks, from)->cell - chain->cell);
    double reach = 3 * FREQUENCY_GATE_BINS * get_bin_width(chain->hop_cells);
    guint low = from, high = to;

    while (low < high) {
        guint middle = (low + high) / 2;

        if (sinew_peaks_get(peaks, middle)->frequency < chain->frequency + glide - reach)
            low = middle + 1;
        else
            high = middle;
    }
    for (guint i = low;
         i < to && sinew_peaks_get(peaks, i)->frequency < chain->frequency + glide + reach; i++) {
        SinewOffer offer = {row, (int)(i - from), rate_link(chain, sinew_peaks_get(peaks, i))};

        if (offer.benefit > 0)
            g_array_append_val(tracker->offers, offer);
    }
}

/* The peaks from `from` up to `to` are those of one instant. */
static void
link_instant(Tracker *tracker, GArray *peaks, guint from, guint to)
{
    finish_chains(tracker, sinew_peaks_get(peaks, from)->cell);

    int n_chains = (int)tracker->chains->len;
    g_array_set_size(tracker->offers, 0);
    for (int row = 0; row < n_chains; row++)
        make_offers(tracker, row, peaks, from, to);

    g_autofree gboolean *is_taken = g_new0(gboolean, to - from);
    g_autofree int *columns = sinew_assign((const SinewOffer *)tracker->offers->data,
                                           tracker->offers->len, n_chains, (int)(to - from));

    for (int row = 0; row < n_chains; row++) {
        if (columns[row] == SINEW_UNASSIGNED)
            continue;
        extend_chain(&g_array_index(tracker->chains, Chain, row),
                     sinew_peaks_get(peaks, from + columns[row]));
        is_taken[columns[row]] = TRUE;
    }
    for (guint i = from; i < to; i++) {
        if (is_taken[i - from])
            continue;

        Chain chain = {.peaks = sinew_peaks_new(tracker->resolution->remainder->n_channels)};
        extend_chain(&chain, sinew_peaks_get(peaks, i));
        g_array_append_val(tracker->chains, chain);
    }
}

static void
link_slab(Tracker *tracker, GArray *peaks)
{
    for (guint from = 0, to = 0; from < peaks->len; from = to) {
        while (to < peaks->len &&
               sinew_peaks_get(peaks, to)->cell == sinew_peaks_get(peaks, from)->cell)
            to++;
        link_instant(tracker, peaks, from, to);
    }
}

static void
search_slab(gsize item, guint worker, gpointer data)
{
    Tracker *tracker = data;
    int start = tracker->batch_start + (int)item * SLAB_CELLS;
    int end = MIN(start + SLAB_CELLS, tracker->resolution->remainder->n_cells);

    tracker->slabs[item] =
        sinew_find_peaks(tracker->resolution, tracker->price, worker, start, end);
}

gboolean
sinew_track_peaks(const SinewResolution *resolution, const SinewPrice *price, SinewChainFunc func,
                  gpointer user_data, SinewJob *job, GError **error)
{
    g_autoptr(GArray) chains = g_array_new(FALSE, FALSE, sizeof(Chain));
    g_autoptr(GArray) offers = g_array_new(FALSE, FALSE, sizeof(SinewOffer));
    Tracker tracker = {resolution, price, func, user_data, .chains = chains, .offers = offers};
    int n_slabs = (resolution->remainder->n_cells + SLAB_CELLS - 1) / SLAB_CELLS;
    gboolean going = TRUE;

    for (int first = 0; going && first < n_slabs; first += BATCH_SLABS) {
        int n = MIN(BATCH_SLABS, n_slabs - first);
        g_autoptr(SinewJob) stage =
            sinew_job_new_stage(job, (double)first / n_slabs, (double)(first + n) / n_slabs);

        tracker.batch_start = first * SLAB_CELLS;
        going = sinew_job_run_parallel(stage, n, search_slab, &tracker, error);
        for (int i = 0; i < n; i++) {
            going = going && sinew_job_report(stage, 1, error);
            if (going)
                link_slab(&tracker, tracker.slabs[i]);
            g_clear_pointer(&tracker.slabs[i], g_array_unref);
        }
    }
    finish_chains(&tracker, G_MAXINT);
    return going;
}
