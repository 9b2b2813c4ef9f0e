/* A partial while the analyser works on it, in the remainder's units. */
#pragma once

#include "analysis/remainder.h"
#include "model/partial.h"

/* No segment is longer, so that work on one part of the sound stays in that part. */
#define SINEW_MAX_SEGMENT_CELLS 512

/* A breakpoint, at the start of a cell. */
typedef struct {
    int cell;
    float amplitude;
    double frequency; /* radians per cell */
    double phase;     /* radians */
} SinewKnot;

/* Two knots or more. An end is silent, unless it is also an end of the sound. */
typedef struct {
    GArray *knots;
    guint32 link;  /* as in SinewTraits */
    float gains[]; /* by channel; their squares add up to 1 */
} SinewTrack;

/* With no knots yet. */
SinewTrack *sinew_track_new(const float *gains, guint n_channels, guint32 link);
void sinew_track_free(SinewTrack *track);

/* An empty array that owns the tracks in it. */
GPtrArray *sinew_tracks_new(void);

/* Removes the NULLs that stealing tracks has left. */
void sinew_tracks_close_gaps(GPtrArray *tracks);

static inline SinewKnot *
sinew_track_get_knots(const SinewTrack *track)
{
    return (SinewKnot *)track->knots->data;
}

/* The same sound in the model's units. */
SinewPartial *sinew_track_to_partial(const SinewTrack *track, const SinewRemainder *remainder);

/* δ of the segment between two knots. */
static inline double
sinew_knots_get_correction(const SinewKnot *from, const SinewKnot *to)
{
    return sinew_wrap_phase(to->phase - from->phase -
                            (from->frequency + to->frequency) / 2 * (to->cell - from->cell));
}

/* The knot that would leave the segment between two others as it is. */
SinewKnot sinew_knots_interpolate(const SinewKnot *from, const SinewKnot *to, int cell);

/* A silent knot that carries on at the frequency of `knot`, before it or after it. */
SinewKnot sinew_knot_fade(const SinewKnot *knot, int cell);

double sinew_knots_get_energy(const SinewKnot *knots, guint n_knots);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewTrack, sinew_track_free)
