#include "base/pipeline.h"

#include "base/job.h"

typedef struct {
    const SinewPipeline *pipeline;
    gpointer user_data;

    GMutex lock; /* guards the rest */
    GCond progressed;
    gboolean *is_ready; /* by slot */
    gsize n_claimed, n_consumed;
    gboolean is_exhausted, is_consuming;
    GError *failure;
} Run;

/* With the lock held, which it lets go of while it works. */
static void
consume_ready_items(Run *run)
{
    while (!run->is_consuming && run->failure == NULL) {
        gsize item = run->n_consumed;
        gboolean *is_ready = &run->is_ready[item % run->pipeline->n_slots];
        GError *error = NULL;

        if (!*is_ready)
            return;
        run->is_consuming = TRUE;
        g_mutex_unlock(&run->lock);
        gboolean succeeded = run->pipeline->consume(item, run->user_data, &error);
        g_assert(succeeded == (error == NULL));
        g_mutex_lock(&run->lock);
        *is_ready = FALSE;
        run->is_consuming = FALSE;
        run->n_consumed++;
        run->failure = error;
        g_cond_broadcast(&run->progressed);
    }
}

static void
work(gsize unused, guint worker, gpointer data)
{
    Run *run = data;
    const SinewPipeline *pipeline = run->pipeline;

    g_mutex_lock(&run->lock);
    while (run->failure == NULL && !run->is_exhausted) {
        gsize item = run->n_claimed;

        if (item >= run->n_consumed + pipeline->n_slots) {
            g_cond_wait(&run->progressed, &run->lock);
        } else if (pipeline->claim(item, run->user_data)) {
            run->n_claimed++;
            g_mutex_unlock(&run->lock);
            pipeline->produce(item, worker, run->user_data);
            g_mutex_lock(&run->lock);
            run->is_ready[item % pipeline->n_slots] = TRUE;
            consume_ready_items(run);
        } else {
            run->is_exhausted = TRUE;
        }
    }
    g_mutex_unlock(&run->lock);
}

gboolean
sinew_pipeline_run(const SinewPipeline *pipeline, gpointer user_data, GError **error)
{
    g_autoptr(SinewJob) threads = sinew_job_new(pipeline->n_threads, NULL, NULL, NULL);
    g_autofree gboolean *is_ready = g_new0(gboolean, pipeline->n_slots);
    Run run = {pipeline, user_data, .is_ready = is_ready};

    g_mutex_init(&run.lock);
    g_cond_init(&run.progressed);
    sinew_job_run_parallel(threads, pipeline->n_threads, work, &run, NULL);
    g_cond_clear(&run.progressed);
    g_mutex_clear(&run.lock);
    if (run.failure != NULL)
        g_propagate_error(error, run.failure);
    return run.failure == NULL;
}
