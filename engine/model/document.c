/* Partials are kept by id in pages, which snapshots share until one of them writes there. An edit
 * thus costs one pointer a page, plus the pages that it touches. */
#include "model/document.h"

#include "base/order.h"

enum {
    PAGE_SLOTS = 128
};

typedef struct {
    gatomicrefcount references;
    SinewSummary summary;
    SinewPartial *partials[PAGE_SLOTS];
} Page;

struct SinewDocument {
    GPtrArray *pages;
    guint n_ids;
    guint rate_hz;
    guint n_channels;
    SinewSource *source;
    SinewResidual residual;
    GArray *regions; /* this and `markers` are shared between snapshots: replace, never change */
    GArray *markers;
};

#define EMPTY_SUMMARY ((SinewSummary){.box = SINEW_BOX_EMPTY})

static void
summary_add(SinewSummary *summary, SinewSummary more)
{
    summary->n_partials += more.n_partials;
    summary->n_points += more.n_points;
    summary->box = sinew_box_union(summary->box, more.box);
    summary->peak_amplitude = MAX(summary->peak_amplitude, more.peak_amplitude);
    summary->fade_end = MAX(summary->fade_end, more.fade_end);
    summary->last_link = MAX(summary->last_link, more.last_link);
}

static SinewSummary
summarize_partial(const SinewPartial *partial)
{
    gboolean fades = partial->points[partial->n_points - 1].amplitude > 0;

    return (SinewSummary){
        .n_partials = 1,
        .n_points = partial->n_points,
        .box = partial->box,
        .peak_amplitude = partial->peak_amplitude,
        .fade_end = partial->box.end + (fades ? SINEW_FADE_SECONDS : 0),
        .last_link = partial->traits.link,
    };
}

/* A copy of `original`, or an empty page for NULL. */
static Page *
page_new(const Page *original)
{
    Page *page = g_new0(Page, 1);

    g_atomic_ref_count_init(&page->references);
    page->summary = original != NULL ? original->summary : EMPTY_SUMMARY;
    for (guint i = 0; original != NULL && i < PAGE_SLOTS; i++)
        if (original->partials[i] != NULL)
            page->partials[i] = sinew_partial_ref(original->partials[i]);
    return page;
}

static gpointer
page_ref(gconstpointer data, gpointer unused)
{
    Page *page = (Page *)data;

    g_atomic_ref_count_inc(&page->references);
    return page;
}

static void
page_unref(gpointer data)
{
    Page *page = data;

    if (!g_atomic_ref_count_dec(&page->references))
        return;
    for (guint i = 0; i < PAGE_SLOTS; i++)
        g_clear_pointer(&page->partials[i], sinew_partial_unref);
    g_free(page);
}

/* NULL past the last page. */
static Page *
get_page(const SinewDocument *document, guint id)
{
    return id / PAGE_SLOTS < document->pages->len ? document->pages->pdata[id / PAGE_SLOTS] : NULL;
}

static Page *
get_page_to_write(SinewDocument *draft, guint id)
{
    Page *page = get_page(draft, id);

    if (!g_atomic_ref_count_compare(&page->references, 1)) {
        draft->pages->pdata[id / PAGE_SLOTS] = page_new(page);
        page_unref(page);
    }
    return get_page(draft, id);
}

SinewDocument *
sinew_document_new(void)
{
    SinewDocument *document = g_atomic_rc_box_new0(SinewDocument);

    document->pages = g_ptr_array_new_with_free_func(page_unref);
    document->n_channels = 1;
    document->residual = SINEW_RESIDUAL_UNCHANGED;
    document->regions = g_array_new(FALSE, FALSE, sizeof(SinewResidualRegion));
    document->markers = g_array_new(FALSE, FALSE, sizeof(SinewMarker));
    return document;
}

SinewDocument *
sinew_document_copy(const SinewDocument *document)
{
    g_return_val_if_fail(document != NULL, NULL);

    SinewDocument *copy = g_atomic_rc_box_new(SinewDocument);

    *copy = *document;
    copy->pages = g_ptr_array_copy(document->pages, page_ref, NULL);
    if (copy->source != NULL)
        sinew_source_ref(copy->source);
    g_array_ref(copy->regions);
    g_array_ref(copy->markers);
    return copy;
}

SinewDocument *
sinew_document_ref(SinewDocument *document)
{
    return g_atomic_rc_box_acquire(document);
}

static void
document_clear(gpointer data)
{
    SinewDocument *document = data;

    g_ptr_array_unref(document->pages);
    g_clear_pointer(&document->source, sinew_source_unref);
    g_array_unref(document->regions);
    g_array_unref(document->markers);
}

