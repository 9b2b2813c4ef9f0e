#include "edit/mix.h"

#include "edit/apply.h"
#include "edit/breakpoints.h"

#include <glib/gi18n-lib.h>

enum {
    N_FADE_STEPS = 16
};

/* A side is never turned off altogether, so that a twin remembers which side it is. */
static const double FAINTEST_TWIN_GAIN = 1e-7;
static const double STEEPEST_TILT_DB = 120;

typedef struct {
    SinewSpan span; /* SINEW_SPAN_ALL for each partial's own */
    double in_seconds, out_seconds;
} Fade;

static double
get_fade_gain(const Fade *fade, double time)
{
    double in = fade->in_seconds > 0 ? (time - fade->span.start) / fade->in_seconds : 1;
    double out = fade->out_seconds > 0 ? (fade->span.end - time) / fade->out_seconds : 1;

    return CLAMP(in, 0, 1) * CLAMP(out, 0, 1);
}

/* Step 0 is at the silent end of a fade. */
static double
get_step_time(const Fade *fade, gboolean out, guint step)
{
    return out ? fade->span.end - fade->out_seconds * step / N_FADE_STEPS
               : fade->span.start + fade->in_seconds * step / N_FADE_STEPS;
}

static SinewPartial *
fade_partial(const SinewPartial *partial, gconstpointer user_data)
{
    Fade fade = *(const Fade *)user_data;
    double in_times[N_FADE_STEPS + 1], out_times[N_FADE_STEPS + 1];

    if (isinf(fade.span.end))
        fade.span = (SinewSpan){partial->box.start, partial->box.end};
    if (get_fade_gain(&fade, partial->box.start) * get_fade_gain(&fade, partial->box.end) == 1)
        return sinew_partial_ref((SinewPartial *)partial);

    for (guint step = 0; step <= N_FADE_STEPS; step++) {
        in_times[step] = get_step_time(&fade, FALSE, step);
        out_times[step] = get_step_time(&fade, TRUE, N_FADE_STEPS - step);
    }

    g_autoptr(SinewPartial) half =
        sinew_partial_new_with_times(partial, in_times, G_N_ELEMENTS(in_times));
    g_autoptr(SinewPartial) fine =
        sinew_partial_new_with_times(half, out_times, G_N_ELEMENTS(out_times));
    g_autofree SinewBreakpoint *points = sinew_partial_dup_points(fine);
    for (gsize i = 0; i < fine->n_points; i++)
        points[i].amplitude *= get_fade_gain(&fade, points[i].time);
    return sinew_partial_new_clamped(points, fine->n_points, &fine->traits);
}

/* Appends a staircase of regions, from the silence beyond the fade up to its top. */
static void
add_fade_regions(GArray *regions, const Fade *fade, gboolean out, SinewResidual residual)
{
    double previous = out ? SINEW_MAX_SECONDS : 0;

    for (guint step = 0; step <= N_FADE_STEPS; step++) {
        double time = (get_step_time(fade, out, step) - residual.offset) / residual.stretch;

        time = CLAMP(time, 0, SINEW_MAX_SECONDS);

        SinewResidualRegion region = {
            .box = {MIN(previous, time), MAX(previous, time), 0, SINEW_MAX_FREQUENCY_HZ},
            .gain = MAX(step - 0.5, 0) / N_FADE_STEPS,
        };
        if (time != previous)
            g_array_append_val(regions, region);
        previous = time;
    }
}

static void
fade_residual(SinewDocument *draft, const Fade *fade)
{
    guint n_regions;
    const SinewResidualRegion *old = sinew_document_get_regions(draft, &n_regions);
    g_autoptr(GArray) regions = g_array_new(FALSE, FALSE, sizeof *old);

    g_array_append_vals(regions, old, n_regions);
    if (fade->in_seconds > 0)
        add_fade_regions(regions, fade, FALSE, sinew_document_get_residual(draft));
    if (fade->out_seconds > 0)
        add_fade_regions(regions, fade, TRUE, sinew_document_get_residual(draft));
    sinew_document_set_regions(draft, (const SinewResidualRegion *)regions->data, regions->len);
}

void
sinew_edit_fade(SinewEdit *edit, double in_seconds, double out_seconds, gboolean each_partial)
{
    g_return_if_fail(in_seconds >= 0 && out_seconds >= 0);

    if (in_seconds == 0 && out_seconds == 0)
        return;

    gboolean is_whole_document = sinew_edit_resolve(edit);
    SinewBox box = sinew_selection_get_box(edit->selection, edit->document);
    Fade fade = {each_partial ? SINEW_SPAN_ALL : (SinewSpan){box.start, box.end}, in_seconds,
                 out_seconds};

    if (sinew_box_is_empty(box))
        return;
    sinew_edit_apply(edit, fade_partial, &fade);
    if (is_whole_document && !each_partial && sinew_document_get_source(edit->document) != NULL)
        fade_residual(edit->document, &fade);
}

typedef struct {
    double db_per_octave, pivot_hz;
} Tilt;

