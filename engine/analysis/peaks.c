#include "analysis/peaks.h"

#include "analysis/shape.h"

/* A peak is measured if its power is this many times the price. */
#define LEAST_POWER 1.0

/* A peak that points further away than this is a side lobe. */
#define MAX_OFFSET_BINS 1.2

/* Where bands have different windows, the shorter one looks this far over the edge, so that a
 * partial there is not missed by both. A peak of the longer one that is as near to its own is the
 * same. */
#define OVERLAP_BINS 0.3

SinewMiss
sinew_peaks_compare(const SinewPeak *from, const SinewPeak *to)
{
    double elapsed = to->cell - from->cell;
    double hop = MIN(from->hop_cells, to->hop_cells), window = hop * SINEW_FRAME_OVERLAP;
    double bins = window / SINEW_TAU;

    return (SinewMiss){
        .bins = bins * (to->frequency - from->frequency -
                        (from->frequency_slope + to->frequency_slope) / 2 * elapsed),
        .sweep_bins = bins * (to->frequency_slope - from->frequency_slope) * window,
        .nepers =
            to->level - from->level - (from->level_slope + to->level_slope) / 2 * MIN(elapsed, hop),
    };
}

static void
add_peak(GArray *peaks, const SinewFrame *frame, int cell, int bin, SinewShape shape,
         double faintest)
{
    float complex gain = (float complex)sinew_shape_get_gain(shape);
    float power = 0;

    g_array_set_size(peaks, peaks->len + 1);

    SinewPeak *peak = sinew_peaks_get(peaks, (int)peaks->len - 1);
    for (guint c = 0; c < frame->remainder->n_channels; c++) {
        peak->by_channel[c] = gain * frame->spectra[SINEW_TAPER_PLAIN][c * frame->n_bins + bin];
        power += crealf(peak->by_channel[c] * conjf(peak->by_channel[c]));
    }
    *peak = (SinewPeak){
        .previous = SINEW_NO_PEAK,
        .next = SINEW_NO_PEAK,
        .cell = cell,
        .hop_cells = (gint16)frame->hop_cells,
        .frequency = (float)((bin + shape.offset_bins) * frame->bin_width),
        .frequency_slope = (float)(shape.sweep_bins * frame->bin_width / frame->window_cells),
        .level = logf(power) / 2,
        .level_slope = (float)(shape.growth_nepers / frame->window_cells),
        .misfit = (float)shape.misfit,
    };
    if (power < faintest * faintest)
        g_array_set_size(peaks, peaks->len - 1);
}

/* Looks for peaks whose measured frequency is from `from` up to `to`, in bins. */
static void
search_range(SinewFrame *frame, const SinewPrice *price, int cell, double from, double to,
             GArray *peaks)
{
    float threshold = (float)(LEAST_POWER * sinew_price_at(price, cell));

    for (int k = MAX((int)from, 1); k < MIN((int)to + 2, frame->n_bins - 1); k++) {
        if (!sinew_frame_has_peak(frame, k, threshold))
            continue;

        SinewShape shape = sinew_shape_estimate(frame, k);
        if (fabs(shape.offset_bins) < MAX_OFFSET_BINS && k + shape.offset_bins >= from &&
            k + shape.offset_bins < to)
            add_peak(peaks, frame, cell, k, shape, sinew_price_get_faintest(price, cell));
    }
}

static void
search_frame(const SinewResolution *resolution, const SinewPrice *price, SinewFrame *frame,
             int window, int cell, GArray *peaks)
{
    gboolean is_moved = FALSE;

    for (int band = 0; band < SINEW_N_BANDS; band++) {
        if (sinew_resolution_get_choice(resolution, cell, band) != window)
            continue;
        if (!is_moved)
            sinew_frame_move(frame, cell);
        is_moved = TRUE;
        double from = sinew_band_get_edge(frame->remainder, band) / frame->bin_width;
        double to = sinew_band_get_edge(frame->remainder, band + 1) / frame->bin_width;

        if (band > 0 && sinew_resolution_get_choice(resolution, cell, band - 1) > window)
            from -= OVERLAP_BINS;
        if (band + 1 < SINEW_N_BANDS &&
            sinew_resolution_get_choice(resolution, cell, band + 1) > window)
            to += OVERLAP_BINS;
        search_range(frame, price, cell, from, to, peaks);
    }
}

static int
compare_peaks(gconstpointer a, gconstpointer b)
{
    const SinewPeak *first = a, *second = b;

    if (first->cell != second->cell)
        return first->cell - second->cell;
    return (first->frequency > second->frequency) - (first->frequency < second->frequency);
}

static gboolean
repeats(const SinewPeak *peak, const SinewPeak *other)
{
    return other->cell == peak->cell && other->hop_cells < peak->hop_cells &&
           fabsf(other->frequency - peak->frequency) <
               OVERLAP_BINS * sinew_peak_get_bin_width(other);
}

/* The peaks are in order. */
static void
remove_repeats(GArray *peaks)
{
    int n_peaks = (int)peaks->len, n_kept = 0;

    for (int i = 0; i < n_peaks; i++) {
        const SinewPeak *peak = sinew_peaks_get(peaks, i);

        if ((n_kept == 0 || !repeats(peak, sinew_peaks_get(peaks, n_kept - 1))) &&
            (i + 1 == n_peaks || !repeats(peak, sinew_peaks_get(peaks, i + 1))))
            memmove(sinew_peaks_get(peaks, n_kept++), peak, g_array_get_element_size(peaks));
    }
    g_array_set_size(peaks, n_kept);
}

GArray *
sinew_peaks_new(guint n_channels)
{
    return g_array_new(FALSE, FALSE,
                       (guint)(sizeof(SinewPeak) + n_channels * sizeof(float complex)));
}

GArray *
sinew_find_peaks(const SinewResolution *resolution, const SinewPrice *price, guint worker,
                 int from_cell, int to_cell)
{
    GArray *peaks = sinew_peaks_new(resolution->remainder->n_channels);

    for (int window = 0; window < resolution->n_windows; window++) {
        SinewFrame *frame = sinew_resolution_get_frame(resolution, worker, window);
        int hop = frame->hop_cells;

        for (int cell = (from_cell + hop - 1) / hop * hop; cell < to_cell; cell += hop)
            search_frame(resolution, price, frame, window, cell, peaks);
    }
    g_array_sort(peaks, compare_peaks);
    remove_repeats(peaks);
    return peaks;
}
