#include "edit/clip.h"

#include "edit/apply.h"
#include "edit/breakpoints.h"
#include "edit/mix.h"
#include "edit/transform.h"

SinewDocument *
sinew_edit_copy(const SinewEdit *edit)
{
    g_auto(SinewEdit) scratch = sinew_edit_begin(edit->document, edit->selection, edit->channel);
    SinewDocument *clip = sinew_document_new();

    sinew_edit_loosen(&scratch);
    sinew_document_set_rate(clip, sinew_document_get_own_rate(edit->document));
    sinew_document_set_n_channels(clip, sinew_document_get_n_channels(edit->document));

    g_autoptr(GArray) ids = sinew_selection_dup_ids(scratch.selection);
    for (guint i = 0; i < ids->len; i++)
        sinew_document_add_partial(
            clip, sinew_document_get_partial(scratch.document, g_array_index(ids, guint, i)));
    return clip;
}

static gboolean
sounds_in(const SinewDocument *clip, int channel)
{
    for (SinewPartialIter it = sinew_document_iterate(clip); sinew_partial_iter_next(&it);)
        if (sinew_partial_is_in_channel(it.partial, channel))
            return TRUE;
    return FALSE;
}

/* Puts into `channel` alone what the clip has there, or else in its first channel with sound. */
static void
confine(SinewDocument *clip, int channel)
{
    int from = channel;

    for (int other = 0; other < (int)sinew_document_get_n_channels(clip) && !sounds_in(clip, from);
         other++)
        from = other;
    for (SinewPartialIter it = sinew_document_iterate(clip); sinew_partial_iter_next(&it);) {
        SinewTraits traits = it.partial->traits;
        g_autoptr(SinewPartial) confined = NULL;

        for (int other = 0; other < SINEW_MAX_CHANNELS; other++)
            traits.gains[other] = other == channel ? it.partial->traits.gains[from] : 0;
        if (sinew_partial_is_in_channel(it.partial, from))
            confined = sinew_partial_new_with_traits(it.partial, &traits);
        sinew_document_set_partial(clip, it.id, confined);
    }
}

void
sinew_edit_paste(SinewEdit *edit, const SinewDocument *clip, double seconds)
{
    g_auto(SinewEdit) placed = sinew_edit_begin(clip, NULL, SINEW_ALL_CHANNELS);
    g_autoptr(SinewRelinker) relinker = sinew_relinker_new(edit->document);

    if (sinew_selection_is_empty(placed.selection))
        return;
    sinew_edit_move(&placed, seconds, 1, 0);
    sinew_document_widen(placed.document, sinew_document_get_n_channels(edit->document));
    if (edit->channel == SINEW_ALL_CHANNELS)
        sinew_document_widen(edit->document, sinew_document_get_n_channels(clip));
    else
        confine(placed.document, edit->channel);

    sinew_edit_take_selection(edit, sinew_selection_new());
    for (SinewPartialIter it = sinew_document_iterate(placed.document);
         sinew_partial_iter_next(&it);) {
        g_autoptr(SinewPartial) partial = sinew_relinker_relink(relinker, it.partial, 0);

        sinew_selection_add(edit->selection, sinew_document_add_partial(edit->document, partial));
    }
}
