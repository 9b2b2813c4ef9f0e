#include "io/frames.h"

#include "base/order.h"

#include <glib/gi18n-lib.h>

/* Times that came through six decimals or a float miss their grid by this much. */
#define GRID_TOLERANCE_SECONDS 2e-6

/* Exact frames may take this many times the rows of resampled ones, or else this many rows. */
#define AFFORDABLE_FACTOR 4
#define AFFORDABLE_ROWS 1e5

static GArray *
list_distinct_times(GPtrArray *partials)
{
    GArray *array = g_array_new(FALSE, FALSE, sizeof(double));
    guint n_distinct = 0;

    for (guint i = 0; i < partials->len; i++) {
        const SinewPartial *partial = partials->pdata[i];

        for (gsize k = 0; k < partial->n_points; k++)
            g_array_append_val(array, partial->points[k].time);
    }
    g_array_sort(array, sinew_compare_doubles);

    double *times = (double *)array->data;
    for (guint i = 0; i < array->len; i++)
        if (n_distinct == 0 || times[i] > times[n_distinct - 1])
            times[n_distinct++] = times[i];
    return g_array_set_size(array, n_distinct);
}

static GArray *
make_grid(double start, double step, double n_steps)
{
    GArray *grid = g_array_new(FALSE, FALSE, sizeof(double));

    for (guint i = 0; i <= n_steps; i++) {
        double time = MIN(start + i * step, SINEW_MAX_SECONDS);
        g_array_append_val(grid, time);
    }
    return grid;
}

/* Evenly spaced frames that pass through all of two or more times, or NULL. */
static GArray *
fit_grid(const GArray *array)
{
    const double *times = (const double *)array->data;
    double span = times[array->len - 1] - times[0], step = span, n_steps = 0;

    for (guint i = 1; i < array->len; i++)
        step = MIN(step, times[i] - times[i - 1]);
    for (guint i = 1; i < array->len; i++)
        n_steps += rint((times[i] - times[i - 1]) / step);
    if (n_steps > MAX(AFFORDABLE_FACTOR * span / SINEW_FRAME_STEP_SECONDS, array->len))
        return NULL;

    step = span / n_steps;
    for (guint i = 1; i < array->len; i++)
        if (fabs(remainder(times[i] - times[0], step)) > GRID_TOLERANCE_SECONDS)
            return NULL;
    return make_grid(times[0], step, n_steps);
}

