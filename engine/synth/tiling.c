#include "synth/tiling.h"

/* The most phase that a frequency slope may add at the ends of a frame, in turns. At this limit the
 * error is 115 dB below the partial. */
#define MAX_CHIRP 0.2

/* The RMS error in a frame from a term (τ − τ₀)ᵏ that sets in at τ₀, for k from 1 to 3. */
#define SLOPE_ERROR 3.7e-3
#define CHIRP_ERROR 3.3e-4
#define CUBIC_ERROR 4.8e-5

/* The error allowed for the corners in one frame, relative to the partial. A corner next to a long
 * segment is rare, so it costs little to be exact there. Corners between short segments are the
 * samples of a curve, and being as exact would leave all of that to the oscillator. */
#define RARE_TOLERANCE 2e-6
#define DENSE_TOLERANCE 4e-4
#define DENSE_SECONDS 0.025

/* What limits the size of a frame. Each grows with a power of its half-size, in samples. */
typedef struct {
    double chirp;      /* with the second power, in turns */
    double corners[3]; /* with the first to third, in tolerances */
} Roughness;

static inline gboolean
allows(const Roughness *roughness, int size)
{
    const double *corners = roughness->corners;
    double half = 0.5 * size;

    return roughness->chirp * half * half <= MAX_CHIRP &&
           half * (corners[0] + half * (corners[1] + half * corners[2])) <= 1;
}

static inline void
add_corner(Roughness *roughness, const SinewPiece *before, double rate_hz)
{
    const SinewPiece *after = before + 1;
    SinewCorner corner = sinew_corner_between(before, after);
    double longer = MAX(before->end - before->start, after->end - after->start);
    double strictness = longer < DENSE_SECONDS * rate_hz ? 1 / DENSE_TOLERANCE : 1 / RARE_TOLERANCE;

    roughness->corners[0] +=
        strictness * SLOPE_ERROR * fabs(corner.slope) / MAX(after->amplitude[0], G_MINFLOAT);
    roughness->corners[1] += strictness * (CHIRP_ERROR * SINEW_TAU) * fabs(corner.chirp);
    roughness->corners[2] += strictness * (CUBIC_ERROR * SINEW_TAU) * fabs(corner.cubic);
}

/* The longest frame from `start` on, or less than SINEW_MIN_FRAME if there is none. Walks along the
 * pieces, halving the frame until it either allows what has been met or ends before it. */
static inline int
find_frame_size(const SinewVoice *voice, const SinewPiece *piece, int start)
{
    const SinewPiece *last = &voice->pieces[voice->n_pieces - 1];
    int size = start == 0 ? SINEW_SYNTH_SPAN : start & -start;
    Roughness roughness = {0};

    if (piece->start > start || piece->is_shaped)
        return 0;
    for (;; piece++) {
        roughness.chirp = MAX(fabs(piece->phase[2]), fabs(sinew_piece_get_final_chirp(piece)));
        while (size >= SINEW_MIN_FRAME && start + size > piece->start && !allows(&roughness, size))
            size /= 2;
        if (size < SINEW_MIN_FRAME || start + size <= piece->end)
            return size;
        if (piece == last || piece[1].start != piece->end || piece[1].is_shaped)
            break;
        add_corner(&roughness, piece, voice->rate_hz);
    }
    while (size >= SINEW_MIN_FRAME && start + size > piece->end)
        size /= 2;
    return size;
}

guint
sinew_voice_tile(const SinewVoice *voice, SinewTile tiles[SINEW_MAX_TILES])
{
    guint n_tiles = 0;
    int start = 0;

    for (gsize i = 0; i < voice->n_pieces && start < SINEW_SYNTH_SPAN;) {
        const SinewPiece *first = &voice->pieces[i];

        if (first->start >= start + SINEW_MIN_FRAME) {
            start = sinew_span_sample(first->start) & -SINEW_MIN_FRAME;
            continue;
        }
        if (first->end <= start) {
            i++;
            continue;
        }

        int size = find_frame_size(voice, first, start);
        SinewTile tile = {start, MAX(size, SINEW_MIN_FRAME), size >= SINEW_MIN_FRAME, first, NULL};
        SinewTile *previous = &tiles[MAX(n_tiles, 1) - 1];

        start += tile.size;
        while (i + 1 < voice->n_pieces && voice->pieces[i + 1].start < start)
            i++;
        tile.last = &voice->pieces[i];
        if (tile.is_frame || n_tiles == 0 || previous->is_frame) {
            tiles[n_tiles++] = tile;
        } else {
            previous->size = start - previous->start;
            previous->last = tile.last;
        }
    }
    return n_tiles;
}
