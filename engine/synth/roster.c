#include "synth/roster.h"

#include <string.h>

SinewRoster
sinew_roster_new(SinewTimeIndex *index)
{
    guint n_entries = sinew_time_index_get_n_entries(index) + 1;

    /* Of these lists, only the pages that are used take memory. */
    return (SinewRoster){
        .index = sinew_time_index_ref(index),
        .entries = g_new(const SinewTimeEntry *, n_entries),
        .found = g_new(const SinewTimeEntry *, n_entries),
    };
}

void
sinew_roster_clear(SinewRoster *roster)
{
    sinew_time_index_unref(roster->index);
    g_free(roster->entries);
    g_free(roster->found);
    g_free(roster->members);
    g_free(roster->spare);
}

/* Both lists are in the order of the entries' addresses, so one pass matches them. */
void
sinew_roster_move(SinewRoster *roster, double start, double end)
{
    guint n_found = sinew_time_index_find(roster->index, start, end, roster->found);
    SinewRoster old = *roster;

    if (n_found == old.n_members &&
        memcmp(old.found, old.entries, n_found * sizeof(const SinewTimeEntry *)) == 0)
        return;
    if (old.spare_room < n_found) {
        g_free(old.spare);
        old.spare_room = n_found + n_found / 4;
        old.spare = g_new(SinewMember, old.spare_room);
    }
    roster->entries = old.found;
    roster->found = old.entries;
    roster->members = old.spare;
    roster->room = old.spare_room;
    roster->n_members = n_found;
    roster->spare = old.members;
    roster->spare_room = old.room;

    for (guint i = 0, j = 0; i < n_found; i++) {
        const SinewTimeEntry *entry = roster->entries[i];

        while (j < old.n_members && old.entries[j] < entry)
            j++;
        if (j < old.n_members && old.entries[j] == entry)
            roster->members[i] = old.members[j];
        else
            roster->members[i] = (SinewMember){.partial = entry->partial};
    }
}
