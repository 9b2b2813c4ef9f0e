/* Paints one plane on a thread of its own. Only the latest request counts, and the last finished
 * plane stands in until that is done, so no document is too large for a smooth frame. */
#pragma once

#include "view/plane.h"
#include "view/scene.h"

typedef struct {
    /* Runs on the painter's thread. `previous` may be NULL. Returning FALSE shows the plane as far
     * as it has come, and asks to be called again. */
    gboolean (*paint)(const SinewScene *scene, const SinewPlane *previous, SinewPlane *plane,
                      gpointer state);

    /* Whether two scenes give the same plane. */
    gboolean (*equal)(const SinewScene *a, const SinewScene *b);

    GDestroyNotify free_state; /* may be NULL */
} SinewPainterClass;

typedef struct SinewPainter SinewPainter;

/* Calls `painted` on the interface thread when there is a plane that has not been collected. */
SinewPainter *sinew_painter_new(const SinewPainterClass *klass, gpointer state,
                                void (*painted)(gpointer user_data), gpointer user_data);

/* Returns at once, and makes no more calls. The thread ends by itself. */
void sinew_painter_free(SinewPainter *painter);

void sinew_painter_request(SinewPainter *painter, const SinewScene *scene);

/* The newest plane, or NULL; valid until the next call. If the painter has been quick lately, this
 * waits for it, until the monotonic clock passes `deadline_us` at the latest. */
SinewPlane *sinew_painter_collect(SinewPainter *painter, gint64 deadline_us);

/* Whether the collected plane is all that was last requested. */
gboolean sinew_painter_is_current(SinewPainter *painter);
