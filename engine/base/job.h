/* The operation's side of a job. Any thread may call these, and `job` may be NULL. */
#pragma once

#include <sinew/job.h>

/* A job for one stage, whose progress from 0 to 1 fills `from` to `to` of its parent's. */
SinewJob *sinew_job_new_stage(SinewJob *job, double from, double to);

guint sinew_job_get_n_threads(const SinewJob *job);
GCancellable *sinew_job_get_cancellable(const SinewJob *job);

/* Returns FALSE, with G_IO_ERROR_CANCELLED, when the operation should stop. */
gboolean sinew_job_report(SinewJob *job, double fraction, GError **error);

/* Adds a notice, unless the same one is there already. */
void sinew_job_notice(SinewJob *job, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* `worker` is below sinew_job_get_n_threads(), and no two calls in progress share one. */
typedef void (*SinewItemFunc)(gsize item, guint worker, gpointer user_data);

/* Calls `func` for items 0 to `n_items` − 1 on the job's threads, this one among them, and reports
 * progress. Returns FALSE if it was cancelled. */
gboolean sinew_job_run_parallel(SinewJob *job, gsize n_items, SinewItemFunc func,
                                gpointer user_data, GError **error);
