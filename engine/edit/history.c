#include "edit/history.h"

typedef struct {
    SinewDocument *document;
    SinewSelection *selection;
} State;

typedef struct {
    State before, after;
    char *label;
} Step;

struct SinewHistory {
    State present;
    GArray *steps;
    guint n_done; /* the steps from here on have been undone */
};

static State
state_ref(State state)
{
    return (State){sinew_document_ref(state.document), sinew_selection_ref(state.selection)};
}

static void
state_unref(State state)
{
    sinew_document_unref(state.document);
    sinew_selection_unref(state.selection);
}

static void
step_clear(gpointer data)
{
    Step *step = data;

    state_unref(step->before);
    state_unref(step->after);
    g_free(step->label);
}

static void
set_present(SinewHistory *history, State state)
{
    State past = history->present;

    history->present = state_ref(state);
    state_unref(past);
}

SinewHistory *
sinew_history_new(SinewDocument *document)
{
    SinewHistory *history = g_new0(SinewHistory, 1);

    history->present = (State){sinew_document_ref(document), sinew_selection_new()};
    history->steps = g_array_new(FALSE, FALSE, sizeof(Step));
    g_array_set_clear_func(history->steps, step_clear);
    return history;
}

void
sinew_history_free(SinewHistory *history)
{
    state_unref(history->present);
    g_array_unref(history->steps);
    g_free(history);
}

SinewDocument *
sinew_history_get_document(const SinewHistory *history)
{
    return history->present.document;
}

SinewSelection *
sinew_history_get_selection(const SinewHistory *history)
{
    return history->present.selection;
}

void
sinew_history_set_selection(SinewHistory *history, SinewSelection *selection)
{
    set_present(history, (State){history->present.document, selection});
}

void
sinew_history_push(SinewHistory *history, SinewDocument *document, SinewSelection *selection,
                   const char *label)
{
    Step step = {
        .before = state_ref(history->present),
        .after = state_ref((State){document, selection}),
        .label = g_strdup(label),
    };

    g_array_set_size(history->steps, history->n_done);
    g_array_append_val(history->steps, step);
    sinew_history_redo(history);
}

const char *
sinew_history_get_undo_label(const SinewHistory *history)
{
    if (history->n_done == 0)
        return NULL;
    return g_array_index(history->steps, Step, history->n_done - 1).label;
}

const char *
sinew_history_get_redo_label(const SinewHistory *history)
{
    if (history->n_done == history->steps->len)
        return NULL;
    return g_array_index(history->steps, Step, history->n_done).label;
}

gboolean
sinew_history_undo(SinewHistory *history)
{
    if (history->n_done == 0)
        return FALSE;
    set_present(history, g_array_index(history->steps, Step, --history->n_done).before);
    return TRUE;
}

gboolean
sinew_history_redo(SinewHistory *history)
{
    if (history->n_done == history->steps->len)
        return FALSE;
    set_present(history, g_array_index(history->steps, Step, history->n_done++).after);
    return TRUE;
}
