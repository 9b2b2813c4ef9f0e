/* Every shape becomes a mask of pixels, and each partial's trace is walked through that. */
#include "edit/gesture/marquee.h"

#include "view/trace.h"

typedef struct {
    int left, top, width, height;
    guint8 inside[];
} Mask;

static Mask *
mask_new(const SinewPixel *corners, guint n_corners, double margin)
{
    SinewPixel low = corners[0], high = corners[0];

    for (guint i = 1; i < n_corners; i++) {
        low = (SinewPixel){MIN(low.x, corners[i].x), MIN(low.y, corners[i].y)};
        high = (SinewPixel){MAX(high.x, corners[i].x), MAX(high.y, corners[i].y)};
    }

    int left = (int)floor(low.x - margin), width = (int)ceil(high.x + margin) - left;
    int top = (int)floor(low.y - margin), height = (int)ceil(high.y + margin) - top;
    Mask *mask = g_malloc0(sizeof *mask + (gsize)width * height);

    *mask = (Mask){left, top, width, height};
    return mask;
}

static gboolean
mask_holds(const Mask *mask, double x, double y)
{
    x -= mask->left;
    y -= mask->top;
    return x >= 0 && x < mask->width && y >= 0 && y < mask->height &&
           mask->inside[(gsize)y * mask->width + (gsize)x];
}

/* Each edge flips all that lies to its right, which leaves the inside set. */
static void
fill_polygon(Mask *mask, const SinewPixel *corners, guint n_corners)
{
    for (int row = 0; row < mask->height; row++) {
        guint8 *inside = mask->inside + (gsize)row * mask->width;
        double y = mask->top + row + 0.5;

        for (guint i = 0; i < n_corners; i++) {
            SinewPixel a = corners[i], b = corners[(i + 1) % n_corners];
            if ((a.y < y) == (b.y < y))
                continue;

            long column = lrint(sinew_lerp(a.x, b.x, (y - a.y) / (b.y - a.y))) - mask->left;
            if (column < mask->width)
                inside[MAX(column, 0)] ^= 1;
        }
        for (int column = 1; column < mask->width; column++)
            inside[column] ^= inside[column - 1];
    }
}

typedef struct {
    const Mask *mask;
    SinewSelection *selection;
    guint id;
    gboolean whole;
} Walk;

/* Selects the parts of one line that are inside, a pixel at a time. */
static void
walk_line(const Walk *walk, const SinewTracePoint *a, const SinewTracePoint *b)
{
    const Mask *mask = walk->mask;
    double top = MAX(MIN(a->pixel.y, b->pixel.y), mask->top);
    double bottom = MIN(MAX(a->pixel.y, b->pixel.y), mask->top + mask->height);

    if (top > bottom)
        return;

    /* A magnified line may be far longer than the mask, but need not be walked more finely. */
    double length = sinew_pixel_distance(a->pixel, b->pixel);
    int n_steps = (int)CLAMP(ceil(length), 1, 1 << 16);
    int entered = -1;

    for (int step = 0; step <= n_steps; step++) {
        double middle = (step + 0.5) / n_steps;
        gboolean is_inside =
            step < n_steps && mask_holds(mask, sinew_lerp(a->pixel.x, b->pixel.x, middle),
                                         sinew_lerp(a->pixel.y, b->pixel.y, middle));

        if (is_inside && (walk->whole || a == b)) {
            sinew_selection_add(walk->selection, walk->id);
            return;
        }
        if (is_inside && entered < 0)
            entered = step;
        if (is_inside || entered < 0)
            continue;

        SinewSpan span = {sinew_lerp(a->time, b->time, (double)entered / n_steps),
                          step == n_steps ? b->time
                                          : sinew_lerp(a->time, b->time, (double)step / n_steps)};
        sinew_selection_add_span(walk->selection, walk->id, span);
        entered = -1;
    }
}

static SinewSelection *
select_in_mask(const SinewSight *sight, const Mask *mask, gboolean whole)
{
    Walk walk = {mask, sinew_selection_new(), 0, whole};
    g_autoptr(GArray) trace = sinew_trace_new();
    SinewBox box =
        sinew_viewport_get_box(sight->viewport, (SinewPixel){mask->left, mask->top},
                               (SinewPixel){mask->left + mask->width, mask->top + mask->height}, 0);

    for (SinewPartialIter it = sinew_document_iterate_box(sight->document, box);
         sinew_partial_iter_next(&it);) {
        if (!sinew_sight_shows(sight, it.id, it.partial))
            continue;

        guint n_points =
            sinew_trace_partial(trace, it.partial, sight->viewport, box.start, box.end);
        const SinewTracePoint *points = sinew_trace_get_points(trace);

        walk.id = it.id;
        if (it.partial->n_points == 1)
            walk_line(&walk, points, points);
        for (guint i = 1; i < n_points; i++) {
            walk_line(&walk, &points[i - 1], &points[i]);
            if (whole && sinew_selection_contains(walk.selection, it.id))
                break;
        }
    }
    return walk.selection;
}

SinewSelection *
sinew_select_lasso(const SinewSight *sight, const SinewPixel *outline, guint n_corners,
                   gboolean whole)
{
    g_return_val_if_fail(n_corners > 0, NULL);

    g_autofree Mask *mask = mask_new(outline, n_corners, 0);

    fill_polygon(mask, outline, n_corners);
    return select_in_mask(sight, mask, whole);
}

SinewSelection *
sinew_select_rectangle(const SinewSight *sight, SinewPixel a, SinewPixel b, gboolean whole)
{
    SinewPixel corners[] = {a, {b.x, a.y}, b, {a.x, b.y}};

    return sinew_select_lasso(sight, corners, G_N_ELEMENTS(corners), whole);
}

SinewSelection *
sinew_select_brushed(const SinewSight *sight, SinewPixel a, SinewPixel b, double radius)
{
    g_autofree Mask *mask = mask_new((SinewPixel[]){a, b}, 2, radius);

    for (int row = 0; row < mask->height; row++) {
        for (int column = 0; column < mask->width; column++) {
            SinewPixel pixel = {mask->left + column + 0.5, mask->top + row + 0.5};

            mask->inside[(gsize)row * mask->width + column] =
                sinew_pixel_distance_to_line(pixel, a, b) <= radius;
        }
    }
    return select_in_mask(sight, mask, FALSE);
}
