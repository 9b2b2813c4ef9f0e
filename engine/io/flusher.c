#include "io/flusher.h"

#include <errno.h>
#include <unistd.h>

enum {
    LEAST_BYTES = 2 << 20 /* that are worth a flush */
};

struct SinewFlusher {
    int fd;
    GThread *thread; /* NULL until there is work for it */
    int failure;     /* the thread's own */

    GMutex lock; /* guards the rest */
    GCond changed;
    gsize n_unflushed;
    gboolean is_ending;
};

static gboolean
wait_for_work(SinewFlusher *flusher)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&flusher->lock);

    while (!flusher->is_ending && flusher->n_unflushed < LEAST_BYTES)
        g_cond_wait(&flusher->changed, &flusher->lock);
    flusher->n_unflushed = 0;
    return !flusher->is_ending;
}

static gpointer
keep_flushing(gpointer data)
{
    SinewFlusher *flusher = data;

    while (flusher->failure == 0 && wait_for_work(flusher))
        flusher->failure = fdatasync(flusher->fd) == 0 ? 0 : errno;
    return NULL;
}

SinewFlusher *
sinew_flusher_new(int fd)
{
    SinewFlusher *flusher = g_new0(SinewFlusher, 1);

    flusher->fd = fd;
    g_mutex_init(&flusher->lock);
    g_cond_init(&flusher->changed);
    return flusher;
}

void
sinew_flusher_note(SinewFlusher *flusher, gsize n_bytes)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&flusher->lock);

    flusher->n_unflushed += n_bytes;
    if (flusher->n_unflushed < LEAST_BYTES)
        return;
    if (flusher->thread == NULL) /* without one, all the waiting is done at the end */
        flusher->thread = g_thread_try_new("sinew-flusher", keep_flushing, flusher, NULL);
    g_cond_signal(&flusher->changed);
}

int
sinew_flusher_finish(SinewFlusher *flusher)
{
    g_mutex_lock(&flusher->lock);
    flusher->is_ending = TRUE;
    g_cond_signal(&flusher->changed);
    g_mutex_unlock(&flusher->lock);
    g_clear_pointer(&flusher->thread, g_thread_join);

    int failure = flusher->failure;

    g_cond_clear(&flusher->changed);
    g_mutex_clear(&flusher->lock);
    g_free(flusher);
    return failure;
}
