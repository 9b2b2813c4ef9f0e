/* Two methods of time stretching, side by side and over the original. */
#include "lab/experiments/shared.h"
#include "lab/measure.h"
#include "lab/sound-plots.h"
#include "vocoder/stretch.h"

enum {
    METHOD_A = SINEW_N_LAB_SETTINGS,
    METHOD_B,
    RATIO,
    WINDOW,
    SIZE_MS,
    HOP_MS,
    N_SETTINGS
};

/* The choices are the methods, with Puckette's twice: first without its locking, then with it. */
#define CHOICE(method) ((method) + ((method) >= SINEW_STRETCH_PUCKETTE))
#define UNLOCKED_PUCKETTE SINEW_STRETCH_PUCKETTE

static SinewStretchMethod
get_method(guint choice)
{
    return choice - (choice > UNLOCKED_PUCKETTE);
}

static const char *
name_method(guint choice)
{
    return choice == CHOICE(SINEW_STRETCH_PUCKETTE)
               ? _("Puckette, Locked")
               : sinew_stretch_method_get_label(get_method(choice));
}

static const char *
describe_method(guint choice)
{
    static const char *const descriptions[SINEW_N_STRETCH_METHODS] = {
        [SINEW_STRETCH_AUTO] = N_("Automatic: the best that Sinew has"),
        [SINEW_STRETCH_NONE] = N_("No correction: frames are moved apart as they are"),
        [SINEW_STRETCH_STANDARD] = N_("Standard: each bin advances by its own frequency"),
        [SINEW_STRETCH_PUCKETTE] = N_("Puckette: each bin advances as it does in the original"),
        [SINEW_STRETCH_IDENTITY] = N_("Identity locking: bins turn with their peak"),
        [SINEW_STRETCH_SCALED] = N_("Scaled locking: peaks are followed from bin to bin"),
        [SINEW_STRETCH_INTERPOLATE] = N_("Interpolation: new frames are made between the old"),
        [SINEW_STRETCH_RESAMPLE] = N_("Resampling: speed and pitch change together"),
    };

    return choice == CHOICE(SINEW_STRETCH_PUCKETTE)
               ? _("Puckette, locked: each bin advances with its neighbours")
               : _(descriptions[get_method(choice)]);
}

#define METHOD(label, tooltip, method)                                                             \
    SINEW_LAB_CHOICE(label, tooltip, CHOICE(method), SINEW_N_STRETCH_METHODS, name_method)

static const SinewSetting settings[N_SETTINGS] = {
    SINEW_LAB_SOUND_SETTINGS(SINEW_SIGNAL_VOICE, SINEW_SOURCE_DOCUMENT, 10000),
    [METHOD_A] = METHOD(N_("Method A"), N_("How sound A is stretched"), SINEW_STRETCH_NONE),
    [METHOD_B] = METHOD(N_("Method B"), N_("How sound B is stretched"), SINEW_STRETCH_IDENTITY),
    [RATIO] = {N_("Ratio"),
               N_("How many times as long the sound becomes"),
               1.5,
               {SINEW_MIN_STRETCH_RATIO, SINEW_MAX_STRETCH_RATIO},
               SINEW_QUANTITY_RATIO,
               "×",
               {0.25, 4},
               0.05},
    [WINDOW] = SINEW_LAB_WINDOW(SINEW_WINDOW_HANN),
    [SIZE_MS] = {N_("Window size"),
                 N_("The length of each frame"),
                 32,
                 {1, 1000},
                 .unit = "ms",
                 .usual = {4, 256},
                 .step = 1},
    [HOP_MS] = {N_("Analysis hop"),
                N_("The distance between the frames in the original"),
                4,
                {0.25, 1000},
                .unit = "ms",
                .usual = {1, 64},
                .step = 0.25},
};

static const SinewSettingGroup groups[] = {
    {"", SINEW_LAB_SOURCE, SINEW_LAB_SOURCE},
    {"", METHOD_A, RATIO},
    {N_("View"), SINEW_LAB_ZOOM, SINEW_LAB_POSITION},
    {N_("Frames"), WINDOW, HOP_MS},
    {NULL},
};

