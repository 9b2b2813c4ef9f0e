#include "edit/edit.h"

SinewEdit
sinew_edit_begin(const SinewDocument *document, const SinewSelection *selection, int channel)
{
    guint n_channels = sinew_document_get_n_channels(document);

    return (SinewEdit){
        .document = sinew_document_copy(document),
        .selection =
            selection != NULL ? sinew_selection_copy(selection) : sinew_selection_new_all(document),
        .channel = n_channels > 1 && channel >= 0 && channel < (int)n_channels ? channel
                                                                               : SINEW_ALL_CHANNELS,
    };
}

void
sinew_edit_clear(SinewEdit *edit)
{
    g_clear_pointer(&edit->document, sinew_document_unref);
    g_clear_pointer(&edit->selection, sinew_selection_unref);
}

void
sinew_edit_take_selection(SinewEdit *edit, SinewSelection *draft)
{
    sinew_selection_unref(edit->selection);
    edit->selection = draft;
}
