#include "render/regions.h"

static gboolean
has_area(SinewBox box)
{
    return box.end > box.start && box.high > box.low;
}

static void
add_region(GArray *regions, SinewBox box, double gain)
{
    SinewResidualRegion region = {box, gain};

    if (has_area(box))
        g_array_append_val(regions, region);
}

static SinewBox
intersect(SinewBox a, SinewBox b)
{
    return (SinewBox){MAX(a.start, b.start), MIN(a.end, b.end), MAX(a.low, b.low),
                      MIN(a.high, b.high)};
}

void
sinew_residual_turn_down(SinewDocument *draft, const SinewBox *boxes, guint n_boxes, double gain)
{
    SinewSource *source = sinew_document_get_source(draft);

    g_return_if_fail(source != NULL && gain >= 0 && gain <= 1);

    SinewBox whole = {0, sinew_sound_get_seconds(source->sound), 0, source->sound->rate_hz / 2.0};
    g_autoptr(GArray) regions = g_array_new(FALSE, FALSE, sizeof(SinewResidualRegion));
    guint n_old;
    const SinewResidualRegion *old = sinew_document_get_regions(draft, &n_old);

    g_array_append_vals(regions, old, n_old);
    for (guint i = 0; i < n_boxes; i++)
        add_region(regions, intersect(boxes[i], whole), gain);
    sinew_document_set_regions(draft, (SinewResidualRegion *)regions->data, regions->len);
}

void
sinew_residual_restore(SinewDocument *draft, SinewBox box)
{
    g_autoptr(GArray) regions = g_array_new(FALSE, FALSE, sizeof(SinewResidualRegion));
    guint n_old;
    const SinewResidualRegion *old = sinew_document_get_regions(draft, &n_old);

    for (guint i = 0; i < n_old; i++) {
        SinewBox all = old[i].box, hole = intersect(all, box);

        if (!has_area(hole)) {
            g_array_append_val(regions, old[i]);
            continue;
        }
        add_region(regions, (SinewBox){all.start, hole.start, all.low, all.high}, old[i].gain);
        add_region(regions, (SinewBox){hole.end, all.end, all.low, all.high}, old[i].gain);
        add_region(regions, (SinewBox){hole.start, hole.end, all.low, hole.low}, old[i].gain);
        add_region(regions, (SinewBox){hole.start, hole.end, hole.high, all.high}, old[i].gain);
    }
    sinew_document_set_regions(draft, (SinewResidualRegion *)regions->data, regions->len);
}
