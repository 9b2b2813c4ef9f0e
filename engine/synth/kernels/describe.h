/* From breakpoints to polynomials, and the longest frame that each segment and corner allows. */
#pragma once

#include "synth/kernels/vector.h"

/* Added to the length of each segment, in samples, to keep its slopes finite. */
#define EXTRA_LENGTH 1e-9

/* The most phase that a frequency slope may add at the ends of a frame, in turns. At this limit the
 * error is 115 dB below the partial. */
#define MAX_CHIRP 0.2f

/* The RMS error in a frame from a term (τ − τ₀)ᵏ that sets in at τ₀, for k from 1 to 3. */
#define SLOPE_ERROR 3.7e-3f
#define CHIRP_ERROR (3.3e-4f * (float)SINEW_TAU)
#define CUBIC_ERROR (4.8e-5f * (float)SINEW_TAU)

/* The error allowed for the corners in one frame, relative to the partial. A corner next to a long
 * segment is rare, so it costs little to be exact there. Corners between short segments are the
 * samples of a curve, and being as exact would leave all of that to the vector oscillator. */
#define RARE_TOLERANCE 2e-6f
#define DENSE_TOLERANCE 4e-4f
#define DENSE_SECONDS 0.025

static inline void
fit_polynomials(SinewBatch *restrict b, int count)
{
    double seconds_per_sample = 1 / b->clock.rate_hz;
    double advance[SINEW_BATCH_SIZE];

    /* A loop of its own keeps this product out of a fused multiply-add. A correction of half a turn
     * must round the same way as in sinew_segment_phase_correction(). */
    for (int k = 0; k < count; k++)
        advance[k] = G_PI * (b->frequency[k] + b->frequency[k + 1]) * (b->time[k + 1] - b->time[k]);

    for (int k = 0; k < count; k++) {
        double per_sample = 1 / ((b->time[k + 1] - b->time[k]) * b->clock.rate_hz + EXTRA_LENGTH);
        double rise = (b->frequency[k + 1] - b->frequency[k]) * seconds_per_sample;
        double missing = (b->phase[k + 1] - b->phase[k] - advance[k]) / SINEW_TAU;
        double correction = (missing - round_off(missing)) * per_sample;

        b->start[k] = sinew_clock_get_position(b->clock, b->time[k]);
        b->per_sample[k] = per_sample;
        b->turns[k] = b->phase[k] * (1 / SINEW_TAU);
        b->speed[k] = b->frequency[k] * seconds_per_sample;
        b->chirp[k] = (rise / 2 + 3 * correction) * per_sample;
        b->cubic[k] = -2 * correction * per_sample * per_sample;
        b->slope[k] = (b->amplitude[k + 1] - b->amplitude[k]) * per_sample;
    }
    for (int k = 0; k < count; k++) {
        double nearest = round_off(b->start[k]);
        float sample = (float)(nearest < b->start[k] ? nearest + 1 : nearest);

        b->first_sample[k] = (int)MIN(MAX(sample, 0), SINEW_SYNTH_SPAN);
    }
}

static inline float
get_half_size(int rank)
{
    return (float)(SINEW_MIN_FRAME / 2 << rank);
}

static inline int
count_sizes_for_chirp(float chirp)
{
    int count = 0;

    for (int rank = 0; rank < SINEW_N_FRAME_SIZES; rank++)
        count += chirp <= MAX_CHIRP / (get_half_size(rank) * get_half_size(rank));
    return count;
}

/* The error grows as half·(slope + half·(chirp + half·cubic)). Where a frame is longer than the
 * segments it holds several corners, and each gets only its share of what is allowed. */
static inline int
count_sizes_for_corner(float slope, float chirp, float cubic, float allowed,
                       float corners_per_sample)
{
    int count = 0;

    for (int rank = 0; rank < SINEW_N_FRAME_SIZES; rank++) {
        float half = get_half_size(rank);
        float error = half * (slope + half * (chirp + half * cubic));

        count += error * MAX(2 * half * corners_per_sample, 1) <= allowed;
    }
    return count;
}

/* Judges each segment and the corner at its end. */
static inline void
judge(SinewBatch *restrict b, int count)
{
    float dense = (float)(1 / (DENSE_SECONDS * b->clock.rate_hz));

    for (int k = 0; k < count; k++) {
        double length = (b->time[k + 1] - b->time[k]) * b->clock.rate_hz;
        double final_chirp = b->chirp[k] + 3 * b->cubic[k] * length;
        float level = (float)b->amplitude[k + 1];
        float slope = (float)(b->slope[k + 1] - b->slope[k]);
        float chirp = (float)(b->chirp[k + 1] - final_chirp);
        float cubic = (float)(b->cubic[k + 1] - b->cubic[k]);
        float before = (float)b->per_sample[k], after = (float)b->per_sample[k + 1];
        float tolerance = MIN(before, after) > dense ? DENSE_TOLERANCE : RARE_TOLERANCE;
        int n_sizes = count_sizes_for_chirp((float)MAX(fabs(b->chirp[k]), fabs(final_chirp)));
        gboolean is_noisy = (float)(b->noisiness[k] + b->noisiness[k + 1]) > 0;
        gboolean is_silent = (float)b->amplitude[k] + level == 0;

        b->segment_sizes[k] = is_silent ? SINEW_SILENT_SEGMENT : is_noisy ? 0 : n_sizes;
        b->slope_jump[k + 1] = slope;
        b->chirp_jump[k + 1] = chirp;
        b->cubic_jump[k + 1] = cubic;
        b->corner_sizes[k + 1] = count_sizes_for_corner(
            SLOPE_ERROR * fabsf(slope), CHIRP_ERROR * level * fabsf(chirp),
            CUBIC_ERROR * level * fabsf(cubic), tolerance * level, MAX(before, after));
    }
}

static void
describe(SinewBatch *batch)
{
    fit_polynomials(batch, round_up_to_groups(batch->n_points));
    judge(batch, round_up_to_groups(batch->n_points));
}
