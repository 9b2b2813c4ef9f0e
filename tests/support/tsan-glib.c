/* GLib builds its locks and counts from futexes and atomics, in code that ThreadSanitizer has not
 * instrumented, so it sees no order in them. In a build with that sanitizer these definitions stand
 * in front of GLib's, and tell it. */
#include <dlfcn.h>
#include <glib.h>
#include <sanitizer/tsan_interface.h>

#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

void
g_mutex_lock(GMutex *mutex)
{
    REAL(g_mutex_lock)(mutex);
    __tsan_acquire(mutex);
}

void
g_mutex_unlock(GMutex *mutex)
{
    __tsan_release(mutex);
    REAL(g_mutex_unlock)(mutex);
}

void
g_cond_wait(GCond *cond, GMutex *mutex)
{
    __tsan_release(mutex);
    REAL(g_cond_wait)(cond, mutex);
    __tsan_acquire(mutex);
}

gboolean
g_cond_wait_until(GCond *cond, GMutex *mutex, gint64 end_time)
{
    __tsan_release(mutex);
    gboolean was_signalled = REAL(g_cond_wait_until)(cond, mutex, end_time);
    __tsan_acquire(mutex);
    return was_signalled;
}

void
g_async_queue_push(GAsyncQueue *queue, gpointer data)
{
    __tsan_release(queue);
    REAL(g_async_queue_push)(queue, data);
}

gpointer
g_async_queue_pop(GAsyncQueue *queue)
{
    gpointer data = REAL(g_async_queue_pop)(queue);

    __tsan_acquire(queue);
    return data;
}

gpointer
g_async_queue_timeout_pop(GAsyncQueue *queue, guint64 timeout)
{
    gpointer data = REAL(g_async_queue_timeout_pop)(queue, timeout);

    __tsan_acquire(queue);
    return data;
}

#undef g_once_init_enter
#undef g_once_init_leave

gboolean
g_once_init_enter(volatile void *location)
{
    gboolean is_first = REAL(g_once_init_enter)(location);

    __tsan_acquire((void *)location);
    return is_first;
}

void
g_once_init_leave(volatile void *location, gsize result)
{
    __tsan_release((void *)location);
    REAL(g_once_init_leave)(location, result);
}

gboolean
g_atomic_ref_count_dec(gatomicrefcount *arc)
{
    __tsan_release(arc);
    gboolean was_last = REAL(g_atomic_ref_count_dec)(arc);
    if (was_last)
        __tsan_acquire(arc);
    return was_last;
}

gboolean
g_atomic_ref_count_compare(gatomicrefcount *arc, gint val)
{
    gboolean is_equal = REAL(g_atomic_ref_count_compare)(arc, val);

    if (is_equal)
        __tsan_acquire(arc);
    return is_equal;
}

static _Thread_local GDestroyNotify pending_clear;

static void
acquire_and_clear(gpointer box)
{
    __tsan_acquire(box);
    if (pending_clear != NULL)
        pending_clear(box);
}

void
g_atomic_rc_box_release_full(gpointer mem_block, GDestroyNotify clear_func)
{
    __tsan_release(mem_block);
    pending_clear = clear_func;
    REAL(g_atomic_rc_box_release_full)(mem_block, acquire_and_clear);
}

void
g_atomic_rc_box_release(gpointer mem_block)
{
    g_atomic_rc_box_release_full(mem_block, NULL);
}
