#include "synth/classic/slope-table.h"

#include "dsp/fft.h"

#include <string.h>

#define MAX_TAPS 4

typedef struct {
    guint n_nodes;
    double *nodes; /* rising */
} Axis;

typedef struct {
    float magnitude, phase;
} Entry;

struct SinewSlopeTable {
    SinewFrameSettings settings;
    Axis acr, fcr, offsets;
    Entry *entries; /* by FCR, then ACR, then offset */
};

/* The nodes of an axis that a value is interpolated from, and their weights. */
typedef struct {
    guint first, n_taps;
    double weights[MAX_TAPS];
} Stencil;

double
sinew_grid_get_node(SinewGrid grid, double range, guint n_nodes, guint node)
{
    double even = 2.0 * node / (n_nodes - 1) - 1;

    return range * (grid == SINEW_GRID_UNIFORM ? even : even * fabs(even));
}

static Axis
axis_new(SinewGrid grid, double range, guint n_nodes)
{
    Axis axis = {n_nodes, g_new(double, n_nodes)};

    for (guint i = 0; i < n_nodes; i++)
        axis.nodes[i] = sinew_grid_get_node(grid, range, n_nodes, i);
    return axis;
}

static Axis
axis_new_single(double node)
{
    return (Axis){1, g_memdup2(&node, sizeof node)};
}

/* Lagrange's polynomial through the one, two or four nodes around `value`. */
static Stencil
find_stencil(const Axis *axis, SinewInterpolation interpolation, double value)
{
    const double *nodes = axis->nodes;
    guint below = 0, above = axis->n_nodes - 1;

    value = CLAMP(value, nodes[below], nodes[above]);
    while (above - below > 1) {
        guint middle = (below + above) / 2;

        *(nodes[middle] <= value ? &below : &above) = middle;
    }
    if (interpolation == SINEW_INTERPOLATION_NEAREST || below == above)
        return (Stencil){value - nodes[below] <= nodes[above] - value ? below : above, 1, {1}};

    Stencil stencil = {below, 2, {1, 1, 1, 1}};
    if (interpolation == SINEW_INTERPOLATION_CUBIC) {
        stencil.n_taps = MIN(MAX_TAPS, axis->n_nodes);
        stencil.first = MIN(MAX(below, 1) - 1, axis->n_nodes - stencil.n_taps);
    }
    nodes += stencil.first;
    for (guint i = 0; i < stencil.n_taps; i++)
        for (guint j = 0; j < stencil.n_taps; j++)
            if (j != i)
                stencil.weights[i] *= (value - nodes[j]) / (nodes[i] - nodes[j]);
    return stencil;
}

static Entry *
get_lobe(const SinewSlopeTable *table, guint acr, guint fcr)
{
    return &table->entries[((gsize)fcr * table->acr.n_nodes + acr) * table->offsets.n_nodes];
}

/* The spectrum of w(t)·tᵖ·exp(iπct²) at the table's offsets, from one real transform for the real
 * part and one for the imaginary. Free with g_free(). */
static double complex *
transform_chirp(const SinewSlopeTable *table, SinewFft *fft, double rate_hz, double fcr, int power)
{
    int size = (int)table->settings.size, padded = (int)fft->size;
    int n_offsets = (int)table->offsets.n_nodes;
    double complex *spectrum = g_new0(double complex, n_offsets);

    for (int part = 0; part < 2; part++) {
        for (int n = -(size / 2); n < size - size / 2; n++) {
            double t = n / rate_hz;

            fft->samples[(n + padded) % padded] =
                (float)(sinew_window_at(table->settings.window, (double)n / size) *
                        (power == 1 ? t : 1) * cos(G_PI * (fcr * t * t - part / 2.0)));
        }
        sinew_fft_forward(fft);
        for (int i = 0; i < n_offsets; i++) {
            int bin = (i - n_offsets / 2 + padded) % padded;
            double complex value =
                2 * bin <= padded ? fft->bins[bin] : conjf(fft->bins[padded - bin]);

            spectrum[i] += part == 0 ? value : I * value;
        }
    }
    return spectrum;
}

static SinewSlopeTable *
table_new(const SinewFrameSettings *settings, guint rate_hz, Axis acr, Axis fcr)
{
    SinewSlopeTable *table = g_new(SinewSlopeTable, 1);
    guint per_side = settings->n_bins * settings->oversampling / 2 + MAX_TAPS / 2;
    guint n_offsets = 2 * per_side + 1;
    g_autoptr(SinewFft) fft = sinew_fft_new(settings->size * settings->oversampling);

    *table = (SinewSlopeTable){
        *settings,
        acr,
        fcr,
        axis_new(SINEW_GRID_UNIFORM, (double)per_side / settings->oversampling, n_offsets),
        g_new(Entry, (gsize)acr.n_nodes * fcr.n_nodes * n_offsets),
    };
    memset(fft->samples, 0, fft->size * sizeof(float));
    for (guint f = 0; f < fcr.n_nodes; f++) {
        g_autofree double complex *level = transform_chirp(table, fft, rate_hz, fcr.nodes[f], 0);
        g_autofree double complex *ramp = transform_chirp(table, fft, rate_hz, fcr.nodes[f], 1);

        for (guint a = 0; a < acr.n_nodes; a++)
            for (guint i = 0; i < n_offsets; i++) {
                float complex value = (float complex)(level[i] + acr.nodes[a] * ramp[i]);

                get_lobe(table, a, f)[i] = (Entry){cabsf(value), cargf(value)};
            }
    }
    return table;
}