static void
set_classic(double *values)
{
    values[SINEW_LAB_SOURCE] = SINEW_SIGNAL_FM;
    values[METHOD_B] = CHOICE(SINEW_STRETCH_STANDARD);
    values[RATIO] = 1.4;
    values[WINDOW] = SINEW_WINDOW_SQRT_HANN;
    values[SIZE_MS] = 32;
    values[HOP_MS] = 8;
}

static void
set_phasiness(double *values)
{
    values[METHOD_A] = CHOICE(SINEW_STRETCH_STANDARD);
    values[RATIO] = 2.5;
}

static const SinewPreset presets[] = {
    {N_("Incoherence"), N_("A sung vowel, without and with correction"), NULL},
    {N_("Phasiness"), N_("The standard phase vocoder beside one that locks its phases"),
     set_phasiness},
    {N_("Classic"),
     N_("The classic exercise: square-root Hann of 32 ms, a hop of 8 ms and a ratio of 1.4"),
     set_classic},
    {NULL},
};

static gboolean
is_heeded(const double *values, guint setting)
{
    return setting < WINDOW ||
           sinew_stretch_method_has_frames(get_method((guint)values[METHOD_A])) ||
           sinew_stretch_method_has_frames(get_method((guint)values[METHOD_B]));
}

static gboolean
make_sounds(SinewOutcome *outcome, SinewJob *job, GError **error)
{
    const double *values = outcome->trial.values;
    g_autoptr(SinewJob) loading = sinew_job_new_stage(job, 0, 1 / 3.0);

    if (!sinew_outcome_load_source(outcome, TRUE, loading, error))
        return FALSE;

    double samples_per_ms = outcome->reference->rate_hz / 1000.0;
    for (int side = 0; side < SINEW_N_SIDES; side++) {
        g_autoptr(SinewJob) stage = sinew_job_new_stage(job, (side + 1) / 3.0, (side + 2) / 3.0);
        guint choice = (guint)values[METHOD_A + side];
        SinewStretchSettings stretch = SINEW_STRETCH_SETTINGS_INIT;

        stretch.method = get_method(choice);
        stretch.is_locking = choice != UNLOCKED_PUCKETTE;
        stretch.ratio = values[RATIO];
        if (sinew_stretch_method_has_frames(stretch.method)) {
            stretch.window = (SinewWindowShape)values[WINDOW];
            stretch.size = 2 * (guint)ceil(values[SIZE_MS] * samples_per_ms / 2);
            stretch.hop = values[HOP_MS] * samples_per_ms;
        }
        outcome->sounds[side] = sinew_stretch_full(outcome->reference, &stretch, stage, error);
        if (outcome->sounds[side] == NULL)
            return FALSE;
        outcome->errors_db[side] =
            sinew_measure_stretch_error_db(outcome->reference, outcome->sounds[side]);
    }
    return TRUE;
}

static gboolean
make_figure(SinewOutcome *outcome, GError **error)
{
    const double *values = outcome->trial.values;

    sinew_outcome_plot_sounds(outcome, &(SinewSoundPlots){
                                           .titles = {describe_method((guint)values[METHOD_A]),
                                                      describe_method((guint)values[METHOD_B])},
                                           .error_name = _("Spectral error"),
                                           .reference_name = _("original"),
                                       });
    if (is_heeded(values, WINDOW))
        sinew_outcome_set_caption(outcome, _("ratio %g · %s window of %g ms · analysis hop %g ms"),
                                  values[RATIO], sinew_lab_name_window((guint)values[WINDOW]),
                                  values[SIZE_MS], values[HOP_MS]);
    else
        sinew_outcome_set_caption(outcome, _("ratio %g"), values[RATIO]);
    return TRUE;
}

const SinewExperiment sinew_stretching_experiment = {
    .name = "stretching",
    .title = N_("Stretching"),
    .explanation = N_("A phase vocoder cuts a sound into frames and lays them down further apart. "
                      "Left as they are, the frames no longer agree and partly cancel, so each "
                      "method has its own rule for turning their phases. The error compares the "
                      "spectrogram with the original's, drawn out to the same length."),
    .settings = settings,
    .n_settings = N_SETTINGS,
    .groups = groups,
    .presets = presets,
    .is_heeded = is_heeded,
    .make_sounds = make_sounds,
    .make_figure = make_figure,
};
