#include "edit/gesture/handle.h"

#include "edit/apply.h"
#include "edit/breakpoints.h"

#define ROOM_PIXELS 16
#define LONGEST_RIDING_FADE_SECONDS 0.05
#define SHORTEST_SEGMENT_SECONDS 1e-4

static double
get_room_seconds(const SinewViewport *viewport)
{
    return ROOM_PIXELS * (viewport->end - viewport->start) / viewport->width;
}

/* The breakpoint that moves with the end at `index`, or else `index` itself. */
static gsize
get_rider(const SinewPartial *partial, gsize index, const SinewViewport *viewport)
{
    gsize last = partial->n_points - 1;

    if (viewport->axis == SINEW_AXIS_AMPLITUDE || last < 3 || (index != 0 && index != last) ||
        partial->points[index].amplitude > 0)
        return index;

    gsize inner = index == 0 ? 1 : last - 1;
    double fade = fabs(partial->points[inner].time - partial->points[index].time);

    return fade <= MIN(LONGEST_RIDING_FADE_SECONDS, 3 * get_room_seconds(viewport)) ? inner : index;
}

gboolean
sinew_breakpoint_has_handle(const SinewPartial *partial, gsize index, const SinewViewport *viewport)
{
    const SinewBreakpoint *points = partial->points;
    gsize last = partial->n_points - 1;

    if ((index == 1 && last > 1 && get_rider(partial, 0, viewport) == index) ||
        (index + 1 == last && last > 1 && get_rider(partial, last, viewport) == index))
        return FALSE;

    /* An end goes by its inner neighbour's room, since a short fade may lie between them. */
    gsize before = index - MIN(index == last ? 2U : 1U, index);
    gsize after = MIN(index + (index == 0 ? 2 : 1), last);

    return MAX(points[index].time - points[before].time, points[after].time - points[index].time) >=
           get_room_seconds(viewport);
}

gboolean
sinew_pick_handle(const SinewSight *sight, SinewPixel pixel, double reach, SinewPick *pick)
{
    SinewBox box = sinew_viewport_get_box(sight->viewport, pixel, pixel, reach);
    double best = INFINITY;

    for (SinewPartialIter it = sinew_document_iterate_box(sight->document, box);
         sinew_partial_iter_next(&it);) {
        if (!sinew_sight_shows(sight, it.id, it.partial))
            continue;

        for (gsize i = sinew_partial_find_segment(it.partial, box.start);
             i < it.partial->n_points && it.partial->points[i].time <= box.end; i++) {
            double distance = sinew_pixel_distance(
                pixel, sinew_viewport_place(sight->viewport, &it.partial->points[i]));

            if (distance <= reach && distance < best &&
                sinew_breakpoint_has_handle(it.partial, i, sight->viewport)) {
                best = distance;
                *pick = (SinewPick){it.id, i};
            }
        }
    }
    return isfinite(best);
}

/* Changes one partial and its twins, and keeps the selection. `func` may return NULL to delete. */
static void
change_twins(SinewEdit *edit, guint id, SinewPartialFunc func, gconstpointer user_data)
{
    g_autoptr(SinewSelection) selected = sinew_selection_ref(edit->selection);

    sinew_edit_take_selection(edit, sinew_selection_new());
    sinew_selection_add(edit->selection, id);
    sinew_edit_resolve(edit);
    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);) {
        g_autoptr(SinewPartial) changed =
            func(sinew_document_get_partial(edit->document, it.id), user_data);

        sinew_document_set_partial(edit->document, it.id, changed);
    }
    sinew_edit_take_selection(edit, sinew_selection_combine(selected, edit->selection,
                                                            SINEW_COMBINE_ADD, edit->document));
}

/* The breakpoint at exactly `time`, or else the number of breakpoints. */
static gsize
find_breakpoint(const SinewPartial *partial, double time)
{
    for (gsize i = sinew_partial_find_segment(partial, time);
         i < partial->n_points && partial->points[i].time <= time; i++)
        if (partial->points[i].time == time)
            return i;
    return partial->n_points;
}

