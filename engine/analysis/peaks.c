/* The distribution derivative method. Near the centre of a frame a sinusoid is
 * exp(α₀ + α₁u + α₂u²). Its derivative is (α₁ + 2α₂u) times itself, so integrating by parts against
 * the window gives, in every bin k of every channel,
 *
 *     α₁·X[w] + 2α₂·X[u·w] = 2πik·X[w] − X[w′]
 *
 * Least squares over the three bins of a peak yields α₁ and α₂: the frequency and both slopes. */
#include "analysis/peaks.h"

/* A peak is measured if its power is this many times the price. */
#define LEAST_POWER 1.0

/* Beyond these an estimate is that of a side lobe or of noise. */
#define MAX_OFFSET_BINS 1.2
#define MAX_SWEEP_BINS 16.0
#define MAX_GROWTH_NEPERS 3.0

/* Across the window, and relative to the peak's bin. */
typedef struct {
    double offset_bins, sweep_bins, growth_nepers, misfit;
} Shape;

static double
norm(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

static Shape
estimate_shape(const SinewFrame *frame, int bin)
{
    double plain_norm = 0, ramped_norm = 0, target_norm = 0;
    double complex cross = 0, plain_target = 0, ramped_target = 0;

    for (guint c = 0; c < frame->remainder->n_channels; c++) {
        for (int side = -1; side <= 1; side++) {
            gsize k = (gsize)c * frame->n_bins + bin + side;
            double complex plain = frame->spectra[SINEW_TAPER_PLAIN][k];
            double complex ramped = frame->spectra[SINEW_TAPER_RAMPED][k];
            double complex target =
                SINEW_TAU * side * I * plain - frame->spectra[SINEW_TAPER_DERIVATIVE][k];

            plain_norm += norm(plain);
            ramped_norm += norm(ramped);
            target_norm += norm(target);
            cross += conj(plain) * ramped;
            plain_target += conj(plain) * target;
            ramped_target += conj(ramped) * target;
        }
    }

    /* Keeps the system regular for a click, whose two spectra are proportional. */
    ramped_norm += 1e-6 * plain_norm;

    double determinant = plain_norm * ramped_norm - norm(cross);
    double complex linear = (ramped_norm * plain_target - cross * ramped_target) / determinant;
    double complex bend = (plain_norm * ramped_target - conj(cross) * plain_target) / determinant;
    double explained = creal(conj(linear) * plain_target + conj(bend) * ramped_target);

    return (Shape){
        .offset_bins = cimag(linear) / SINEW_TAU,
        .sweep_bins = CLAMP(cimag(bend) / SINEW_TAU, -MAX_SWEEP_BINS, MAX_SWEEP_BINS),
        .growth_nepers = CLAMP(creal(linear), -MAX_GROWTH_NEPERS, MAX_GROWTH_NEPERS),
        .misfit = MAX(target_norm - explained, 0) / (plain_norm * SINEW_TAU * SINEW_TAU),
    };
}

/* What a sinusoid of that shape, with amplitude 1 and phase 0, leaves in the peak's bin. */
static double complex
integrate_lobe(Shape shape)
{
    /* The Hann window at 1/16, 2/16 and so on from its centre. */
    static const double window[] = {0.96194, 0.85355, 0.69134, 0.5, 0.30866, 0.14645, 0.03806};
    const double step = 1.0 / 16;
    double complex later = cexp((shape.growth_nepers + SINEW_TAU * I * shape.offset_bins) * step);
    double complex earlier = conj(later) / norm(later);
    double complex bend = cexp(G_PI * I * shape.sweep_bins * step * step);
    double complex turn = bend, after = 1, before = 1, sum = 1;

    for (gsize i = 0; i < G_N_ELEMENTS(window); i++) {
        after *= later * turn;
        before *= earlier * turn;
        turn *= bend * bend;
        sum += window[i] * (after + before);
    }
    return sum * step / 2;
}

static void
measure_peak(const SinewFrame *frame, int cell, int bin, double faintest, GArray *peaks)
{
    Shape shape = estimate_shape(frame, bin);

    if (!(fabs(shape.offset_bins) < MAX_OFFSET_BINS))
        return;

    double complex lobe = integrate_lobe(shape);
    double complex inverse = conj(lobe) / norm(lobe);
    double power = 0;

    g_array_set_size(peaks, peaks->len + 1);

    SinewPeak *peak = sinew_peaks_get(peaks, peaks->len - 1);
    for (guint c = 0; c < frame->remainder->n_channels; c++) {
        peak->by_channel[c] =
            (float complex)(frame->spectra[SINEW_TAPER_PLAIN][c * frame->n_bins + bin] * inverse);
        power += norm(peak->by_channel[c]);
    }
    peak->cell = cell;
    peak->hop_cells = frame->hop_cells;
    peak->frequency = (float)(MAX(bin + shape.offset_bins, 0) * frame->bin_width);
    peak->frequency_slope = (float)(shape.sweep_bins * frame->bin_width / frame->window_cells);
    peak->amplitude = (float)sqrt(power);
    peak->amplitude_slope = (float)(shape.growth_nepers / frame->window_cells);
    peak->misfit = (float)shape.misfit;
    if (peak->amplitude < faintest)
        g_array_set_size(peaks, peaks->len - 1);
}

static void
search_frame(const SinewResolution *resolution, const SinewPrice *price, SinewFrame *frame,
             int window, int cell, GArray *peaks)
{
    float threshold = (float)(LEAST_POWER * sinew_price_at(price, cell));
    double faintest = sinew_price_get_faintest(price, cell);
    const float *power = frame->power;
    gboolean is_moved = FALSE, is_complete = FALSE;

    for (int band = 0; band < SINEW_N_BANDS; band++) {
        if (sinew_resolution_get_choice(resolution, cell, band) != window)
            continue;
        if (!is_moved)
            sinew_frame_move(frame, cell);
        is_moved = TRUE;

        int from = (int)ceil(sinew_band_get_edge(frame->remainder, band) / frame->bin_width);
        int to = (int)ceil(sinew_band_get_edge(frame->remainder, band + 1) / frame->bin_width);

        for (int k = MAX(from, 1); k < MIN(to, frame->n_bins - 1); k++) {
            if (power[k] <= threshold || power[k] <= power[k - 1] || power[k] < power[k + 1])
                continue;
            if (!is_complete)
                sinew_frame_complete(frame);
            is_complete = TRUE;
            measure_peak(frame, cell, k, faintest, peaks);
        }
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

GArray *
sinew_peaks_new(guint n_channels)
{
    return g_array_new(FALSE, FALSE, (guint)sinew_peak_get_size(n_channels));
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
    return peaks;
}
