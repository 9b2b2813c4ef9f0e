#include "base/job.h"

#include "base/units.h"

#include <stdatomic.h>

typedef struct {
    guint n_threads;
    GCancellable *cancellable;
    SinewProgressFunc progress;
    gpointer user_data;
    GMutex lock; /* guards the fields below, and calls to `progress` */
    double reported;
    GPtrArray *notices;
} Shared;

struct SinewJob {
    Shared *shared;
    double from, to;
};

static void
shared_clear(gpointer data)
{
    Shared *shared = data;

    g_clear_object(&shared->cancellable);
    g_mutex_clear(&shared->lock);
    g_ptr_array_unref(shared->notices);
}

SinewJob *
sinew_job_new(guint n_threads, GCancellable *cancellable, SinewProgressFunc progress,
              gpointer user_data)
{
    Shared *shared = g_atomic_rc_box_new0(Shared);
    SinewJob *job = g_new(SinewJob, 1);

    shared->n_threads = n_threads;
    g_set_object(&shared->cancellable, cancellable);
    shared->progress = progress;
    shared->user_data = user_data;
    g_mutex_init(&shared->lock);
    shared->notices = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    *job = (SinewJob){shared, 0, 1};
    return job;
}

SinewJob *
sinew_job_new_stage(SinewJob *job, double from, double to)
{
    if (job == NULL)
        return NULL;

    SinewJob *stage = g_new(SinewJob, 1);
    *stage = (SinewJob){g_atomic_rc_box_acquire(job->shared), sinew_lerp(job->from, job->to, from),
                        sinew_lerp(job->from, job->to, to)};
    return stage;
}

void
sinew_job_free(SinewJob *job)
{
    if (job == NULL)
        return;
    g_atomic_rc_box_release_full(job->shared, shared_clear);
    g_free(job);
}

const char *const *
sinew_job_get_notices(const SinewJob *job)
{
    g_return_val_if_fail(job != NULL, NULL);

    return (const char *const *)job->shared->notices->pdata;
}

guint
sinew_job_get_n_threads(const SinewJob *job)
{
    return job != NULL && job->shared->n_threads > 0 ? job->shared->n_threads
                                                     : g_get_num_processors();
}

GCancellable *
sinew_job_get_cancellable(const SinewJob *job)
{
    return job != NULL ? job->shared->cancellable : NULL;
}

gboolean
sinew_job_report(SinewJob *job, double fraction, GError **error)
{
    if (job == NULL)
        return TRUE;

    Shared *shared = job->shared;
    if (shared->progress != NULL) {
        double overall = sinew_lerp(job->from, job->to, CLAMP(fraction, 0, 1));

        g_mutex_lock(&shared->lock);
        if (overall > shared->reported) {
            shared->reported = overall;
            shared->progress(overall, shared->user_data);
        }
        g_mutex_unlock(&shared->lock);
    }
    return !g_cancellable_set_error_if_cancelled(shared->cancellable, error);
}

void
sinew_job_notice(SinewJob *job, const char *format, ...)
{
    if (job == NULL)
        return;

    va_list arguments;
    va_start(arguments, format);
    g_autofree char *notice = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_mutex_lock(&job->shared->lock);
    if (!g_ptr_array_find_with_equal_func(job->shared->notices, notice, g_str_equal, NULL))
        g_ptr_array_add(job->shared->notices, g_steal_pointer(&notice));
    g_mutex_unlock(&job->shared->lock);
}

typedef struct {
    SinewJob *job;
    gsize n_items;
    SinewItemFunc func;
    gpointer user_data;
    atomic_uint next_worker;
    atomic_size_t next_item;
    atomic_size_t n_done;
} Loop;

static gpointer
work_on_loop(gpointer data)
{
    Loop *loop = data;
    guint worker = loop->next_worker++;

    for (gsize item = loop->next_item++; item < loop->n_items; item = loop->next_item++) {
        loop->func(item, worker, loop->user_data);
        if (!sinew_job_report(loop->job, (double)++loop->n_done / (double)loop->n_items, NULL))
            break;
    }
    return NULL;
}

gboolean
sinew_job_run_parallel(SinewJob *job, gsize n_items, SinewItemFunc func, gpointer user_data,
                       GError **error)
{
    Loop loop = {.job = job, .n_items = n_items, .func = func, .user_data = user_data};
    g_autoptr(GPtrArray) threads = g_ptr_array_new();

    for (gsize i = 1; i < MIN(n_items, sinew_job_get_n_threads(job)); i++) {
        /* A thread that cannot start leaves its share to the others. */
        GThread *thread = g_thread_try_new("sinew-worker", work_on_loop, &loop, NULL);
        if (thread != NULL)
            g_ptr_array_add(threads, thread);
    }
    work_on_loop(&loop);
    for (guint i = 0; i < threads->len; i++)
        g_thread_join(threads->pdata[i]);
    return sinew_job_report(job, 1, error);
}
