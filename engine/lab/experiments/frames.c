/* The same partials with incoherent and with corrected phase. */
#include "lab/experiments/shared.h"
#include "lab/sound-plots.h"

enum {
    IS_RANDOM = SINEW_N_LAB_SETTINGS,
    JOIN,
    HOP,
    LOBES,
    WINDOW,
    SIZE,
    PADDING,
    N_SETTINGS
};

static const char *
name_phase(guint is_random)
{
    return is_random ? _("Random") : _("Reset");
}

static const char *
name_join(guint join)
{
    return join == SINEW_JOIN_BUTTED ? _("Butted") : _("Overlapped");
}

static const SinewSetting settings[N_SETTINGS] = {
    SINEW_LAB_SOUND_SETTINGS(SINEW_SIGNAL_SINE, SINEW_SOURCE_DOCUMENT, 30),
    [IS_RANDOM] =
        SINEW_LAB_CHOICE(N_("Phase of A"), N_("Start every frame from the same phase, or from any"),
                         FALSE, TRUE, name_phase),
    [JOIN] = SINEW_LAB_CHOICE(N_("Frames are"), N_("Lay the frames end to end, or add them up"),
                              SINEW_JOIN_BUTTED, SINEW_JOIN_BUTTED, name_join),
    [HOP] = SINEW_LAB_HOP(128, 448, 4),
    [LOBES] = SINEW_LAB_CHOICE(N_("Lobes"), N_("What a frame knows of how a partial changes"),
                               SINEW_LOBES_NON_STATIONARY, SINEW_LOBES_NON_STATIONARY,
                               sinew_lab_name_lobes),
    [WINDOW] = SINEW_LAB_WINDOW(SINEW_WINDOW_BLACKMAN_HARRIS),
    [SIZE] = SINEW_LAB_SIZE(512, SINEW_MAX_FRAME_SIZE),
    [PADDING] = {N_("Zero padding"), N_("How many times longer the FFT is than the window"), 1,
                 .range = {1, SINEW_MAX_PADDING}},
};

static const SinewSettingGroup groups[] = {
    {"", SINEW_LAB_SOURCE, SINEW_LAB_SOURCE},
    {"", IS_RANDOM, HOP},
    {N_("View"), SINEW_LAB_ZOOM, SINEW_LAB_POSITION},
    {N_("Synthesis"), LOBES, PADDING},
    {NULL},
};

static void
overlap_fm(double *values)
{
    values[SINEW_LAB_SOURCE] = SINEW_SIGNAL_FM;
    values[JOIN] = SINEW_JOIN_OVERLAPPED;
}

/* 200 Hz turns twice in 160 samples at 16 kHz. */
static void
fit_whole_cycles(double *values)
{
    values[HOP] = 160;
}

static const SinewPreset presets[] = {
    {N_("Pops"), N_("A sine in butted frames"), NULL},
    {N_("Roughness"), N_("The FM tone in overlapped frames"), overlap_fm},
    {N_("Luck"), N_("A hop that holds whole cycles, where resetting is right by accident"),
     fit_whole_cycles},
    {NULL},
};

static gboolean
make_sounds(SinewOutcome *outcome, SinewJob *job, GError **error)
{
    const double *values = outcome->trial.values;
    SinewFrameSettings coherent = sinew_default_frame_settings;

    coherent.join = (SinewJoin)values[JOIN];
    coherent.hop = (guint)values[HOP];
    coherent.lobes = (SinewLobes)values[LOBES];
    coherent.window = (SinewWindowShape)values[WINDOW];
    coherent.size = (guint)values[SIZE];
    coherent.padding = (guint)values[PADDING];

    SinewFrameSettings incoherent = coherent;
    incoherent.phase = values[IS_RANDOM] != 0 ? SINEW_PHASE_RANDOM : SINEW_PHASE_RESET;
    return sinew_outcome_synthesize(outcome, (SinewFrameSettings[]){incoherent, coherent}, job,
                                    error);
}

static gboolean
make_figure(SinewOutcome *outcome, GError **error)
{
    const double *values = outcome->trial.values;
    gboolean is_butted = values[JOIN] == SINEW_JOIN_BUTTED;

    sinew_outcome_plot_sounds(
        outcome, &(SinewSoundPlots){
                     .titles = {values[IS_RANDOM] != 0
                                    ? _("Incoherent: every frame starts from any phase")
                                    : _("Incoherent: every frame starts from the same phase"),
                                _("Corrected: every frame carries on from the last")},
                     .error_name = _("Error"),
                     .reference_name = _("exact"),
                     .hop = (guint)values[HOP],
                     .edge_name = is_butted ? _("frame edge") : _("frames cross"),
                 });
    sinew_outcome_set_caption(
        outcome, _("%s frames · %s lobes · %s window of %.0f · hop %.0f"),
        name_join((guint)values[JOIN]), sinew_lab_name_lobes((guint)values[LOBES]),
        sinew_lab_name_window((guint)values[WINDOW]), values[SIZE], values[HOP]);
    return TRUE;
}

const SinewExperiment sinew_frames_experiment = {
    .name = "frames",
    .title = N_("Frames"),
    .explanation = N_("An inverse FFT makes sound one short frame at a time. In A no frame knows "
                      "where the last one left off, so they disagree where they meet: butted "
                      "frames pop, and overlapped ones sound rough and out of tune. In B each "
                      "phase is advanced by 2πfT over the hop T, and the frames join up."),
    .settings = settings,
    .n_settings = N_SETTINGS,
    .groups = groups,
    .presets = presets,
    .make_sounds = make_sounds,
    .make_figure = make_figure,
};
