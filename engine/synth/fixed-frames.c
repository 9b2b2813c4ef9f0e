#include "synth/fixed-frames.h"

#include "synth/noise.h"

#define HOP SINEW_SYNTH_FIXED_HOP

static void
copy_pieces(SinewVoice *frame, const SinewVoice *voice, int centre)
{
    for (gsize i = 0; i < voice->n_pieces && voice->pieces[i].start < centre + HOP; i++) {
        if (voice->pieces[i].end <= centre - HOP)
            continue;

        SinewPiece *piece = sinew_voice_append(frame);

        *piece = voice->pieces[i];
        sinew_piece_move_start(piece, MAX(piece->start, centre - HOP));
        piece->end = MIN(piece->end, centre + HOP);
    }
}

/* The piece at `centre`, or else a neighbour, starting as near to that time as it can. */
static SinewPiece
sample_frame(const SinewVoice *frame, int centre)
{
    gsize i = 0;

    while (i + 1 < frame->n_pieces && frame->pieces[i].end <= centre)
        i++;

    SinewPiece piece = frame->pieces[i];

    sinew_piece_move_start(&piece, CLAMP(centre, piece.start, piece.end));
    return piece;
}

static void
hold(SinewVoice *frame, SinewPiece piece, int centre)
{
    frame->n_pieces = piece.start == centre && piece.end > centre;
    piece.phase[2] = piece.phase[3] = piece.amplitude[1] = piece.gate[1] = piece.noisiness[1] = 0;
    sinew_piece_move_start(&piece, centre - HOP);
    piece.end = centre + HOP;
    frame->pieces[0] = piece;
}

void
sinew_fixed_frame_fill(SinewVoice *frame, const SinewVoice *voice, int centre,
                       const SinewSynthSettings *settings)
{
    SinewVoice storage = *frame;

    *frame = *voice;
    frame->pieces = storage.pieces;
    frame->capacity = storage.capacity;
    frame->n_pieces = 0;
    copy_pieces(frame, voice, centre);
    if (frame->n_pieces == 0)
        return;

    SinewPiece middle = sample_frame(frame, centre);
    double turn = -middle.phase[0];

    if (settings->method == SINEW_METHOD_STATIONARY)
        hold(frame, middle, centre);
    if (settings->phase == SINEW_PHASE_COHERENT)
        return;
    if (settings->phase == SINEW_PHASE_RANDOM)
        turn += sinew_noise_random(~sinew_noise_seed(voice->partial), voice->origin + centre);
    for (gsize i = 0; i < frame->n_pieces; i++)
        frame->pieces[i].phase[0] += turn;
}

void
sinew_fixed_frames_overlap(float *even, const float *odd, gsize n_samples)
{
    for (gsize n = 0; n < n_samples; n++) {
        float even_share = fabsf((float)(n % (2 * HOP)) / HOP - 1);

        even[n] = odd[n] + even_share * (even[n] - odd[n]);
    }
}
