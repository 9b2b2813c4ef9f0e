/* The rules that advance only the peaks, and lock the bins around each to it: Laroche and Dolson's
 * identity and scaled phase locking, the second with the refinements of PhaVoRIT (Karrer, Lee and
 * Borchers, 2006). */
#include "vocoder/rules.h"

#include <string.h>

/* PhaVoRIT's bands. Each is an octave wider than the last, as the ear's resolution falls. */
#define FIRST_BAND_HZ 172.0

/* The mean square below which a frame is silent, and the rise that makes the one before it so. */
#define SILENCE 1e-9
#define ONSET_RISE 1e3

/* Beyond this, scaled phases push a frame's sound out of its window. */
#define MAX_BETA 1.5

/* The first band is 0. */
static guint
get_band(const SinewVocoder *vocoder, guint bin)
{
    double hz = (double)bin * vocoder->sound->rate_hz / vocoder->stft->size;

    return hz < FIRST_BAND_HZ ? 0 : g_bit_storage((gulong)(hz / FIRST_BAND_HZ));
}

/* A peak is above `reach` bins on either side. With bands, that is one bin in the bass, where
 * partials lie close, and more in the treble, where most small maxima are noise. */
static gboolean
is_peak(const SinewVocoder *vocoder, guint bin, gboolean has_bands)
{
    const float *power = vocoder->power;
    guint reach = has_bands ? MAX(get_band(vocoder, bin), 3) - 2 : 1;

    for (guint distance = 1; distance <= reach; distance++) {
        if ((bin >= distance && power[bin - distance] >= power[bin]) ||
            (bin + distance < vocoder->stft->n_bins && power[bin + distance] > power[bin]))
            return FALSE;
    }
    return TRUE;
}

/* Gives each bin to a peak. Two regions meet at the lowest bin between their peaks. */
static void
find_regions(const SinewVocoder *vocoder, gboolean has_bands, guint *owners)
{
    guint n_bins = vocoder->stft->n_bins, n_owned = 0, last = 0, valley = 0;
    gboolean has_last = FALSE;

    for (guint bin = 0; bin < n_bins; bin++) {
        if (vocoder->power[bin] < vocoder->power[valley])
            valley = bin;
        if (!is_peak(vocoder, bin, has_bands))
            continue;
        for (; n_owned <= bin; n_owned++)
            owners[n_owned] = has_last && n_owned < valley ? last : bin;
        last = valley = bin;
        has_last = TRUE;
    }
    for (; n_owned < n_bins; n_owned++)
        owners[n_owned] = last;
}

void
sinew_rule_identity(SinewVocoder *vocoder)
{
    guint n_bins = vocoder->stft->n_bins;
    float complex *turns = vocoder->turns;

    sinew_spectra_get_power(vocoder->now, vocoder->power);
    find_regions(vocoder, FALSE, vocoder->owners);
    for (guint bin = 0; bin < n_bins; bin++) {
        if (vocoder->owners[bin] == bin)
            turns[bin] = sinew_vocoder_advance(vocoder, turns[bin], bin, bin);
    }
    for (guint bin = 0; bin < n_bins; bin++)
        turns[bin] = turns[vocoder->owners[bin]];
    sinew_spectra_turn(vocoder->now, turns, vocoder->output);
}

/* The peak in whose region this one lies, unless it is too far away to be the same partial. */
static guint
find_predecessor(const SinewVocoder *vocoder, guint peak)
{
    guint predecessor = vocoder->owners[peak];

    return (guint)ABS((int)predecessor - (int)peak) <= get_band(vocoder, peak) + 1 ? predecessor
                                                                                   : peak;
}

/* ∠Y = ∠Y(peak) + β·(∠X − ∠X(peak)) on one side of a peak, unwrapped from bin to bin. */
static void
scale_side(SinewVocoder *vocoder, guint peak, int step, float beta)
{
    float angle = 0;

    for (guint bin = peak + step; bin < vocoder->stft->n_bins && vocoder->owners[bin] == peak;
         bin += step) {
        angle += cargf(sinew_spectra_compare(vocoder->now, bin, vocoder->now, bin - step));
        vocoder->turns[bin] =
            sinew_multiply(vocoder->turns[peak], sinew_phasor((beta - 1) * angle));
    }
}

void
sinew_rule_scaled(SinewVocoder *vocoder)
{
    guint n_bins = vocoder->stft->n_bins;
    double size = vocoder->stft->size;
    double level = sinew_spectra_get_power(vocoder->now, vocoder->power) / (size * size);
    gboolean restarts = vocoder->input_hop == 0 || vocoder->old_level < SILENCE ||
                        vocoder->old_level * ONSET_RISE < level;
    double ratio = restarts ? 1 : (double)vocoder->output_hop / (double)vocoder->input_hop;
    float beta = (float)fmin((2 + ratio) / 3, MAX_BETA);

    memcpy(vocoder->old_turns, vocoder->turns, n_bins * sizeof *vocoder->turns);
    for (guint bin = 0; bin < n_bins; bin++) {
        if (restarts) {
            vocoder->turns[bin] = 1;
        } else if (is_peak(vocoder, bin, TRUE)) {
            guint from = find_predecessor(vocoder, bin);

            vocoder->turns[bin] =
                sinew_vocoder_advance(vocoder, vocoder->old_turns[from], from, bin);
        }
    }
    find_regions(vocoder, TRUE, vocoder->owners);
    for (guint bin = 0; bin < n_bins; bin++) {
        if (vocoder->owners[bin] == bin) {
            scale_side(vocoder, bin, -1, beta);
            scale_side(vocoder, bin, 1, beta);
        }
    }
    vocoder->old_level = level;
    sinew_spectra_turn(vocoder->now, vocoder->turns, vocoder->output);
}
