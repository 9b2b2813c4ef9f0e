#include "analysis/budget.h"

/* The price changes by a power of the knots over the budget. It rises more gently than it falls,
 * since a track that has been priced out does not come back. */
#define RISE_RESPONSE 1.0
#define FALL_RESPONSE 3.0
#define MAX_PRICE_CHANGE 8.0

/* A rise may price whole tracks out of this share of the excess at most. In noise, all tracks are
 * worth about the same, and a free rise would sweep them all away. */
#define EVICTED_SHARE 0.5

typedef struct {
    double worth; /* energy for each knot, in prices */
    guint index, n_knots;
} Rank;

double
sinew_count_knots(const GPtrArray *tracks)
{
    gsize n_knots = 0;

    for (guint i = 0; i < tracks->len; i++)
        n_knots += ((const SinewTrack *)tracks->pdata[i])->knots->len;
    return (double)n_knots;
}

static int
compare_ranks(gconstpointer a, gconstpointer b)
{
    const Rank *first = a, *second = b;

    return (first->worth > second->worth) - (first->worth < second->worth);
}

/* The fewest tracks of least worth that have `n_knots` together, in order of worth. */
static GArray *
find_weakest(const SinewPrice *price, const GPtrArray *tracks, double n_knots)
{
    GArray *ranks = g_array_sized_new(FALSE, FALSE, sizeof(Rank), tracks->len);
    guint n_taken = 0;

    for (guint i = 0; i < tracks->len; i++) {
        const SinewTrack *track = tracks->pdata[i];
        const SinewKnot *knots = sinew_track_get_knots(track);
        Rank rank = {sinew_knots_get_energy(knots, track->knots->len), i, track->knots->len};

        rank.worth /= rank.n_knots * sinew_price_at(price, knots->cell);
        g_array_append_val(ranks, rank);
    }
    g_array_sort(ranks, compare_ranks);
    while (n_knots > 0)
        n_knots -= g_array_index(ranks, Rank, n_taken++).n_knots;
    return g_array_set_size(ranks, n_taken);
}

void
sinew_budget_steer(SinewPrice *price, const GPtrArray *tracks, double budget)
{
    double n_knots = sinew_count_knots(tracks);
    double change = pow(n_knots / budget, n_knots > budget ? RISE_RESPONSE : FALL_RESPONSE);

    if (n_knots > budget) {
        g_autoptr(GArray) weakest = find_weakest(price, tracks, EVICTED_SHARE * (n_knots - budget));

        change = MIN(change, MAX(g_array_index(weakest, Rank, weakest->len - 1).worth, 1));
    }
    price->level *= CLAMP(change, 1 / MAX_PRICE_CHANGE, MAX_PRICE_CHANGE);
    price->level = MAX(price->level, price->floor);
}

GPtrArray *
sinew_budget_evict(const SinewPrice *price, GPtrArray *tracks, double budget)
{
    g_autoptr(GArray) weakest = find_weakest(price, tracks, sinew_count_knots(tracks) - budget);
    GPtrArray *evicted = sinew_tracks_new();

    for (guint i = 0; i < weakest->len; i++)
        g_ptr_array_add(evicted,
                        g_steal_pointer(&tracks->pdata[g_array_index(weakest, Rank, i).index]));
    sinew_tracks_close_gaps(tracks);
    return evicted;
}