void
sinew_document_unref(SinewDocument *document)
{
    g_atomic_rc_box_release_full(document, document_clear);
}

guint
sinew_document_get_n_ids(const SinewDocument *document)
{
    return document->n_ids;
}

SinewPartial *
sinew_document_get_partial(const SinewDocument *document, guint id)
{
    return id < document->n_ids ? get_page(document, id)->partials[id % PAGE_SLOTS] : NULL;
}

guint
sinew_document_add_partial(SinewDocument *draft, SinewPartial *partial)
{
    guint id = draft->n_ids++;

    if (id % PAGE_SLOTS == 0)
        g_ptr_array_add(draft->pages, page_new(NULL));
    sinew_document_set_partial(draft, id, partial);
    return id;
}

/* Whether the page's summary owes one of its extremes to this partial. */
static gboolean
holds_extreme(SinewSummary page, SinewSummary partial)
{
    return partial.box.start == page.box.start || partial.box.end == page.box.end ||
           partial.box.low == page.box.low || partial.box.high == page.box.high ||
           partial.peak_amplitude == page.peak_amplitude || partial.fade_end == page.fade_end;
}

static void
page_remove(Page *page, guint slot)
{
    g_autoptr(SinewPartial) partial = g_steal_pointer(&page->partials[slot]);
    SinewSummary removed = summarize_partial(partial);

    if (!holds_extreme(page->summary, removed)) {
        page->summary.n_partials--;
        page->summary.n_points -= removed.n_points;
        return;
    }
    page->summary = EMPTY_SUMMARY;
    for (guint i = 0; i < PAGE_SLOTS; i++)
        if (page->partials[i] != NULL)
            summary_add(&page->summary, summarize_partial(page->partials[i]));
}

void
sinew_document_set_partial(SinewDocument *draft, guint id, SinewPartial *partial)
{
    g_return_if_fail(draft != NULL && id < draft->n_ids);

    if (partial == sinew_document_get_partial(draft, id))
        return;

    Page *page = get_page_to_write(draft, id);
    if (page->partials[id % PAGE_SLOTS] != NULL)
        page_remove(page, id % PAGE_SLOTS);
    if (partial != NULL) {
        page->partials[id % PAGE_SLOTS] = sinew_partial_ref(partial);
        summary_add(&page->summary, summarize_partial(partial));
    }
}

SinewSummary
sinew_document_summarize(const SinewDocument *document)
{
    SinewSummary summary = EMPTY_SUMMARY;

    for (guint id = 0; id < document->n_ids; id += PAGE_SLOTS)
        summary_add(&summary, get_page(document, id)->summary);
    return summary;
}

static double
get_source_end(const SinewDocument *document)
{
    if (document->source == NULL)
        return 0;

    double seconds = sinew_sound_get_seconds(document->source->sound);
    return MAX(document->residual.offset + document->residual.stretch * seconds, 0);
}

double
sinew_document_get_duration(const SinewDocument *document)
{
    return fmax(sinew_document_summarize(document).box.end, get_source_end(document));
}

double
sinew_document_get_sounding_seconds(const SinewDocument *document)
{
    const double rounding_seconds = 1e-9;
    SinewSummary summary = sinew_document_summarize(document);
    double source_end = get_source_end(document);

    if (document->source != NULL && summary.box.end <= source_end + rounding_seconds)
        return source_end;
    return summary.fade_end;
}

guint
sinew_document_get_own_rate(const SinewDocument *document)
{
    return document->rate_hz;
}

guint
sinew_document_get_rate(const SinewDocument *document)
{
    return document->rate_hz > 0 ? document->rate_hz : SINEW_DEFAULT_RATE_HZ;
}

void
sinew_document_set_rate(SinewDocument *draft, guint rate_hz)
{
    g_return_if_fail(rate_hz == 0 || sinew_check_rate(rate_hz, NULL));

    draft->rate_hz = rate_hz;
}

guint
sinew_document_get_n_channels(const SinewDocument *document)
{
    return document->n_channels;
}

void
sinew_document_set_n_channels(SinewDocument *draft, guint n_channels)
{
    g_return_if_fail(sinew_check_channels(n_channels, NULL));

    draft->n_channels = n_channels;
}

SinewSource *
sinew_document_get_source(const SinewDocument *document)
{
    return document->source;
}

