#include "edit/selection.h"

/* From id to a GArray of SinewSpan, or to NULL for a whole partial. Copies of a selection share
 * the arrays: replace them, never change them. */
struct SinewSelection {
    GHashTable *entries;
};

static const SinewSpan whole_span = {0, INFINITY};

static void
spans_unref(gpointer spans)
{
    if (spans != NULL)
        g_array_unref(spans);
}

static const SinewSpan *
read_spans(const GArray *spans, guint *n_spans)
{
    *n_spans = spans != NULL ? spans->len : 1;
    return spans != NULL ? (const SinewSpan *)spans->data : &whole_span;
}

SinewSelection *
sinew_selection_new(void)
{
    SinewSelection *selection = g_atomic_rc_box_new(SinewSelection);

    selection->entries = g_hash_table_new_full(NULL, NULL, NULL, spans_unref);
    return selection;
}

SinewSelection *
sinew_selection_new_all(const SinewDocument *document)
{
    SinewSelection *selection = sinew_selection_new();

    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);)
        sinew_selection_add(selection, it.id);
    return selection;
}

static void
share_entry(gpointer id, gpointer spans, gpointer entries)
{
    g_hash_table_insert(entries, id, spans != NULL ? g_array_ref(spans) : NULL);
}

SinewSelection *
sinew_selection_copy(const SinewSelection *selection)
{
    SinewSelection *copy = sinew_selection_new();

    g_hash_table_foreach(selection->entries, share_entry, copy->entries);
    return copy;
}

SinewSelection *
sinew_selection_ref(SinewSelection *selection)
{
    return g_atomic_rc_box_acquire(selection);
}

static void
selection_clear(gpointer data)
{
    g_hash_table_unref(((SinewSelection *)data)->entries);
}

void
sinew_selection_unref(SinewSelection *selection)
{
    g_atomic_rc_box_release_full(selection, selection_clear);
}

gboolean
sinew_selection_is_empty(const SinewSelection *selection)
{
    return sinew_selection_get_n_partials(selection) == 0;
}

guint
sinew_selection_get_n_partials(const SinewSelection *selection)
{
    return g_hash_table_size(selection->entries);
}

gboolean
sinew_selection_contains(const SinewSelection *selection, guint id)
{
    return g_hash_table_contains(selection->entries, GUINT_TO_POINTER(id));
}

const SinewSpan *
sinew_selection_get_spans(const SinewSelection *selection, guint id, guint *n_spans)
{
    gpointer spans;

    *n_spans = 0;
    if (!g_hash_table_lookup_extended(selection->entries, GUINT_TO_POINTER(id), NULL, &spans))
        return NULL;
    return read_spans(spans, n_spans);
}

SinewSelectionIter
sinew_selection_iterate(const SinewSelection *selection)
{
    SinewSelectionIter iter = {0};

    g_hash_table_iter_init(&iter.entries, selection->entries);
    return iter;
}

gboolean
sinew_selection_iter_next(SinewSelectionIter *iter)
{
    gpointer id, spans;

    if (!g_hash_table_iter_next(&iter->entries, &id, &spans))
        return FALSE;
    iter->id = GPOINTER_TO_UINT(id);
    iter->spans = read_spans(spans, &iter->n_spans);
    return TRUE;
}

gboolean
sinew_selection_is_all(const SinewSelection *selection, const SinewDocument *document)
{
    if (sinew_selection_get_n_partials(selection) < sinew_document_summarize(document).n_partials)
        return FALSE;

    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);) {
        guint n_spans;
        const SinewSpan *spans = sinew_selection_get_spans(selection, it.id, &n_spans);

        if (spans == NULL || !sinew_span_covers(spans[0], it.partial))
            return FALSE;
    }
    return TRUE;
}

gboolean
sinew_selection_equal(const SinewSelection *a, const SinewSelection *b)
{
    if (sinew_selection_get_n_partials(a) != sinew_selection_get_n_partials(b))
        return FALSE;

    for (SinewSelectionIter it = sinew_selection_iterate(a); sinew_selection_iter_next(&it);) {
        guint n_spans;
        const SinewSpan *spans = sinew_selection_get_spans(b, it.id, &n_spans);

        if (n_spans != it.n_spans)
            return FALSE;
        for (guint i = 0; i < n_spans; i++)
            if (spans[i].start != it.spans[i].start || spans[i].end != it.spans[i].end)
                return FALSE;
    }
    return TRUE;
}

