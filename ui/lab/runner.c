#include "ui/lab/runner.h"

/* A trial that is quicker than this is let finish, so that the figure keeps up with a slider. */
#define PATIENCE_MS 400
#define PROGRESS_STEPS 1000

typedef struct {
    SinewTrial trial;
    SinewOutcome *previous; /* may be NULL */
    GCancellable *cancellable;
    int progress; /* atomic */
} Run;

struct _SinewRunner {
    GObject parent_instance;

    Run *running, *waiting;
    SinewOutcome *latest;
    guint watch_source;
};

G_DEFINE_FINAL_TYPE(SinewRunner, sinew_runner, G_TYPE_OBJECT)

static guint finished_signal, progress_signal;

static void
run_free(Run *run)
{
    g_clear_pointer(&run->trial.document, sinew_document_unref);
    g_clear_pointer(&run->previous, sinew_outcome_unref);
    g_object_unref(run->cancellable);
    g_free(run);
}

static void
note_progress(double fraction, gpointer run)
{
    g_atomic_int_set(&((Run *)run)->progress, (int)(fraction * PROGRESS_STEPS));
}

static void
work(GTask *task, gpointer self, gpointer data, GCancellable *cancellable)
{
    Run *run = data;
    g_autoptr(SinewJob) job = sinew_job_new(0, cancellable, note_progress, run);
    GError *error = NULL;
    SinewOutcome *outcome = sinew_trial_run(&run->trial, run->previous, job, &error);

    if (outcome != NULL)
        g_task_return_pointer(task, outcome, (GDestroyNotify)sinew_outcome_unref);
    else
        g_task_return_error(task, error);
}

static gboolean
watch(gpointer data)
{
    SinewRunner *self = data;

    if (self->waiting != NULL)
        g_cancellable_cancel(self->running->cancellable);
    else if (!g_cancellable_is_cancelled(self->running->cancellable))
        g_signal_emit(self, progress_signal, 0,
                      (double)g_atomic_int_get(&self->running->progress) / PROGRESS_STEPS);
    return G_SOURCE_CONTINUE;
}

static void start_next(SinewRunner *self);

static void
finish(GObject *object, GAsyncResult *result, gpointer unused)
{
    SinewRunner *self = SINEW_RUNNER(object);
    g_autoptr(GError) error = NULL;
    g_autoptr(SinewOutcome) outcome = g_task_propagate_pointer(G_TASK(result), &error);

    g_clear_handle_id(&self->watch_source, g_source_remove);
    g_clear_pointer(&self->running, run_free);
    if (outcome != NULL) {
        g_clear_pointer(&self->latest, sinew_outcome_unref);
        self->latest = sinew_outcome_ref(outcome);
    }
    start_next(self);

    /* Settings that have been changed since are not worth a complaint. */
    if (outcome != NULL ||
        (self->running == NULL && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)))
        g_signal_emit(self, finished_signal, 0, outcome, error);
}

static void
start_next(SinewRunner *self)
{
    if (self->running != NULL || self->waiting == NULL)
        return;
    self->running = g_steal_pointer(&self->waiting);
    self->running->previous = self->latest != NULL ? sinew_outcome_ref(self->latest) : NULL;
    self->watch_source = g_timeout_add(PATIENCE_MS, watch, self);

    g_autoptr(GTask) task = g_task_new(self, self->running->cancellable, finish, NULL);
    g_task_set_task_data(task, self->running, NULL);
    g_task_run_in_thread(task, work);
}

void
sinew_runner_submit(SinewRunner *self, const SinewTrial *trial)
{
    g_clear_pointer(&self->waiting, run_free);
    self->waiting = g_new(Run, 1);
    *self->waiting = (Run){*trial, .cancellable = g_cancellable_new()};
    if (trial->document != NULL)
        sinew_document_ref(trial->document);
    start_next(self);
}

void
sinew_runner_cancel(SinewRunner *self)
{
    g_clear_pointer(&self->waiting, run_free);
    if (self->running != NULL)
        g_cancellable_cancel(self->running->cancellable);
}

/* A task keeps its runner alive, so nothing is running by now. */
static void
sinew_runner_finalize(GObject *object)
{
    g_clear_pointer(&SINEW_RUNNER(object)->latest, sinew_outcome_unref);
    G_OBJECT_CLASS(sinew_runner_parent_class)->finalize(object);
}

static void
sinew_runner_class_init(SinewRunnerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = sinew_runner_finalize;
    finished_signal = g_signal_new("finished", SINEW_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
    progress_signal = g_signal_new("progress", SINEW_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_DOUBLE);
}

static void
sinew_runner_init(SinewRunner *self)
{
}
