/* The rules that treat every bin alike. */
#include "vocoder/rules.h"

#include "base/units.h"

float complex
sinew_vocoder_advance(const SinewVocoder *vocoder, float complex turn, guint from, guint to)
{
    if (vocoder->input_hop == 0)
        return turn;

    double input_hop = (double)vocoder->input_hop, output_hop = (double)vocoder->output_hop;
    double bin_frequency = SINEW_TAU * (from + to) / 2 / vocoder->stft->size;
    double measured = cargf(sinew_spectra_compare(vocoder->now, to, vocoder->before, from));
    double deviation = sinew_wrap_phase(measured - input_hop * bin_frequency);
    double frequency = bin_frequency + deviation / input_hop;

    /* Y advances by Hs·ω, of which X has made Ha·ω. */
    float more = (float)sinew_wrap_phase((output_hop - input_hop) * frequency);

    return sinew_direction(sinew_multiply(turn, sinew_phasor(more)));
}

void
sinew_rule_none(SinewVocoder *vocoder)
{
    sinew_spectra_turn(vocoder->now, vocoder->turns, vocoder->output);
}

void
sinew_rule_standard(SinewVocoder *vocoder)
{
    for (guint bin = 0; bin < vocoder->stft->n_bins; bin++)
        vocoder->turns[bin] = sinew_vocoder_advance(vocoder, vocoder->turns[bin], bin, bin);
    sinew_spectra_turn(vocoder->now, vocoder->turns, vocoder->output);
}

/* Y = X(t)·Z/|Z|, where Z = Y′/X(t − Hs). With phases taken at the frame's centre, the neighbours
 * that lock a bin are added rather than subtracted. Between equal hops nothing is to be mended. */
void
sinew_rule_puckette(SinewVocoder *vocoder)
{
    guint n_bins = vocoder->stft->n_bins, reach = vocoder->is_locking ? 1 : 0;

    if (vocoder->input_hop != vocoder->output_hop) {
        sinew_spectra_analyze(vocoder->spare, vocoder->stft, vocoder->sound,
                              vocoder->centre - vocoder->output_hop);
        for (guint bin = 0; bin < n_bins; bin++) {
            float complex z = 0;

            for (guint near = bin - MIN(bin, reach); near <= MIN(bin + reach, n_bins - 1); near++)
                z += sinew_spectra_compare(vocoder->output, near, vocoder->spare, bin);
            vocoder->turns[bin] = sinew_direction(z);
        }
    }
    sinew_spectra_turn(vocoder->now, vocoder->turns, vocoder->output);
}

/* Y′ had the phase of X′ plus its turn, and advances as the input does in the hop after X′. */
void
sinew_rule_interpolate(SinewVocoder *vocoder)
{
    SinewSpectra *now = vocoder->now, *spare = vocoder->spare;
    float fraction = (float)vocoder->fraction;

    sinew_spectra_analyze(spare, vocoder->stft, vocoder->sound,
                          vocoder->centre - vocoder->input_hop + vocoder->output_hop);
    for (guint bin = 0; bin < now->n_bins; bin++) {
        float complex lead = sinew_spectra_compare(spare, bin, now, bin);

        vocoder->turns[bin] = sinew_direction(sinew_multiply(vocoder->turns[bin], lead));
    }

    sinew_spectra_analyze(spare, vocoder->stft, vocoder->sound, vocoder->next);
    for (gsize i = 0; i < (gsize)now->n_channels * now->n_bins; i++) {
        float first = sqrtf(sinew_norm(now->bins[i])), second = sqrtf(sinew_norm(spare->bins[i]));

        vocoder->output->bins[i] = ((1 - fraction) * first + fraction * second) *
                                   sinew_direction(first > 0 ? now->bins[i] : spare->bins[i]);
    }
    sinew_spectra_turn(vocoder->output, vocoder->turns, vocoder->output);
}
