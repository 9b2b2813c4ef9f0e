#include "synth/oscillator.h"

#include "synth/noise.h"

static double
get_noise(guint64 seed, double time)
{
    double knot = floor(time * SINEW_NOISE_KNOTS_PER_SECOND);
    double u = time * SINEW_NOISE_KNOTS_PER_SECOND - knot;
    double cubic[4];

    sinew_noise_get_cubic(seed, (gint64)knot, cubic);
    return cubic[0] + u * (cubic[1] + u * (cubic[2] + u * cubic[3]));
}

/* The formula in model/partial.h. */
static double
get_value(const SinewBreakpoint *from, double correction, double rotation, guint64 seed,
          double time)
{
    double elapsed = time - from[0].time;
    double u = CLAMP(elapsed / (from[1].time - from[0].time), 0, 1);
    double mean_hz = sinew_lerp(from[0].frequency, from[1].frequency, u / 2);
    double phase = from[0].phase + SINEW_TAU * mean_hz * elapsed + correction * u * u * (3 - 2 * u);
    double amplitude = sinew_lerp(from[0].amplitude, from[1].amplitude, u);
    double noisiness = sinew_lerp(from[0].noisiness, from[1].noisiness, u);

    if (noisiness > 0)
        amplitude *= sqrt(MAX(1 - noisiness, 0)) + sqrt(noisiness) * get_noise(seed, time);
    return amplitude * cos(sinew_wrap_phase(phase + rotation));
}

void
sinew_oscillator_add(const SinewVoice *voice, SinewClock clock, guint n_channels, double *sums)
{
    const SinewBreakpoint *last = &voice->points[voice->n_points - 2];
    guint64 seed = sinew_noise_seed(voice->partial);
    int sample = voice->start;

    for (const SinewBreakpoint *from = voice->points; from <= last; from++) {
        double correction = sinew_segment_phase_correction(from);
        double end = from < last ? sinew_clock_get_position(clock, from[1].time) : INFINITY;

        for (; sample < end && sample < voice->end; sample++) {
            double value = (voice->gate + voice->gate_slope * sample) *
                           get_value(from, correction, voice->rotation, seed,
                                     sinew_clock_get_time(clock, sample));

            for (gsize channel = 0; channel < n_channels; channel++)
                sums[channel * SINEW_SYNTH_SPAN + sample] +=
                    voice->partial->traits.gains[channel] * value;
        }
    }
}