static SinewPartial *
tilt_partial(const SinewPartial *partial, gconstpointer user_data)
{
    const double lowest_hz = 20; /* the tilt levels off below what can be heard */
    const Tilt *tilt = user_data;
    g_autoptr(SinewPartial) fine = sinew_partial_new_subdivided(partial, INFINITY, 3);
    g_autofree SinewBreakpoint *points = sinew_partial_dup_points(fine);

    for (gsize i = 0; i < fine->n_points; i++) {
        double db =
            tilt->db_per_octave * log2(MAX(points[i].frequency, lowest_hz) / tilt->pivot_hz);

        points[i].amplitude *= sinew_db_to_gain(MIN(db, STEEPEST_TILT_DB));
    }
    return sinew_partial_new_clamped(points, fine->n_points, &fine->traits);
}

void
sinew_edit_tilt_spectrum(SinewEdit *edit, double db_per_octave, double pivot_hz)
{
    g_return_if_fail(isfinite(db_per_octave) && pivot_hz > 0);

    if (db_per_octave == 0)
        return;
    if (sinew_edit_resolve(edit) && sinew_document_get_source(edit->document) != NULL)
        edit->notice = _("Only the partials are tilted, not the residual.");
    sinew_edit_apply(edit, tilt_partial, &(Tilt){db_per_octave, pivot_hz});
}

void
sinew_document_widen(SinewDocument *draft, guint n_channels)
{
    guint n_old = sinew_document_get_n_channels(draft);

    if (n_channels <= n_old)
        return;
    sinew_document_set_n_channels(draft, n_channels);
    for (SinewPartialIter it = sinew_document_iterate(draft); sinew_partial_iter_next(&it);) {
        SinewTraits traits = it.partial->traits;
        gboolean differs = FALSE;

        for (guint channel = n_old; channel < n_channels; channel++) {
            differs |= traits.gains[channel] != traits.gains[channel % n_old];
            traits.gains[channel] = traits.gains[channel % n_old];
        }
        if (differs) {
            g_autoptr(SinewPartial) wider = sinew_partial_new_with_traits(it.partial, &traits);

            sinew_document_set_partial(draft, it.id, wider);
        }
    }
}

/* The far side's gain over the near side's is tan(π/4·(1 − |position|)), as at constant power. */
static SinewPartial *
pan_partial(const SinewPartial *partial, gconstpointer user_data)
{
    double position = *(const double *)user_data;
    double far = tan(G_PI / 4 * (1 - fabs(position)));
    SinewTraits traits = partial->traits;
    gboolean is_twin = traits.link != 0 && (traits.gains[0] == 0 || traits.gains[1] == 0);
    double level = is_twin ? 1 : MAX(fabsf(traits.gains[0]), fabsf(traits.gains[1]));

    for (guint side = 0; side < 2; side++) {
        gboolean is_far = side == 0 ? position > 0 : position < 0;
        double gain = level * (is_far ? far : 1);

        if (is_twin)
            gain = traits.gains[side] == 0 ? 0 : MAX(gain, FAINTEST_TWIN_GAIN);
        traits.gains[side] = copysignf((float)gain, traits.gains[side]);
    }
    return sinew_partial_new_with_traits(partial, &traits);
}

void
sinew_edit_pan(SinewEdit *edit, double position)
{
    g_return_if_fail(position >= -1 && position <= 1);

    int channel = edit->channel;

    if (sinew_selection_is_empty(edit->selection) ||
        (position == 0 && sinew_document_get_n_channels(edit->document) == 1))
        return;
    sinew_document_widen(edit->document, 2);

    edit->channel = SINEW_ALL_CHANNELS; /* a place is a matter of both sides */
    if (sinew_edit_loosen(edit) && sinew_document_get_source(edit->document) != NULL)
        edit->notice = _("Only the partials are panned, not the residual.");
    sinew_edit_apply(edit, pan_partial, &position);
    edit->channel = channel;
}

double
sinew_selection_get_pan(const SinewSelection *selection, const SinewDocument *document)
{
    g_autoptr(SinewSelection) with_twins = NULL;
    double left = 0, right = 0;

    if (sinew_document_get_n_channels(document) == 1)
        return 0;
    with_twins = sinew_selection_copy(selection);
    sinew_selection_add_linked(with_twins, document);
    for (SinewSelectionIter it = sinew_selection_iterate(with_twins);
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(document, it.id);

        if (partial != NULL) {
            left += fabsf(partial->traits.gains[0]);
            right += fabsf(partial->traits.gains[1]);
        }
    }
    return left == right ? 0 : atan2(right, left) / (G_PI / 4) - 1;
}

static SinewPartial *
mute_partial(const SinewPartial *partial, gconstpointer muted)
{
    SinewTraits traits = partial->traits;

    traits.muted = *(const gboolean *)muted;
    if (traits.muted == partial->traits.muted)
        return sinew_partial_ref((SinewPartial *)partial);
    return sinew_partial_new_with_traits(partial, &traits);
}

void
sinew_edit_set_muted(SinewEdit *edit, gboolean muted)
{
    sinew_edit_loosen(edit);
    sinew_edit_apply(edit, mute_partial, &muted);
}

gboolean
sinew_selection_is_muted(const SinewSelection *selection, const SinewDocument *document)
{
    for (SinewSelectionIter it = sinew_selection_iterate(selection);
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(document, it.id);

        if (partial != NULL && !partial->traits.muted)
            return FALSE;
    }
    return !sinew_selection_is_empty(selection);
}
