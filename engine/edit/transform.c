#include "edit/transform.h"

#include "edit/apply.h"
#include "edit/breakpoints.h"

#include <glib/gi18n-lib.h>

static const double PROMINENT_DB = -30;
static const double SMALLEST_STRETCH = 1e-4;
static const double LONGEST_RAMP_SECONDS = 0.05;

/* Time t goes to t·stretch + seconds, and frequency f to f·ratio + shift_hz. */
typedef struct {
    double stretch, seconds;
    double ratio, shift_hz;
} Motion;

#define STILL ((Motion){.stretch = 1, .ratio = 1})

void
sinew_edit_delete(SinewEdit *edit)
{
    sinew_edit_loosen(edit);
    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);)
        sinew_document_set_partial(edit->document, it.id, NULL);
    sinew_edit_take_selection(edit, sinew_selection_new());
}

static SinewPartial *
move_partial(const SinewPartial *partial, gconstpointer user_data)
{
    Motion motion = *(const Motion *)user_data;
    g_autofree SinewBreakpoint *points = sinew_partial_dup_points(partial);
    SinewPartial *moved;

    for (gsize i = 0; i < partial->n_points; i++) {
        points[i].time = points[i].time * motion.stretch + motion.seconds;
        points[i].frequency =
            CLAMP(points[i].frequency * motion.ratio + motion.shift_hz, 0, SINEW_MAX_FREQUENCY_HZ);
    }
    if (motion.stretch == 1 && motion.ratio == 1 && motion.shift_hz == 0)
        moved = sinew_partial_new_clamped(points, partial->n_points, &partial->traits);
    else
        moved = sinew_partial_new_rephased(partial, points, motion.stretch * motion.ratio);
    moved->traits.already_sounding &= motion.seconds == 0;
    return moved;
}

static void
move_markers(SinewDocument *draft, Motion motion)
{
    guint n_markers;
    const SinewMarker *markers = sinew_document_get_markers(draft, &n_markers);
    g_autofree SinewMarker *moved = g_new(SinewMarker, n_markers);

    for (guint i = 0; i < n_markers; i++) {
        double time = markers[i].time * motion.stretch + motion.seconds;

        moved[i] = (SinewMarker){CLAMP(time, 0, SINEW_MAX_SECONDS), markers[i].name};
    }
    sinew_document_set_markers(draft, moved, n_markers);
}

static void
move_residual(SinewEdit *edit, Motion motion)
{
    SinewResidual residual = sinew_document_get_residual(edit->document);

    if (sinew_document_get_source(edit->document) == NULL)
        return;
    residual.offset = residual.offset * motion.stretch + motion.seconds;
    residual.stretch *= motion.stretch;
    residual.semitones += sinew_ratio_to_semitones(motion.ratio);

    /* An edit and its opposite must give the recording back, not one that is nearly unchanged. */
    residual.offset = fabs(residual.offset) < 1e-12 ? 0 : residual.offset;
    residual.stretch = fabs(residual.stretch - 1) < 1e-12 ? 1 : residual.stretch;
    residual.semitones = fabs(residual.semitones) < 1e-12 ? 0 : residual.semitones;
    sinew_document_set_residual(edit->document, residual);
    if (motion.shift_hz != 0)
        sinew_edit_leave_residual_behind(edit);
}

/* Selects the spans in which the partial is below `floor_hz`. */
static void
select_below(SinewSelection *draft, guint id, const SinewPartial *partial, double floor_hz)
{
    double start = 0;

    for (gsize i = 0; i + 1 < partial->n_points; i++) {
        const SinewBreakpoint *from = &partial->points[i];

        if ((from[0].frequency < floor_hz) == (from[1].frequency < floor_hz))
            continue;

        double crossing =
            from[0].time + (floor_hz - from[0].frequency) / sinew_segment_frequency_slope(from);
        if (from[0].frequency < floor_hz)
            sinew_selection_add_span(draft, id, (SinewSpan){start, crossing});
        start = crossing;
    }
    if (partial->points[partial->n_points - 1].frequency < floor_hz)
        sinew_selection_add_span(draft, id, (SinewSpan){start, INFINITY});
}

