#include "ui/previewer.h"

/* An edit of this many breakpoints takes a few milliseconds. */
#define MOST_POINTS_AT_ONCE 40000

typedef struct {
    SinewEdit base, result;
    SinewEditFunc func;
    gpointer settings;
    SinewDocument *garbage; /* an old preview, for the worker to free */
} Request;

struct SinewPreviewer {
    SinewEditor *editor;
    SinewEdit base;
    gboolean is_large;
    GCancellable *ended;
    Request *last;
    SinewDocument *shown, *shown_before;
    gboolean is_working, is_last_shown;
};

static void
request_clear(gpointer data)
{
    Request *request = data;

    sinew_edit_clear(&request->base);
    sinew_edit_clear(&request->result);
    g_free(request->settings);
    g_clear_pointer(&request->garbage, sinew_document_unref);
}

static void
request_unref(gpointer request)
{
    g_atomic_rc_box_release_full(request, request_clear);
}

static SinewEdit
carry_out(const Request *request)
{
    SinewEdit edit =
        sinew_edit_begin(request->base.document, request->base.selection, request->base.channel);

    request->func(&edit, request->settings);
    return edit;
}

/* With nothing selected, an edit may take the whole document. */
static gboolean
is_large(const SinewEdit *edit)
{
    gsize n_points = sinew_selection_is_empty(edit->selection)
                         ? sinew_document_summarize(edit->document).n_points
                         : 0;

    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         n_points <= MOST_POINTS_AT_ONCE && sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(edit->document, it.id);

        n_points += partial != NULL ? partial->n_points : 0;
    }
    return n_points > MOST_POINTS_AT_ONCE;
}

SinewPreviewer *
sinew_previewer_new(SinewEditor *editor)
{
    SinewPreviewer *previewer = g_new0(SinewPreviewer, 1);

    previewer->editor = editor;
    previewer->base = sinew_editor_begin(editor);
    previewer->is_large = is_large(&previewer->base);
    previewer->ended = g_cancellable_new();
    return previewer;
}

gboolean
sinew_previewer_is_slow(const SinewPreviewer *previewer)
{
    return previewer->is_large;
}

gboolean
sinew_previewer_is_showing(const SinewPreviewer *previewer)
{
    return previewer->shown == sinew_editor_get_document(previewer->editor);
}

static void
show(SinewPreviewer *previewer, const SinewEdit *edit)
{
    g_clear_pointer(&previewer->shown_before, sinew_document_unref);
    previewer->shown_before = previewer->shown;
    previewer->shown = sinew_document_ref(edit->document);
    sinew_editor_preview(previewer->editor, edit);
}

void
sinew_previewer_free(SinewPreviewer *previewer)
{
    g_cancellable_cancel(previewer->ended);
    g_object_unref(previewer->ended);
    g_clear_pointer(&previewer->last, request_unref);
    g_clear_pointer(&previewer->shown, sinew_document_unref);
    g_clear_pointer(&previewer->shown_before, sinew_document_unref);
    sinew_edit_clear(&previewer->base);
    g_free(previewer);
}

static void
work(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Request *request = data;

    g_clear_pointer(&request->garbage, sinew_document_unref);
    request->result = carry_out(request);
    g_task_return_boolean(task, TRUE);
}

static void start_work(SinewPreviewer *previewer);

static void
on_worked(GObject *source, GAsyncResult *result, gpointer data)
{
    SinewPreviewer *previewer = data;
    Request *request = g_task_get_task_data(G_TASK(result));

    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return; /* the previewer has ended, and may be gone */

    previewer->is_working = FALSE;
    previewer->is_last_shown = request == previewer->last;
    if (!previewer->is_last_shown)
        start_work(previewer);
    show(previewer, &request->result);
}

static void
start_work(SinewPreviewer *previewer)
{
    g_autoptr(GTask) task = g_task_new(NULL, previewer->ended, on_worked, previewer);

    previewer->is_working = TRUE;
    previewer->last->garbage = g_steal_pointer(&previewer->shown_before);
    g_task_set_task_data(task, g_atomic_rc_box_acquire(previewer->last), request_unref);
    g_task_run_in_thread(task, work);
}

static void
show_last(SinewPreviewer *previewer)
{
    g_auto(SinewEdit) edit = carry_out(previewer->last);

    previewer->is_last_shown = TRUE;
    show(previewer, &edit);
}

void
sinew_previewer_request(SinewPreviewer *previewer, SinewEditFunc func, gconstpointer settings,
                        gsize size)
{
    Request *request = g_atomic_rc_box_new0(Request);

    request->base = previewer->base;
    sinew_document_ref(request->base.document);
    sinew_selection_ref(request->base.selection);
    request->func = func;
    request->settings = g_memdup2(settings, size);

    g_clear_pointer(&previewer->last, request_unref);
    previewer->last = request;
    previewer->is_last_shown = FALSE;
    if (!previewer->is_large)
        show_last(previewer);
    else if (!previewer->is_working)
        start_work(previewer);
}

void
sinew_previewer_commit(SinewPreviewer *previewer, const char *label)
{
    if (previewer->last == NULL)
        return;
    g_cancellable_cancel(previewer->ended);
    if (!previewer->is_last_shown)
        show_last(previewer);
    sinew_editor_commit_preview(previewer->editor, label);
}
