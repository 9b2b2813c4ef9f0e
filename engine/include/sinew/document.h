/* A document: a snapshot of partials, with the recording that they came from, if any. */
#pragma once

#include <sinew/partial.h>

G_BEGIN_DECLS

/* A new document or a fresh copy is a draft, which its maker may change. Once it has been handed to
 * anything that keeps it, it is read-only, and any thread may use it. To edit it, change a copy. */
typedef struct SinewDocument SinewDocument;

/* Empty and mono, with no sample rate of its own. */
SINEW_API SinewDocument *sinew_document_new(void);

/* Cheap: the copy shares all that is not changed afterwards. */
SINEW_API SinewDocument *sinew_document_copy(const SinewDocument *document);

SINEW_API SinewDocument *sinew_document_ref(SinewDocument *document);
SINEW_API void sinew_document_unref(SinewDocument *document);

SINEW_API guint sinew_document_get_n_channels(const SinewDocument *document);

/* The last breakpoint's time or the end of the recording, whichever is later, in seconds. */
SINEW_API double sinew_document_get_duration(const SinewDocument *document);

/* Partials have ids from 0 to this, less 1. An id stays the same through edits. */
SINEW_API guint sinew_document_get_n_ids(const SinewDocument *document);

/* NULL if there is no partial with this id, or it has been removed. */
SINEW_API SinewPartial *sinew_document_get_partial(const SinewDocument *document, guint id);

/* Takes a reference to `partial`, and returns its id. */
SINEW_API guint sinew_document_add_partial(SinewDocument *draft, SinewPartial *partial);

/* Replaces the partial with this id by `partial`, taking a reference, or removes it for NULL. */
SINEW_API void sinew_document_set_partial(SinewDocument *draft, guint id, SinewPartial *partial);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewDocument, sinew_document_unref)

G_END_DECLS
