/* A voice: one partial during one span, as polynomial pieces. Fades and the silence above half the
 * sample rate are pieces like any other, so no synthesizer has to know of them.
 *
 * Here time is in samples from the start of the span, and phase is in turns. */
#pragma once

#include "synth/synth.h"

/* It sounds from `start` until before `end` as
 *
 *     amplitude · gate · (√(1 − noisiness) + √noisiness · noise) · cos(2π · phase)
 *
 * The arrays are polynomials in the time since `start`, lowest power first. */
typedef struct {
    double start, end;
    double phase[4];
    double amplitude[2];
    gboolean is_shaped; /* otherwise the gate is 1 and the noisiness 0, and neither is filled in */
    double gate[2];
    double noisiness[2];
} SinewPiece;

/* By how much the amplitude's slope and the two highest terms of the phase jump from one piece to
 * the next. Amplitude, phase and frequency never do. */
typedef struct {
    double slope, chirp, cubic;
} SinewCorner;

typedef struct {
    double start, end; /* seconds */
} SinewInterval;

typedef struct {
    guint channel;
    float gain;
} SinewOutput;

typedef struct {
    double rate_hz;
    gint64 origin; /* the frame at which the span starts */
    guint n_channels;

    const SinewPartial *partial;
    SinewOutput outputs[SINEW_MAX_CHANNELS]; /* those with a gain */
    guint n_outputs;
    SinewPiece *pieces; /* in order, with gaps where it is silent; may reach beyond the span */
    gsize n_pieces, capacity;
} SinewVoice;

/* Makes `voice` hold what `partial` sounds like during `wanted`. `segment` is a guess at the first
 * segment needed; it is left at the last, which is a good guess for the next span. */
void sinew_voice_trace(SinewVoice *voice, const SinewPartial *partial, SinewInterval wanted,
                       guint *segment);

/* Adds a piece for the caller to fill in. Earlier pieces may move. */
SinewPiece *sinew_voice_append(SinewVoice *voice);

void sinew_voice_clear(SinewVoice *voice);

/* Rewrites a cubic in x as one in x − `by`. */
static inline void
sinew_cubic_shift(const double cubic[4], double by, double shifted[4])
{
    double third = cubic[3] * by;
    double second = cubic[2] + third;
    double first = cubic[1] + second * by;

    shifted[0] = cubic[0] + first * by;
    shifted[1] = first + (second + third) * by;
    shifted[2] = second + 2 * third;
    shifted[3] = cubic[3];
}

/* Moves the start of `piece` without changing what it sounds like at any time. */
static inline void
sinew_piece_move_start(SinewPiece *piece, double start)
{
    double by = start - piece->start;

    piece->start = start;
    sinew_cubic_shift(piece->phase, by, piece->phase);
    piece->amplitude[0] += piece->amplitude[1] * by;
    if (piece->is_shaped) {
        piece->gate[0] += piece->gate[1] * by;
        piece->noisiness[0] += piece->noisiness[1] * by;
    }
}

/* What phase[2] would be if the piece started at its end. */
static inline double
sinew_piece_get_final_chirp(const SinewPiece *piece)
{
    return piece->phase[2] + 3 * piece->phase[3] * (piece->end - piece->start);
}

static inline SinewCorner
sinew_corner_between(const SinewPiece *before, const SinewPiece *after)
{
    return (SinewCorner){
        .slope = after->amplitude[1] - before->amplitude[1],
        .chirp = after->phase[2] - sinew_piece_get_final_chirp(before),
        .cubic = after->phase[3] - before->phase[3],
    };
}

/* The first sample at or after `time`, held within the span and its end. */
static inline int
sinew_span_sample(double time)
{
    double held = CLAMP(time, 0, SINEW_SYNTH_SPAN);
    int whole = (int)held;

    return whole + (whole < held);
}
