/* Which partials are selected: whole ones, or spans of time within them. */
#pragma once

#include "model/document.h"

typedef struct {
    double start, end; /* seconds */
} SinewSpan;

/* The span of a partial that is selected as a whole. */
#define SINEW_SPAN_ALL ((SinewSpan){0, INFINITY})

static inline gboolean
sinew_span_covers(SinewSpan span, const SinewPartial *partial)
{
    return span.start <= partial->box.start && span.end >= partial->box.end;
}

/* Like a document, a new selection or a fresh copy is a draft, and is read-only once shared. */
typedef struct SinewSelection SinewSelection;

SinewSelection *sinew_selection_new(void);
SinewSelection *sinew_selection_new_all(const SinewDocument *document);
SinewSelection *sinew_selection_copy(const SinewSelection *selection);
SinewSelection *sinew_selection_ref(SinewSelection *selection);
void sinew_selection_unref(SinewSelection *selection);

gboolean sinew_selection_is_empty(const SinewSelection *selection);
guint sinew_selection_get_n_partials(const SinewSelection *selection);

/* Whether any of the partial is selected. Takes constant time. */
gboolean sinew_selection_contains(const SinewSelection *selection, guint id);

/* Whether every partial of the document is selected from end to end. */
gboolean sinew_selection_is_all(const SinewSelection *selection, const SinewDocument *document);
gboolean sinew_selection_equal(const SinewSelection *a, const SinewSelection *b);

/* In order of time, and apart from each other; SINEW_SPAN_ALL alone for a whole partial, and NULL
 * for one that is not selected. A span may reach beyond its partial's ends. */
const SinewSpan *sinew_selection_get_spans(const SinewSelection *selection, guint id,
                                           guint *n_spans);

/* Around all that is selected; empty if nothing is. */
SinewBox sinew_selection_get_box(const SinewSelection *selection, const SinewDocument *document);

/* The highest amplitude in what is selected; 0 if nothing is. */
double sinew_selection_get_peak(const SinewSelection *selection, const SinewDocument *document);

/* The selected ids, as guint, in rising order. */
GArray *sinew_selection_dup_ids(const SinewSelection *selection);

void sinew_selection_add(SinewSelection *draft, guint id);

/* Merges with the spans that it meets. A span of no length is ignored. */
void sinew_selection_add_span(SinewSelection *draft, guint id, SinewSpan span);
void sinew_selection_remove(SinewSelection *draft, guint id);

/* Adds the same spans of each selected partial's twins in the other channels. */
void sinew_selection_add_linked(SinewSelection *draft, const SinewDocument *document);

typedef enum {
    SINEW_COMBINE_REPLACE, /* b */
    SINEW_COMBINE_ADD,     /* what is in either */
    SINEW_COMBINE_TOGGLE,  /* what is in one but not in both */
} SinewCombine;

/* A new draft. It leaves out what the document does not hold, and a span that covers its partial
 * becomes the whole partial. */
SinewSelection *sinew_selection_combine(const SinewSelection *a, const SinewSelection *b,
                                        SinewCombine how, const SinewDocument *document);

/* Visits the selected partials in no particular order. The selection must not change meanwhile.
 *
 *     for (SinewSelectionIter it = sinew_selection_iterate(s); sinew_selection_iter_next(&it);)
 *         use(it.id, it.spans, it.n_spans); */
typedef struct {
    guint id;
    const SinewSpan *spans;
    guint n_spans;

    /* private */
    GHashTableIter entries;
} SinewSelectionIter;

SinewSelectionIter sinew_selection_iterate(const SinewSelection *selection);
gboolean sinew_selection_iter_next(SinewSelectionIter *iter);

/* Around the part of a partial that lies in `span`; empty if none does. */
SinewBox sinew_span_get_box(SinewSpan span, const SinewPartial *partial);

/* The highest amplitude in that part; 0 if there is none. */
double sinew_span_get_peak(SinewSpan span, const SinewPartial *partial);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewSelection, sinew_selection_unref)
