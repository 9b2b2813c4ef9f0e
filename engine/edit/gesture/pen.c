#include "edit/gesture/pen.h"

#include "dsp/spectrum.h"
#include "edit/breakpoints.h"
#include "view/tap.h"
#include "view/trace.h"

#define FADE_IN_SECONDS 0.01
#define FADE_OUT_SECONDS 0.03
#define RIDGE_REACH_PIXELS 14

/* The lightest touch is this much softer than the hardest. */
#define PRESSURE_RANGE_DB 40

struct SinewPen {
    SinewPenSettings settings;
    SinewScene scene;

    /* For finding ridges. */
    SinewTap *tap;
    SinewSpectrum *spectrum;
    guint window_size;
};

SinewPen *
sinew_pen_new(const SinewPenSettings *settings, const SinewScene *scene)
{
    SinewPen *pen = g_new0(SinewPen, 1);

    pen->settings = *settings;
    pen->scene = sinew_scene_copy(scene);
    if (settings->snap == SINEW_SNAP_RIDGE) {
        /* A stretched residual would take too long to make while the pointer waits. */
        if (sinew_document_get_residual(scene->document).stretch != 1 ||
            sinew_document_get_residual(scene->document).semitones != 0)
            pen->scene.layer =
                scene->layer == SINEW_LAYER_SOURCE ? SINEW_LAYER_SOURCE : SINEW_LAYER_PARTIALS;
        pen->tap = sinew_tap_new(&pen->scene);
        pen->window_size = sinew_spectrum_choose_window(scene->window_seconds, pen->tap->rate_hz);
        pen->spectrum = sinew_spectrum_new(pen->window_size);
    }
    return pen;
}

void
sinew_pen_free(SinewPen *pen)
{
    sinew_scene_clear(&pen->scene);
    g_clear_pointer(&pen->tap, sinew_tap_free);
    g_clear_pointer(&pen->spectrum, sinew_spectrum_free);
    g_free(pen);
}

const SinewViewport *
sinew_pen_get_viewport(const SinewPen *pen)
{
    return &pen->scene.viewport;
}

/* `hz` itself where there is no ridge near it. */
static double
find_ridge(SinewPen *pen, SinewPixel pixel, double time, double hz)
{
    SinewTap *tap = pen->tap;
    guint size = pen->window_size;
    SinewBox near = sinew_viewport_get_box(&pen->scene.viewport, pixel, pixel, RIDGE_REACH_PIXELS);
    double bin_hz = tap->rate_hz / (2.0 * size);
    gint64 start = (gint64)(time * tap->rate_hz) - size / 2;
    g_autofree float *power = g_new0(float, size + 1);

    for (guint channel = tap->first_channel; channel < tap->end_channel; channel++)
        sinew_spectrum_hold_peaks(pen->spectrum, sinew_tap_read(tap, channel, start, size, size),
                                  power);

    double bin = sinew_spectrum_find_peak(power, size + 1, near.low / bin_hz, near.high / bin_hz);
    return bin >= 0 ? bin * bin_hz : hz;
}

SinewBreakpoint
sinew_pen_place(SinewPen *pen, SinewPixel pixel, double pressure)
{
    const SinewViewport *viewport = &pen->scene.viewport;

    pixel = sinew_viewport_clamp(viewport, pixel);

    double time = fmax(sinew_viewport_get_time(viewport, pixel.x), 0);
    double hz = sinew_viewport_get_value(viewport, pixel.y);

    if (pen->settings.snap == SINEW_SNAP_SEMITONES)
        hz = sinew_scale_snap((SinewScale){0, SINEW_SCALE_CHROMATIC}, hz);
    else if (pen->settings.snap == SINEW_SNAP_SCALE)
        hz = sinew_scale_snap(pen->settings.scale, hz);
    else if (pen->settings.snap == SINEW_SNAP_RIDGE)
        hz = find_ridge(pen, pixel, time, hz);

    return (SinewBreakpoint){
        .time = time,
        .frequency = CLAMP(hz, 0, sinew_document_get_rate(pen->scene.document) / 2.0),
        .amplitude = pen->settings.amplitude * sinew_db_to_gain((pressure - 1) * PRESSURE_RANGE_DB),
    };
}

double
sinew_pen_snap_time(const SinewPen *pen, double seconds)
{
    double grid = pen->settings.grid_seconds;

    return grid > 0 ? rint(seconds / grid) * grid : seconds;
}

/* The line with a breakpoint where each fade meets it, and silent ends. */
static GArray *
add_fades(const GArray *points)
{
    g_autoptr(SinewPartial) line = sinew_partial_new_from_array(points, &sinew_default_traits);
    double third = (line->box.end - line->box.start) / 3;
    SinewBreakpoint risen = sinew_trace_sample(line, line->box.start + MIN(FADE_IN_SECONDS, third));
    SinewBreakpoint falling =
        sinew_trace_sample(line, line->box.end - MIN(FADE_OUT_SECONDS, third));
    GArray *faded = sinew_breakpoint_array_new(line->n_points + 2);

    for (gsize i = 0; i < line->n_points; i++) {
        SinewBreakpoint point = line->points[i];
        gboolean is_first = i == 0, is_last = i + 1 == line->n_points;
        gboolean in_fade = point.time <= risen.time || point.time >= falling.time;

        if (is_first || is_last)
            point.amplitude = 0;
        if (is_last)
            g_array_append_val(faded, falling);
        if (is_first || is_last || !in_fade)
            g_array_append_val(faded, point);
        if (is_first)
            g_array_append_val(faded, risen);
    }
    return faded;
}

static SinewPartial *
make_harmonic(const SinewPen *pen, const GArray *fundamental, guint number, int channel)
{
    g_autoptr(GArray) array = g_array_copy((GArray *)fundamental);
    SinewBreakpoint *points = (SinewBreakpoint *)array->data;
    double gain = sinew_db_to_gain(-pen->settings.roll_off_db * log2(number));
    SinewTraits traits = sinew_default_traits;

    for (guint i = 0; i < array->len; i++) {
        points[i].frequency *= number;
        points[i].amplitude *= gain;
    }
    points[0].phase = -G_PI / 2; /* sines add up to a lower peak than cosines */
    sinew_breakpoints_integrate_phases(points, array->len);

    traits.label = pen->settings.n_harmonics > 1 ? (gint32)number : 0;
    for (int other = 0; channel != SINEW_ALL_CHANNELS && other < SINEW_MAX_CHANNELS; other++)
        traits.gains[other] = other == channel ? 1 : 0;
    return sinew_partial_new_from_array(array, &traits);
}

void
sinew_pen_draw(const SinewPen *pen, SinewEdit *edit, const GArray *points)
{
    if (points->len < 2)
        return;

    g_autoptr(GArray) fundamental = add_fades(points);
    SinewSelection *drawn = sinew_selection_new();

    for (guint number = 1; number <= pen->settings.n_harmonics; number++) {
        g_autoptr(SinewPartial) partial = make_harmonic(pen, fundamental, number, edit->channel);

        if (number > 1 && partial->box.low >= sinew_edit_get_nyquist_hz(edit))
            break;
        sinew_selection_add(drawn, sinew_document_add_partial(edit->document, partial));
    }
    sinew_edit_take_selection(edit, drawn);
}
