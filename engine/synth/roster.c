#include "synth/roster.h"

SinewRoster
sinew_roster_new(SinewTimeIndex *index)
{
    /* Of `found`, only the pages that are used take memory. */
    return (SinewRoster){
        .index = sinew_time_index_ref(index),
        .found = g_new(const SinewTimeEntry *, sinew_time_index_get_n_entries(index)),
    };
}

void
sinew_roster_clear(SinewRoster *roster)
{
    sinew_time_index_unref(roster->index);
    g_free(roster->found);
    g_free(roster->members);
    g_free(roster->spare);
}

static gboolean
has_changed(const SinewRoster *roster, guint n_found)
{
    if (n_found != roster->n_members)
        return TRUE;
    for (guint i = 0; i < n_found; i++)
        if (roster->members[i].entry != roster->found[i])
            return TRUE;
    return FALSE;
}

/* Both lists are in the order of the entries' addresses, so one pass matches them. */
void
sinew_roster_move(SinewRoster *roster, double start, double end)
{
    guint n_found = sinew_time_index_find(roster->index, start, end, roster->found);
    SinewRoster old = *roster;

    if (!has_changed(roster, n_found))
        return;
    if (old.spare_room < n_found) {
        g_free(old.spare);
        old.spare_room = n_found + n_found / 4;
        old.spare = g_new(SinewMember, old.spare_room);
    }
    roster->members = old.spare;
    roster->room = old.spare_room;
    roster->n_members = n_found;
    roster->spare = old.members;
    roster->spare_room = old.room;

    for (guint i = 0, j = 0; i < n_found; i++) {
        const SinewTimeEntry *entry = roster->found[i];

        while (j < old.n_members && old.members[j].entry < entry)
            j++;
        if (j < old.n_members && old.members[j].entry == entry)
            roster->members[i] = old.members[j];
        else
            roster->members[i] = (SinewMember){.entry = entry, .partial = entry->partial};
    }
}
