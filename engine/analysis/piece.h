/* Work on one piece of one track, against the remainder. One thread each. */
#pragma once

#include "analysis/track.h"

/* An end of a track may move outwards by this much in one go. */
#define SINEW_MAX_GROWTH_CELLS 128

typedef enum {
    SINEW_WORK_SUBTRACT, /* take a new track out of the remainder */
    SINEW_WORK_RESTORE,  /* give a track back to the remainder */
    SINEW_WORK_FIT,      /* fit the knots that there are */
    SINEW_WORK_PRUNE,    /* that, and drop those that are not worth their price */
    SINEW_WORK_EXPLORE,  /* that, after trying a new knot in each segment and beyond each end */
} SinewWork;

/* Whether the work fits the knots, rather than only mixing them as they are. */
static inline gboolean
sinew_work_changes_knots(SinewWork work)
{
    return work != SINEW_WORK_SUBTRACT && work != SINEW_WORK_RESTORE;
}

typedef struct {
    const SinewTrack *track;
    guint first, last; /* indices of knots */

    /* The knots that replace those, unless the work was to subtract or to restore. */
    SinewKnot *knots;
    guint n_knots;
} SinewPiece;

typedef struct SinewBench SinewBench;

/* For pieces of up to `max_cells`, growth included. */
SinewBench *sinew_bench_new(SinewRemainder *remainder, int max_cells);
void sinew_bench_free(SinewBench *bench);

/* Leaves the track alone, and brings the remainder up to date with the piece's new knots. The
 * places that are explored depend on `pass`. */
void sinew_bench_work(SinewBench *bench, SinewPiece *piece, SinewWork work, double price,
                      guint pass);
