#include "view/raster.h"

#include "edit/edit.h"
#include "view/trace.h"

/* Lines are brightest and widest from LOUD_DB up, and faintest from QUIET_DB down. */
#define LOUD_DB (-14.0F)
#define QUIET_DB (-80.0F)
#define THINNEST_PIXELS 0.9F
#define WIDEST_PIXELS 2.6F
#define DASH_PIXELS 4

typedef struct {
    SinewPlane *plane;
    GArray *trace;
    SinewBox visible;
    float pixel_scale;
    float faintest; /* brightness, from 0 to 1 */
    int dash;       /* in pixels; 0 for a solid line */
} Pen;

/* A point of a line in single precision, which is plenty once it is near the plane. */
typedef struct {
    float x, y;
    float loudness; /* from 0 to 1 */
} Knot;

static Knot
make_knot(const SinewTracePoint *point)
{
    float db = 20 * (float)(G_LN2 / G_LN10) * log2f((float)point->amplitude + 1e-9F);
    float loudness = (db - QUIET_DB) / (LOUD_DB - QUIET_DB);

    return (Knot){(float)point->pixel.x, (float)point->pixel.y, CLAMP(loudness, 0, 1)};
}

/* Covers column `x` from `top` to `bottom`, which are fractions of rows. */
static inline void
fill_column(SinewPlane *plane, int x, float top, float bottom, float brightness)
{
    const int width = plane->width;

    top = MAX(top, 0);
    bottom = MIN(bottom, (float)plane->height);
    if (top >= bottom)
        return;

    int y = (int)top;
    guint8 *pixel = plane->pixels + (gsize)y * width + x;

    for (; (float)y < bottom; y++, pixel += width) {
        float covered = MIN(bottom, (float)y + 1) - MAX(top, (float)y);
        guint8 value = (guint8)(covered * brightness);

        *pixel = MAX(*pixel, value);
    }
}

/* Each column takes the rows that the line passes through in it, widened by the line's width. */
static void
draw_line(const Pen *pen, Knot a, Knot b, const SinewTracePoint *ends)
{
    float run = MAX(b.x - a.x, 1e-3F);
    float slope = (b.y - a.y) / run;
    int first = (int)MAX(a.x, 0);
    int last = (int)MIN(b.x, (float)pen->plane->width - 1);
    gboolean is_long = run > 8;
    float loudness = MAX(a.loudness, b.loudness);

    for (int x = first; x <= last && b.x >= 0; x++) {
        if (pen->dash > 0 && x / pen->dash % 2 == 1)
            continue;

        float from = MAX((float)x - a.x, 0), to = MIN((float)x + 1 - a.x, run);
        float y0 = a.y + slope * from, y1 = a.y + slope * to;

        /* It is the amplitude that is linear, so a decay stays bright until near its end. */
        if (is_long && a.loudness != b.loudness && (x - first) % 4 == 0) {
            SinewTracePoint here = {
                .amplitude = sinew_lerp(ends[0].amplitude, ends[1].amplitude, MIN(to / run, 1))};
            loudness = make_knot(&here).loudness;
        }

        float weight = loudness * loudness;
        float reach =
            pen->pixel_scale * (THINNEST_PIXELS + (WIDEST_PIXELS - THINNEST_PIXELS) * weight) / 2;

        fill_column(pen->plane, x, MIN(y0, y1) - reach, MAX(y0, y1) + reach,
                    255 * (pen->faintest + (1 - pen->faintest) * weight));
    }
}

static void
draw_span(Pen *pen, const SinewPartial *partial, SinewSpan span)
{
    guint n_points =
        sinew_trace_partial(pen->trace, partial, &pen->plane->viewport,
                            MAX(span.start, pen->visible.start), MIN(span.end, pen->visible.end));
    if (n_points == 0)
        return;

    const SinewTracePoint *points = sinew_trace_get_points(pen->trace);
    Knot knot = make_knot(&points[0]);

    pen->dash = partial->traits.muted ? (int)(DASH_PIXELS * pen->pixel_scale) : 0;
    if (n_points == 1)
        draw_line(pen, knot, knot, points);
    for (guint i = 1; i < n_points; i++) {
        Knot next = make_knot(&points[i]);

        draw_line(pen, knot, next, &points[i - 1]);
        knot = next;
    }
}

static Pen
make_pen(const SinewScene *scene, SinewPlane *plane, GArray *trace, float faintest)
{
    return (Pen){plane,
                 trace,
                 sinew_viewport_get_visible_box(&scene->viewport),
                 (float)scene->pixel_scale,
                 faintest,
                 0};
}

/* The partial with this id, unless it is selected as a whole. */
static const SinewPartial *
get_unselected(const SinewScene *scene, guint id)
{
    const SinewPartial *partial = sinew_document_get_partial(scene->document, id);
    guint n_spans = 0;
    const SinewSpan *spans = sinew_selection_get_spans(scene->selection, id, &n_spans);

    return partial != NULL && spans != NULL && sinew_span_covers(spans[0], partial) ? NULL
                                                                                    : partial;
}

void
sinew_raster_unselected(const SinewScene *scene, SinewPlane *plane)
{
    g_autoptr(GArray) trace = sinew_trace_new();
    Pen pen = make_pen(scene, plane, trace, 0.14F);

    for (SinewPartialIter it = sinew_document_iterate_box(scene->document, pen.visible);
         sinew_partial_iter_next(&it);)
        if (sinew_partial_is_in_channel(it.partial, scene->channel) &&
            get_unselected(scene, it.id) != NULL)
            draw_span(&pen, it.partial, SINEW_SPAN_ALL);
}

void
sinew_raster_selected(const SinewScene *scene, SinewPlane *plane)
{
    g_autoptr(GArray) trace = sinew_trace_new();
    Pen pen = make_pen(scene, plane, trace, 0.72F);

    for (SinewSelectionIter it = sinew_selection_iterate(scene->selection);
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(scene->document, it.id);

        if (partial == NULL || !sinew_box_meets(partial->box, pen.visible) ||
            !sinew_partial_is_in_channel(partial, scene->channel))
            continue;
        for (guint i = 0; i < it.n_spans; i++)
            draw_span(&pen, partial, it.spans[i]);
    }
}

gboolean
sinew_raster_equal_selected(const SinewScene *a, const SinewScene *b)
{
    return sinew_scene_equal_view(a, b) && a->document == b->document &&
           a->selection == b->selection;
}

gboolean
sinew_raster_equal_unselected(const SinewScene *a, const SinewScene *b)
{
    if (!sinew_scene_equal_view(a, b))
        return FALSE;
    if (sinew_raster_equal_selected(a, b))
        return TRUE;

    guint n_ids = MAX(sinew_document_get_n_ids(a->document), sinew_document_get_n_ids(b->document));
    for (guint id = 0; id < n_ids; id++)
        if (get_unselected(a, id) != get_unselected(b, id))
            return FALSE;
    return TRUE;
}
