/* Unlimited undo and redo. A step keeps snapshots, which share all that it did not change. */
#pragma once

#include "edit/selection.h"

typedef struct SinewHistory SinewHistory;

/* Starts at `document`, with nothing selected. A history takes references to all it is given. */
SinewHistory *sinew_history_new(SinewDocument *document);
void sinew_history_free(SinewHistory *history);

/* The present state. */
SinewDocument *sinew_history_get_document(const SinewHistory *history);
SinewSelection *sinew_history_get_selection(const SinewHistory *history);

/* Selecting is not a step. */
void sinew_history_set_selection(SinewHistory *history, SinewSelection *selection);

/* Takes a step, named for users by `label`, and forgets the steps that were undone. */
void sinew_history_push(SinewHistory *history, SinewDocument *document, SinewSelection *selection,
                        const char *label);

/* The step that would be undone or redone; NULL if there is none. */
const char *sinew_history_get_undo_label(const SinewHistory *history);
const char *sinew_history_get_redo_label(const SinewHistory *history);

/* Undo restores the selection that the step started with, and redo the one that it ended with.
 * Both return FALSE if there is no such step. */
gboolean sinew_history_undo(SinewHistory *history);
gboolean sinew_history_redo(SinewHistory *history);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewHistory, sinew_history_free)
