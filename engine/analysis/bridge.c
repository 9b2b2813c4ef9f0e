#include "analysis/bridge.h"

#include "analysis/assignment.h"

/* A link is straight within these. */
#define STRAIGHT_BINS 0.04
#define STRAIGHT_SWEEP_BINS 0.4
#define STRAIGHT_NEPERS 0.08

#define LEAST_RUN_LINKS 3

/* A bridge is no longer than this, nor than this many times the shorter of its runs. */
#define LONGEST_BRIDGE_CELLS 2048
#define BRIDGE_PER_RUN 1.5

/* It is refused when the lines miss each other by this much. */
#define BRIDGE_BINS 0.5
#define BRIDGE_BEND_BINS 2.0
#define BRIDGE_NEPERS 0.4

typedef struct {
    int first, last; /* peaks */
} Run;

static gboolean
is_straight(GArray *peaks, int index)
{
    const SinewPeak *from = sinew_peaks_get(peaks, index);

    if (from->next < 0)
        return FALSE;

    const SinewPeak *to = sinew_peaks_get(peaks, from->next);
    SinewMiss miss = sinew_peaks_compare(from, to);

    return fabs(miss.bins) < STRAIGHT_BINS && fabs(miss.sweep_bins) < STRAIGHT_SWEEP_BINS &&
           fabsf(to->level - from->level) < STRAIGHT_NEPERS;
}

/* In order of their start. */
static GArray *
find_runs(GArray *peaks)
{
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(Run));
    g_autofree guint8 *is_inside = g_new0(guint8, peaks->len);

    for (int i = 0; i < (int)peaks->len; i++) {
        Run run = {i, i};
        int n_links = 0;

        for (; !is_inside[i] && is_straight(peaks, run.last); n_links++) {
            run.last = sinew_peaks_get(peaks, run.last)->next;
            is_inside[run.last] = TRUE;
        }
        if (n_links >= LEAST_RUN_LINKS)
            g_array_append_val(runs, run);
    }
    return runs;
}

static double
get_reach(GArray *peaks, Run run)
{
    int length = sinew_peaks_get(peaks, run.last)->cell - sinew_peaks_get(peaks, run.first)->cell;

    return MIN(BRIDGE_PER_RUN * length, LONGEST_BRIDGE_CELLS);
}

static double
rate_bridge(GArray *peaks, Run before, Run after)
{
    const SinewPeak *from = sinew_peaks_get(peaks, before.last);
    const SinewPeak *to = sinew_peaks_get(peaks, after.first);
    double gap = to->cell - from->cell;
    double rise = (to->level - from->level) / BRIDGE_NEPERS;

    if (fabs(rise) >= 1 || gap > get_reach(peaks, after))
        return 0;

    SinewMiss miss = sinew_peaks_compare(from, to);
    double windows = gap / (MIN(from->hop_cells, to->hop_cells) * SINEW_FRAME_OVERLAP);
    double offset = miss.bins / BRIDGE_BINS;
    double bend = miss.sweep_bins * MAX(windows, 1) / BRIDGE_BEND_BINS;

    /* Of two bridges along one line, the shorter wins. */
    return (1 - offset * offset - bend * bend - rise * rise) / (1 + windows);
}

static GArray *
make_offers(GArray *peaks, const GArray *runs, GCancellable *cancellable)
{
    GArray *offers = g_array_new(FALSE, FALSE, sizeof(SinewOffer));
    const Run *all = (const Run *)runs->data;

    for (int row = 0; row < (int)runs->len && !g_cancellable_is_cancelled(cancellable); row++) {
        int end = sinew_peaks_get(peaks, all[row].last)->cell;
        double limit = end + get_reach(peaks, all[row]);

        for (int column = row + 1; column < (int)runs->len; column++) {
            int start = sinew_peaks_get(peaks, all[column].first)->cell;

            if (start > limit)
                break;

            SinewOffer offer = {row, column,
                                start > end ? rate_bridge(peaks, all[row], all[column]) : 0};
            if (offer.benefit > 0)
                g_array_append_val(offers, offer);
        }
    }
    return offers;
}

static void
cut_after(GArray *peaks, int index)
{
    SinewPeak *peak = sinew_peaks_get(peaks, index);

    if (peak->next >= 0)
        sinew_peaks_get(peaks, peak->next)->previous = SINEW_NO_PEAK;
    peak->next = SINEW_NO_PEAK;
}

/* Drops the peaks that the tracker has linked to either end of a bridge, as far as the other end or
 * the end of another bridge. */
static void
clear_way(GArray *peaks, const guint8 *is_pier, int from_index, int to_index)
{
    const SinewPeak *from = sinew_peaks_get(peaks, from_index),
                    *to = sinew_peaks_get(peaks, to_index);

    for (int i = from_index, next; (next = sinew_peaks_get(peaks, i)->next) >= 0; i = next) {
        cut_after(peaks, i);
        if (is_pier[next] || sinew_peaks_get(peaks, next)->cell >= to->cell)
            break;
        sinew_peaks_get(peaks, next)->is_dropped = true;
    }
    for (int i = to->previous; i >= 0; i = sinew_peaks_get(peaks, i)->previous) {
        cut_after(peaks, i);
        if (is_pier[i] || sinew_peaks_get(peaks, i)->cell <= from->cell)
            break;
        sinew_peaks_get(peaks, i)->is_dropped = true;
    }
}

void
sinew_bridge_chains(GArray *peaks, GCancellable *cancellable)
{
    g_autoptr(GArray) runs = find_runs(peaks);
    g_autoptr(GArray) offers = make_offers(peaks, runs, cancellable);
    g_autofree int *columns =
        sinew_assign((const SinewOffer *)offers->data, offers->len, (int)runs->len, (int)runs->len);
    g_autofree guint8 *is_pier = g_new0(guint8, peaks->len);
    const Run *all = (const Run *)runs->data;

    for (guint row = 0; row < runs->len; row++)
        if (columns[row] != SINEW_UNASSIGNED)
            is_pier[all[row].last] = is_pier[all[columns[row]].first] = TRUE;
    for (guint row = 0; row < runs->len; row++) {
        if (columns[row] == SINEW_UNASSIGNED)
            continue;

        int from = all[row].last, to = all[columns[row]].first;
        clear_way(peaks, is_pier, from, to);
        sinew_peaks_get(peaks, from)->next = to;
        sinew_peaks_get(peaks, to)->previous = from;
    }
}
