/* The envelope is measured in frames. In each, it joins the partials that are the strongest of
 * their neighbourhood, so the faint ones between harmonics put no holes in it. */
#include "edit/formants.h"

#include "base/order.h"
#include "edit/apply.h"
#include "edit/breakpoints.h"
#include "edit/transform.h"

static const double FRAME_SECONDS = 0.02;
static const double MOST_FRAMES = 20000;

/* The lowest partial within this of the strongest is taken for the fundamental. */
static const double FUNDAMENTAL_DB = -25;
static const double NEIGHBOURHOOD = 0.6; /* to either side, in fundamentals */
static const double MOST_BOOST_DB = 40;

/* No vowel lies above the last partial, so the envelope falls away there. */
static const double ROLL_OFF_DB_PER_OCTAVE = 12;

typedef struct {
    double hz, db;
} Peak;

typedef struct {
    GPtrArray *frames; /* of GArray of Peak, by rising frequency */
    double start, hop;
    double ratio;
} Envelope;

static int
compare_peaks(gconstpointer a, gconstpointer b)
{
    return sinew_compare_doubles(&((const Peak *)a)->hz, &((const Peak *)b)->hz);
}

static double
find_fundamental_hz(const Peak *peaks, guint n_peaks)
{
    double strongest_db = SINEW_SILENCE_DB;

    for (guint i = 0; i < n_peaks; i++)
        strongest_db = MAX(strongest_db, peaks[i].db);
    for (guint i = 0; i < n_peaks; i++)
        if (peaks[i].db >= strongest_db + FUNDAMENTAL_DB)
            return peaks[i].hz;
    return 0;
}

static gboolean
is_outstanding(const Peak *peaks, guint n_peaks, guint index, double reach_hz)
{
    for (guint i = index; i-- > 0 && peaks[index].hz - peaks[i].hz <= reach_hz;)
        if (peaks[i].db >= peaks[index].db)
            return FALSE;
    for (guint i = index + 1; i < n_peaks && peaks[i].hz - peaks[index].hz <= reach_hz; i++)
        if (peaks[i].db > peaks[index].db)
            return FALSE;
    return TRUE;
}

static void
keep_outstanding(gpointer data, gpointer unused)
{
    GArray *frame = data;

    g_array_sort(frame, compare_peaks);

    guint n_peaks = frame->len;
    g_autofree Peak *peaks = g_memdup2(frame->data, n_peaks * sizeof *peaks);
    double fundamental_hz = find_fundamental_hz(peaks, n_peaks);

    g_array_set_size(frame, 0);
    for (guint i = 0; i < n_peaks; i++)
        if (peaks[i].hz >= fundamental_hz &&
            is_outstanding(peaks, n_peaks, i, NEIGHBOURHOOD * fundamental_hz))
            g_array_append_val(frame, peaks[i]);
}

static void
add_partial(Envelope *envelope, const SinewPartial *partial)
{
    for (guint i = (guint)ceil((partial->box.start - envelope->start) / envelope->hop);
         i < envelope->frames->len && envelope->start + i * envelope->hop <= partial->box.end;
         i++) {
        SinewBreakpoint point = sinew_partial_sample(partial, envelope->start + i * envelope->hop);
        Peak peak = {point.frequency, sinew_gain_to_db(point.amplitude)};

        if (point.amplitude > 0 && point.frequency > 0)
            g_array_append_val(envelope->frames->pdata[i], peak);
    }
}

static void
measure_envelope(Envelope *envelope, const SinewEdit *edit, SinewBox box)
{
    envelope->start = box.start;
    envelope->hop = MAX(FRAME_SECONDS, (box.end - box.start) / MOST_FRAMES);
    for (guint i = 0; i < (box.end - box.start) / envelope->hop + 2; i++)
        g_ptr_array_add(envelope->frames, g_array_new(FALSE, FALSE, sizeof(Peak)));
    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);)
        add_partial(envelope, sinew_document_get_partial(edit->document, it.id));
    g_ptr_array_foreach(envelope->frames, keep_outstanding, NULL);
}

static double
read_frame_db(const GArray *frame, double hz)
{
    const Peak *peaks = (const Peak *)frame->data;
    guint low = 0, high = frame->len - 1;

    if (high == 0 || hz <= peaks[0].hz)
        return peaks[0].db;
    if (hz >= peaks[high].hz)
        return peaks[high].db - ROLL_OFF_DB_PER_OCTAVE * log2(hz / peaks[high].hz);
    while (high - low > 1) {
        guint middle = (low + high) / 2;

        if (peaks[middle].hz <= hz)
            low = middle;
        else
            high = middle;
    }
    return sinew_lerp(peaks[low].db, peaks[high].db,
                      (hz - peaks[low].hz) / (peaks[high].hz - peaks[low].hz));
}

/* A breakpoint between frames may stand above the envelope. It then counts as the envelope itself,
 * so that nothing ends up louder than the envelope at its new frequency. */
static double
get_change_db(const Envelope *envelope, const SinewBreakpoint *point)
{
    double position = (point->time - envelope->start) / envelope->hop;
    double own_db = sinew_gain_to_db(point->amplitude);
    double sum = 0, total_weight = 0;

    for (guint i = (guint)position; i < MIN((guint)position + 2, envelope->frames->len); i++) {
        const GArray *frame = envelope->frames->pdata[i];
        double weight = 1 - fabs(position - i) + 1e-9;

        if (frame->len > 0) {
            sum += weight * (read_frame_db(frame, point->frequency * envelope->ratio) -
                             fmax(read_frame_db(frame, point->frequency), own_db));
            total_weight += weight;
        }
    }
    return total_weight > 0 ? MIN(sum / total_weight, MOST_BOOST_DB) : 0;
}

static SinewPartial *
shape_partial(const SinewPartial *partial, gconstpointer envelope)
{
    g_autoptr(SinewPartial) fine = sinew_partial_new_subdivided(partial, INFINITY, 1);
    g_autofree SinewBreakpoint *points = sinew_partial_dup_points(fine);

    for (gsize i = 0; i < fine->n_points; i++)
        points[i].amplitude *= sinew_db_to_gain(get_change_db(envelope, &points[i]));
    return sinew_partial_new_clamped(points, fine->n_points, &fine->traits);
}

void
sinew_edit_transpose_keeping_formants(SinewEdit *edit, double semitones)
{
    g_autoptr(GPtrArray) frames = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Envelope envelope = {.frames = frames, .ratio = sinew_semitones_to_ratio(semitones)};

    if (semitones == 0)
        return;
    sinew_edit_loosen(edit);
    if (!sinew_selection_is_empty(edit->selection)) {
        measure_envelope(&envelope, edit, sinew_selection_get_box(edit->selection, edit->document));
        sinew_edit_apply(edit, shape_partial, &envelope);
    }
    sinew_edit_transpose(edit, semitones);
}
