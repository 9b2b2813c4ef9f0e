#include "edit/apply.h"

#include "edit/breakpoints.h"

#include <glib/gi18n-lib.h>

struct SinewRelinker {
    GHashTable *links; /* from LinkKey to the new link */
    guint32 last_link;
};

typedef struct {
    guint32 link;
    double tag;
} LinkKey;

static guint
link_key_hash(gconstpointer data)
{
    const LinkKey *key = data;

    return key->link * 31 + g_double_hash(&key->tag);
}

static gboolean
link_key_equal(gconstpointer first, gconstpointer second)
{
    const LinkKey *a = first, *b = second;

    return a->link == b->link && a->tag == b->tag;
}

SinewRelinker *
sinew_relinker_new(const SinewDocument *document)
{
    SinewRelinker *relinker = g_new(SinewRelinker, 1);

    relinker->links = g_hash_table_new_full(link_key_hash, link_key_equal, g_free, NULL);
    relinker->last_link = sinew_document_summarize(document).last_link;
    return relinker;
}

void
sinew_relinker_free(SinewRelinker *relinker)
{
    g_hash_table_unref(relinker->links);
    g_free(relinker);
}

SinewPartial *
sinew_relinker_relink(SinewRelinker *relinker, SinewPartial *partial, double tag)
{
    SinewTraits traits = partial->traits;
    LinkKey key = {traits.link, tag};

    if (traits.link == 0)
        return sinew_partial_ref(partial);

    traits.link = GPOINTER_TO_UINT(g_hash_table_lookup(relinker->links, &key));
    if (traits.link == 0) {
        traits.link = ++relinker->last_link;
        g_hash_table_insert(relinker->links, g_memdup2(&key, sizeof key),
                            GUINT_TO_POINTER(traits.link));
    }
    return sinew_partial_new_with_traits(partial, &traits);
}

void
sinew_edit_take_partial(SinewEdit *edit, guint id, SinewPartial *partial)
{
    sinew_document_set_partial(edit->document, id, partial);
    sinew_partial_unref(partial);
}

/* Leaves the partial in the edit's channel alone, and gives its other channels to a new twin. */
static void
isolate_channel(SinewEdit *edit, guint id, guint32 *last_link)
{
    const SinewPartial *partial = sinew_document_get_partial(edit->document, id);
    SinewTraits here = partial->traits, elsewhere = partial->traits;
    gboolean sounds_elsewhere = FALSE;

    elsewhere.gains[edit->channel] = 0;
    for (guint channel = 0; channel < sinew_document_get_n_channels(edit->document); channel++) {
        sounds_elsewhere |= elsewhere.gains[channel] != 0;
        here.gains[channel] -= elsewhere.gains[channel];
    }
    if (!sounds_elsewhere)
        return;
    if (here.link == 0)
        here.link = elsewhere.link = ++*last_link;

    g_autoptr(SinewPartial) twin = sinew_partial_new_with_traits(partial, &elsewhere);
    sinew_document_add_partial(edit->document, twin);
    sinew_edit_take_partial(edit, id, sinew_partial_new_with_traits(partial, &here));
}

static gboolean
selects_missing_partial(const SinewEdit *edit)
{
    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);)
        if (sinew_document_get_partial(edit->document, it.id) == NULL)
            return TRUE;
    return FALSE;
}

gboolean
sinew_edit_resolve(SinewEdit *edit)
{
    if (sinew_document_get_n_channels(edit->document) > 1)
        sinew_selection_add_linked(edit->selection, edit->document);
    if (edit->channel == SINEW_ALL_CHANNELS && !selects_missing_partial(edit))
        return sinew_selection_is_all(edit->selection, edit->document);

    g_autoptr(GArray) ids = sinew_selection_dup_ids(edit->selection);
    guint32 last_link = sinew_document_summarize(edit->document).last_link;
    for (guint i = 0; i < ids->len; i++) {
        guint id = g_array_index(ids, guint, i);
        const SinewPartial *partial = sinew_document_get_partial(edit->document, id);

        if (partial == NULL || !sinew_partial_is_in_channel(partial, edit->channel))
            sinew_selection_remove(edit->selection, id);
        else if (edit->channel != SINEW_ALL_CHANNELS)
            isolate_channel(edit, id, &last_link);
    }
    return edit->channel == SINEW_ALL_CHANNELS &&
           sinew_selection_is_all(edit->selection, edit->document);
}

/* The first piece keeps the id. */
static void
detach_spans(SinewEdit *edit, guint id, double ramp_seconds, SinewRelinker *relinker)
{
    guint n_spans;
    const SinewSpan *spans = sinew_selection_get_spans(edit->selection, id, &n_spans);
    g_autoptr(GArray) pieces = sinew_partial_cut(sinew_document_get_partial(edit->document, id),
                                                 spans, n_spans, ramp_seconds);

    sinew_selection_remove(edit->selection, id);
    for (guint i = 0; i < pieces->len; i++) {
        SinewPiece piece = g_array_index(pieces, SinewPiece, i);
        g_autoptr(SinewPartial) partial =
            piece.edge > 0 ? sinew_relinker_relink(relinker, piece.partial, piece.edge)
                           : sinew_partial_ref(piece.partial);

        if (i == 0)
            sinew_document_set_partial(edit->document, id, partial);
        else
            id = sinew_document_add_partial(edit->document, partial);
        if (piece.inside)
            sinew_selection_add(edit->selection, id);
    }
}

void
sinew_edit_detach(SinewEdit *edit, double ramp_seconds)
{
    g_autoptr(SinewSelection) in_part = sinew_selection_new();

    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);)
        if (it.spans[0].start > 0 || isfinite(it.spans[0].end))
            sinew_selection_add(in_part, it.id);

    g_autoptr(GArray) ids = sinew_selection_dup_ids(in_part);
    g_autoptr(SinewRelinker) relinker = sinew_relinker_new(edit->document);
    for (guint i = 0; i < ids->len; i++)
        detach_spans(edit, g_array_index(ids, guint, i), ramp_seconds, relinker);
}

gboolean
sinew_edit_loosen(SinewEdit *edit)
{
    gboolean is_whole_document = sinew_edit_resolve(edit);

    sinew_edit_detach(edit, SINEW_FADE_SECONDS);
    return is_whole_document;
}

void
sinew_edit_apply(SinewEdit *edit, SinewPartialFunc func, gconstpointer user_data)
{
    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(edit->document, it.id);

        sinew_edit_take_partial(edit, it.id,
                                sinew_partial_change_spans(partial, it.spans, it.n_spans,
                                                           SINEW_FADE_SECONDS, func, user_data));
    }
}

void
sinew_edit_leave_residual_behind(SinewEdit *edit)
{
    SinewResidual residual = sinew_document_get_residual(edit->document);

    if (sinew_document_get_source(edit->document) == NULL || residual.muted)
        return;
    residual.muted = TRUE;
    sinew_document_set_residual(edit->document, residual);
    edit->notice = _("The residual cannot follow this change, so it has been muted.");
}
