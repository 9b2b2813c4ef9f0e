/* The vector oscillator, for what suits no frame: sharp corners, fades, steep glides and noise. */
#pragma once

#include "synth/kernels/vector.h"
#include "synth/noise.h"

/* It starts afresh from double precision after at most this many samples. */
#define MAX_RUN 512

/* The channels in which a voice has a gain. */
typedef struct {
    float *samples[SINEW_MAX_CHANNELS];
    float gains[SINEW_MAX_CHANNELS];
    guint count;
} Outputs;

/* A run of samples from one segment, as polynomials in the time from its middle. */
typedef struct {
    int start, end;
    SinewSegment segment;
    float gate[2], noisiness[2], noise[4];
} Run;

/* In 32 bits, phase wraps by itself and loses no precision as it grows. */
static inline guint32
to_fixed_point(double turns)
{
    return (guint32)(gint64)((turns - round_off(turns)) * 0x1p32);
}

static inline Floats
get_noise_factor(const Run *run, Floats x)
{
    const float *noise = run->noise;
    Floats noisiness = positive_part(run->noisiness[0] + x * run->noisiness[1]);

    return square_root(positive_part(1 - noisiness)) +
           square_root(noisiness) * (noise[0] + x * (noise[1] + x * (noise[2] + x * noise[3])));
}

/* Works on whole aligned vectors, and masks what lies outside the run. A plain run has an open
 * gate, no noise and one output; the flags are constants, so each use gets a loop of its own. */
__attribute__((always_inline)) static inline void
add_run(const Run *run, const Outputs *outputs, gboolean is_plain, gboolean is_noisy)
{
    static const alignas(64)
        guint32 counting[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const double *phase = run->segment.phase;
    Words lanes = *(const Words *)counting;
    gssize at = run->start & -LANES;
    float reach = 0.5f * (float)(run->end - run->start);
    float offset = (float)(at - run->start) - reach + 0.5f;
    guint32 step = to_fixed_point(phase[1]);
    Words steady = to_fixed_point(phase[0] + phase[1] * offset) + lanes * step;
    Floats x = offset + __builtin_convertvector((Integers)lanes, Floats);
    float chirp = (float)phase[2], cubic = (float)phase[3];
    float gain = is_plain ? outputs->gains[0] : 1;
    float level = gain * (float)run->segment.amplitude, slope = gain * (float)run->segment.slope;
    float *samples = outputs->samples[0];

    for (gssize end = run->end; at < end; at += LANES, x += LANES, steady += LANES * step) {
        Floats x2 = x * x;
        Floats turns =
            __builtin_convertvector((Integers)steady, Floats) * 0x1p-32f + x2 * (chirp + x * cubic);
        Floats value = (level + x * slope) * cos_turns(turns);

        if (!is_plain)
            value *= run->gate[0] + x * run->gate[1];
        if (is_noisy)
            value *= get_noise_factor(run, x);
        value = (Floats)((Words)value & (Words)(x2 < reach * reach));
        if (is_plain)
            *(Floats *)&samples[at] += value;
        for (guint i = 0; !is_plain && i < outputs->count; i++)
            *(Floats *)&outputs->samples[i][at] += outputs->gains[i] * value;
    }
}

static inline double
get_middle(const Run *run)
{
    return 0.5 * (run->start + run->end - 1);
}

/* Ends the run at the next knot of the noise, so that one cubic describes that. */
static inline void
fill_noise(Run *run, const SinewBatch *batch, int k, guint64 seed)
{
    double samples_per_knot = batch->clock.rate_hz * (1 / SINEW_NOISE_KNOTS_PER_SECOND);
    double speed = SINEW_NOISE_KNOTS_PER_SECOND / batch->clock.rate_hz;
    double knots = (double)(batch->clock.origin + run->start) * speed;
    double knot = floor(knots);
    double slope = (batch->noisiness[k + 1] - batch->noisiness[k]) * batch->per_sample[k];
    double cubic[4];
    double scale = 1;

    run->end = MIN(run->end, run->start + 1 + (int)((knot + 1 - knots) * samples_per_knot));
    run->noisiness[0] = (float)(batch->noisiness[k] + slope * (get_middle(run) - batch->start[k]));
    run->noisiness[1] = (float)slope;
    sinew_noise_get_cubic(seed, (gint64)knot, cubic);
    sinew_cubic_shift(cubic, knots - knot + (get_middle(run) - run->start) * speed);
    for (int power = 0; power < 4; power++) {
        run->noise[power] = (float)(cubic[power] * scale);
        scale *= speed;
    }
}

static inline void
add_segment(const SinewBatch *batch, const SinewBatchVoice *voice, int k, int start, int end,
            const Outputs *outputs)
{
    gboolean is_noisy = batch->noisiness[k] + batch->noisiness[k + 1] > 0;
    guint64 seed = is_noisy ? sinew_noise_seed(voice->partial) : 0;

    while (start < end) {
        Run run = {
            .start = start,
            .end = MIN(end, start + MAX_RUN),
            .segment = sinew_batch_get_segment(batch, voice, k),
        };

        if (is_noisy)
            fill_noise(&run, batch, k, seed);

        double to_middle = get_middle(&run) - batch->start[k];

        sinew_cubic_shift(run.segment.phase, to_middle);
        run.segment.amplitude += run.segment.slope * to_middle;
        run.gate[0] = (float)(voice->gate + voice->gate_slope * get_middle(&run));
        run.gate[1] = (float)voice->gate_slope;
        if (is_noisy)
            add_run(&run, outputs, FALSE, TRUE);
        else if (voice->gate_slope != 0 || outputs->count > 1)
            add_run(&run, outputs, FALSE, FALSE);
        else
            add_run(&run, outputs, TRUE, FALSE);
        start = run.end;
    }
}

static void
oscillate(const SinewBatch *batch, const SinewBatchVoice *voice, SinewCells cells, float *samples)
{
    Outputs outputs;
    int k = voice->first;

    outputs.count = 0;
    for (gsize channel = 0; channel < batch->n_channels; channel++) {
        outputs.samples[outputs.count] = &samples[channel * SINEW_SYNTH_SPAN];
        outputs.gains[outputs.count] = voice->partial->traits.gains[channel];
        outputs.count += voice->partial->traits.gains[channel] != 0;
    }
    if (outputs.count == 0)
        return;

    for (int cell = sinew_cells_find_next(cells, 0); cell < SINEW_N_CELLS;) {
        int end_cell = sinew_cells_find_next(~cells, cell);
        int start = MAX(cell * SINEW_MIN_FRAME, voice->start);
        int end = MIN(end_cell * SINEW_MIN_FRAME, voice->end);

        for (; k < voice->last && batch->first_sample[k + 1] < end; k++) {
            add_segment(batch, voice, k, start, batch->first_sample[k + 1], &outputs);
            start = MAX(start, batch->first_sample[k + 1]);
        }
        add_segment(batch, voice, k, start, end, &outputs);
        cell = sinew_cells_find_next(cells, end_cell);
    }
}
