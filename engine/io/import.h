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
} SinewImportTrack;

typedef struct {
    GPtrArray *tracks; /* of SinewImportTrack */
    SinewBudget budget;
} SinewImport;

SinewImport sinew_import_new(void);
void sinew_import_clear(SinewImport *import);

/* A new, empty track with room for `n_expected` breakpoints. `import` owns it. */
SinewImportTrack *sinew_import_add_track(SinewImport *import, double index, guint n_expected,
                                         GError **error);

/* Refuses what is not finite or is past the limits. */
gboolean sinew_import_append(SinewImport *import, SinewImportTrack *track,
                             const SinewBreakpoint *point, GError **error);

/* Appends the silent end of a fade to or from `neighbour`, at the same frequency. */
gboolean sinew_import_append_silence(SinewImport *import, SinewImportTrack *track,
                                     SinewBreakpoint neighbour, double time, GError **error);

void sinew_import_sort_by_index(SinewImport *import);

typedef struct {
    SinewPhaseTrust trust;
    gboolean already_sounding; /* for the partials that start at time 0 */
} SinewImportRules;

/* Uses the tracks up. */
SinewDocument *sinew_import_finish(SinewImport *import, SinewImportRules rules, SinewJob *job,
                                   GError **error);

static inline SinewBreakpoint *
sinew_import_track_get_points(const SinewImportTrack *track)
{
    return (SinewBreakpoint *)track->points->data;
}

/* A table from a pointer to a track's `index` to the track. It owns neither. */
GHashTable *sinew_import_track_table_new(void);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SinewImport, sinew_import_clear)
