/* An edit in the making: a draft document, and a draft selection that follows the changes. */
#pragma once

#include "edit/selection.h"

#define SINEW_ALL_CHANNELS (-1)

typedef struct {
    SinewDocument *document;
    SinewSelection *selection;
    int channel;        /* the one to change, or SINEW_ALL_CHANNELS */
    const char *notice; /* a sentence for the user about a side effect, or NULL; not owned */
} SinewEdit;

/* Starts from copies. A `selection` of NULL selects every partial, and a `channel` that the
 * document does not have stands for all. */
SinewEdit sinew_edit_begin(const SinewDocument *document, const SinewSelection *selection,
                           int channel);
void sinew_edit_clear(SinewEdit *edit);

/* Replaces the edit's selection, taking over the caller's reference to the draft. */
void sinew_edit_take_selection(SinewEdit *edit, SinewSelection *draft);

/* Half the document's sample rate. */
static inline double
sinew_edit_get_nyquist_hz(const SinewEdit *edit)
{
    return sinew_document_get_rate(edit->document) / 2.0;
}

/* Whether a partial sounds in `channel`. Every partial is in SINEW_ALL_CHANNELS. */
static inline gboolean
sinew_partial_is_in_channel(const SinewPartial *partial, int channel)
{
    return channel < 0 || partial->traits.gains[channel] != 0;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SinewEdit, sinew_edit_clear)
