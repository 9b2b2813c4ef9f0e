/* All of a document that the engine and the programs use beyond the public header. */
#pragma once

#include "model/partial.h"
#include "model/source.h"

#include <sinew/document.h>

#define SINEW_DEFAULT_RATE_HZ 48000

typedef struct {
    double time; /* seconds */
    char *name;  /* UTF-8 */
} SinewMarker;

/* Figures over all partials, muted ones too. */
typedef struct {
    guint n_partials;
    gsize n_points;
    SinewBox box;
    double peak_amplitude;
    double fade_end; /* when the last partial has faded out, in seconds */
    guint32 last_link;
} SinewSummary;

SinewSummary sinew_document_summarize(const SinewDocument *document);

/* 0 when the document has no rate of its own. */
guint sinew_document_get_own_rate(const SinewDocument *document);

/* Its own rate, or else SINEW_DEFAULT_RATE_HZ. */
guint sinew_document_get_rate(const SinewDocument *document);
void sinew_document_set_rate(SinewDocument *draft, guint rate_hz);
void sinew_document_set_n_channels(SinewDocument *draft, guint n_channels);

/* How long a rendering lasts: the duration, and the last fade unless the recording ends first. */
double sinew_document_get_sounding_seconds(const SinewDocument *document);

/* NULL unless the document was analysed from a recording. */
SinewSource *sinew_document_get_source(const SinewDocument *document);
void sinew_document_set_source(SinewDocument *draft, SinewSource *source);

SinewResidual sinew_document_get_residual(const SinewDocument *document);
void sinew_document_set_residual(SinewDocument *draft, SinewResidual residual);

const SinewResidualRegion *sinew_document_get_regions(const SinewDocument *document,
                                                      guint *n_regions);
void sinew_document_set_regions(SinewDocument *draft, const SinewResidualRegion *regions,
                                guint n_regions);

/* In order of time. */
const SinewMarker *sinew_document_get_markers(const SinewDocument *document, guint *n_markers);

/* Copies and sorts the markers, which may be the document's own. */
void sinew_document_set_markers(SinewDocument *draft, const SinewMarker *markers, guint n_markers);

/* Visits partials in order of id:
 *
 *     for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);)
 *         use(it.id, it.partial); */
typedef struct {
    guint id;
    SinewPartial *partial;

    /* private */
    const SinewDocument *document;
    SinewBox box;
    guint next_id;
} SinewPartialIter;

SinewPartialIter sinew_document_iterate(const SinewDocument *document);

/* Only the partials whose own box meets `box`. */
SinewPartialIter sinew_document_iterate_box(const SinewDocument *document, SinewBox box);
gboolean sinew_partial_iter_next(SinewPartialIter *iter);

/* Whether a copy is still unchanged. Partials, markers and the source are compared by identity. */
gboolean sinew_document_equal(const SinewDocument *a, const SinewDocument *b);

/* Whether two documents have the same residual, played in the same way. */
gboolean sinew_document_equal_residual(const SinewDocument *a, const SinewDocument *b);

/* Either partial may be NULL. */
typedef void (*SinewChangeFunc)(guint id, SinewPartial *before, SinewPartial *after,
                                gpointer user_data);

/* Reports each id whose partial differs, in time proportional to their number when one document
 * descends from the other. */
void sinew_document_diff(const SinewDocument *before, const SinewDocument *after,
                         SinewChangeFunc func, gpointer user_data);
