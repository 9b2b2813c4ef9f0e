/* Work that is done on several threads, and whose results are used in order. */
#pragma once

#include <glib.h>

/* Items are numbered from 0. No more than `n_slots` are in hand at a time, so item i may keep its
 * result in slot i % `n_slots` of the caller's. */
typedef struct {
    guint n_threads, n_slots;

    /* In order, and quickly: the other threads wait. Returns FALSE if there is no such item. */
    gboolean (*claim)(gsize item, gpointer user_data);

    /* In any order. `worker` is below `n_threads`, and no two calls in progress share one. */
    void (*produce)(gsize item, guint worker, gpointer user_data);

    /* In order, on whichever thread finds the item ready. A failure ends the work. */
    gboolean (*consume)(gsize item, gpointer user_data, GError **error);
} SinewPipeline;

/* This thread is one of the workers. */
gboolean sinew_pipeline_run(const SinewPipeline *pipeline, gpointer user_data, GError **error);
