#include "ui/canvas/painter.h"

#ifdef __linux__
#include <sys/resource.h>
#endif

struct SinewPainter {
    const SinewPainterClass *klass;
    gpointer state;

    /* The interface thread's own. */
    void (*painted)(gpointer user_data);
    gpointer user_data;
    SinewScene requested;
    SinewPlane *collected;

    GSource *wake;
    GMutex lock; /* guards the fields below */
    GCond changed;
    SinewScene pending; /* its document is NULL when there is none */
    gboolean is_painting, is_freed;
    SinewPlane *newest;
    gint64 last_duration_us;
};

static void
destroy(SinewPainter *painter)
{
    if (painter->klass->free_state != NULL)
        painter->klass->free_state(painter->state);
    sinew_scene_clear(&painter->pending);
    g_clear_pointer(&painter->newest, sinew_plane_unref);
    g_source_unref(painter->wake);
    g_mutex_clear(&painter->lock);
    g_cond_clear(&painter->changed);
    g_free(painter);
}

/* Takes the pending scene and paints it. The lock is held before and after, but not meanwhile. */
static void
paint_pending(SinewPainter *painter)
{
    g_auto(SinewScene) scene = painter->pending;
    g_autoptr(SinewPlane) previous = NULL;
    gint64 start_us = g_get_monotonic_time();

    painter->pending = (SinewScene){0};
    painter->is_painting = TRUE;
    g_mutex_unlock(&painter->lock);

    SinewPlane *plane = sinew_plane_new(&scene.viewport);
    gboolean is_complete = painter->klass->paint(&scene, painter->newest, plane, painter->state);

    g_mutex_lock(&painter->lock);
    previous = painter->newest;
    painter->newest = plane;
    painter->is_painting = FALSE;
    painter->last_duration_us = g_get_monotonic_time() - start_us;
    if (!is_complete && painter->pending.document == NULL)
        painter->pending = sinew_scene_copy(&scene);
    if (!painter->is_freed)
        g_source_set_ready_time(painter->wake, 0);
    g_cond_broadcast(&painter->changed);
}

static gpointer
run(gpointer data)
{
    SinewPainter *painter = data;

#ifdef __linux__
    /* Pictures give way to the sound and the pointer. Elsewhere this would slow the whole process.
     */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + 4);
#endif
    g_mutex_lock(&painter->lock);
    while (!painter->is_freed) {
        if (painter->pending.document != NULL)
            paint_pending(painter);
        else
            g_cond_wait(&painter->changed, &painter->lock);
    }
    g_mutex_unlock(&painter->lock);
    destroy(painter);
    return NULL;
}

static gboolean
dispatch_wake(GSource *source, GSourceFunc callback, gpointer data)
{
    SinewPainter *painter = data;

    g_mutex_lock(&painter->lock);
    gboolean is_new = painter->newest != painter->collected;
    g_source_set_ready_time(source, -1);
    g_mutex_unlock(&painter->lock);

    if (is_new)
        painter->painted(painter->user_data);
    return G_SOURCE_CONTINUE;
}

SinewPainter *
sinew_painter_new(const SinewPainterClass *klass, gpointer state,
                  void (*painted)(gpointer user_data), gpointer user_data)
{
    static GSourceFuncs wake_funcs = {.dispatch = dispatch_wake};
    SinewPainter *painter = g_new0(SinewPainter, 1);

    painter->klass = klass;
    painter->state = state;
    painter->painted = painted;
    painter->user_data = user_data;
    g_mutex_init(&painter->lock);
    g_cond_init(&painter->changed);
    painter->wake = g_source_new(&wake_funcs, sizeof(GSource));
    g_source_set_callback(painter->wake, NULL, painter, NULL);
    g_source_attach(painter->wake, NULL);
    g_thread_unref(g_thread_new("sinew-painter", run, painter));
    return painter;
}

void
sinew_painter_free(SinewPainter *painter)
{
    sinew_scene_clear(&painter->requested);
    g_clear_pointer(&painter->collected, sinew_plane_unref);

    g_mutex_lock(&painter->lock);
    g_source_destroy(painter->wake);
    painter->is_freed = TRUE;
    g_cond_broadcast(&painter->changed);
    g_mutex_unlock(&painter->lock);
}

void
sinew_painter_request(SinewPainter *painter, const SinewScene *scene)
{
    gboolean is_same =
        painter->requested.document != NULL && painter->klass->equal(&painter->requested, scene);

    /* Kept even so, since the next comparison with it is then quicker. */
    sinew_scene_clear(&painter->requested);
    painter->requested = sinew_scene_copy(scene);
    if (is_same)
        return;

    g_mutex_lock(&painter->lock);
    sinew_scene_clear(&painter->pending);
    painter->pending = sinew_scene_copy(scene);
    g_cond_broadcast(&painter->changed);
    g_mutex_unlock(&painter->lock);
}

static gboolean
is_busy(const SinewPainter *painter)
{
    return painter->is_painting || painter->pending.document != NULL;
}

SinewPlane *
sinew_painter_collect(SinewPainter *painter, gint64 deadline_us)
{
    g_autoptr(SinewPlane) previous = painter->collected;

    g_mutex_lock(&painter->lock);
    if (g_get_monotonic_time() + painter->last_duration_us < deadline_us)
        while (is_busy(painter) &&
               g_cond_wait_until(&painter->changed, &painter->lock, deadline_us))
            continue;
    painter->collected = painter->newest != NULL ? sinew_plane_ref(painter->newest) : NULL;
    g_mutex_unlock(&painter->lock);
    return painter->collected;
}

gboolean
sinew_painter_is_current(SinewPainter *painter)
{
    g_mutex_lock(&painter->lock);
    gboolean is_current = !is_busy(painter) && painter->newest == painter->collected;
    g_mutex_unlock(&painter->lock);
    return is_current;
}
