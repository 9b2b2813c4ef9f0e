#include "analysis/twins.h"

/* The latest group that has come of an old link. */
typedef struct {
    SinewTrack *first;
    int end_cell;
} Group;

void
sinew_tracks_relink(GPtrArray *tracks)
{
    g_autoptr(GHashTable) groups = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    guint32 last_link = 0;

    for (guint i = 0; i < tracks->len; i++) {
        SinewTrack *track = tracks->pdata[i];
        const SinewKnot *knots = sinew_track_get_knots(track);
        gpointer old_link = GUINT_TO_POINTER(track->link);

        if (track->link == 0)
            continue;

        Group *group = g_hash_table_lookup(groups, old_link);
        if (group == NULL || knots->cell >= group->end_cell) {
            group = g_new(Group, 1);
            *group = (Group){track, 0};
            g_hash_table_insert(groups, old_link, group);
            track->link = 0;
        } else {
            if (group->first->link == 0)
                group->first->link = ++last_link;
            track->link = group->first->link;
        }
        group->end_cell = MAX(group->end_cell, knots[track->knots->len - 1].cell);
    }
}
