#include "edit/join.h"

#include "base/order.h"
#include "edit/apply.h"
#include "edit/breakpoints.h"

enum {
    N_LOOKED_AT = 256, /* partials that start soon after another ends */
    N_OFFERS = 4,      /* the best of those */
};

#define NO_ITEM G_MAXUINT

static const double SEMITONES_PER_SECOND = 10; /* what a gap costs, against a leap */

/* A bridge keeps the later partial's phase if that takes less than this correction. */
static const double LARGEST_KEPT_CORRECTION = 0.5;

gboolean
sinew_edit_split(SinewEdit *edit, double time)
{
    g_autoptr(SinewSelection) later = sinew_selection_new();

    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(edit->document, it.id);

        if (partial != NULL && sinew_partial_is_in_channel(partial, edit->channel) &&
            time > partial->box.start + SINEW_FADE_SECONDS &&
            time < partial->box.end - SINEW_FADE_SECONDS)
            sinew_selection_add_span(later, it.id, (SinewSpan){time, INFINITY});
    }
    if (sinew_selection_is_empty(later))
        return FALSE;
    sinew_edit_take_selection(edit, g_steal_pointer(&later));
    sinew_edit_loosen(edit);
    return TRUE;
}

static SinewPartial *
join_pair(const SinewPartial *a, const SinewPartial *b)
{
    double from = fmin(a->points[sinew_partial_find_body_end(a)].time, b->box.start);
    double to = fmax(b->points[sinew_partial_find_body_start(b)].time, a->box.end);
    double widening = MAX(SINEW_FADE_SECONDS - (to - from), 0) / 2;
    g_autoptr(SinewPartial) head = sinew_partial_new_slice(a, (SinewSpan){0, from - widening});
    g_autoptr(SinewPartial) tail = sinew_partial_new_slice(b, (SinewSpan){to + widening, INFINITY});
    g_autoptr(GArray) points = sinew_breakpoint_array_new(head->n_points + tail->n_points);

    g_array_append_vals(points, head->points, (guint)head->n_points);
    g_array_append_vals(points, tail->points, (guint)tail->n_points);

    SinewBreakpoint *bridge = &g_array_index(points, SinewBreakpoint, head->n_points - 1);
    double correction = sinew_segment_phase_correction(bridge);
    if (b->box.start >= a->box.end || fabs(correction) > LARGEST_KEPT_CORRECTION)
        for (gsize i = 1; i <= tail->n_points; i++)
            bridge[i].phase -= correction;
    return sinew_partial_new_from_array(points, &a->traits);
}

typedef struct {
    guint id;
    const SinewPartial *partial;
    guint next; /* the item that continues it, or NO_ITEM */
    gboolean continues_another;
} Item;

typedef struct {
    guint from, to; /* items */
    double cost;
} Offer;

static int
compare_items(gconstpointer first, gconstpointer second)
{
    const Item *a = first, *b = second;

    if (a->partial->box.start != b->partial->box.start)
        return a->partial->box.start < b->partial->box.start ? -1 : 1;
    return a->id < b->id ? -1 : 1;
}

static int
compare_offers(gconstpointer a, gconstpointer b)
{
    return sinew_compare_doubles(&((const Offer *)a)->cost, &((const Offer *)b)->cost);
}

static double
get_middle(const SinewPartial *partial)
{
    return (partial->box.start + partial->box.end) / 2;
}

/* Infinite if `b` cannot continue `a`. */
static double
get_cost(const SinewPartial *a, const SinewPartial *b, guint n_channels)
{
    if (b->box.start <= get_middle(a) || a->box.end >= get_middle(b) ||
        a->traits.muted != b->traits.muted)
        return INFINITY;
    for (int channel = 0; channel < (int)n_channels; channel++)
        if (sinew_partial_is_in_channel(a, channel) != sinew_partial_is_in_channel(b, channel))
            return INFINITY;

    double ratio = (b->points[0].frequency + 1) / (a->points[a->n_points - 1].frequency + 1);
    return fabs(sinew_ratio_to_semitones(ratio)) +
           SEMITONES_PER_SECOND * fabs(b->box.start - a->box.end);
}

static guint
find_first_starting_after(const Item *items, guint n_items, double time)
{
    guint low = 0, high = n_items;

    while (low < high) {
        guint middle = (low + high) / 2;

        if (items[middle].partial->box.start > time)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static void
add_offers(GArray *offers, const Item *items, guint n_items, guint from, guint n_channels)
{
    guint at_end = find_first_starting_after(items, n_items, items[from].partial->box.end);
    g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(Offer));

    for (guint to = at_end - MIN(at_end, N_LOOKED_AT); to < MIN(at_end + N_LOOKED_AT, n_items);
         to++) {
        Offer offer = {from, to, get_cost(items[from].partial, items[to].partial, n_channels)};

        if (isfinite(offer.cost))
            g_array_append_val(own, offer);
    }
    g_array_sort(own, compare_offers);
    g_array_append_vals(offers, own->data, MIN(own->len, N_OFFERS));
}

/* Takes the cheapest offers first. Returns whether there was any. */
static gboolean
pair_up(Item *items, guint n_items, guint n_channels)
{
    g_autoptr(GArray) offers = g_array_new(FALSE, FALSE, sizeof(Offer));

    for (guint from = 0; from < n_items; from++)
        add_offers(offers, items, n_items, from, n_channels);
    g_array_sort(offers, compare_offers);
    for (guint i = 0; i < offers->len; i++) {
        Offer offer = g_array_index(offers, Offer, i);

        if (items[offer.from].next == NO_ITEM && !items[offer.to].continues_another) {
            items[offer.from].next = offer.to;
            items[offer.to].continues_another = TRUE;
        }
    }
    return offers->len > 0;
}

static void
join_chain(SinewEdit *edit, const Item *items, const Item *first)
{
    for (guint i = first->next; i != NO_ITEM; i = items[i].next) {
        const SinewPartial *so_far = sinew_document_get_partial(edit->document, first->id);

        sinew_edit_take_partial(edit, first->id, join_pair(so_far, items[i].partial));
        sinew_document_set_partial(edit->document, items[i].id, NULL);
        sinew_selection_remove(edit->selection, items[i].id);
    }
    sinew_selection_add(edit->selection, first->id);
}

gboolean
sinew_edit_join(SinewEdit *edit)
{
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(Item));

    sinew_edit_resolve(edit);
    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);) {
        Item item = {it.id, sinew_document_get_partial(edit->document, it.id), NO_ITEM, FALSE};

        g_array_append_val(list, item);
    }
    g_array_sort(list, compare_items);

    Item *items = (Item *)list->data;
    if (!pair_up(items, list->len, sinew_document_get_n_channels(edit->document)))
        return FALSE;
    for (guint i = 0; i < list->len; i++)
        if (!items[i].continues_another)
            join_chain(edit, items, &items[i]);
    return TRUE;
}
