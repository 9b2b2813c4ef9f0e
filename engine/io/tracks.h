/* Partials on their way in from another program's file. Readers hand over the breakpoints as the
 * file has them. This mends what can be mended, and refuses the rest. */
#pragma once

#include "base/job.h"
#include "io/input.h"
#include "io/phases.h"
#include "model/document.h"

typedef struct {
    GArray *points; /* of SinewBreakpoint */
    double index;   /* the file's number for it */
    gint32 label;
    guint frame; /* for the reader's use */
} SinewTrack;

typedef struct {
    GPtrArray *list; /* of SinewTrack */
    SinewBudget budget;
} SinewTracks;

SinewTracks sinew_tracks_new(void);
void sinew_tracks_clear(SinewTracks *tracks);

/* A new, empty track with room for `n_expected` breakpoints. `tracks` owns it. */
SinewTrack *sinew_tracks_add(SinewTracks *tracks, double index, guint n_expected, GError **error);

/* Refuses what is not finite or is past the limits. */
gboolean sinew_tracks_append(SinewTracks *tracks, SinewTrack *track, const SinewBreakpoint *point,
                             GError **error);

/* Appends the silent end of a fade to or from `neighbour`, at the same frequency. */
gboolean sinew_tracks_append_silence(SinewTracks *tracks, SinewTrack *track,
                                     SinewBreakpoint neighbour, double time, GError **error);

void sinew_tracks_sort_by_index(SinewTracks *tracks);

typedef struct {
    SinewPhaseTrust trust;
    gboolean already_sounding; /* for the partials that start at time 0 */
} SinewImportRules;

/* Uses the tracks up. */
SinewDocument *sinew_tracks_finish(SinewTracks *tracks, SinewImportRules rules, SinewJob *job,
                                   GError **error);

static inline SinewBreakpoint *
sinew_track_get_points(const SinewTrack *track)
{
    return (SinewBreakpoint *)track->points->data;
}

/* A table from a pointer to a track's `index` to the track. It owns neither. */
GHashTable *sinew_track_table_new(void);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SinewTracks, sinew_tracks_clear)
