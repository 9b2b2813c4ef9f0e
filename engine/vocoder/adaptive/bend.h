/* Bending a time map so that the ratio is 1 around each onset, as far as there is room. The onsets
 * stay where the map puts them. Beyond both ends of the sound the ratio is 1 too. */
#pragma once

#include "vocoder/time-map.h"

/* It goes from one knot to the next, and all times are in frames. */
typedef struct {
    const SinewTimeMap *map;
    gint64 n_frames;     /* of the input */
    double reach;        /* of an onset, to either side */
    SinewTimePoint knot; /* the latest, up to which the bent map is settled */
    gboolean is_onset;   /* whether that is one */
    GArray *points;
} SinewBender;

/* `map` must outlive it. */
SinewBender sinew_bender_new(const SinewTimeMap *map, gint64 n_frames, double reach);
void sinew_bender_clear(SinewBender *bender);

/* Each settles the map up to a later frame: an onset, a place far from any, or the end. */
void sinew_bender_add_onset(SinewBender *bender, gint64 frame);
void sinew_bender_add_calm(SinewBender *bender, gint64 frame);
void sinew_bender_finish(SinewBender *bender);

/* The bent map from frame `start` on, before which it is forgotten. Free with g_free(). */
SinewTimeMap *sinew_bender_dup_map(SinewBender *bender, gint64 start);
