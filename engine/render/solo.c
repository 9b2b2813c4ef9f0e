#include "render/solo.h"

#include "edit/span.h"

static void
add_selected_parts(SinewDocument *solo, SinewPartial *partial, SinewSelectionIter selected)
{
    for (guint i = 0; i < selected.n_spans; i++) {
        SinewSpan span = selected.spans[i];

        if (span.start > partial->box.end || span.end < partial->box.start)
            continue;

        g_autoptr(SinewPartial) part = sinew_span_covers(span, partial)
                                           ? sinew_partial_ref(partial)
                                           : sinew_partial_new_slice(partial, span);

        /* A partial keeps its id, by which playback follows it from one document to the next. */
        if (sinew_document_get_partial(solo, selected.id) == NULL)
            sinew_document_set_partial(solo, selected.id, part);
        else
            sinew_document_add_partial(solo, part);
    }
}

SinewDocument *
sinew_document_new_solo(const SinewDocument *document, const SinewSelection *selection)
{
    SinewDocument *solo = sinew_document_new();

    sinew_document_set_rate(solo, sinew_document_get_own_rate(document));
    sinew_document_set_n_channels(solo, sinew_document_get_n_channels(document));
    for (guint id = 0; id < sinew_document_get_n_ids(document); id++)
        sinew_document_add_partial(solo, NULL);

    for (SinewSelectionIter it = sinew_selection_iterate(selection);
         sinew_selection_iter_next(&it);) {
        SinewPartial *partial = sinew_document_get_partial(document, it.id);

        if (partial != NULL)
            add_selected_parts(solo, partial, it);
    }
    return solo;
}
