/* The Phase Lab's experiments: settings go in, and sounds, measured errors and a figure come out.
 * docs/phase-lab.md says what each teaches. */
#pragma once

#include "base/job.h"
#include "edit/operations/operation.h"
#include "lab/figure.h"
#include "lab/signals.h"

#define SINEW_MAX_EXPERIMENT_SETTINGS 20

/* The most of the user's document that an experiment takes. */
#define SINEW_EXCERPT_SECONDS 5.0

/* The sounds A and B, which are counted as their pens are. */
#define SINEW_N_SIDES 2

typedef enum {
    SINEW_EXPERIMENT_FRAMES,
    SINEW_EXPERIMENT_SLOPES,
    SINEW_EXPERIMENT_STRETCHING,
    SINEW_EXPERIMENT_OVERLAP,
    SINEW_N_EXPERIMENTS
} SinewExperimentId;

/* The first settings of every experiment that has sound. */
enum {
    SINEW_LAB_SOURCE,
    SINEW_LAB_ZOOM,     /* how much of the waveform is shown, in milliseconds */
    SINEW_LAB_POSITION, /* and where, as a percentage of the sound */
    SINEW_N_LAB_SETTINGS
};

/* A source is a SinewSignal, or one of these. */
enum {
    SINEW_SOURCE_DOCUMENT = SINEW_N_SIGNALS,
    SINEW_SOURCE_GLIDE, /* which follows the two slopes, in the experiment that has them */
};

typedef struct SinewExperiment SinewExperiment;

typedef struct {
    const SinewExperiment *experiment;
    double values[SINEW_MAX_EXPERIMENT_SETTINGS];

    SinewDocument *document; /* the user's; may be NULL */
    SinewSpan span;          /* of it; the excerpt starts here, and may end sooner */
} SinewTrial;

/* Read-only and reference-counted. The sounds are mono, and NULL in an experiment without any. */
typedef struct {
    SinewTrial trial;
    SinewDocument *partials; /* of the source */
    SinewSound *reference;   /* the source's own sound */
    SinewSound *sounds[SINEW_N_SIDES];
    double errors_db[SINEW_N_SIDES];
    char *notice; /* about settings that work badly, or NULL */
    SinewFigure *figure;
} SinewOutcome;

/* Words in the tables below are marked with N_(). Each list ends with a title of NULL. */

/* Neighbouring settings that are shown together. */
typedef struct {
    const char *title; /* empty to go on under the one before */
    guint first, last;
} SinewSettingGroup;

typedef struct {
    const char *title, *tooltip;
    void (*change)(double *values); /* from the initial ones; NULL for no change */
} SinewPreset;

struct SinewExperiment {
    const char *name; /* for programs and file names */
    const char *title, *explanation;
    const SinewSetting *settings;
    guint n_settings;
    const SinewSettingGroup *groups;
    const SinewPreset *presets;

    /* Whether a setting has any effect beside the others. NULL if all always have. */
    gboolean (*is_heeded)(const double *values, guint setting);

    /* Fills in all up to the errors, from values that are in range. NULL if there is no sound. */
    gboolean (*make_sounds)(SinewOutcome *outcome, SinewJob *job, GError **error);
    gboolean (*make_figure)(SinewOutcome *outcome, GError **error);
};

const SinewExperiment *sinew_experiment_get(SinewExperimentId id);

/* With the initial values, changed by `preset` unless that is NULL, and no document. */
SinewTrial sinew_trial_make(const SinewExperiment *experiment, const SinewPreset *preset);

/* Returns NULL, naming the cause, for settings that cannot work. The sounds of `previous`, which
 * may be NULL, are used again if only the view has changed. `job` must not be NULL. */
SinewOutcome *sinew_trial_run(const SinewTrial *trial, const SinewOutcome *previous, SinewJob *job,
                              GError **error);

SinewOutcome *sinew_outcome_ref(SinewOutcome *outcome);
void sinew_outcome_unref(SinewOutcome *outcome);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewOutcome, sinew_outcome_unref)