void
sinew_document_set_source(SinewDocument *draft, SinewSource *source)
{
    if (source != NULL)
        sinew_source_ref(source);
    g_clear_pointer(&draft->source, sinew_source_unref);
    draft->source = source;
}

SinewResidual
sinew_document_get_residual(const SinewDocument *document)
{
    return document->residual;
}

void
sinew_document_set_residual(SinewDocument *draft, SinewResidual residual)
{
    draft->residual = residual;
}

const SinewResidualRegion *
sinew_document_get_regions(const SinewDocument *document, guint *n_regions)
{
    *n_regions = document->regions->len;
    return (const SinewResidualRegion *)document->regions->data;
}

void
sinew_document_set_regions(SinewDocument *draft, const SinewResidualRegion *regions,
                           guint n_regions)
{
    g_autoptr(GArray) replaced = draft->regions;

    draft->regions = g_array_new(FALSE, FALSE, sizeof *regions);
    g_array_append_vals(draft->regions, regions, n_regions);
}

const SinewMarker *
sinew_document_get_markers(const SinewDocument *document, guint *n_markers)
{
    *n_markers = document->markers->len;
    return (const SinewMarker *)document->markers->data;
}

static void
marker_clear(gpointer data)
{
    g_free(((SinewMarker *)data)->name);
}

static int
compare_markers(gconstpointer a, gconstpointer b)
{
    return sinew_compare_doubles(&((const SinewMarker *)a)->time, &((const SinewMarker *)b)->time);
}

void
sinew_document_set_markers(SinewDocument *draft, const SinewMarker *markers, guint n_markers)
{
    g_autoptr(GArray) replaced = draft->markers;

    draft->markers = g_array_sized_new(FALSE, FALSE, sizeof *markers, n_markers);
    g_array_set_clear_func(draft->markers, marker_clear);
    for (guint i = 0; i < n_markers; i++) {
        SinewMarker copy = {markers[i].time, g_utf8_make_valid(markers[i].name, -1)};
        g_array_append_val(draft->markers, copy);
    }
    g_array_sort(draft->markers, compare_markers);
}

SinewPartialIter
sinew_document_iterate_box(const SinewDocument *document, SinewBox box)
{
    return (SinewPartialIter){.document = document, .box = box};
}

SinewPartialIter
sinew_document_iterate(const SinewDocument *document)
{
    return sinew_document_iterate_box(document, (SinewBox){0, DBL_MAX, 0, DBL_MAX});
}

gboolean
sinew_partial_iter_next(SinewPartialIter *iter)
{
    while (iter->next_id < iter->document->n_ids) {
        const Page *page = get_page(iter->document, iter->next_id);

        if (iter->next_id % PAGE_SLOTS == 0 && !sinew_box_meets(page->summary.box, iter->box)) {
            iter->next_id += PAGE_SLOTS;
            continue;
        }
        iter->id = iter->next_id++;
        iter->partial = page->partials[iter->id % PAGE_SLOTS];
        if (iter->partial != NULL && sinew_box_meets(iter->partial->box, iter->box))
            return TRUE;
    }
    return FALSE;
}

void
sinew_document_diff(const SinewDocument *before, const SinewDocument *after, SinewChangeFunc func,
                    gpointer user_data)
{
    for (guint first = 0; first < MAX(before->n_ids, after->n_ids); first += PAGE_SLOTS) {
        if (get_page(before, first) == get_page(after, first))
            continue;
        for (guint id = first; id < first + PAGE_SLOTS; id++) {
            SinewPartial *old_partial = sinew_document_get_partial(before, id);
            SinewPartial *new_partial = sinew_document_get_partial(after, id);

            if (old_partial != new_partial)
                func(id, old_partial, new_partial, user_data);
        }
    }
}

gboolean
sinew_document_equal_residual(const SinewDocument *a, const SinewDocument *b)
{
    const SinewResidual *x = &a->residual, *y = &b->residual;

    return a->source == b->source && a->regions == b->regions && x->gain == y->gain &&
           x->muted == y->muted && x->offset == y->offset && x->stretch == y->stretch &&
           x->semitones == y->semitones;
}

static void
note_change(guint id, SinewPartial *before, SinewPartial *after, gpointer changed)
{
    *(gboolean *)changed = TRUE;
}

gboolean
sinew_document_equal(const SinewDocument *a, const SinewDocument *b)
{
    gboolean changed = a->rate_hz != b->rate_hz || a->n_channels != b->n_channels ||
                       a->markers != b->markers || !sinew_document_equal_residual(a, b);

    if (!changed)
        sinew_document_diff(a, b, note_change, &changed);
    return !changed;
}
