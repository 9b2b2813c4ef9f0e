#include "synth/oscillator.h"

#include "synth/noise.h"

static double
evaluate_cubic(const double cubic[4], double x)
{
    return cubic[0] + x * (cubic[1] + x * (cubic[2] + x * cubic[3]));
}

static double
get_noise(const SinewVoice *voice, guint64 seed, int sample)
{
    double knots = (double)(voice->origin + sample) * SINEW_NOISE_KNOTS_PER_SECOND / voice->rate_hz;
    double knot = floor(knots);
    double cubic[4];

    sinew_noise_get_cubic(seed, (gint64)knot, cubic);
    return evaluate_cubic(cubic, knots - knot);
}

static double
get_sample(const SinewVoice *voice, const SinewPiece *piece, guint64 seed, int sample)
{
    double x = sample - piece->start;
    double turns = evaluate_cubic(piece->phase, x);
    double amplitude = piece->amplitude[0] + x * piece->amplitude[1];

    if (piece->is_shaped) {
        double noisiness = CLAMP(piece->noisiness[0] + x * piece->noisiness[1], 0, 1);

        amplitude *= piece->gate[0] + x * piece->gate[1];
        amplitude *= sqrt(1 - noisiness) + sqrt(noisiness) * get_noise(voice, seed, sample);
    }
    return amplitude * cos(SINEW_TAU * (turns - rint(turns)));
}

void
sinew_oscillator_add(const SinewVoice *voice, double *sums)
{
    guint64 seed = sinew_noise_seed(voice->partial);

    for (gsize i = 0; i < voice->n_pieces; i++) {
        const SinewPiece *piece = &voice->pieces[i];
        int end = sinew_span_sample(piece->end);

        for (int sample = sinew_span_sample(piece->start); sample < end; sample++) {
            double value = get_sample(voice, piece, seed, sample);

            for (const SinewOutput *to = voice->outputs; to < voice->outputs + voice->n_outputs;
                 to++)
                sums[to->channel * SINEW_SYNTH_SPAN + sample] += to->gain * value;
        }
    }
}