static SinewPartial *
insert_at(const SinewPartial *partial, gconstpointer data)
{
    double time = *(const double *)data;
    g_autoptr(GArray) points = sinew_breakpoint_array_new(partial->n_points + 1);

    g_array_append_vals(points, partial->points, (guint)partial->n_points);
    if (time > partial->box.start && time < partial->box.end &&
        find_breakpoint(partial, time) == partial->n_points) {
        SinewBreakpoint point = sinew_partial_sample(partial, time);

        g_array_insert_val(points, (guint)sinew_partial_find_segment(partial, time) + 1, point);
    }
    return sinew_partial_new_from_array(points, &partial->traits);
}

void
sinew_edit_add_breakpoint(SinewEdit *edit, guint id, double time)
{
    change_twins(edit, id, insert_at, &time);
}

typedef struct {
    const SinewViewport *viewport;
    SinewBreakpoint grasped;
    double time, value;
    double max_hz;
} Move;

static SinewPartial *
move_point(const SinewPartial *twin, gconstpointer data)
{
    const Move *move = data;
    g_autoptr(SinewPartial) partial = insert_at(twin, &move->grasped.time);
    gsize index = find_breakpoint(partial, move->grasped.time);

    if (index == partial->n_points)
        return g_steal_pointer(&partial);

    g_autofree SinewBreakpoint *points = sinew_partial_dup_points(partial);
    gsize rider = get_rider(partial, index, move->viewport);
    gsize first = MIN(index, rider), last = MAX(index, rider);
    double earliest = first > 0 ? points[first - 1].time + SHORTEST_SEGMENT_SECONDS : 0;
    double latest = last + 1 < partial->n_points ? points[last + 1].time - SHORTEST_SEGMENT_SECONDS
                                                 : SINEW_MAX_SECONDS;
    double seconds = CLAMP(move->time - move->grasped.time, MIN(earliest - points[first].time, 0),
                           MAX(latest - points[last].time, 0));

    for (gsize i = first; i <= last; i++) {
        points[i].time += seconds;
        if (move->viewport->axis != SINEW_AXIS_AMPLITUDE) {
            double hz = points[i].frequency + move->value - move->grasped.frequency;

            points[i].frequency = CLAMP(hz, 0, move->max_hz);
        } else if (move->grasped.amplitude > 0) {
            points[i].amplitude *= MAX(move->value, 0) / move->grasped.amplitude;
        } else {
            points[i].amplitude = MAX(move->value, 0);
        }
    }
    return sinew_partial_new_rephased(partial, points, 1);
}

void
sinew_edit_move_handle(SinewEdit *edit, SinewPick pick, const SinewViewport *viewport, double time,
                       double value)
{
    Move move = {viewport, sinew_document_get_partial(edit->document, pick.id)->points[pick.index],
                 time, value, sinew_edit_get_nyquist_hz(edit)};

    change_twins(edit, pick.id, move_point, &move);
}

static SinewPartial *
remove_at(const SinewPartial *partial, gconstpointer data)
{
    gsize index = find_breakpoint(partial, *(const double *)data);

    if (index == partial->n_points)
        return sinew_partial_ref((SinewPartial *)partial);
    if (partial->n_points <= 2)
        return NULL;

    g_autoptr(GArray) array = sinew_breakpoint_array_new(partial->n_points);
    g_array_append_vals(array, partial->points, (guint)partial->n_points);
    g_array_remove_index(array, (guint)index);

    /* The joined segment sounds as drawn, and those after it keep their corrections. */
    SinewBreakpoint *points = (SinewBreakpoint *)array->data;
    for (gsize i = MAX(index, 1) - 1; index > 0 && i + 1 < array->len; i++)
        sinew_segment_set_phase_correction(
            &points[i], i < index ? 0 : sinew_segment_phase_correction(&partial->points[i + 1]));
    return sinew_partial_new_from_array(array, &partial->traits);
}

void
sinew_edit_delete_breakpoint(SinewEdit *edit, SinewPick pick)
{
    double time = sinew_document_get_partial(edit->document, pick.id)->points[pick.index].time;

    change_twins(edit, pick.id, remove_at, &time);
}