typedef struct {
    SinewBox box;
    double peak;
} Extent;

#define EMPTY_EXTENT ((Extent){SINEW_BOX_EMPTY, 0})

static Extent
extend(Extent a, Extent b)
{
    return (Extent){sinew_box_union(a.box, b.box), MAX(a.peak, b.peak)};
}

static Extent
measure_point(SinewBreakpoint point)
{
    return (Extent){{point.time, point.time, point.frequency, point.frequency}, point.amplitude};
}

static Extent
measure_span(SinewSpan span, const SinewPartial *partial)
{
    if (sinew_span_covers(span, partial))
        return (Extent){partial->box, partial->peak_amplitude};
    if (span.end <= partial->box.start || span.start >= partial->box.end)
        return EMPTY_EXTENT;

    Extent extent = measure_point(sinew_partial_sample(partial, span.start));
    for (gsize i = sinew_partial_find_segment(partial, span.start) + 1;
         i < partial->n_points && partial->points[i].time < span.end; i++)
        extent = extend(extent, measure_point(partial->points[i]));
    return extend(extent, measure_point(sinew_partial_sample(partial, span.end)));
}

static Extent
measure_selection(const SinewSelection *selection, const SinewDocument *document)
{
    Extent extent = EMPTY_EXTENT;

    for (SinewSelectionIter it = sinew_selection_iterate(selection);
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(document, it.id);

        for (guint i = 0; partial != NULL && i < it.n_spans; i++)
            extent = extend(extent, measure_span(it.spans[i], partial));
    }
    return extent;
}

SinewBox
sinew_span_get_box(SinewSpan span, const SinewPartial *partial)
{
    return measure_span(span, partial).box;
}

double
sinew_span_get_peak(SinewSpan span, const SinewPartial *partial)
{
    return measure_span(span, partial).peak;
}

SinewBox
sinew_selection_get_box(const SinewSelection *selection, const SinewDocument *document)
{
    return measure_selection(selection, document).box;
}

double
sinew_selection_get_peak(const SinewSelection *selection, const SinewDocument *document)
{
    return measure_selection(selection, document).peak;
}

static int
compare_ids(gconstpointer a, gconstpointer b)
{
    return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

GArray *
sinew_selection_dup_ids(const SinewSelection *selection)
{
    GArray *ids =
        g_array_sized_new(FALSE, FALSE, sizeof(guint), sinew_selection_get_n_partials(selection));

    for (SinewSelectionIter it = sinew_selection_iterate(selection);
         sinew_selection_iter_next(&it);)
        g_array_append_val(ids, it.id);
    g_array_sort(ids, compare_ids);
    return ids;
}

void
sinew_selection_add(SinewSelection *draft, guint id)
{
    g_hash_table_insert(draft->entries, GUINT_TO_POINTER(id), NULL);
}

void
sinew_selection_remove(SinewSelection *draft, guint id)
{
    g_hash_table_remove(draft->entries, GUINT_TO_POINTER(id));
}

void
sinew_selection_add_span(SinewSelection *draft, guint id, SinewSpan span)
{
    guint n_spans, before = 0, after;
    const SinewSpan *spans = sinew_selection_get_spans(draft, id, &n_spans);

    span.start = MAX(span.start, 0);
    if (!(span.end > span.start))
        return;

    while (before < n_spans && spans[before].end < span.start)
        before++;
    for (after = before; after < n_spans && spans[after].start <= span.end; after++)
        span = (SinewSpan){MIN(span.start, spans[after].start), MAX(span.end, spans[after].end)};
    if (span.start == whole_span.start && span.end == whole_span.end) {
        sinew_selection_add(draft, id);
        return;
    }

    GArray *merged = g_array_sized_new(FALSE, FALSE, sizeof span, n_spans + 1);
    g_array_append_vals(merged, spans, before);
    g_array_append_val(merged, span);
    if (after < n_spans)
        g_array_append_vals(merged, spans + after, n_spans - after);
    g_hash_table_insert(draft->entries, GUINT_TO_POINTER(id), merged);
}

static void
add_spans(SinewSelection *draft, guint id, const SinewSpan *spans, guint n_spans)
{
    for (guint i = 0; i < n_spans; i++)
        sinew_selection_add_span(draft, id, spans[i]);
}

void
sinew_selection_add_linked(SinewSelection *draft, const SinewDocument *document)
{
    g_autoptr(SinewSelection) by_link = sinew_selection_new();

    for (SinewSelectionIter it = sinew_selection_iterate(draft); sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(document, it.id);

        if (partial != NULL && partial->traits.link != 0)
            add_spans(by_link, partial->traits.link, it.spans, it.n_spans);
    }
    if (sinew_selection_is_empty(by_link))
        return;

    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);) {
        guint n_spans;
        const SinewSpan *spans =
            sinew_selection_get_spans(by_link, it.partial->traits.link, &n_spans);

        for (guint i = 0; i < n_spans; i++)
            if (!sinew_box_is_empty(sinew_span_get_box(spans[i], it.partial)))
                sinew_selection_add_span(draft, it.id, spans[i]);
    }
}

