/* What a long operation needs from its caller, and what it has to tell. */
#pragma once

#include <sinew/base.h>

G_BEGIN_DECLS

/* Every function that takes a job also takes NULL: all cores, no progress, no cancelling. */
typedef struct SinewJob SinewJob;

/* Receives a fraction from 0 to 1, on any of the operation's threads, one call at a time. */
typedef void (*SinewProgressFunc)(double fraction, gpointer user_data);

/* `n_threads` is 0 for all cores. `cancellable` and `progress` may be NULL. */
SINEW_API SinewJob *sinew_job_new(guint n_threads, GCancellable *cancellable,
                                  SinewProgressFunc progress, gpointer user_data);
SINEW_API void sinew_job_free(SinewJob *job);

/* Sentences for the user about work that succeeded, such as what an import skipped. The list ends
 * with NULL. Read it after the operation has returned. */
SINEW_API const char *const *sinew_job_get_notices(const SinewJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewJob, sinew_job_free)

G_END_DECLS
