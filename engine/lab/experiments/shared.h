/* What the experiments have in common: settings, sources, and synthesis by frames. */
#pragma once

#include "lab/experiment.h"
#include "synth/classic/settings.h"

#include <glib/gi18n-lib.h>

extern const SinewExperiment sinew_frames_experiment, sinew_slopes_experiment,
    sinew_stretching_experiment, sinew_overlap_experiment;

/* Entries for a table of settings. A number without a unit is whole. */

#define SINEW_LAB_CHOICE(label, tooltip, initial, last, names)                                     \
    {                                                                                              \
        label, tooltip, initial, {0, last}, .kind = SINEW_SETTING_CHOICE, .get_choice = (names)    \
    }

#define SINEW_LAB_SWITCH(label, tooltip, initial)                                                  \
    {                                                                                              \
        label, tooltip, initial, {0, 1}, .kind = SINEW_SETTING_SWITCH                              \
    }

#define SINEW_LAB_WINDOW(initial)                                                                  \
    SINEW_LAB_CHOICE(N_("Window"), N_("The shape of each frame"), initial, SINEW_N_WINDOWS - 1,    \
                     sinew_lab_name_window)

#define SINEW_LAB_SIZE(initial, most)                                                              \
    {                                                                                              \
        N_("Window size"), N_("The length of each frame, in samples"), initial, .range = {         \
            16,                                                                                    \
            most                                                                                   \
        }                                                                                          \
    }

#define SINEW_LAB_HOP(initial, usual_most, slider_step)                                            \
    {                                                                                              \
        N_("Hop"), N_("The distance from one frame to the next, in samples"), initial,             \
            {1, G_MAXUINT16}, .usual = {0, usual_most}, .step = (slider_step)                      \
    }

#define SINEW_LAB_SOUND_SETTINGS(source, last_source, zoom_ms)                                     \
    [SINEW_LAB_SOURCE] = SINEW_LAB_CHOICE(                                                         \
        N_("Source"),                                                                              \
        N_("A built-in signal, or up to five seconds of the editor's document, from its range or " \
           "its cursor"),                                                                          \
        source, last_source, sinew_lab_name_source),                                               \
    [SINEW_LAB_ZOOM] = {N_("Zoom"),   N_("How much of the waveform is shown"),                     \
                        zoom_ms,      {1, 100000},                                                 \
                        .unit = "ms", .usual = {4, 10000}},                                        \
    [SINEW_LAB_POSITION] = {N_("Position"),                                                        \
                            N_("Where the waveform and the spectrum are taken; or click a "        \
                               "spectrogram"),                                                     \
                            30,                                                                    \
                            {0, 100},                                                              \
                            SINEW_QUANTITY_PERCENT,                                                \
                            "%",                                                                   \
                            {0, 100},                                                              \
                            0.1}

const char *sinew_lab_name_source(guint source);
const char *sinew_lab_name_window(guint shape);
const char *sinew_lab_name_lobes(guint lobes);

/* Sets the outcome's partials to those of its source, unless it has some already, and its reference
 * to their exact sound. With `as_heard`, the user's document gives its noise and its residual too.
 */
gboolean sinew_outcome_load_source(SinewOutcome *outcome, gboolean as_heard, SinewJob *job,
                                   GError **error);

/* Loads the source, makes each sound from its partials, and measures it against the reference. */
gboolean sinew_outcome_synthesize(SinewOutcome *outcome,
                                  const SinewFrameSettings settings[SINEW_N_SIDES], SinewJob *job,
                                  GError **error);

/* Sets the caption to the source and its rate, and then these words about the settings. */
void sinew_outcome_set_caption(SinewOutcome *outcome, const char *format, ...) G_GNUC_PRINTF(2, 3);
