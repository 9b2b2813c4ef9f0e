/* Partials are sorted into tiers by length, each tier holding lengths up to twice those of the one
 * before, and within a tier by start, into buckets as wide as that length. A search thus has to
 * look back by only one bucket in each tier. One counting sort builds it all. */
#include "model/time-index.h"

#define MIN_BUCKET_SECONDS 0.05
#define MAX_TIERS 24

G_STATIC_ASSERT((1 << (MAX_TIERS - 1)) / 20 > (int)SINEW_MAX_SECONDS + 1);

typedef struct {
    double bucket_seconds;
    guint first_bucket, n_buckets;
} Tier;

struct SinewTimeIndex {
    SinewDocument *document;
    SinewTimeEntry *entries;
    guint n_entries;
    guint *bucket_starts; /* into `entries`, with one more for the end of the last bucket */
    Tier tiers[MAX_TIERS];
    guint n_tiers;
};

static guint
find_bucket(const Tier *tier, double time)
{
    return tier->first_bucket + (guint)CLAMP(time / tier->bucket_seconds, 0, tier->n_buckets - 1);
}

static guint
find_entry_bucket(const SinewTimeIndex *index, const SinewTimeEntry *entry)
{
    const Tier *tier = index->tiers;

    while (tier->bucket_seconds < entry->end - entry->start)
        tier++;
    return find_bucket(tier, entry->start);
}

/* Returns the number of buckets, which is of the order of the number of entries. */
static guint
lay_out_tiers(SinewTimeIndex *index, double seconds, guint n_entries)
{
    double width = MAX(seconds / (n_entries + 1), MIN_BUCKET_SECONDS);
    guint n_buckets = 0;
    Tier *tier;

    do {
        tier = &index->tiers[index->n_tiers++];
        *tier = (Tier){width, n_buckets, (guint)(seconds / width) + 1};
        n_buckets += tier->n_buckets;
        width *= 2;
    } while (tier->n_buckets > 1);
    return n_buckets;
}

/* Steps to the next partial that is not muted. */
static gboolean
next_entry(SinewPartialIter *it, SinewTimeEntry *entry)
{
    while (sinew_partial_iter_next(it)) {
        SinewBox box = it->partial->box;

        *entry = (SinewTimeEntry){box.start - SINEW_FADE_SECONDS, box.end + SINEW_FADE_SECONDS,
                                  it->partial, it->id};
        if (!it->partial->traits.muted)
            return TRUE;
    }
    return FALSE;
}

SinewTimeIndex *
sinew_time_index_new(SinewDocument *document)
{
    SinewTimeIndex *index = g_atomic_rc_box_new0(SinewTimeIndex);
    SinewSummary summary = sinew_document_summarize(document);
    guint n_buckets =
        lay_out_tiers(index, MAX(summary.box.end, 0) + MIN_BUCKET_SECONDS, summary.n_partials);
    guint *starts = g_new0(guint, n_buckets + 2);
    SinewTimeEntry entry;

    index->document = sinew_document_ref(document);
    index->entries = g_new(SinewTimeEntry, summary.n_partials + 1);
    index->bucket_starts = starts;

    /* Each bucket is filled with the next one's start as its cursor, which thus ends up right. */
    for (SinewPartialIter it = sinew_document_iterate(document); next_entry(&it, &entry);)
        starts[find_entry_bucket(index, &entry) + 2]++;
    for (guint bucket = 0; bucket <= n_buckets; bucket++)
        starts[bucket + 1] += starts[bucket];
    for (SinewPartialIter it = sinew_document_iterate(document); next_entry(&it, &entry);)
        index->entries[starts[find_entry_bucket(index, &entry) + 1]++] = entry;
    index->n_entries = starts[n_buckets];
    return index;
}

SinewTimeIndex *
sinew_time_index_ref(SinewTimeIndex *index)
{
    return g_atomic_rc_box_acquire(index);
}

static void
index_clear(gpointer data)
{
    SinewTimeIndex *index = data;

    sinew_document_unref(index->document);
    g_free(index->entries);
    g_free(index->bucket_starts);
}

void
sinew_time_index_unref(SinewTimeIndex *index)
{
    g_atomic_rc_box_release_full(index, index_clear);
}

guint
sinew_time_index_get_n_entries(const SinewTimeIndex *index)
{
    return index->n_entries;
}

guint
sinew_time_index_find(const SinewTimeIndex *index, double start, double end,
                      const SinewTimeEntry **found)
{
    guint n_found = 0;

    for (const Tier *tier = index->tiers; tier < index->tiers + index->n_tiers; tier++) {
        guint first = index->bucket_starts[find_bucket(tier, start - tier->bucket_seconds)];
        guint stop = index->bucket_starts[find_bucket(tier, end) + 1];

        for (SinewTimeEntry *entry = &index->entries[first]; entry < &index->entries[stop]; entry++)
            if (entry->start <= end && entry->end >= start)
                found[n_found++] = entry;
    }
    return n_found;
}