static guint
count_times_before(const GArray *times, double time)
{
    guint low = 0, high = times->len;

    while (low < high) {
        guint middle = low + (high - low) / 2;

        if (g_array_index(times, double, middle) < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static gboolean
is_affordable(GPtrArray *partials, const GArray *times)
{
    double n_rows = 0, n_resampled = 0;

    for (guint i = 0; i < partials->len; i++) {
        const SinewPartial *partial = partials->pdata[i];
        SinewBox box = partial->box;

        n_rows += count_times_before(times, box.end) - count_times_before(times, box.start) + 1;
        n_resampled +=
            MAX((box.end - box.start) / SINEW_FRAME_STEP_SECONDS + 2, (double)partial->n_points);
    }
    return n_rows <= MAX(AFFORDABLE_FACTOR * n_resampled, AFFORDABLE_ROWS);
}

static void
choose_times(SinewFrames *frames, SinewSpacing spacing, SinewJob *job)
{
    g_autoptr(GArray) times = list_distinct_times(frames->partials);

    if (times->len < 2 ||
        (spacing == SINEW_SPACING_ANY && is_affordable(frames->partials, times))) {
        frames->times = g_steal_pointer(&times);
        return;
    }
    frames->tolerance = GRID_TOLERANCE_SECONDS;
    frames->times = fit_grid(times);
    if (frames->times != NULL)
        return;

    double end = g_array_index(times, double, times->len - 1) - frames->tolerance / 2;
    frames->times = make_grid(0, SINEW_FRAME_STEP_SECONDS, ceil(end / SINEW_FRAME_STEP_SECONDS));
    sinew_job_notice(job,
                     _("This format holds frames, so the partials were resampled every %.0f ms."),
                     SINEW_FRAME_STEP_SECONDS * 1000);
}

static int
compare_latest_first(gconstpointer a, gconstpointer b, gpointer data)
{
    SinewPartial *const *partials = data;
    guint first = *(const guint *)a, second = *(const guint *)b;
    int order = sinew_compare_doubles(&partials[second]->box.start, &partials[first]->box.start);

    return order != 0 ? order : (second > first) - (second < first);
}

SinewFrames
sinew_frames_start(GPtrArray *partials, SinewSpacing spacing, SinewJob *job)
{
    SinewFrames frames = {.rows = g_array_new(FALSE, FALSE, sizeof(SinewFrameRow)),
                          .partials = partials,
                          .waiting = g_array_new(FALSE, FALSE, sizeof(guint))};

    for (guint i = 0; i < partials->len; i++)
        g_array_append_val(frames.waiting, i);
    g_array_sort_with_data(frames.waiting, compare_latest_first, partials->pdata);
    choose_times(&frames, spacing, job);
    return frames;
}

void
sinew_frames_clear(SinewFrames *frames)
{
    g_array_unref(frames->times);
    g_array_unref(frames->rows);
    g_array_unref(frames->waiting);
}

/* With the frequency as drawn, since the phase carries the correction. A frame just outside the
 * partial gets its fade. */
static void
sample(const SinewPartial *partial, double time, double tolerance, SinewFrameRow *row)
{
    while (row->passed + 1 < partial->n_points &&
           partial->points[row->passed + 1].time <= time + tolerance)
        row->passed++;

    const SinewBreakpoint *from = &partial->points[row->passed];
    double elapsed = time - from->time;
    if (elapsed > tolerance && row->passed + 1 < partial->n_points) {
        row->point = sinew_partial_sample(partial, time);
        row->point.frequency = sinew_lerp(from[0].frequency, from[1].frequency,
                                          elapsed / (from[1].time - from[0].time));
        return;
    }
    row->point = *from;
    row->point.phase = sinew_wrap_phase(from->phase + SINEW_TAU * from->frequency * elapsed);
    if (fabs(elapsed) > tolerance)
        row->point.amplitude *= MAX(1 - fabs(elapsed) / SINEW_FADE_SECONDS, 0);
}

/* A partial runs from the last frame that is not after its start to the first that is not before
 * its end, so that no short one falls between frames. */
gboolean
sinew_frames_next(SinewFrames *frames)
{
    SinewPartial *const *partials = (SinewPartial *const *)frames->partials->pdata;
    GArray *waiting = frames->waiting;
    guint n_live = 0;

    if (frames->next_frame == frames->times->len)
        return FALSE;
    for (guint i = 0; i < frames->rows->len; i++) {
        SinewFrameRow row = g_array_index(frames->rows, SinewFrameRow, i);

        if (partials[row.index]->box.end > frames->time + frames->tolerance)
            g_array_index(frames->rows, SinewFrameRow, n_live++) = row;
    }
    g_array_set_size(frames->rows, n_live);

    const double *time = &g_array_index(frames->times, double, frames->next_frame);
    frames->time = *time;
    frames->fraction = (double)frames->next_frame++ / frames->times->len;

    double next_time = frames->next_frame < frames->times->len ? time[1] : INFINITY;
    while (waiting->len > 0) {
        SinewFrameRow row = {.index = g_array_index(waiting, guint, waiting->len - 1)};

        if (partials[row.index]->box.start >= next_time - frames->tolerance)
            break;
        g_array_append_val(frames->rows, row);
        g_array_set_size(waiting, waiting->len - 1);
    }
    for (guint i = 0; i < frames->rows->len; i++) {
        SinewFrameRow *row = &g_array_index(frames->rows, SinewFrameRow, i);
        sample(partials[row->index], frames->time, frames->tolerance, row);
    }
    return TRUE;
}
