/* Long work off the interface thread. A SinewTaskView holds a window's content. It runs that
 * window's tasks one after another, and covers the content with progress and Cancel once they have
 * taken more than a moment.
 *
 * Its read-only properties "busy" and "covered" say that there is a task, and that it is shown. */
#pragma once

#include <adwaita.h>
#include <sinew/job.h>

typedef struct {
    const char *title;   /* plain text, such as "Opening “bell.wav”…" */
    const char *failure; /* the heading above the error, such as "Could Not Open the File" */

    /* Runs on a worker thread, and must touch nothing but `data`. */
    gboolean (*work)(gpointer data, SinewJob *job, GError **error);

    /* Runs on the interface thread if the work succeeded. May be NULL. */
    void (*done)(gpointer data);

    gpointer data;
    GDestroyNotify free_data; /* called on the interface thread in every case; may be NULL */
} SinewTask;

/* Copies `task` and runs it in the task view of the window that holds `widget`. The job's notices
 * and any error but cancelling are shown to the user. The window stays open until it has ended. */
void sinew_task_run(GtkWidget *widget, const SinewTask *task);

#define SINEW_TYPE_TASK_VIEW (sinew_task_view_get_type())
G_DECLARE_FINAL_TYPE(SinewTaskView, sinew_task_view, SINEW, TASK_VIEW, AdwBin)

GtkWidget *sinew_task_view_new(GtkWidget *content);
gboolean sinew_task_view_get_busy(SinewTaskView *self);
gboolean sinew_task_view_get_covered(SinewTaskView *self);

/* Cancels every task, begun or waiting. */
void sinew_task_view_cancel(SinewTaskView *self);
