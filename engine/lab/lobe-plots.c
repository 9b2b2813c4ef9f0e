#include "lab/lobe-plots.h"

#include <glib/gi18n-lib.h>

#define MAP_SIZE SINEW_MAX_TABLE_NODES
#define N_POINTS 241
#define FLOOR_DB (-100.0)

/* Where a lobe is weaker than this, its phase is not worth showing. */
#define PHASE_FLOOR_DB (-50.0)

/* At whole bins, where no table has to interpolate along the lobe. */
static double
compare_lobes(const SinewSlopeTable *exact, const SinewSlopeTable *table,
              const SinewSinusoid *slopes, guint n_bins)
{
    double complex ideal[SINEW_MAX_LOBE_BINS], found[SINEW_MAX_LOBE_BINS];
    double first = -floor(n_bins / 2.0), energy = 0, error = 0;

    sinew_slope_table_look_up(exact, slopes, first, 1, n_bins, ideal);
    sinew_slope_table_look_up(table, slopes, first, 1, n_bins, found);
    for (guint i = 0; i < n_bins; i++) {
        energy += creal(ideal[i] * conj(ideal[i]));
        error += creal((found[i] - ideal[i]) * conj(found[i] - ideal[i]));
    }
    return sinew_gain_to_db(sqrt(error / energy));
}

SinewPlot *
sinew_plot_table(SinewFigureRow *row, const SinewFrameSettings *settings, guint rate_hz,
                 const SinewSinusoid *slopes)
{
    SinewFrameSettings chosen = *settings;

    chosen.oversampling = 1;
    chosen.frequency_interpolation = SINEW_INTERPOLATION_NEAREST;

    /* The exact lobes are those of a table that has a node for each cell of the map. */
    SinewFrameSettings dense = chosen;
    dense.n_acr_nodes = dense.n_fcr_nodes = MAP_SIZE;
    dense.grid = SINEW_GRID_UNIFORM;
    dense.magnitude_interpolation = dense.phase_interpolation = SINEW_INTERPOLATION_NEAREST;

    g_autoptr(SinewSlopeTable) table = sinew_slope_table_new(&chosen, rate_hz);
    g_autoptr(SinewSlopeTable) exact = sinew_slope_table_new(&dense, rate_hz);
    double acr = settings->acr_range, fcr = settings->fcr_range;
    double overhang = (double)MAP_SIZE / (MAP_SIZE - 1);
    SinewPlot *plot = sinew_figure_row_add_plot(
        row, _("Error of the table"), 1.5,
        (SinewPlotAxis){_("Frequency slope (Hz/s)"), -fcr * overhang, .to = fcr * overhang},
        (SinewPlotAxis){_("Ampl. slope (/s)"), -acr * overhang, .to = acr * overhang});
    float *db = sinew_plot_set_map(plot, (SinewPlotMap){MAP_SIZE, MAP_SIZE, .low_db = -80});

    for (guint y = 0; y < MAP_SIZE; y++)
        for (guint x = 0; x < MAP_SIZE; x++) {
            SinewSinusoid cell = {
                .amplitude = 1,
                .amplitude_slope = -sinew_grid_get_node(dense.grid, acr, MAP_SIZE, y),
                .frequency_slope = sinew_grid_get_node(dense.grid, fcr, MAP_SIZE, x),
            };

            db[y * MAP_SIZE + x] = (float)compare_lobes(exact, table, &cell, settings->n_bins);
        }
    for (guint y = 0; y < settings->n_acr_nodes; y++)
        for (guint x = 0; x < settings->n_fcr_nodes; x++) {
            SinewPlotPoint node = {
                sinew_grid_get_node(settings->grid, fcr, settings->n_fcr_nodes, x),
                sinew_grid_get_node(settings->grid, acr, settings->n_acr_nodes, y)};

            g_array_append_val(plot->dots, node);
        }
    plot->has_spot = TRUE;
    plot->spot = (SinewPlotPoint){CLAMP(slopes->frequency_slope, -fcr, fcr),
                                  CLAMP(slopes->amplitude_slope, -acr, acr)};
    return plot;
}

/* Unwraps outwards from the centre, for as long as the lobe is strong, and widens the axis. */
static void
trace_phase(SinewPlotAxis *axis, const double complex *lobe, const float *db, float *phases)
{
    for (int direction = -1; direction <= 1; direction += 2) {
        double phase = 0;

        for (int i = N_POINTS / 2; i >= 0 && i < N_POINTS; i += direction) {
            phase = db[i] > PHASE_FLOOR_DB ? phase + sinew_wrap_phase(carg(lobe[i]) - phase) : NAN;
            phases[i] = (float)phase;
            axis->from = fmin(axis->from, 1.1 * phase);
            axis->to = fmax(axis->to, 1.1 * phase);
        }
    }
}

void
sinew_plot_lobe(SinewFigureRow *row, const SinewFrameSettings *settings, guint rate_hz,
                const SinewSinusoid *slopes)
{
    static const SinewPen pens[] = {SINEW_PEN_REFERENCE, SINEW_PEN_A, SINEW_PEN_B};
    SinewFrameSettings without_slopes = *settings;

    without_slopes.lobes = SINEW_LOBES_STATIONARY;

    g_autoptr(SinewSlopeTable) exact = sinew_slope_table_new_exact(settings, rate_hz, slopes);
    g_autoptr(SinewSlopeTable) stationary = sinew_slope_table_new(&without_slopes, rate_hz);
    g_autoptr(SinewSlopeTable) table = sinew_slope_table_new(settings, rate_hz);
    const SinewSlopeTable *tables[] = {exact, stationary, table};
    const char *labels[] = {_("exact"), "A", "B"};
    double half = settings->n_bins / 2.0, step = 2 * half / (N_POINTS - 1);
    SinewPlotAxis offsets = {_("Offset (bins)"), -half, .to = half};
    SinewPlot *magnitudes = sinew_figure_row_add_plot(
        row, _("Magnitude"), 1, offsets, (SinewPlotAxis){_("Level (dB)"), FLOOR_DB, .to = 10});
    SinewPlot *phases = sinew_figure_row_add_plot(row, _("Phase"), 1.2, offsets,
                                                  (SinewPlotAxis){_("Phase (rad)"), -1, .to = 1});
    double complex lobe[N_POINTS], peak;

    sinew_slope_table_look_up(stationary, slopes, 0, 0, 1, &peak);
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        SinewPlotCurve curve = {pens[i], NULL, -half, step, .n_values = N_POINTS};
        float *db = sinew_plot_add_curve(magnitudes, curve);

        sinew_slope_table_look_up(tables[i], slopes, -half, step, N_POINTS, lobe);
        for (int n = 0; n < N_POINTS; n++)
            db[n] = (float)sinew_gain_to_db(cabs(lobe[n] / peak));
        curve.label = labels[i];
        trace_phase(&phases->y, lobe, db, sinew_plot_add_curve(phases, curve));
    }
}