/* Removes what the selection, of whole partials, has below `floor_hz`. */
static void
remove_below(SinewEdit *edit, double floor_hz)
{
    g_auto(SinewEdit) below = {sinew_document_ref(edit->document), sinew_selection_new(),
                               SINEW_ALL_CHANNELS, NULL};
    guint first_new_id = sinew_document_get_n_ids(edit->document);

    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(edit->document, it.id);

        if (partial->box.low < floor_hz * (1 - 1e-12))
            select_below(below.selection, it.id, partial, floor_hz);
    }
    sinew_edit_detach(&below, SINEW_FADE_SECONDS);
    for (guint id = first_new_id; id < sinew_document_get_n_ids(edit->document); id++)
        sinew_selection_add(edit->selection, id);
    for (SinewSelectionIter it = sinew_selection_iterate(below.selection);
         sinew_selection_iter_next(&it);) {
        sinew_document_set_partial(edit->document, it.id, NULL);
        sinew_selection_remove(edit->selection, it.id);
        edit->notice = _("What fell below 0 Hz has been removed.");
    }
}

static void
notice_nyquist(SinewEdit *edit)
{
    edit->notice = _("Some partials are now above half the sample rate, and silent there.");
}

/* The selection is of whole partials by now. */
static void
apply_motion(SinewEdit *edit, Motion motion, gboolean is_whole_document)
{
    double nyquist_hz = sinew_edit_get_nyquist_hz(edit);
    double high = sinew_selection_get_box(edit->selection, edit->document).high;

    if (motion.stretch == 1 && motion.seconds == 0 && motion.ratio == 1 && motion.shift_hz == 0)
        return;
    if (high * motion.ratio + motion.shift_hz > MAX(nyquist_hz, high) * (1 + 1e-12))
        notice_nyquist(edit);
    if (motion.shift_hz < 0)
        remove_below(edit, -motion.shift_hz / motion.ratio);
    sinew_edit_apply(edit, move_partial, &motion);
    if (is_whole_document) {
        move_markers(edit->document, motion);
        move_residual(edit, motion);
    }
}

static SinewBox
get_prominent_box(const SinewEdit *edit)
{
    double threshold =
        sinew_selection_get_peak(edit->selection, edit->document) * sinew_db_to_gain(PROMINENT_DB);
    SinewBox box = SINEW_BOX_EMPTY;

    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(edit->document, it.id);

        if (partial->peak_amplitude >= threshold)
            box = sinew_box_union(box, partial->box);
    }
    return box;
}

void
sinew_edit_move(SinewEdit *edit, double seconds, double ratio, double shift_hz)
{
    g_return_if_fail(!isnan(seconds) && !isnan(ratio) && !isnan(shift_hz));

    if (seconds == 0 && ratio == 1 && shift_hz == 0)
        return;

    gboolean is_whole_document = sinew_edit_loosen(edit);
    SinewBox box = sinew_selection_get_box(edit->selection, edit->document);
    if (sinew_box_is_empty(box))
        return;

    const double lowest_hz = 1; /* a ratio near 0 would flatten every shape */
    SinewBox held = get_prominent_box(edit);
    double ceiling_hz = MAX(sinew_edit_get_nyquist_hz(edit), held.high);
    double top_hz = MAX(held.high, lowest_hz);
    Motion motion = STILL;

    motion.seconds = CLAMP(seconds, -box.start, SINEW_MAX_SECONDS - box.end);
    motion.ratio = CLAMP(ratio, lowest_hz / top_hz, ceiling_hz / top_hz);
    if (shift_hz != 0)
        motion.shift_hz =
            CLAMP(shift_hz, -held.low * motion.ratio, ceiling_hz - held.high * motion.ratio);
    apply_motion(edit, motion, is_whole_document);
}

void
sinew_edit_transpose(SinewEdit *edit, double semitones)
{
    g_return_if_fail(isfinite(semitones));

    const double furthest_semitones = 240;
    Motion motion = STILL;

    motion.ratio =
        sinew_semitones_to_ratio(CLAMP(semitones, -furthest_semitones, furthest_semitones));
    if (semitones != 0)
        apply_motion(edit, motion, sinew_edit_loosen(edit));
}

void
sinew_edit_shift(SinewEdit *edit, double hz)
{
    g_return_if_fail(isfinite(hz));

    Motion motion = STILL;

    motion.shift_hz = hz;
    if (hz != 0)
        apply_motion(edit, motion, sinew_edit_loosen(edit));
}

