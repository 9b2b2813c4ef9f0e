#include "synth/roster.h"

#include <string.h>

SinewRoster
sinew_roster_new(SinewTimeIndex *index)
{
    guint n_entries = sinew_time_index_get_n_entries(index) + 1;

    /* Of these lists, only the pages that are used take memory. */
    return (SinewRoster){
        .index = sinew_time_index_ref(index),
        .now.entries = g_new(const SinewTimeEntry *, n_entries),
        .spare.entries = g_new(const SinewTimeEntry *, n_entries),
    };
}

void
sinew_roster_clear(SinewRoster *roster)
{
    sinew_time_index_unref(roster->index);
    g_free(roster->now.entries);
    g_free(roster->now.members);
    g_free(roster->spare.entries);
    g_free(roster->spare.members);
}

/* Both lists are in the order of the entries' addresses, so one pass matches them. */
static void
fill_members(SinewMemberList *list, const SinewMemberList *old)
{
    if (list->room < list->n_members) {
        g_free(list->members);
        list->room = list->n_members + list->n_members / 4;
        list->members = g_new(SinewMember, list->room);
    }
    for (guint i = 0, j = 0; i < list->n_members; i++) {
        const SinewTimeEntry *entry = list->entries[i];

        while (j < old->n_members && old->entries[j] < entry)
            j++;
        if (j < old->n_members && old->entries[j] == entry)
            list->members[i] = old->members[j];
        else
            list->members[i] = (SinewMember){.partial = entry->partial};
    }
}

void
sinew_roster_move(SinewRoster *roster, double start, double end)
{
    SinewMemberList old = roster->now, next = roster->spare;

    next.n_members = sinew_time_index_find(roster->index, start, end, next.entries);
    if (next.n_members == old.n_members &&
        memcmp(next.entries, old.entries, old.n_members * sizeof(const SinewTimeEntry *)) == 0)
        return;
    fill_members(&next, &old);
    roster->now = next;
    roster->spare = old;
}
