/* A glide with stationary lobes, and with lobes from the table of slopes. */
#include "lab/experiments/shared.h"
#include "lab/lobe-plots.h"
#include "lab/sound-plots.h"

enum {
    FCR = SINEW_N_LAB_SETTINGS,
    ACR,
    FCR_NODES,
    ACR_NODES,
    GRID,
    MAGNITUDE_INTERPOLATION,
    PHASE_INTERPOLATION,
    FREQUENCY_INTERPOLATION,
    FCR_RANGE,
    ACR_RANGE,
    LOBES,
    WINDOW,
    SIZE,
    HOP,
    BINS,
    N_SETTINGS
};

G_STATIC_ASSERT(N_SETTINGS <= SINEW_MAX_EXPERIMENT_SETTINGS);

static const char *
name_grid(guint grid)
{
    return grid == SINEW_GRID_UNIFORM ? _("Uniform") : _("Dense near zero");
}

static const char *
name_interpolation(guint interpolation)
{
    static const char *const names[] = {N_("Nearest"), N_("Linear"), N_("Cubic")};

    return _(names[interpolation]);
}

#define INTERPOLATION(label, tooltip)                                                              \
    SINEW_LAB_CHOICE(label, tooltip, SINEW_INTERPOLATION_CUBIC, SINEW_INTERPOLATION_CUBIC,         \
                     name_interpolation)

static const SinewSetting settings[N_SETTINGS] = {
    SINEW_LAB_SOUND_SETTINGS(SINEW_SOURCE_GLIDE, SINEW_SOURCE_GLIDE, 50),
    [FCR] = {N_("Frequency slope"),
             N_("How fast the glide's frequency changes (FCR)"),
             3300,
             {-20000, 20000},
             .unit = "Hz/s",
             .usual = {-8000, 8000},
             .step = 50},
    [ACR] = {N_("Amplitude slope"),
             N_("How fast the glide's amplitude changes, over that amplitude (ACR)"),
             -1,
             {-100, 100},
             .unit = "/s",
             .usual = {-40, 40},
             .step = 0.5},
    [FCR_NODES] = {N_("Frequency slopes"), N_("How many frequency slopes the table holds"), 17,
                   .range = {2, SINEW_MAX_TABLE_NODES}},
    [ACR_NODES] = {N_("Amplitude slopes"), N_("How many amplitude slopes the table holds"), 5,
                   .range = {2, SINEW_MAX_TABLE_NODES}},
    [GRID] = SINEW_LAB_CHOICE(N_("Grid"), N_("How the table's slopes are spaced"),
                              SINEW_GRID_UNIFORM, SINEW_GRID_NON_UNIFORM, name_grid),
    [MAGNITUDE_INTERPOLATION] =
        INTERPOLATION(N_("Magnitude"), N_("How magnitudes are found between the table's slopes")),
    [PHASE_INTERPOLATION] =
        INTERPOLATION(N_("Phase"), N_("How phases are found between the table's slopes")),
    [FREQUENCY_INTERPOLATION] =
        INTERPOLATION(N_("Frequency"), N_("How a lobe is placed between two bins")),
    [FCR_RANGE] = {N_("Frequency slope up to"), N_("The table's steepest frequency slope, in Hz/s"),
                   8000, .range = {1, SINEW_MAX_FCR_RANGE}},
    [ACR_RANGE] = {N_("Amplitude slope up to"),
                   N_("The table's steepest amplitude slope, per second"), 40,
                   .range = {1, SINEW_MAX_ACR_RANGE}},
    [LOBES] = SINEW_LAB_CHOICE(N_("Lobes of A"),
                               N_("Advance the phase by the frequency of one frame, or by its "
                                  "integral from frame to frame"),
                               SINEW_LOBES_QUASI_STATIONARY, SINEW_LOBES_QUASI_STATIONARY,
                               sinew_lab_name_lobes),
    [WINDOW] = SINEW_LAB_WINDOW(SINEW_WINDOW_BLACKMAN_HARRIS),
    [SIZE] = SINEW_LAB_SIZE(1024, SINEW_MAX_FRAME_SIZE),
    [HOP] = SINEW_LAB_HOP(640, 896, 8),
    [BINS] = {N_("Lobe width"), N_("How many bins of a lobe are used; a steep glide needs more"),
              31, .range = {1, SINEW_MAX_LOBE_BINS}},
};

static const SinewSettingGroup groups[] = {
    {"", SINEW_LAB_SOURCE, SINEW_LAB_SOURCE},
    {"", FCR, ACR},
    {N_("Table"), FCR_NODES, GRID},
    {N_("Interpolation"), MAGNITUDE_INTERPOLATION, FREQUENCY_INTERPOLATION},
    {N_("Range of the Table"), FCR_RANGE, ACR_RANGE},
    {N_("View"), SINEW_LAB_ZOOM, SINEW_LAB_POSITION},
    {N_("Synthesis"), LOBES, BINS},
    {NULL},
};

static void
coarsen(double *values)
{
    values[FCR_NODES] = 7;
    values[MAGNITUDE_INTERPOLATION] = values[PHASE_INTERPOLATION] = SINEW_INTERPOLATION_LINEAR;
}

static void
sing(double *values)
{
    values[SINEW_LAB_SOURCE] = SINEW_SIGNAL_VOICE;
    values[SINEW_LAB_POSITION] = 60;
    values[SIZE] = 512;
    values[HOP] = 128;
    values[BINS] = 15;
}

static const SinewPreset presets[] = {
    {N_("Fine Table"), N_("A glide, and a table that is fine enough for it"), NULL},
    {N_("Coarse Table"), N_("Few slopes, with straight lines between them"), coarsen},
    {N_("Vibrato"), N_("A sung vowel, whose slopes change all the time"), sing},
    {NULL},
};

