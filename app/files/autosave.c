#include "app/files/autosave.h"

#include <glib/gi18n.h>

#define AUTOSAVE_KEY "sinew-autosave"
#define DELAY_MS 300

/* The pause after a write, as a multiple of how long that took, so that a large document does not
 * keep the disk busy. */
#define REST_FACTOR 8

/* Held by the window and by a write in progress. */
typedef struct {
    SinewWindow *window; /* NULL once it has closed */
    SinewRecoverySlot *slot;
    SinewRecoverySlot *adopted; /* takes the place of `slot` as soon as no write uses that */
    gboolean is_modified;
    gboolean is_stale; /* the slot lacks the latest change */
    gboolean has_complained;
    guint timeout;
    gint64 rest_until;

    /* The write in progress, if `document` is not NULL. */
    SinewDocument *document;
    SinewOrigin origin;
    GCancellable *cancellable;
    gint64 started;
} Autosave;

static void catch_up(Autosave *self);

static void
autosave_clear(gpointer data)
{
    Autosave *self = data;

    sinew_recovery_slot_free(self->slot);
    sinew_recovery_slot_free(self->adopted);
}

static void
write_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Autosave *self = data;
    g_autoptr(SinewJob) job = sinew_job_new(1, cancellable, NULL, NULL);
    GError *error = NULL;

    if (sinew_recovery_slot_write(self->slot, self->document, &self->origin, job, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void
complain(Autosave *self, const GError *error)
{
    g_autofree char *text = g_strdup_printf(
        _("Unsaved work cannot be kept for recovery, so save it often. %s"), error->message);

    if (self->window != NULL && !self->has_complained)
        sinew_editor_tell(sinew_window_get_editor(self->window), text);
    self->has_complained = TRUE;
}

static void
finish_writing(GObject *source, GAsyncResult *result, gpointer data)
{
    Autosave *self = data;
    gint64 now = g_get_monotonic_time();
    g_autoptr(GError) error = NULL;

    if (g_task_propagate_boolean(G_TASK(result), &error))
        self->has_complained = FALSE;
    else if (!g_cancellable_is_cancelled(self->cancellable))
        complain(self, error);
    self->rest_until = now + REST_FACTOR * (now - self->started);
    g_clear_pointer(&self->document, sinew_document_unref);
    g_clear_object(&self->cancellable);
    sinew_origin_clear(&self->origin);

    catch_up(self);
    g_rc_box_release_full(self, autosave_clear);
    g_application_release(g_application_get_default());
}

static gboolean
start_writing(gpointer data)
{
    Autosave *self = data;

    self->timeout = 0;
    self->is_stale = FALSE;
    self->document =
        sinew_document_ref(sinew_editor_get_committed(sinew_window_get_editor(self->window)));
    self->origin = sinew_origin_copy(sinew_window_get_origin(self->window));
    self->cancellable = g_cancellable_new();
    self->started = g_get_monotonic_time();

    /* The program must not end before a write that is no longer wanted has been erased. */
    g_application_hold(g_application_get_default());
    g_autoptr(GTask) task =
        g_task_new(NULL, self->cancellable, finish_writing, g_rc_box_acquire(self));
    g_task_set_task_data(task, self, NULL);
    g_task_run_in_thread(task, write_in_thread);
    return G_SOURCE_REMOVE;
}

/* Takes the next step towards a slot that matches the editor. */
static void
catch_up(Autosave *self)
{
    if (self->document != NULL) {
        if (!self->is_modified)
            g_cancellable_cancel(self->cancellable);
        return;
    }
    if (self->adopted != NULL) {
        sinew_recovery_slot_erase(self->slot);
        sinew_recovery_slot_free(self->slot);
        self->slot = g_steal_pointer(&self->adopted);
    }
    if (!self->is_modified) {
        g_clear_handle_id(&self->timeout, g_source_remove);
        sinew_recovery_slot_erase(self->slot);
    } else if (self->is_stale && self->timeout == 0 && self->window != NULL) {
        gint64 rest_ms = (self->rest_until - g_get_monotonic_time()) / 1000;
        self->timeout = g_timeout_add((guint)MAX(rest_ms, DELAY_MS), start_writing, self);
    }
}

static void
note_change(SinewWindow *window)
{
    Autosave *self = g_object_get_data(G_OBJECT(window), AUTOSAVE_KEY);

    self->is_modified = sinew_editor_get_modified(sinew_window_get_editor(window));
    self->is_stale = TRUE;
    catch_up(self);
}

static void
detach(gpointer data, GObject *window)
{
    Autosave *self = data;

    self->window = NULL;
    g_clear_handle_id(&self->timeout, g_source_remove);
    g_rc_box_release_full(self, autosave_clear);
}

void
sinew_autosave_attach(SinewWindow *window)
{
    Autosave *self = g_rc_box_new0(Autosave);
    SinewEditor *editor = sinew_window_get_editor(window);

    self->window = window;
    self->slot = sinew_recovery_slot_new();
    g_object_set_data(G_OBJECT(window), AUTOSAVE_KEY, self);
    g_object_weak_ref(G_OBJECT(window), detach, self);
    g_signal_connect_object(editor, "committed", G_CALLBACK(note_change), window,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "notify::modified", G_CALLBACK(note_change), window,
                            G_CONNECT_SWAPPED);
}

void
sinew_autosave_adopt(SinewWindow *window, SinewRecoverySlot *slot)
{
    Autosave *self = g_object_get_data(G_OBJECT(window), AUTOSAVE_KEY);

    sinew_editor_mark_saved(sinew_window_get_editor(window), NULL);
    self->adopted = slot;
    catch_up(self);
}
