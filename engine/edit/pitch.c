#include "edit/pitch.h"

#include "edit/apply.h"
#include "edit/breakpoints.h"

#include <glib/gi18n-lib.h>

enum {
    POINTS_PER_SWING = 16,
    MOST_VIBRATO_POINTS = 20000000,

    /* A partial's trend is found on a grid. These are in its steps, to either side. */
    MEDIAN_REACH = 10,
    MEAN_REACH = 20,
};

static const double GRID_SECONDS = 0.01;
static const double SAME_NOTE_SEMITONES = 0.7;

typedef struct {
    SinewScale scale;
    double amount;
    gboolean every_moment;
} Snap;

static double
get_snap_ratio(const Snap *snap, double hz)
{
    return hz > 0 ? pow(sinew_scale_snap(snap->scale, hz) / hz, snap->amount) : 1;
}

static SinewPartial *
snap_partial(const SinewPartial *partial, gconstpointer user_data)
{
    const Snap *snap = user_data;
    g_autoptr(SinewPartial) fine =
        sinew_partial_new_subdivided(partial, INFINITY, snap->every_moment ? 0.125 : INFINITY);
    g_autofree SinewBreakpoint *points = sinew_partial_dup_points(fine);
    double ratio = get_snap_ratio(snap, sinew_partial_get_mean_frequency(partial));

    for (gsize i = 0; i < fine->n_points; i++)
        points[i].frequency *=
            snap->every_moment ? get_snap_ratio(snap, points[i].frequency) : ratio;
    return sinew_partial_new_rephased(fine, points, snap->every_moment ? 1 - snap->amount : ratio);
}

void
sinew_edit_snap_to_scale(SinewEdit *edit, SinewScale scale, double amount, gboolean every_moment)
{
    if (amount == 0)
        return;
    if (sinew_edit_loosen(edit) && !sinew_selection_is_empty(edit->selection))
        sinew_edit_leave_residual_behind(edit);
    sinew_edit_apply(edit, snap_partial, &(Snap){scale, amount, every_moment});
}

typedef struct {
    SinewVibrato vibrato;
    SinewSpan span;
} Swing;

/* The swing dies down over its last half cycle, to meet whatever follows it. */
static double
get_swing_semitones(const Swing *swing, double time)
{
    double half_cycle = 0.5 / swing->vibrato.rate_hz;
    double elapsed = time - swing->span.start;
    double depth = sinew_ease(0, MAX(swing->vibrato.onset_seconds, half_cycle), elapsed) *
                   sinew_ease(0, half_cycle, swing->span.end - time);

    return depth * swing->vibrato.depth_semitones * sin(G_PI * elapsed / half_cycle);
}

static SinewPartial *
swing_partial(const SinewPartial *partial, gconstpointer user_data)
{
    const Swing *swing = user_data;
    g_autoptr(SinewPartial) fine = sinew_partial_new_subdivided(
        partial, 1 / (POINTS_PER_SWING * swing->vibrato.rate_hz), INFINITY);
    g_autofree SinewBreakpoint *points = sinew_partial_dup_points(fine);

    for (gsize i = 0; i < fine->n_points; i++)
        points[i].frequency *= sinew_semitones_to_ratio(get_swing_semitones(swing, points[i].time));
    return sinew_partial_new_rephased(fine, points, 1);
}

static double
add_up_seconds(const SinewEdit *edit)
{
    double seconds = 0;

    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);) {
        SinewBox box = sinew_document_get_partial(edit->document, it.id)->box;

        seconds += MIN(box.end, it.spans[it.n_spans - 1].end) - MAX(box.start, it.spans[0].start);
    }
    return seconds;
}

gboolean
sinew_edit_add_vibrato(SinewEdit *edit, SinewVibrato vibrato, GError **error)
{
    g_return_val_if_fail(vibrato.rate_hz > 0, FALSE);

    if (vibrato.depth_semitones == 0)
        return TRUE;

    sinew_edit_resolve(edit);
    if (add_up_seconds(edit) * vibrato.rate_hz * POINTS_PER_SWING > MOST_VIBRATO_POINTS) {
        g_set_error_literal(error, SINEW_ERROR, SINEW_ERROR_LIMIT,
                            _("This vibrato would take too many breakpoints. Select less."));
        return FALSE;
    }

    SinewBox box = sinew_selection_get_box(edit->selection, edit->document);
    sinew_edit_apply(edit, swing_partial, &(Swing){vibrato, {box.start, box.end}});
    return TRUE;
}

