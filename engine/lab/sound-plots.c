#include "lab/sound-plots.h"

#include "dsp/spectrum.h"
#include "lab/measure.h"

#include <glib/gi18n-lib.h>

#define SPECTRUM_SECONDS 0.128
#define SPECTROGRAM_SECONDS 0.032
#define N_COLUMNS 400
#define MOST_ROWS 320
#define RANGE_DB 90.0
#define MOST_EDGES 40

/* The frequency axis reaches a little above all that is within this of the strongest peak. */
#define NOTABLE_DB (-50.0)
#define LEAST_TOP_HZ 2000.0

/* What the two rows share. */
typedef struct {
    const SinewSoundPlots *words;
    const SinewSound *reference;
    double position;   /* as a share of a sound's length */
    double start, end; /* of the waveform, in seconds */
    double peak;       /* of the waveform */
    double top_hz, top_db;
} View;

static float
to_db(float power)
{
    return (float)sinew_gain_to_db(sqrtf(power));
}

static void
choose_times(View *view, const SinewOutcome *outcome)
{
    double own = sinew_sound_get_seconds(outcome->sounds[0]);
    double longest = fmax(own, sinew_sound_get_seconds(outcome->reference));
    double width = fmin(outcome->trial.values[SINEW_LAB_ZOOM] / 1000, longest);

    view->position = outcome->trial.values[SINEW_LAB_POSITION] / 100;
    view->start = fmax(fmin(view->position * own - width / 2, longest - width), 0);
    view->end = view->start + width;

    const SinewSound *sounds[] = {outcome->reference, outcome->sounds[0], outcome->sounds[1]};
    for (gsize i = 0; i < G_N_ELEMENTS(sounds); i++) {
        gsize end = MIN((gsize)(view->end * sounds[i]->rate_hz), sounds[i]->n_frames);

        for (gsize n = (gsize)(view->start * sounds[i]->rate_hz); n < end; n++)
            view->peak = fmax(view->peak, fabsf(sounds[i]->channels[0][n]));
    }
    if (view->peak < 1e-6)
        view->peak = 1;
}

/* From the whole reference, so that the axes stay still while settings change. */
static void
choose_spectral_axes(View *view)
{
    const SinewSound *sound = view->reference;
    guint size = sinew_spectrum_choose_window(SPECTROGRAM_SECONDS, sound->rate_hz);
    g_autoptr(SinewSpectrum) spectrum = sinew_spectrum_new(size);
    g_autofree float *power = g_new0(float, size + 1);
    float strongest = 0;
    guint top = size;

    for (gsize start = 0; start + size <= sound->n_frames; start += size / 2)
        sinew_spectrum_hold_peaks(spectrum, &sound->channels[0][start], power);
    for (guint bin = 0; bin <= size; bin++)
        strongest = fmaxf(strongest, power[bin]);
    while (top > 0 && to_db(power[top]) < to_db(strongest) + NOTABLE_DB)
        top--;

    double nyquist_hz = sound->rate_hz / 2.0;
    view->top_hz =
        fmin(fmax(1000 * ceil(1.2 * nyquist_hz * top / size / 1000), LEAST_TOP_HZ), nyquist_hz);
    view->top_db = strongest > 0 ? 10 * ceilf(to_db(strongest) / 10) : 0;
}

static void
add_samples(SinewPlot *plot, const View *view, const SinewSound *sound, SinewPen pen,
            const char *label)
{
    gsize first = MIN((gsize)(view->start * sound->rate_hz), sound->n_frames);
    gsize end = MIN((gsize)(view->end * sound->rate_hz) + 2, sound->n_frames);
    double step = plot->x.to / view->end / sound->rate_hz;
    SinewPlotCurve curve = {pen, label, (double)first * step, step, .n_values = end - first};

    if (end > first)
        sinew_sound_read(sound, 0, (gint64)first, end - first, sinew_plot_add_curve(plot, curve));
}

static void
plot_waveform(SinewFigureRow *row, const View *view, const SinewSound *sound)
{
    gboolean is_brief = view->end - view->start < 0.5;
    double unit = is_brief ? 1000 : 1, hop = view->words->hop;
    SinewPlot *plot = sinew_figure_row_add_plot(
        row, _("Waveform"), 1.5,
        (SinewPlotAxis){is_brief ? _("Time (ms)") : _("Time (s)"), view->start * unit,
                        .to = view->end * unit},
        (SinewPlotAxis){_("Amplitude"), -1.15 * view->peak, .to = 1.15 * view->peak});

    plot->is_timeline = !is_brief;
    add_samples(plot, view, view->reference, SINEW_PEN_REFERENCE, view->words->reference_name);
    add_samples(plot, view, sound, row->pen, NULL);
    if ((view->end - view->start) * sound->rate_hz > MOST_EDGES * hop)
        return;

    /* An edge lies between the last sample of one frame and the first of the next. */
    double edge = ceil(hop / 2) - 0.5;
    for (int k = (int)ceil((view->start * sound->rate_hz - edge) / hop);
         k * hop + edge < view->end * sound->rate_hz; k++) {
        double time = (k * hop + edge) / sound->rate_hz * unit;

        g_array_append_val(plot->marks, time);
    }
    plot->marks_label = view->words->edge_name;
}

