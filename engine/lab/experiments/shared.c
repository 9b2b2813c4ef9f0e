#include "lab/experiments/shared.h"

#include "dsp/resample.h"
#include "lab/measure.h"
#include "render/renderer.h"
#include "synth/classic/framing.h"

#define SHORTEST_EXCERPT_SECONDS 0.02

const char *
sinew_lab_name_source(guint source)
{
    if (source < SINEW_N_SIGNALS)
        return sinew_signal_get_label(source);
    return source == SINEW_SOURCE_GLIDE ? _("Glide") : _("Your document");
}

const char *
sinew_lab_name_window(guint shape)
{
    return sinew_window_shape_get_label(shape);
}

const char *
sinew_lab_name_lobes(guint lobes)
{
    static const char *const names[] = {N_("Stationary"), N_("Quasi-stationary"),
                                        N_("Non-stationary")};

    return _(names[lobes]);
}

/* From the start of the document if the trial's span lies beyond its end. */
static SinewSpan
find_excerpt(const SinewTrial *trial)
{
    double duration = trial->document != NULL ? sinew_document_get_duration(trial->document) : 0;
    SinewSpan span = trial->span;

    if (fmin(span.end, duration) - span.start < SHORTEST_EXCERPT_SECONDS)
        span = (SinewSpan){0, duration};
    span.end = fmin(fmin(span.end, duration), span.start + SINEW_EXCERPT_SECONDS);
    return span;
}

/* The mean of the channels. */
static SinewSound *
render_excerpt(SinewDocument *document, SinewSpan span, SinewJob *job, GError **error)
{
    guint rate_hz = sinew_document_get_rate(document);
    guint n_channels = sinew_document_get_n_channels(document);
    gsize n_frames = (gsize)sinew_count_frames(span.end - span.start, rate_hz);
    g_autoptr(SinewRenderer) renderer = sinew_renderer_new(document, rate_hz, job, error);
    g_autoptr(SinewSound) all =
        renderer != NULL ? sinew_sound_new(rate_hz, n_channels, n_frames, error) : NULL;
    SinewSound *mono = all != NULL ? sinew_sound_new(rate_hz, 1, n_frames, error) : NULL;

    if (mono == NULL)
        return NULL;
    sinew_renderer_render(renderer, llrint(span.start * rate_hz), n_frames, all->channels);
    for (guint channel = 0; channel < n_channels; channel++)
        for (gsize n = 0; n < n_frames; n++)
            mono->channels[0][n] += all->channels[channel][n] / (float)n_channels;
    return mono;
}

gboolean
sinew_outcome_load_source(SinewOutcome *outcome, gboolean as_heard, SinewJob *job, GError **error)
{
    const SinewTrial *trial = &outcome->trial;
    guint source = (guint)trial->values[SINEW_LAB_SOURCE];
    SinewSpan span = find_excerpt(trial);

    if (source == SINEW_SOURCE_DOCUMENT && span.end - span.start < SHORTEST_EXCERPT_SECONDS) {
        g_set_error_literal(
            error, SINEW_ERROR, SINEW_ERROR_INVALID,
            _("your document is empty or too short. Open or draw a sound in the editor, or "
              "choose another source"));
        return FALSE;
    }
    if (source == SINEW_SOURCE_DOCUMENT)
        outcome->partials = sinew_document_new_pure(trial->document, span.start, span.end, TRUE);
    else if (outcome->partials == NULL)
        outcome->partials = sinew_signal_new(source);

    guint rate_hz = sinew_document_get_rate(outcome->partials);
    gint64 n_frames = sinew_count_frames(sinew_document_get_duration(outcome->partials), rate_hz);

    if (source == SINEW_SOURCE_DOCUMENT && as_heard)
        outcome->reference = render_excerpt(trial->document, span, job, error);
    else
        outcome->reference =
            sinew_render_exact(outcome->partials, rate_hz, (gsize)n_frames, job, error);
    if (outcome->reference == NULL)
        return FALSE;
    if (sinew_measure_peak(outcome->reference) > 0)
        return TRUE;
    g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                _("there is nothing to hear in your document from %.2f to %.2f s. Move the "
                  "editor's cursor or its range"),
                span.start, span.end);
    return FALSE;
}

gboolean
sinew_outcome_synthesize(SinewOutcome *outcome, const SinewFrameSettings settings[SINEW_N_SIDES],
                         SinewJob *job, GError **error)
{
    g_autoptr(SinewJob) loading = sinew_job_new_stage(job, 0, 1 / 3.0);

    if (!sinew_frame_settings_check(&settings[0], error) ||
        !sinew_outcome_load_source(outcome, FALSE, loading, error))
        return FALSE;
    for (int side = 0; side < SINEW_N_SIDES; side++) {
        g_autoptr(SinewJob) stage = sinew_job_new_stage(job, (side + 1) / 3.0, (side + 2) / 3.0);

        outcome->sounds[side] = sinew_render_frames(outcome->partials, outcome->reference->rate_hz,
                                                    &settings[side], stage, error);
        if (outcome->sounds[side] == NULL)
            return FALSE;
        outcome->errors_db[side] =
            sinew_measure_error_db(outcome->reference, outcome->sounds[side]);
    }
    return TRUE;
}

void
sinew_outcome_set_caption(SinewOutcome *outcome, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *settings = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    /* Translators: a source such as "FM tone", its sample rate, and a list of settings. */
    outcome->figure->caption =
        g_strdup_printf(_("%s at %u Hz · %s"),
                        sinew_lab_name_source((guint)outcome->trial.values[SINEW_LAB_SOURCE]),
                        outcome->reference->rate_hz, settings);
}
