/* Shifted windows, their sum, and whether that is constant. */
#include "dsp/overlap.h"

#include "lab/experiments/shared.h"

#define LARGEST_SIZE 4096
#define MOST_WINDOWS_DRAWN 48
#define LEAST_RIPPLE_DB (-120.0)

enum {
    WINDOW,
    IS_WEIGHTED,
    IS_SYMMETRIC,
    SIZE,
    HOP,
    N_SETTINGS
};

static const SinewSetting settings[N_SETTINGS] = {
    [WINDOW] = SINEW_LAB_WINDOW(SINEW_WINDOW_HANN),
    [IS_WEIGHTED] = SINEW_LAB_SWITCH(
        N_("Applied twice"), N_("Use the window for synthesis too: weighted overlap-add"), TRUE),
    [IS_SYMMETRIC] = SINEW_LAB_SWITCH(
        N_("Symmetric"), N_("Make the last sample equal the first, instead of a periodic window"),
        FALSE),
    [SIZE] = SINEW_LAB_SIZE(1200, LARGEST_SIZE),
    [HOP] = SINEW_LAB_HOP(600, 1200, 10),
};

static const SinewSettingGroup groups[] = {{"", WINDOW, HOP}, {NULL}};

static void
apply_once(double *values)
{
    values[IS_WEIGHTED] = FALSE;
}

static void
nearly_add_up(double *values)
{
    apply_once(values);
    values[IS_SYMMETRIC] = TRUE;
}

static const SinewPreset presets[] = {
    {N_("Ripple"), N_("Hann × Hann, half a window apart"), NULL},
    {N_("Constant"), N_("Hann, half a window apart"), apply_once},
    {N_("Near Miss"), N_("A symmetric Hann window, which only seems to add up"), nearly_add_up},
    {NULL},
};

/* Enough windows for the sum to hold steady over two of their lengths. */
static guint
count_windows(const SinewFraming *framing, guint hop)
{
    return 3 * framing->size / hop + 1;
}

static void
plot_windows(SinewFigureRow *row, const SinewFraming *framing, const SinewOverlap *overlap)
{
    guint n_windows = count_windows(framing, overlap->hop);
    guint length = (n_windows - 1) * overlap->hop + framing->size;
    SinewPlot *plot = sinew_figure_row_add_plot(
        row, _("Shifted windows and their sum"), 1,
        (SinewPlotAxis){_("Time (samples)"), .to = length},
        (SinewPlotAxis){_("Gain"), .to = 1.15 * fmax(overlap->highest, 1)});
    g_autofree float *window = g_new(float, framing->size);
    g_autofree float *sum = g_new0(float, length);

    for (guint n = 0; n < framing->size; n++)
        window[n] = (float)sinew_framing_get_product(framing, n);
    for (guint i = 0; i < n_windows; i++) {
        for (guint n = 0; n < framing->size; n++)
            sum[i * overlap->hop + n] += window[n];
        if (i < MOST_WINDOWS_DRAWN)
            memcpy(sinew_plot_add_curve(
                       plot, (SinewPlotCurve){i % 2 == 0 ? SINEW_PEN_A : SINEW_PEN_B,
                                              .first = i * overlap->hop, .step = 1,
                                              .n_values = framing->size, .is_filled = TRUE}),
                   window, framing->size * sizeof *window);
    }
    memcpy(sinew_plot_add_curve(
               plot, (SinewPlotCurve){SINEW_PEN_PLAIN, _("sum"), .step = 1, .n_values = length}),
           sum, length * sizeof *sum);
}

static void
plot_sum(SinewFigureRow *row, const SinewOverlap *overlap)
{
    guint length = 3 * overlap->hop + 1;
    double margin =
        overlap->is_constant ? 0.001 * overlap->mean : (overlap->highest - overlap->lowest) / 5;
    SinewPlot *plot = sinew_figure_row_add_plot(
        row, _("The sum, magnified"), 1, (SinewPlotAxis){_("Time (samples)"), .to = length - 1},
        (SinewPlotAxis){_("Gain"), overlap->lowest - margin, .to = overlap->highest + margin});
    float *values = sinew_plot_add_curve(
        plot, (SinewPlotCurve){SINEW_PEN_PLAIN, .step = 1, .n_values = length});

    for (guint n = 0; n < length; n++)
        values[n] = (float)overlap->sum[n % overlap->hop];
}

static double
get_ripple_db(const SinewOverlap *overlap)
{
    return fmax(sinew_gain_to_db((overlap->highest - overlap->lowest) / overlap->highest),
                LEAST_RIPPLE_DB);
}

static void
plot_ripples(SinewFigureRow *row, const SinewFraming *framing, const SinewOverlap *chosen)
{
    SinewPlot *plot =
        sinew_figure_row_add_plot(row, _("Ripple at every hop"), 1,
                                  (SinewPlotAxis){_("Hop (samples)"), 0, framing->size, HOP, 1},
                                  (SinewPlotAxis){_("Ripple (dB)"), LEAST_RIPPLE_DB - 8, .to = 8});
    float *values = sinew_plot_add_curve(
        plot, (SinewPlotCurve){SINEW_PEN_B, .first = 1, .step = 1, .n_values = framing->size});

    for (guint hop = 1; hop <= framing->size; hop++) {
        g_autoptr(SinewOverlap) overlap = sinew_overlap_new(framing, hop, NULL);

        values[hop - 1] = (float)get_ripple_db(overlap);
    }
    plot->has_spot = TRUE;
    plot->spot = (SinewPlotPoint){chosen->hop, get_ripple_db(chosen)};
}

static gboolean
make_figure(SinewOutcome *outcome, GError **error)
{
    const double *values = outcome->trial.values;
    SinewFraming framing = {
        .shape = (SinewWindowShape)values[WINDOW],
        .size = (guint)values[SIZE],
        .is_symmetric = values[IS_SYMMETRIC] != 0,
        .is_weighted = values[IS_WEIGHTED] != 0,
    };
    g_autoptr(SinewOverlap) overlap = sinew_overlap_new(&framing, (guint)values[HOP], error);
    if (overlap == NULL)
        return FALSE;

    const char *name = sinew_lab_name_window(framing.shape);
    g_autofree char *product =
        framing.is_weighted ? g_strconcat(name, " × ", name, NULL) : g_strdup(name);
    SinewFigureRow *row = sinew_figure_add_row(
        outcome->figure, SINEW_PEN_PLAIN,
        g_strdup_printf(_("%s of %u samples, every %u"), product, framing.size, overlap->hop),
        overlap->is_constant ? g_strdup_printf(_("Constant: %.6g"), overlap->mean)
                             : g_strdup(_("Not constant")));

    plot_windows(row, &framing, overlap);
    row = sinew_figure_add_row(outcome->figure, SINEW_PEN_PLAIN, sinew_overlap_dup_verdict(overlap),
                               NULL);
    plot_sum(row, overlap);
    plot_ripples(row, &framing, overlap);
    outcome->figure->caption =
        g_strdup(framing.is_symmetric ? _("Symmetric window") : _("Periodic window"));
    return TRUE;
}

const SinewExperiment sinew_overlap_experiment = {
    .name = "overlap-add",
    .title = N_("Overlap-Add"),
    .explanation = N_("Frames that are left unchanged give the sound back only if their windows "
                      "add up to a constant; any ripple in the sum is heard as tremolo. A window "
                      "that is applied twice counts as its square, and needs more overlap. Drag "
                      "the hop down to a third of the window and watch the sum go flat."),
    .settings = settings,
    .n_settings = N_SETTINGS,
    .groups = groups,
    .presets = presets,
    .make_figure = make_figure,
};