void
sinew_edit_stretch(SinewEdit *edit, double anchor_seconds, double ratio)
{
    g_return_if_fail(isfinite(anchor_seconds) && !isnan(ratio));

    if (ratio == 1)
        return;

    double anchor = CLAMP(anchor_seconds, 0, SINEW_MAX_SECONDS);
    Motion motion = STILL;
    motion.stretch = CLAMP(ratio, SMALLEST_STRETCH, 1 / SMALLEST_STRETCH);

    /* The cross-fades shrink with the piece, so they start out longer. */
    double ramp_seconds = MIN(SINEW_FADE_SECONDS / MIN(motion.stretch, 1), LONGEST_RAMP_SECONDS);
    gboolean is_whole_document = sinew_edit_resolve(edit);
    sinew_edit_detach(edit, ramp_seconds);

    SinewBox box = sinew_selection_get_box(edit->selection, edit->document);
    double end = is_whole_document ? sinew_document_get_duration(edit->document) : box.end;

    if (box.start < anchor)
        motion.stretch = MIN(motion.stretch, anchor / (anchor - box.start));
    if (end > anchor && anchor + (end - anchor) * motion.stretch > SINEW_MAX_SECONDS) {
        motion.stretch = (SINEW_MAX_SECONDS - anchor) / (end - anchor);
        edit->notice = _("The stretch has been limited, since a sound can last 24 hours at most.");
    }
    motion.seconds = anchor * (1 - motion.stretch);
    apply_motion(edit, motion, is_whole_document);
}

static SinewPartial *
amplify_partial(const SinewPartial *partial, gconstpointer gain)
{
    return sinew_partial_new_amplified(partial, *(const double *)gain);
}

void
sinew_edit_gain(SinewEdit *edit, double gain)
{
    g_return_if_fail(gain >= 0);

    gain = MIN(gain, SINEW_MAX_AMPLITUDE);
    if (gain == 1)
        return;
    if (sinew_edit_resolve(edit) && sinew_document_get_source(edit->document) != NULL) {
        SinewResidual residual = sinew_document_get_residual(edit->document);

        residual.gain = MIN(residual.gain * gain, SINEW_MAX_AMPLITUDE);
        sinew_document_set_residual(edit->document, residual);
    }
    sinew_edit_apply(edit, amplify_partial, &gain);
}

/* cos φ(T − t) = cos −φ(T − t), whose phase rises again. */
static SinewPartial *
reverse_partial(const SinewPartial *partial, gconstpointer user_data)
{
    const Motion *motion = user_data;
    g_autofree SinewBreakpoint *points = g_new(SinewBreakpoint, partial->n_points);
    SinewTraits traits = partial->traits;

    for (gsize i = 0; i < partial->n_points; i++) {
        points[i] = partial->points[partial->n_points - 1 - i];
        points[i].time = motion->seconds - points[i].time;
        points[i].phase = -points[i].phase;
    }
    traits.already_sounding = FALSE;
    return sinew_partial_new_clamped(points, partial->n_points, &traits);
}

void
sinew_edit_reverse(SinewEdit *edit)
{
    gboolean is_whole_document = sinew_edit_loosen(edit);
    SinewBox box = sinew_selection_get_box(edit->selection, edit->document);
    Motion motion = {.stretch = -1, .seconds = box.start + box.end, .ratio = 1};

    if (sinew_box_is_empty(box))
        return;
    sinew_edit_apply(edit, reverse_partial, &motion);
    if (is_whole_document) {
        move_markers(edit->document, motion);
        sinew_edit_leave_residual_behind(edit);
    }
}

static SinewPartial *
flip_partial(const SinewPartial *partial, gconstpointer user_data)
{
    double axis_hz = *(const double *)user_data;
    g_autofree SinewBreakpoint *points = sinew_partial_dup_points(partial);

    for (gsize i = 0; i < partial->n_points; i++)
        points[i].frequency = fmin(axis_hz * axis_hz / points[i].frequency, SINEW_MAX_FREQUENCY_HZ);
    return sinew_partial_new_rephased(partial, points, 0);
}

void
sinew_edit_flip(SinewEdit *edit, double axis_hz)
{
    g_return_if_fail(axis_hz > 0);

    gboolean is_whole_document = sinew_edit_loosen(edit);
    double low = sinew_selection_get_box(edit->selection, edit->document).low;

    if (sinew_selection_is_empty(edit->selection))
        return;
    if (axis_hz * axis_hz > low * sinew_edit_get_nyquist_hz(edit))
        notice_nyquist(edit);
    sinew_edit_apply(edit, flip_partial, &axis_hz);
    if (is_whole_document)
        sinew_edit_leave_residual_behind(edit);
}
