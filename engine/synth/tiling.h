/* Chooses the frames for one voice: at each point, the longest that keeps the error small. */
#pragma once

#include "synth/lobes.h"
#include "synth/voice.h"

#define SINEW_MAX_TILES (SINEW_SYNTH_SPAN / SINEW_MIN_FRAME)

typedef struct {
    int start, size; /* samples */

    /* A frame's size is a power of two and divides its start. Its pieces fill it and are not
     * shaped. Any other tile is a stretch that suits no frame, left to the vector oscillator. */
    gboolean is_frame;

    const SinewPiece *first, *last; /* the pieces in it */
} SinewTile;

/* Covers all that `voice` sounds in its span, in order, and returns the number of tiles. */
guint sinew_voice_tile(const SinewVoice *voice, SinewTile tiles[SINEW_MAX_TILES]);
