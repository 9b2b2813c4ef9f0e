/* From frames to the envelopes in bands, and from those to lobes. */
#pragma once

#include "synth/kernels/vector.h"

#define VECTORS_PER_LOBE (SINEW_LOBE_SIZE / LANES)

/* Of each frame's first segment, extended over all of the frame, as polynomials in τ. */
typedef struct {
    alignas(64) float turns[4][SINEW_BATCH_SIZE];
    float amplitude[2][SINEW_BATCH_SIZE];
    int band[SINEW_BATCH_SIZE];
} Envelopes;

static inline void
start_envelopes(SinewClock clock, const SinewFrames *restrict frames, Envelopes *restrict envelopes)
{
    /* A bin is a quarter of a turn in half a frame, so a band is a whole one. */
    G_STATIC_ASSERT(SINEW_BAND_BINS == 4);
    int count = round_up_to_groups(frames->n_frames);

    for (int i = 0; i < count; i++) {
        double half = 0.5 * frames->size[i];
        double to_centre =
            frames->start[i] + half - sinew_clock_get_position(clock, frames->time[i]);
        double phase[] = {frames->phase[0][i], frames->phase[1][i], frames->phase[2][i],
                          frames->phase[3][i]};

        sinew_cubic_shift(phase, to_centre);

        double position = phase[1] * half - SINEW_FIRST_BAND_CENTRE / SINEW_BAND_BINS;
        double band = MIN(fabs(round_off(position)), 0.5 * half + SINEW_EXTRA_BANDS - 1);

        envelopes->band[i] = (int)band;
        envelopes->turns[0][i] = (float)(phase[0] - round_off(phase[0]));
        envelopes->turns[1][i] = (float)(position - band);
        envelopes->turns[2][i] = (float)(phase[2] * half * half);
        envelopes->turns[3][i] = (float)(phase[3] * half * half * half);
        envelopes->amplitude[0][i] = (float)(frames->amplitude[i] + frames->slope[i] * to_centre);
        envelopes->amplitude[1][i] = (float)(frames->slope[i] * half);
    }
}

/* Samples frame `i` at the nodes. Each corner adds the difference that it makes from there on. */
static inline void
sample_envelope(const Floats *nodes, const SinewBatch *batch, const SinewFrames *frames,
                const Envelopes *envelopes, int i, Floats *real, Floats *imaginary)
{
    const float(*phase)[SINEW_BATCH_SIZE] = envelopes->turns;
    int half = frames->size[i] >> 1;
    Floats turns[VECTORS_PER_LOBE], amplitude[VECTORS_PER_LOBE];

    for (int v = 0; v < VECTORS_PER_LOBE; v++) {
        Floats tau = nodes[v];

        turns[v] = phase[0][i] + tau * (phase[1][i] + tau * (phase[2][i] + tau * phase[3][i]));
        amplitude[v] = envelopes->amplitude[0][i] + tau * envelopes->amplitude[1][i];
    }
    for (gssize k = frames->first_corner[i]; k <= frames->last_corner[i]; k++) {
        float corner = (float)(batch->start[k] - (frames->start[i] + half));

        for (int v = 0; v < VECTORS_PER_LOBE; v++) {
            Floats since = positive_part(nodes[v] * (float)half - corner);

            turns[v] += since * since * (batch->chirp_jump[k] + since * batch->cubic_jump[k]);
            amplitude[v] += since * batch->slope_jump[k];
        }
    }
    for (int v = 0; v < VECTORS_PER_LOBE; v++) {
        real[v] = amplitude[v] * cos_turns(turns[v]);
        imaginary[v] = amplitude[v] * cos_turns(turns[v] - 0.25f);
    }
}

static void
add_envelopes(const SinewLobeTable *table, const SinewBatch *batch, const SinewFrames *frames,
              const SinewFrameBank *banks)
{
    gsize n_channels = batch->n_channels;
    int n_frames = frames->n_frames;
    Envelopes envelopes;

    start_envelopes(batch->clock, frames, &envelopes);
    for (int i = 0; i < n_frames; i++) {
        int size = frames->size[i];
        int shift = __builtin_ctz(size);
        SinewFrameBank bank = banks[shift - __builtin_ctz(SINEW_MIN_FRAME)];
        gsize n_bands = sinew_count_bands(size);
        gsize index = (frames->start[i] >> shift) * n_bands + envelopes.band[i];
        const float *gains = frames->gains[i];
        Floats real[VECTORS_PER_LOBE], imaginary[VECTORS_PER_LOBE];

        sample_envelope((const Floats *)table->nodes, batch, frames, &envelopes, i, real,
                        imaginary);
        for (gsize channel = 0; channel < n_channels; channel++) {
            float gain = gains[channel];

            if (gain != 0) {
                for (int v = 0; v < VECTORS_PER_LOBE; v++) {
                    ((Floats *)bank.bands[index].real)[v] += gain * real[v];
                    ((Floats *)bank.bands[index].imaginary)[v] += gain * imaginary[v];
                }
                bank.is_used[index] = TRUE;
            }
            index += (SINEW_SYNTH_SPAN >> shift) * n_bands;
        }
    }
}

/* Multiplies `vector` by one vector's worth of the columns of `matrix`, keeping the sums over the
 * even and the odd rows apart. */
static inline void
multiply_by_parity(const float *vector, const float matrix[][SINEW_LOBE_SIZE], int v,
                   Floats sums[2])
{
    sums[0] = sums[1] = (Floats){0};
    for (int row = 0; row < SINEW_LOBE_SIZE; row += 2) {
        sums[0] += vector[row] * ((const Floats *)matrix[row])[v];
        sums[1] += vector[row + 1] * ((const Floats *)matrix[row + 1])[v];
    }
}

/* In two steps, not with the product of the matrices: the high orders have large lobes and tiny
 * weights, which floats bear only if the weights are found first. */
static void
add_lobe(const SinewLobeTable *table, SinewBand *band, float *real, float *imaginary)
{
    SinewBand orders;
    Floats from_real[2], from_imaginary[2];

    for (int v = 0; v < VECTORS_PER_LOBE; v++) {
        multiply_by_parity(band->real, table->weights, v, from_real);
        multiply_by_parity(band->imaginary, table->weights, v, from_imaginary);
        ((Floats *)orders.real)[v] = from_real[0] + from_real[1];
        ((Floats *)orders.imaginary)[v] = from_imaginary[0] + from_imaginary[1];
    }
    for (int v = 0; v < VECTORS_PER_LOBE; v++) {
        multiply_by_parity(orders.real, table->lobes, v, from_real);
        multiply_by_parity(orders.imaginary, table->lobes, v, from_imaginary);
        ((UnalignedFloats *)real)[v] += from_real[0] - from_imaginary[1];
        ((UnalignedFloats *)imaginary)[v] += from_imaginary[0] + from_real[1];
        ((Floats *)band->real)[v] = ((Floats *)band->imaginary)[v] = (Floats){0};
    }
}
