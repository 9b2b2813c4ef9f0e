/* The work in hand of the inverse-FFT synthesizer: the segments of several voices, and frames cut
 * from them. Each quantity is an array, so that the kernels can treat many at once.
 *
 * Here time is in samples from the start of the span, and phase is in turns. */
#pragma once

#include "synth/lobes.h"
#include "synth/voice.h"

#define SINEW_BATCH_SIZE 128

/* Kernels work on whole groups of this many, and may look one further. */
#define SINEW_BATCH_GROUP 16
#define SINEW_BATCH_ROOM (SINEW_BATCH_SIZE + SINEW_BATCH_GROUP)

#define SINEW_SILENT_SEGMENT (SINEW_N_FRAME_SIZES + 1)

/* Index k stands for a breakpoint, the corner there, and the segment that follows it. What is
 * computed across the boundary between two voices is never used. */
typedef struct {
    /* As in SinewBreakpoint. */
    alignas(64) double time[SINEW_BATCH_ROOM];
    double frequency[SINEW_BATCH_ROOM], amplitude[SINEW_BATCH_ROOM], phase[SINEW_BATCH_ROOM],
        noisiness[SINEW_BATCH_ROOM];

    /* The rest is filled in by the kernel `describe`. At x samples after `start`, the phase is
     * turns + speed·x + chirp·x² + cubic·x³, and the amplitude has risen by slope·x. */
    double start[SINEW_BATCH_ROOM], per_sample[SINEW_BATCH_ROOM]; /* the inverse of the length */
    double turns[SINEW_BATCH_ROOM], speed[SINEW_BATCH_ROOM], chirp[SINEW_BATCH_ROOM],
        cubic[SINEW_BATCH_ROOM], slope[SINEW_BATCH_ROOM];
    int first_sample[SINEW_BATCH_ROOM]; /* held within the span and its end */

    /* Amplitude, phase and frequency go through a corner unbroken; these three jump. */
    float slope_jump[SINEW_BATCH_ROOM], chirp_jump[SINEW_BATCH_ROOM], cubic_jump[SINEW_BATCH_ROOM];

    /* How many of the frame sizes, from the smallest, may hold it; or SINEW_SILENT_SEGMENT. */
    int segment_sizes[SINEW_BATCH_ROOM], corner_sizes[SINEW_BATCH_ROOM];

    SinewClock clock;
    guint n_channels;
    int n_points;
} SinewBatch;

/* A voice whose breakpoints have been copied into a batch. */
typedef struct {
    const SinewPartial *partial;
    SinewMember *member;
    int first, last; /* segments */
    int start, end;  /* samples */
    double gate, gate_slope;
    double rotation; /* turns */
} SinewBatchVoice;

/* Frames that wait to be added to their bands. */
typedef struct {
    /* The segment at the start of each. */
    alignas(64) double time[SINEW_BATCH_ROOM];
    double amplitude[SINEW_BATCH_ROOM], slope[SINEW_BATCH_ROOM], phase[4][SINEW_BATCH_ROOM];

    int start[SINEW_BATCH_ROOM], size[SINEW_BATCH_ROOM];               /* samples */
    int first_corner[SINEW_BATCH_ROOM], last_corner[SINEW_BATCH_ROOM]; /* in the batch */
    const float *gains[SINEW_BATCH_ROOM];
    int n_frames;
} SinewFrames;

static inline SinewSegment
sinew_batch_get_segment(const SinewBatch *batch, const SinewBatchVoice *voice, gssize k)
{
    return (SinewSegment){
        batch->time[k],
        batch->amplitude[k],
        batch->slope[k],
        {batch->turns[k] + voice->rotation, batch->speed[k], batch->chirp[k], batch->cubic[k]},
    };
}

/* Returns the index of the frame, which has no corners yet. */
static inline gssize
sinew_frames_append(SinewFrames *frames, const SinewSegment *segment, const float *gains, int start,
                    int size)
{
    gssize i = frames->n_frames++;

    frames->time[i] = segment->time;
    frames->amplitude[i] = segment->amplitude;
    frames->slope[i] = segment->slope;
    for (int power = 0; power < 4; power++)
        frames->phase[power][i] = segment->phase[power];
    frames->start[i] = start;
    frames->size[i] = size;
    frames->first_corner[i] = 1;
    frames->last_corner[i] = 0;
    frames->gains[i] = gains;
    return i;
}

/* Rewrites a cubic in x, lowest power first, as one in x − `by`. */
static inline void
sinew_cubic_shift(double cubic[4], double by)
{
    double third = cubic[3] * by;
    double second = cubic[2] + third;
    double first = cubic[1] + second * by;

    cubic[0] += first * by;
    cubic[1] = first + (second + third) * by;
    cubic[2] = second + 2 * third;
}