static void
add_spectrum(SinewPlot *plot, const View *view, const SinewSound *sound, SinewPen pen)
{
    guint size = sinew_spectrum_choose_window(SPECTRUM_SECONDS, sound->rate_hz);
    g_autoptr(SinewSpectrum) spectrum = sinew_spectrum_new(size);
    g_autofree float *power = sinew_measure_power(spectrum, size, sound, view->position);
    double bin_hz = sound->rate_hz / 2.0 / size;
    guint n_bins = MIN((guint)(view->top_hz / bin_hz), size) + 1;
    float *values = sinew_plot_add_curve(
        plot, (SinewPlotCurve){pen, .step = bin_hz / 1000, .n_values = n_bins});

    for (guint bin = 0; bin < n_bins; bin++)
        values[bin] = to_db(power[bin]);
}

static void
plot_spectrum(SinewFigureRow *row, const View *view, const SinewSound *sound)
{
    SinewPlot *plot = sinew_figure_row_add_plot(
        row, _("Spectrum"), 1, (SinewPlotAxis){_("Frequency (kHz)"), .to = view->top_hz / 1000},
        (SinewPlotAxis){_("Level (dB)"), view->top_db - RANGE_DB, .to = view->top_db + 5});

    add_spectrum(plot, view, view->reference, SINEW_PEN_REFERENCE);
    add_spectrum(plot, view, sound, row->pen);
}

static void
plot_spectrogram(SinewFigureRow *row, const View *view, const SinewSound *sound)
{
    double seconds = sinew_sound_get_seconds(sound), time = view->position * seconds;
    guint size = sinew_spectrum_choose_window(SPECTROGRAM_SECONDS, sound->rate_hz);
    guint n_bins = (guint)(2 * view->top_hz / sound->rate_hz * size);
    guint n_rows = MIN(n_bins, MOST_ROWS);
    g_autoptr(SinewSpectrum) spectrum = sinew_spectrum_new(size);
    SinewPlot *plot = sinew_figure_row_add_plot(
        row, _("Spectrogram"), 1.2,
        (SinewPlotAxis){_("Time (s)"), 0, seconds, SINEW_LAB_POSITION, 100 / seconds},
        (SinewPlotAxis){_("Frequency (kHz)"), .to = view->top_hz / 1000});
    float *db = sinew_plot_set_map(
        plot, (SinewPlotMap){N_COLUMNS, n_rows, view->top_db - RANGE_DB, .high_db = view->top_db});

    plot->is_timeline = TRUE;
    g_array_append_val(plot->marks, time);
    for (guint x = 0; x < N_COLUMNS; x++) {
        g_autofree float *power = sinew_measure_power(spectrum, size, sound, (x + 0.5) / N_COLUMNS);

        for (guint y = 0; y < n_rows; y++) {
            float strongest = 0;

            for (guint bin = y * n_bins / n_rows; bin <= (y + 1) * n_bins / n_rows; bin++)
                strongest = fmaxf(strongest, power[bin]);
            db[(n_rows - 1 - y) * N_COLUMNS + x] = to_db(strongest);
        }
    }
}

void
sinew_outcome_plot_sounds(SinewOutcome *outcome, const SinewSoundPlots *plots)
{
    View view = {plots, .reference = outcome->reference};

    choose_times(&view, outcome);
    choose_spectral_axes(&view);
    for (SinewPen side = 0; side < SINEW_N_SIDES; side++) {
        g_autofree char *db = sinew_format_signed(outcome->errors_db[side], 1);
        /* Translators: "Error" or "Spectral error", and a number. */
        char *result = g_strdup_printf(_("%s %s dB"), plots->error_name, db);
        SinewFigureRow *row =
            sinew_figure_add_row(outcome->figure, side, g_strdup(plots->titles[side]), result);

        plot_waveform(row, &view, outcome->sounds[side]);
        plot_spectrum(row, &view, outcome->sounds[side]);
        plot_spectrogram(row, &view, outcome->sounds[side]);
    }
}
