/* The steps that every transform shares: finding what it acts on, and replacing that. */
#pragma once

#include "edit/edit.h"
#include "edit/span.h"

/* Makes the selection exactly what is to be changed. It gains the twins in other channels, and then
 * loses what does not sound in the edit's channel; a partial that sounds there and elsewhere is
 * split into two twins first. Returns whether it is the whole document, in every channel. */
gboolean sinew_edit_resolve(SinewEdit *edit);

/* Cuts each selected span out as a partial of its own, and selects that instead. The document
 * sounds the same. */
void sinew_edit_detach(SinewEdit *edit, double ramp_seconds);

/* Both of the above, with the usual cross-fades. Returns what sinew_edit_resolve() does. */
gboolean sinew_edit_loosen(SinewEdit *edit);

/* Replaces what is selected by what `func` makes of it. For a span, see
 * sinew_partial_change_spans(). */
void sinew_edit_apply(SinewEdit *edit, SinewPartialFunc func, gconstpointer user_data);

/* Like sinew_document_set_partial(), but takes over the caller's reference. */
void sinew_edit_take_partial(SinewEdit *edit, guint id, SinewPartial *partial);

/* For an edit of the whole document that the residual cannot follow: mutes the residual, which
 * would be heard as a ghost of the old sound, and leaves a notice that says so. */
void sinew_edit_leave_residual_behind(SinewEdit *edit);

/* Hands out links that the document does not use yet, so that the copies or the pieces of twins
 * become twins of each other. */
typedef struct SinewRelinker SinewRelinker;

SinewRelinker *sinew_relinker_new(const SinewDocument *document);
void sinew_relinker_free(SinewRelinker *relinker);

/* A new reference to the partial with a new link, which is the same for the same old link and
 * `tag`. A partial without a link stays so. */
SinewPartial *sinew_relinker_relink(SinewRelinker *relinker, SinewPartial *partial, double tag);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewRelinker, sinew_relinker_free)