typedef struct {
    int n_steps;
    double *notes;
    double *medians; /* which step cleanly from note to note */
} Grid;

/* A window near an end slides inwards instead of shrinking, so that it still spans a swing. */
static int
get_window_centre(const Grid *grid, int step, int reach)
{
    return grid->n_steps > 2 * reach ? CLAMP(step, reach, grid->n_steps - 1 - reach)
                                     : grid->n_steps / 2;
}

static double
find_median(const Grid *grid, int step)
{
    int centre = get_window_centre(grid, step, MEDIAN_REACH);
    double sorted[2 * MEDIAN_REACH + 1] = {0};
    int n = 0;

    for (int i = MAX(centre - MEDIAN_REACH, 0); i <= MIN(centre + MEDIAN_REACH, grid->n_steps - 1);
         i++) {
        int at = n++;

        for (; at > 0 && sorted[at - 1] > grid->notes[i]; at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = grid->notes[i];
    }
    return sorted[n / 2];
}

/* A triangular mean over the neighbours that belong to the same note. */
static double
find_trend(const Grid *grid, int step)
{
    int centre = get_window_centre(grid, step, MEAN_REACH);
    double sum = 0, total_weight = 0;

    for (int i = MAX(centre - MEAN_REACH, 0); i <= MIN(centre + MEAN_REACH, grid->n_steps - 1);
         i++) {
        double weight = MEAN_REACH + 1 - abs(i - centre);

        if (fabs(grid->medians[i] - grid->medians[step]) < SAME_NOTE_SEMITONES) {
            sum += weight * grid->notes[i];
            total_weight += weight;
        }
    }
    return sum / total_weight;
}

/* Whether a breakpoint has a neighbour near enough to make a swing with. */
static gboolean
can_swing(const SinewPartial *partial, gsize i)
{
    const double reach_seconds = 0.15;
    const SinewBreakpoint *point = &partial->points[i];

    return (i > 0 && point->time - point[-1].time < reach_seconds) ||
           (i + 1 < partial->n_points && point[1].time - point->time < reach_seconds);
}

static SinewPartial *
flatten_partial(const SinewPartial *partial, gconstpointer user_data)
{
    double amount = *(const double *)user_data;
    int n_steps = (int)round((partial->box.end - partial->box.start) / GRID_SECONDS) + 1;
    g_autofree double *notes = g_new(double, n_steps);
    g_autofree double *medians = g_new(double, n_steps);
    g_autofree SinewBreakpoint *points = sinew_partial_dup_points(partial);
    Grid grid = {n_steps, notes, medians};

    for (int step = 0; step < n_steps; step++) {
        double time = partial->box.start + step * GRID_SECONDS;

        notes[step] = sinew_hz_to_note(fmax(sinew_partial_sample(partial, time).frequency, 1));
    }
    for (int step = 0; step < n_steps; step++)
        medians[step] = find_median(&grid, step);
    for (gsize i = 0; i < partial->n_points; i++) {
        double position = (points[i].time - partial->box.start) / GRID_SECONDS;
        int step = (int)position;
        double trend = sinew_lerp(find_trend(&grid, step),
                                  find_trend(&grid, MIN(step + 1, n_steps - 1)), position - step);

        if (can_swing(partial, i))
            points[i].frequency = sinew_lerp(points[i].frequency, sinew_note_to_hz(trend), amount);
    }
    return sinew_partial_new_rephased(partial, points, 1 - amount);
}

void
sinew_edit_flatten_vibrato(SinewEdit *edit, double amount)
{
    if (amount == 0)
        return;
    sinew_edit_resolve(edit);
    sinew_edit_apply(edit, flatten_partial, &amount);
}
