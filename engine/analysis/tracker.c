#include "analysis/tracker.h"

#include "analysis/assignment.h"

/* Peaks are found in parallel, a slab to a thread, and linked after each batch of slabs. */
enum {
    SLAB_CELLS = 512,
    BATCH_SLABS = 64
};

/* A link is refused when it misses the prediction by this much. */
#define FREQUENCY_GATE_BINS 1.3
#define SWEEP_GATE_BINS 24.0
#define LEVEL_GATE_NEPERS 3.0

/* A chain waits this many hops for its next peak, and each hop lessens its claim. */
#define PATIENCE_HOPS 2
#define WAITING_COST 0.2

typedef struct {
    const SinewResolution *resolution;
    const SinewPrice *price;
    int batch_start;
    GArray *slabs[BATCH_SLABS];

    GArray *peaks;
    GArray *ends; /* of int: the last peak of each chain that may go on */
    GArray *offers;
} Tracker;

/* 1 for a peak that is just as the one before predicts, and 0 or less for one that cannot follow.
 */
static double
rate_link(const SinewPeak *from, const SinewPeak *to)
{
    SinewMiss miss = sinew_peaks_compare(from, to);
    double frequency = miss.bins / FREQUENCY_GATE_BINS;
    double sweep = miss.sweep_bins / SWEEP_GATE_BINS;
    double level = miss.nepers / LEVEL_GATE_NEPERS;
    double hops = (double)(to->cell - from->cell) / MAX(from->hop_cells, to->hop_cells);

    return 1 - frequency * frequency - sweep * sweep - level * level -
           WAITING_COST * MAX(hops - 1, 0);
}

static double
predict_frequency(const SinewPeak *peak, int cell)
{
    return peak->frequency + (double)peak->frequency_slope * (cell - peak->cell);
}

/* Forgets the chains that have waited in vain until `cell`. One that has passed into a longer
 * window waits for that window's frame. */
static void
forget_ends(Tracker *tracker, int cell)
{
    guint n_kept = 0;

    for (guint i = 0; i < tracker->ends->len; i++) {
        int end = g_array_index(tracker->ends, int, i);
        const SinewPeak *peak = sinew_peaks_get(tracker->peaks, end);
        int waited = cell - peak->cell;

        if (waited <= PATIENCE_HOPS * peak->hop_cells ||
            waited <=
                sinew_resolution_get_hop(tracker->resolution, cell,
                                         predict_frequency(peak, peak->cell + peak->hop_cells)))
            g_array_index(tracker->ends, int, n_kept++) = end;
    }
    g_array_set_size(tracker->ends, n_kept);
}

/* Offers a chain the peaks near its prediction, among those from `from` up to `to`. */
static void
make_offers(Tracker *tracker, int row, int from, int to)
{
    GArray *peaks = tracker->peaks;
    const SinewPeak *end = sinew_peaks_get(peaks, g_array_index(tracker->ends, int, row));
    double expected = predict_frequency(end, sinew_peaks_get(peaks, from)->cell);
    double reach = 3 * FREQUENCY_GATE_BINS * sinew_peak_get_bin_width(end);
    int low = from, high = to;

    while (low < high) {
        int middle = low + (high - low) / 2;

        if (sinew_peaks_get(peaks, middle)->frequency < expected - reach)
            low = middle + 1;
        else
            high = middle;
    }
    for (int i = low; i < to && sinew_peaks_get(peaks, i)->frequency < expected + reach; i++) {
        SinewOffer offer = {row, i - from, rate_link(end, sinew_peaks_get(peaks, i))};

        if (offer.benefit > 0)
            g_array_append_val(tracker->offers, offer);
    }
}

/* The peaks from `from` up to `to` are those of one instant. */
static void
link_instant(Tracker *tracker, int from, int to)
{
    forget_ends(tracker, sinew_peaks_get(tracker->peaks, from)->cell);

    int n_ends = (int)tracker->ends->len;
    g_array_set_size(tracker->offers, 0);
    for (int row = 0; row < n_ends; row++)
        make_offers(tracker, row, from, to);

    g_autofree int *columns = sinew_assign((const SinewOffer *)tracker->offers->data,
                                           tracker->offers->len, n_ends, to - from);
    for (int row = 0; row < n_ends; row++) {
        int *end = &g_array_index(tracker->ends, int, row);

        if (columns[row] != SINEW_UNASSIGNED) {
            sinew_peaks_get(tracker->peaks, *end)->next = from + columns[row];
            sinew_peaks_get(tracker->peaks, from + columns[row])->previous = *end;
            *end = from + columns[row];
        }
    }
    for (int i = from; i < to; i++)
        if (sinew_peaks_get(tracker->peaks, i)->previous == SINEW_NO_PEAK)
            g_array_append_val(tracker->ends, i);
}

static void
link_slab(Tracker *tracker, const GArray *slab)
{
    GArray *peaks = tracker->peaks;
    int from = (int)peaks->len;

    g_array_append_vals(peaks, slab->data, slab->len);
    for (int to = from; from < (int)peaks->len; from = to) {
        while (to < (int)peaks->len &&
               sinew_peaks_get(peaks, to)->cell == sinew_peaks_get(peaks, from)->cell)
            to++;
        link_instant(tracker, from, to);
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

GArray *
sinew_track_peaks(const SinewResolution *resolution, const SinewPrice *price, SinewJob *job,
                  GError **error)
{
    g_autoptr(GArray) peaks = sinew_peaks_new(resolution->remainder->n_channels);
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) offers = g_array_new(FALSE, FALSE, sizeof(SinewOffer));
    Tracker tracker = {resolution, price, .peaks = peaks, .ends = ends, .offers = offers};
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
    return going ? g_steal_pointer(&peaks) : NULL;
}
