#include "vocoder/adaptive/lens.h"

#include "base/cpu.h"

#include <string.h>

#define SHORTEST_SECONDS 0.0116

/* A layer's peaks reach this far beyond its top. */
enum {
    SPARE_BINS = 12
};

/* A peak is new when its power has risen this many times. */
#define NEW_RISE 3.0F

/* The shortest is 2ⁿ or 3·2ⁿ samples, whichever is nearest. */
guint
sinew_layer_get_size(guint layer, guint rate_hz)
{
    long half_octaves = MAX(lrint(2 * log2(SHORTEST_SECONDS * rate_hz)), 8);
    guint shortest = (half_octaves % 2 == 0 ? 2U : 3U) << (half_octaves / 2 - 1);

    return shortest << (SINEW_N_LAYERS - 1 - layer);
}

double
sinew_layer_get_top_hz(guint layer)
{
    static const double tops[SINEW_N_LAYERS] = {4300, 4300, 5500, INFINITY, 7000};

    return tops[layer];
}

SinewLens *
sinew_lens_new(const SinewSound *sound, guint layer, double top_hz)
{
    SinewLens *lens = g_new(SinewLens, 1);
    SinewStft *stft =
        sinew_stft_new(&(SinewFraming){.shape = SINEW_WINDOW_HANN,
                                       .size = sinew_layer_get_size(layer, sound->rate_hz),
                                       .is_weighted = TRUE});

    stft->n_bins = (guint)fmin(stft->n_bins, top_hz * stft->size / sound->rate_hz + SPARE_BINS);
    *lens = (SinewLens){
        .sound = sound,
        .stft = stft,
        .n_bins = stft->n_bins,
        .now = sinew_spectra_new(sound->n_channels, stft->n_bins),
        .before = sinew_spectra_new(sound->n_channels, stft->n_bins),
        .power = g_new0(float, stft->n_bins),
        .old_power = g_new0(float, stft->n_bins),
        .edges = g_new0(guint, stft->n_bins + 1),
        .owners = g_new0(guint, stft->n_bins),
        .sums = g_new(SinewPeakSum, stft->n_bins),
        .terms = g_new(SinewPeakSum, stft->n_bins),
        .onset = G_MININT64,
        .quiet_power = g_new0(float, stft->n_bins),
    };
    return lens;
}

void
sinew_lens_free(SinewLens *lens)
{
    sinew_stft_free(lens->stft);
    g_free(lens->now);
    g_free(lens->before);
    g_free(lens->power);
    g_free(lens->old_power);
    g_free(lens->edges);
    g_free(lens->owners);
    g_free(lens->sums);
    g_free(lens->terms);
    g_free(lens->quiet_power);
    g_free(lens);
}

double
sinew_lens_move(SinewLens *lens, gint64 centre)
{
    SinewSpectra *spectra = lens->before;
    float *power = lens->old_power;

    lens->before = lens->now;
    lens->old_power = lens->power;
    lens->now = spectra;
    lens->power = power;
    lens->centre = centre;
    sinew_spectra_analyze(spectra, lens->stft, lens->sound, centre - lens->origin);
    return sinew_spectra_get_power(spectra, power);
}

SINEW_VECTORIZED static void
gather_terms(SinewLens *lens, const float *restrict other)
{
    gsize n_bins = lens->n_bins;
    float *restrict terms = (float *)lens->terms;
    const float *now = (const float *)lens->now->bins, *before = (const float *)lens->before->bins;
    const float *power = lens->power;

    for (gsize bin = 0; bin < n_bins; bin++) {
        gsize re = 2 * bin, im = re + 1;

        terms[4 * bin + SINEW_SUM_REAL] = now[re] * before[re] + now[im] * before[im];
        terms[4 * bin + SINEW_SUM_IMAGINARY] = now[im] * before[re] - now[re] * before[im];
        terms[4 * bin + SINEW_SUM_POWER] = power[bin];
        terms[4 * bin + SINEW_SUM_OTHER] = other[bin];
    }
    for (gsize first = n_bins; first < lens->now->n_channels * n_bins; first += n_bins) {
        for (gsize bin = 0; bin < n_bins; bin++) {
            float complex product = sinew_multiply(lens->now->bins[first + bin],
                                                   conjf(lens->before->bins[first + bin]));

            lens->terms[bin] += (SinewPeakSum){crealf(product), cimagf(product)};
        }
    }
}

/* 1 for each bin that begins a peak. A valley goes with the higher of its neighbours. */
SINEW_VECTORIZED static void
mark_edges(const float *restrict power, gsize n_bins, guint *restrict marks)
{
    marks[0] = marks[1] = marks[n_bins - 1] = 0;
    for (gsize bin = 2; bin < n_bins - 1; bin++) {
        float a = power[bin - 2], b = power[bin - 1], c = power[bin], d = power[bin + 1];

        marks[bin] = ((c < b) & (c <= d) & (b <= d)) | ((b < a) & (b <= c) & (a > c));
    }
}

/* Without a branch, which noise would make unpredictable. */
void
sinew_lens_find_peaks(SinewLens *lens, const float *power, const float *other)
{
    typedef gint32 Mask __attribute__((vector_size(sizeof(SinewPeakSum))));
    guint *restrict owners = lens->owners, *restrict edges = lens->edges;
    guint peak = 0, n_bins = lens->n_bins;
    SinewPeakSum *restrict sums = lens->sums, *restrict terms = lens->terms, sum = {0};

    gather_terms(lens, other);
    mark_edges(power, n_bins, owners);
    for (guint bin = 0; bin < n_bins; bin++) {
        gint32 begins = (gint32)owners[bin];

        peak += begins;
        sum = (SinewPeakSum)((Mask)sum & (begins - 1)) + terms[bin];
        sums[peak] = sum;
        owners[bin] = peak;
        edges[peak + 1] = bin + 1;
    }
    lens->n_peaks = peak + 1;
}

gboolean
sinew_lens_find_onset(SinewLens *lens, const GArray *onsets)
{
    gint64 half = lens->stft->size / 2;
    guint low = 0, high = onsets->len;

    while (low < high) {
        guint middle = (low + high) / 2;

        if (g_array_index(onsets, gint64, middle) <= lens->centre - half)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == onsets->len || g_array_index(onsets, gint64, low) >= lens->centre + half)
        return FALSE;
    if (lens->onset != g_array_index(onsets, gint64, low)) {
        g_autofree SinewSpectra *quiet = sinew_spectra_new(lens->now->n_channels, lens->n_bins);

        lens->onset = g_array_index(onsets, gint64, low);
        sinew_spectra_analyze(quiet, lens->stft, lens->sound, lens->onset - half - lens->origin);
        sinew_spectra_get_power(quiet, lens->quiet_power);
    }
    return TRUE;
}

gboolean
sinew_lens_is_new(const SinewLens *lens, guint peak)
{
    float excess = 0;

    for (guint bin = lens->edges[peak]; bin < lens->edges[peak + 1]; bin++)
        excess += lens->power[bin] - NEW_RISE * lens->quiet_power[bin];
    return excess > 0;
}
