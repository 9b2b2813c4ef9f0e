/* Finds the partials that sound at a given time, in time proportional to their number. */
#pragma once

#include "model/document.h"

/* Read-only once made. It keeps its document alive. */
typedef struct SinewTimeIndex SinewTimeIndex;

typedef struct {
    double start, end; /* seconds, with room for the fades */
    const SinewPartial *partial;
    guint id;
} SinewTimeEntry;

/* Takes time in proportion to the partials, whatever their breakpoints. Leaves muted ones out. */
SinewTimeIndex *sinew_time_index_new(SinewDocument *document);
SinewTimeIndex *sinew_time_index_ref(SinewTimeIndex *index);
void sinew_time_index_unref(SinewTimeIndex *index);

guint sinew_time_index_get_n_entries(const SinewTimeIndex *index);

/* Lists the entries that meet the time from `start` to `end`, by rising address, which is an order
 * that depends on the document alone, and returns their number. `found` has room for them all. */
guint sinew_time_index_find(const SinewTimeIndex *index, double start, double end,
                            const SinewTimeEntry **found);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewTimeIndex, sinew_time_index_unref)