/* Edge 2k is where span k starts, and edge 2k + 1 is where it ends. */
static double
get_edge(const SinewSpan *spans, guint n_spans, guint edge)
{
    if (edge >= 2 * n_spans)
        return INFINITY;
    return edge % 2 == 0 ? spans[edge / 2].start : spans[edge / 2].end;
}

static void
add_fitted(SinewSelection *draft, guint id, SinewSpan span, const SinewPartial *partial)
{
    if (sinew_span_covers(span, partial))
        sinew_selection_add(draft, id);
    else if (span.end > partial->box.start && span.start < partial->box.end)
        sinew_selection_add_span(draft, id, span);
}

/* Sweeps over the edges of both lists of spans, in order of time. */
static void
combine_partial(SinewSelection *draft, const SinewSelection *a, const SinewSelection *b,
                SinewCombine how, guint id, const SinewPartial *partial)
{
    guint n_a, n_b, edge_a = 0, edge_b = 0;
    const SinewSpan *spans_a = sinew_selection_get_spans(a, id, &n_a);
    const SinewSpan *spans_b = sinew_selection_get_spans(b, id, &n_b);
    gboolean was_inside = FALSE;
    double start = 0;

    if (how == SINEW_COMBINE_REPLACE)
        n_a = 0;
    while (partial != NULL && (edge_a < 2 * n_a || edge_b < 2 * n_b)) {
        double next_a = get_edge(spans_a, n_a, edge_a);
        double next_b = get_edge(spans_b, n_b, edge_b);
        double time = MIN(next_a, next_b);

        edge_a += edge_a < 2 * n_a && next_a == time;
        edge_b += edge_b < 2 * n_b && next_b == time;

        guint depth = edge_a % 2 + edge_b % 2;
        gboolean inside = how == SINEW_COMBINE_TOGGLE ? depth == 1 : depth > 0;
        if (inside && !was_inside)
            start = time;
        else if (was_inside && !inside)
            add_fitted(draft, id, (SinewSpan){start, time}, partial);
        was_inside = inside;
    }
}

SinewSelection *
sinew_selection_combine(const SinewSelection *a, const SinewSelection *b, SinewCombine how,
                        const SinewDocument *document)
{
    SinewSelection *result = sinew_selection_new();

    for (SinewSelectionIter it = sinew_selection_iterate(b); sinew_selection_iter_next(&it);)
        combine_partial(result, a, b, how, it.id, sinew_document_get_partial(document, it.id));
    for (SinewSelectionIter it = sinew_selection_iterate(a); sinew_selection_iter_next(&it);)
        if (!sinew_selection_contains(b, it.id))
            combine_partial(result, a, b, how, it.id, sinew_document_get_partial(document, it.id));
    return result;
}