SinewSlopeTable *
sinew_slope_table_new(const SinewFrameSettings *settings, guint rate_hz)
{
    if (settings->lobes != SINEW_LOBES_NON_STATIONARY)
        return table_new(settings, rate_hz, axis_new_single(0), axis_new_single(0));
    return table_new(settings, rate_hz,
                     axis_new(settings->grid, settings->acr_range, settings->n_acr_nodes),
                     axis_new(settings->grid, settings->fcr_range, settings->n_fcr_nodes));
}

SinewSlopeTable *
sinew_slope_table_new_exact(const SinewFrameSettings *settings, guint rate_hz,
                            const SinewSinusoid *sinusoid)
{
    SinewFrameSettings fine = *settings;

    fine.oversampling = MAX(settings->oversampling, sinew_default_frame_settings.oversampling);
    fine.frequency_interpolation = SINEW_INTERPOLATION_CUBIC;
    return table_new(&fine, rate_hz,
                     axis_new_single(sinusoid->amplitude_slope / sinusoid->amplitude),
                     axis_new_single(sinusoid->frequency_slope));
}

void
sinew_slope_table_free(SinewSlopeTable *table)
{
    if (table == NULL)
        return;
    g_free(table->acr.nodes);
    g_free(table->fcr.nodes);
    g_free(table->offsets.nodes);
    g_free(table->entries);
    g_free(table);
}

/* The lobes that a pair of slopes is interpolated from, and their weights. */
typedef struct {
    guint n_lobes;
    const Entry *lobes[MAX_TAPS * MAX_TAPS];
    double weights[MAX_TAPS * MAX_TAPS];
} Blend;

static Blend
find_blend(const SinewSlopeTable *table, SinewInterpolation interpolation, double acr, double fcr)
{
    Stencil across = find_stencil(&table->acr, interpolation, acr);
    Stencil down = find_stencil(&table->fcr, interpolation, fcr);
    Blend blend = {0};

    for (guint f = 0; f < down.n_taps; f++)
        for (guint a = 0; a < across.n_taps; a++) {
            blend.lobes[blend.n_lobes] = get_lobe(table, across.first + a, down.first + f);
            blend.weights[blend.n_lobes] = across.weights[a] * down.weights[f];
            blend.n_lobes += blend.weights[blend.n_lobes] != 0;
        }
    return blend;
}

/* Phases are unwrapped around that of the nearest lobe. */
static double complex
blend_entries(const Blend *magnitudes, const Blend *phases, const Entry *nearest, guint offset)
{
    double magnitude = 0, phase = nearest[offset].phase;

    for (guint i = 0; i < magnitudes->n_lobes; i++)
        magnitude += magnitudes->weights[i] * magnitudes->lobes[i][offset].magnitude;
    for (guint i = 0; i < phases->n_lobes; i++)
        phase += phases->weights[i] *
                 sinew_wrap_phase(phases->lobes[i][offset].phase - nearest[offset].phase);
    return magnitude * (cosf((float)phase) + I * sinf((float)phase));
}

typedef struct {
    double first, step;
    guint n_values;
    double complex *values;
} Request;

static void
add_lobe(const SinewSlopeTable *table, double gain, double acr, double fcr, const Request *request)
{
    const SinewFrameSettings *settings = &table->settings;
    Blend magnitudes = find_blend(table, settings->magnitude_interpolation, acr, fcr);
    Blend phases = find_blend(table, settings->phase_interpolation, acr, fcr);
    const Entry *nearest = find_blend(table, SINEW_INTERPOLATION_NEAREST, acr, fcr).lobes[0];

    for (guint i = 0; i < request->n_values; i++) {
        Stencil along = find_stencil(&table->offsets, settings->frequency_interpolation,
                                     request->first + i * request->step);

        for (guint tap = 0; tap < along.n_taps; tap++)
            request->values[i] += gain * along.weights[tap] *
                                  blend_entries(&magnitudes, &phases, nearest, along.first + tap);
    }
}

void
sinew_slope_table_look_up(const SinewSlopeTable *table, const SinewSinusoid *sinusoid, double first,
                          double step, guint n_values, double complex *lobe)
{
    Request request = {first, step, n_values, lobe};
    double amplitude = sinusoid->amplitude, fcr = sinusoid->frequency_slope;
    double slope = table->acr.n_nodes > 1 ? sinusoid->amplitude_slope : 0;
    double edge = copysign(table->settings.acr_range, slope * amplitude);

    memset(lobe, 0, n_values * sizeof *lobe);
    if (fabs(slope) <= fabs(edge * amplitude)) {
        add_lobe(table, amplitude, slope != 0 ? slope / amplitude : 0, fcr, &request);
    } else {
        /* A sinusoid that starts from nothing has an ACR beyond any range. But the lobe is linear
         * in the amplitude slope, so two in the table give it. */
        add_lobe(table, slope / edge, edge, fcr, &request);
        add_lobe(table, amplitude - slope / edge, 0, fcr, &request);
    }
}
