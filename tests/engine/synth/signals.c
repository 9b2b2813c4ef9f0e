#include "signals.h"

void
test_add_points(SinewDocument *draft, const SinewBreakpoint *points, gsize n_points,
                const SinewTraits *traits)
{
    g_autoptr(SinewPartial) partial =
        sinew_partial_new_clamped(points, n_points, traits ? traits : &sinew_default_traits);

    sinew_document_add_partial(draft, partial);
}

SinewDocument *
test_document_new(const SinewBreakpoint *points, gsize n_points)
{
    SinewDocument *document = sinew_document_new();
    g_autoptr(SinewPartial) partial =
        sinew_partial_new(points, n_points, SINEW_PHASES_INTEGRATED, NULL);

    sinew_document_add_partial(document, partial);
    return document;
}

void
test_add_vibrato(SinewDocument *draft, double seconds, double step, double hz, double vibrato_hz,
                 double amplitude)
{
    gsize n_points = (gsize)round(seconds / step) + 1;
    g_autofree SinewBreakpoint *points = g_new(SinewBreakpoint, n_points);

    for (gsize i = 0; i < n_points; i++) {
        double time = (double)i * step;
        double swing = sin(SINEW_TAU * vibrato_hz * time + hz);

        points[i] = (SinewBreakpoint){time, hz * (1 + 0.03 * swing), amplitude, 0, 0};
    }
    sinew_breakpoints_integrate_phases(points, n_points);
    test_add_points(draft, points, n_points, NULL);
}

void
test_add_jitter(SinewDocument *draft, GRand *random, double start, double end, double hz,
                double roughness)
{
    gsize n_points = (gsize)((end - start) / 0.005) + 1;
    g_autofree SinewBreakpoint *points = g_new(SinewBreakpoint, n_points);

    for (gsize i = 0; i < n_points; i++)
        points[i] = (SinewBreakpoint){
            .time = start + 0.005 * ((double)i + g_rand_double_range(random, 0, 0.5)),
            .frequency = hz + roughness * g_rand_double_range(random, -10, 10),
            .amplitude = 0.01 + roughness * g_rand_double_range(random, -0.001, 0.001),
        };
    sinew_breakpoints_integrate_phases(points, n_points);
    for (gsize i = 0; i < n_points; i++)
        points[i].phase += roughness * g_rand_double_range(random, -0.1, 0.1);
    test_add_points(draft, points, n_points, NULL);
}

SinewDocument *
test_document_new_medley(void)
{
    SinewDocument *document = sinew_document_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(2);

    sinew_document_set_n_channels(document, 3);
    for (int i = 0; i < 6; i++) {
        double start = g_rand_double_range(random, 0, 0.2);
        double hz = g_rand_double_range(random, 20, 20000);
        SinewTraits traits = {.gains = {(float)(i % 2), -0.5f, 0.1f * (float)i}};
        SinewBreakpoint points[] = {
            {start * (i % 3), hz, 0.01, 1, 0},
            {start + 0.21, hz * 1.1, 0.02, 2, 0},
            {start + 0.3, hz * i / 2, 0.01, 3, i % 2},
        };

        test_add_points(document, points, G_N_ELEMENTS(points), &traits);
        test_add_points(document, &points[2], 1, NULL);
        test_add_glide(document, start, 1, hz, hz + pow(5, i), 0.01);
        test_add_jitter(document, random, start, 0.5, hz, pow(0.3, i));
        test_add_vibrato(document, 0.6, 0.01, hz, 5, 0.01);
    }
    return document;
}

float *
test_synthesize(SinewDocument *document, SinewSynthSettings settings, gint64 start_frame,
                gsize n_frames)
{
    g_autoptr(SinewSynth) synth = sinew_synth_new(document, &settings);
    guint n_channels = sinew_document_get_n_channels(document);
    float *samples = g_new(float, n_channels *n_frames);
    float *channels[SINEW_MAX_CHANNELS];

    for (guint i = 0; i < n_channels; i++)
        channels[i] = &samples[i * n_frames];
    sinew_synth_render(synth, start_frame, n_frames, channels);
    return samples;
}

double
test_synth_snr_db(SinewDocument *document, SinewSynthSettings settings, gsize n_frames)
{
    SinewSynthSettings exact = {.rate_hz = settings.rate_hz, .method = SINEW_METHOD_OSCILLATOR};
    g_autofree float *expected = test_synthesize(document, exact, 0, n_frames);
    g_autofree float *actual = test_synthesize(document, settings, 0, n_frames);

    return test_snr_db(expected, actual, n_frames * sinew_document_get_n_channels(document));
}
