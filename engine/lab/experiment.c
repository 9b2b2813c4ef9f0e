#include "lab/experiment.h"

#include "lab/experiments/shared.h"

const SinewExperiment *
sinew_experiment_get(SinewExperimentId id)
{
    static const SinewExperiment *const experiments[SINEW_N_EXPERIMENTS] = {
        &sinew_frames_experiment,
        &sinew_slopes_experiment,
        &sinew_stretching_experiment,
        &sinew_overlap_experiment,
    };

    return experiments[id];
}

SinewTrial
sinew_trial_make(const SinewExperiment *experiment, const SinewPreset *preset)
{
    SinewTrial trial = {.experiment = experiment};

    for (guint i = 0; i < experiment->n_settings; i++)
        trial.values[i] = experiment->settings[i].initial;
    if (preset != NULL && preset->change != NULL)
        preset->change(trial.values);
    return trial;
}

static gboolean
check_values(const SinewTrial *trial, GError **error)
{
    const SinewExperiment *experiment = trial->experiment;

    for (guint i = 0; i < experiment->n_settings; i++) {
        const SinewSetting *setting = &experiment->settings[i];
        double value = trial->values[i];

        if (experiment->is_heeded != NULL && !experiment->is_heeded(trial->values, i))
            continue;
        if (!sinew_quantity_check(value, setting->range.least, setting->range.most,
                                  _(setting->label), error))
            return FALSE;
        if (setting->quantity == SINEW_QUANTITY_NUMBER && setting->unit == NULL &&
            value != floor(value)) {
            g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID, _("“%s” must be a whole number."),
                        _(setting->label));
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean
sounds_the_same(const SinewTrial *a, const SinewTrial *b)
{
    if (a->experiment != b->experiment)
        return FALSE;
    for (guint i = 0; i < a->experiment->n_settings; i++)
        if (i != SINEW_LAB_ZOOM && i != SINEW_LAB_POSITION && a->values[i] != b->values[i])
            return FALSE;
    return a->values[SINEW_LAB_SOURCE] != SINEW_SOURCE_DOCUMENT ||
           (a->document == b->document && a->span.start == b->span.start &&
            a->span.end == b->span.end);
}

static void
share_sounds(SinewOutcome *outcome, const SinewOutcome *previous)
{
    outcome->partials = sinew_document_ref(previous->partials);
    outcome->reference = sinew_sound_ref(previous->reference);
    outcome->notice = g_strdup(previous->notice);
    for (int side = 0; side < SINEW_N_SIDES; side++) {
        outcome->sounds[side] = sinew_sound_ref(previous->sounds[side]);
        outcome->errors_db[side] = previous->errors_db[side];
    }
}

static gboolean
make_sounds(SinewOutcome *outcome, const SinewOutcome *previous, SinewJob *job, GError **error)
{
    if (previous != NULL && sounds_the_same(&outcome->trial, &previous->trial)) {
        share_sounds(outcome, previous);
        return TRUE;
    }
    if (!outcome->trial.experiment->make_sounds(outcome, job, error))
        return FALSE;
    outcome->notice = g_strdup(sinew_job_get_notices(job)[0]);
    return TRUE;
}

SinewOutcome *
sinew_trial_run(const SinewTrial *trial, const SinewOutcome *previous, SinewJob *job,
                GError **error)
{
    const SinewExperiment *experiment = trial->experiment;
    g_autoptr(SinewOutcome) outcome = g_atomic_rc_box_new0(SinewOutcome);

    outcome->trial = *trial;
    outcome->figure = sinew_figure_new();
    if (trial->document != NULL)
        sinew_document_ref(trial->document);
    if (!check_values(trial, error) ||
        (experiment->make_sounds != NULL && !make_sounds(outcome, previous, job, error)) ||
        !experiment->make_figure(outcome, error))
        return NULL;
    return g_steal_pointer(&outcome);
}

SinewOutcome *
sinew_outcome_ref(SinewOutcome *outcome)
{
    return g_atomic_rc_box_acquire(outcome);
}

static void
outcome_clear(gpointer data)
{
    SinewOutcome *outcome = data;

    g_clear_pointer(&outcome->trial.document, sinew_document_unref);
    g_clear_pointer(&outcome->partials, sinew_document_unref);
    g_clear_pointer(&outcome->reference, sinew_sound_unref);
    for (int side = 0; side < SINEW_N_SIDES; side++)
        g_clear_pointer(&outcome->sounds[side], sinew_sound_unref);
    g_free(outcome->notice);
    sinew_figure_free(outcome->figure);
}

void
sinew_outcome_unref(SinewOutcome *outcome)
{
    g_atomic_rc_box_release_full(outcome, outcome_clear);
}