static gboolean
is_heeded(const double *values, guint setting)
{
    return (setting != ACR && setting != FCR) || values[SINEW_LAB_SOURCE] == SINEW_SOURCE_GLIDE;
}

static SinewFrameSettings
read_settings(const double *values)
{
    SinewFrameSettings frames = sinew_default_frame_settings;

    frames.window = (SinewWindowShape)values[WINDOW];
    frames.size = (guint)values[SIZE];
    frames.hop = (guint)values[HOP];
    frames.n_bins = (guint)values[BINS];
    frames.acr_range = (guint)values[ACR_RANGE];
    frames.fcr_range = (guint)values[FCR_RANGE];
    frames.n_acr_nodes = (guint)values[ACR_NODES];
    frames.n_fcr_nodes = (guint)values[FCR_NODES];
    frames.grid = (SinewGrid)values[GRID];
    frames.magnitude_interpolation = (SinewInterpolation)values[MAGNITUDE_INTERPOLATION];
    frames.phase_interpolation = (SinewInterpolation)values[PHASE_INTERPOLATION];
    frames.frequency_interpolation = (SinewInterpolation)values[FREQUENCY_INTERPOLATION];
    return frames;
}

static gboolean
make_sounds(SinewOutcome *outcome, SinewJob *job, GError **error)
{
    const double *values = outcome->trial.values;
    SinewFrameSettings sides[] = {read_settings(values), read_settings(values)};

    sides[0].lobes = (SinewLobes)values[LOBES];
    if (values[SINEW_LAB_SOURCE] == SINEW_SOURCE_GLIDE)
        outcome->partials = sinew_signal_new_glide(values[ACR], values[FCR]);
    return sinew_outcome_synthesize(outcome, sides, job, error);
}

/* The slopes of the loudest partial at `time`, for an amplitude of 1. */
static SinewSinusoid
find_slopes(const SinewDocument *partials, double time)
{
    SinewPartialIter it = sinew_document_iterate_box(partials, (SinewBox){time, time, 0, INFINITY});
    SinewSinusoid slopes = {.amplitude = 1};
    double loudest = 0;

    while (sinew_partial_iter_next(&it)) {
        if (it.partial->n_points < 2)
            continue;

        const SinewBreakpoint *from =
            &it.partial->points[sinew_partial_find_segment(it.partial, time)];
        double amplitude = (from[0].amplitude + from[1].amplitude) / 2;

        if (amplitude > loudest) {
            loudest = amplitude;
            slopes.amplitude_slope = sinew_segment_amplitude_slope(from) / amplitude;
            slopes.frequency_slope = sinew_segment_frequency_slope(from);
        }
    }
    return slopes;
}

static gboolean
make_figure(SinewOutcome *outcome, GError **error)
{
    const double *values = outcome->trial.values;
    SinewFrameSettings frames = read_settings(values);
    guint rate_hz = outcome->reference->rate_hz;
    gboolean is_glide = is_heeded(values, FCR);
    SinewSinusoid slopes =
        find_slopes(outcome->partials, values[SINEW_LAB_POSITION] / 100 *
                                           sinew_document_get_duration(outcome->partials));

    sinew_outcome_plot_sounds(
        outcome, &(SinewSoundPlots){
                     .titles = {_("Without slopes: every frame holds a steady tone"),
                                _("With slopes: every frame holds a piece of the glide")},
                     .error_name = _("Error"),
                     .reference_name = _("exact"),
                     .hop = frames.hop,
                     .edge_name = _("frames cross"),
                 });

    g_autofree char *fcr = sinew_format_signed(slopes.frequency_slope, 0);
    g_autofree char *acr = sinew_format_signed(slopes.amplitude_slope, 1);
    SinewFigureRow *row =
        sinew_figure_add_row(outcome->figure, SINEW_PEN_PLAIN,
                             g_strdup(is_glide ? _("The lobe of the glide")
                                               : _("The lobe of the loudest partial in view")),
                             g_strdup_printf(_("%s Hz/s, %s /s"), fcr, acr));
    SinewPlot *table = sinew_plot_table(row, &frames, rate_hz, &slopes);

    sinew_plot_lobe(row, &frames, rate_hz, &slopes);
    table->x.setting = FCR;
    table->y.setting = ACR;
    table->x.scale = table->y.scale = is_glide ? 1 : 0;
    sinew_outcome_set_caption(outcome,
                              _("%s window of %u · hop %u · table of %u × %u (%s) · magnitude: %s, "
                                "phase: %s, frequency: %s"),
                              sinew_lab_name_window(frames.window), frames.size, frames.hop,
                              frames.n_fcr_nodes, frames.n_acr_nodes, name_grid(frames.grid),
                              name_interpolation(frames.magnitude_interpolation),
                              name_interpolation(frames.phase_interpolation),
                              name_interpolation(frames.frequency_interpolation));
    return TRUE;
}

const SinewExperiment sinew_slopes_experiment = {
    .name = "slopes",
    .title = N_("Slopes"),
    .explanation =
        N_("A frame holds each partial as one lobe of its spectrum. In A that is the lobe of "
           "a steady tone, so a glide becomes a staircase; in B a table gives a lobe with "
           "the right slopes. Drag the ring across the table to see the lobe widen and "
           "its phase bend, and the error grow between the dots."),
    .settings = settings,
    .n_settings = N_SETTINGS,
    .groups = groups,
    .presets = presets,
    .is_heeded = is_heeded,
    .make_sounds = make_sounds,
    .make_figure = make_figure,
};
