/* What the synthesizer promises besides exactness. */
#include "dsp/fft.h"
#include "signals.h"

#include <float.h>

#define RATE 48000

static const SinewSynthSettings all_settings[] = {
    {.method = SINEW_METHOD_IFFT},
    {.method = SINEW_METHOD_OSCILLATOR},
    {.method = SINEW_METHOD_STATIONARY},
    {.method = SINEW_METHOD_STATIONARY, .phase = SINEW_PHASE_RANDOM},
    {.method = SINEW_METHOD_IFFT, .phase = SINEW_PHASE_RESET},
};

static double
get_peak(const float *samples, gsize n_samples)
{
    double peak = 0;

    for (gsize i = 0; i < n_samples; i++) {
        g_assert_true(isfinite(samples[i]));
        peak = MAX(peak, fabsf(samples[i]));
    }
    return peak;
}

/* The mean square of what lies between two frequencies. */
static double
get_band_power(const float *samples, guint n_samples, double low_hz, double high_hz)
{
    g_autoptr(SinewFft) fft = sinew_fft_new(n_samples);
    double sum = 0;

    memcpy(fft->samples, samples, n_samples * sizeof(float));
    sinew_fft_forward(fft);
    for (guint bin = 0; bin < fft->n_bins; bin++)
        if ((double)bin * RATE >= low_hz * n_samples && (double)bin * RATE < high_hz * n_samples)
            sum += pow(cabsf(fft->bins[bin]), 2);
    return 2 * sum / n_samples / n_samples;
}

static void
test_any_block(gconstpointer data)
{
    enum {
        FIRST = -700,
        N_FRAMES = 20000
    };
    const SinewSynthSettings *settings = data;
    g_autoptr(SinewDocument) document = test_document_new_medley();
    g_autofree float *whole = test_synthesize(document, *settings, FIRST, N_FRAMES);
    g_autofree float *block = g_new(float, 3 * N_FRAMES);
    float *channels[] = {block, &block[N_FRAMES], &block[2 * N_FRAMES]};
    g_autoptr(SinewSynth) synth = sinew_synth_new(document, settings);
    const int blocks[][2] = {{17001, 2999}, {8891, 1},   {8892, 1},   {0, 701},
                             {5, 0},        {9000, 256}, {8000, 9999}};

    g_assert_cmpfloat(get_peak(whole, N_FRAMES), >, 0.01);
    for (gsize i = 0; i < G_N_ELEMENTS(blocks); i++) {
        gsize n_bytes = blocks[i][1] * sizeof(float);

        sinew_synth_render(synth, FIRST + blocks[i][0], blocks[i][1], channels);
        for (int c = 0; c < 3; c++)
            g_assert_cmpmem(channels[c], n_bytes, &whole[c * N_FRAMES + blocks[i][0]], n_bytes);
    }
}

/* The synthesizer keeps long segments from span to span, which must not show. */
static void
test_any_order_of_spans(void)
{
    enum {
        N_SPANS = 12,
        SPAN = SINEW_SYNTH_SPAN
    };
    g_autoptr(SinewDocument) document = sinew_document_new();

    for (int i = 0; i < 300; i++) {
        double hz = 50 + 79.9 * i;
        SinewBreakpoint points[] = {
            {i % 3 * 0.1, hz, 0.01, 0, 0},
            {(5 + i % 2 * i / 100.0) * SPAN / RATE, hz + i % 40, 0.02, 1, 0},
            {1.8, hz + i % 70, 0.01 * (i % 3), 2, 0},
        };

        test_add_points(document, points, G_N_ELEMENTS(points), NULL);
    }

    g_autoptr(SinewSynth) synth = sinew_synth_new(document, &all_settings[0]);
    g_autofree float *whole = test_synthesize(document, all_settings[0], 0, N_SPANS * SPAN);
    g_autofree float *revisited = g_new(float, SPAN);

    for (int i = 0; i < N_SPANS; i++) {
        int start = i * 5 % N_SPANS * SPAN;
        g_autofree float *fresh = test_synthesize(document, all_settings[0], start, SPAN);

        sinew_synth_render(synth, start, SPAN, &revisited);
        g_assert_cmpmem(fresh, sizeof(float[SPAN]), &whole[start], sizeof(float[SPAN]));
        g_assert_cmpmem(fresh, sizeof(float[SPAN]), revisited, sizeof(float[SPAN]));
    }
}

/* Far closer than the synthesizer comes to the oscillator on this document. */
static void
test_independent_partials(void)
{
    enum {
        N_FRAMES = 20000,
        N_SAMPLES = 3 * N_FRAMES
    };
    g_autoptr(SinewDocument) document = test_document_new_medley();
    g_autofree float *together = test_synthesize(document, all_settings[0], 0, N_FRAMES);
    g_autofree float *sum = g_new0(float, N_SAMPLES);

    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);) {
        g_autoptr(SinewDocument) solo = sinew_document_new();

        sinew_document_set_n_channels(solo, 3);
        sinew_document_add_partial(solo, it.partial);

        g_autofree float *alone = test_synthesize(solo, all_settings[0], 0, N_FRAMES);

        for (gsize i = 0; i < N_SAMPLES; i++)
            sum[i] += alone[i];
    }
    g_assert_cmpfloat(test_snr_db(sum, together, N_SAMPLES), >=, 120);
}

static void
test_gains_and_mute(gconstpointer data)
{
    enum {
        N_FRAMES = 9000
    };
    const SinewBreakpoint points[] = {{0, 500, 1, 0, 0}, {1, 500, 1, 0, 0}};
    g_autoptr(SinewDocument) document = sinew_document_new();

    sinew_document_set_n_channels(document, 3);
    test_add_points(document, points, 2, &(SinewTraits){.gains = {1, 0, -0.5f}});
    test_add_points(document, points, 2, &(SinewTraits){.gains = {1, 1, 1}, .muted = TRUE});
    test_add_points(document, points, 2, &(SinewTraits){.gains = {0, 0, 0, 1}});

    g_autofree float *samples = test_synthesize(document, *(SinewSynthSettings *)data, 0, N_FRAMES);

    g_assert_cmpfloat_with_epsilon(get_peak(samples, N_FRAMES), 1, 0.01);
    g_assert_cmpfloat(get_peak(&samples[N_FRAMES], N_FRAMES), ==, 0);
    for (gsize i = 0; i < N_FRAMES; i++)
        g_assert_cmpfloat_with_epsilon(samples[2 * N_FRAMES + i], -0.5 * samples[i], 1e-6);
}

static void
test_one_point(void)
{
    g_autoptr(SinewDocument) document = test_document_new(&(SinewBreakpoint){0.1, 999, 1, 2, 0}, 1);
    g_autofree float *samples = test_synthesize(document, all_settings[0], 0, 6000);

    for (int i = 0; i < 6000; i++) {
        double time = (double)i / RATE - 0.1;
        double level = MAX(1 - fabs(time) / SINEW_FADE_SECONDS, 0);

        g_assert_cmpfloat_with_epsilon(samples[i], level * cos(2 + SINEW_TAU * 999 * time), 1e-5);
    }
}

static void
test_already_sounding(void)
{
    const SinewBreakpoint points[] = {{0, 100, 1, 0, 0}, {1, 100, 1, 0, 0}};
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_points(document, points, 2, &(SinewTraits){.gains = {1}, .already_sounding = TRUE});

    g_autofree float *samples = test_synthesize(document, all_settings[0], 0, 500);

    for (int i = 0; i < 500; i++)
        g_assert_cmpfloat_with_epsilon(samples[i], cos(SINEW_TAU * 100 * i / RATE), 1e-5);
}

/* Cut off at these times, the tone would leave 40 dB less than its power above 3 kHz. */
static void
test_no_clicks(void)
{
    const double starts[] = {0, 0.001, 0.05};

    for (gsize i = 0; i < G_N_ELEMENTS(starts); i++) {
        g_autoptr(SinewDocument) document = sinew_document_new();

        test_add_glide(document, starts[i], starts[i] + 0.1, 200, 200, 1);

        g_autofree float *samples = test_synthesize(document, all_settings[0], -100, 16384);

        g_assert_cmpfloat(get_band_power(samples, 16384, 3000, RATE), <,
                          1e-7 * get_band_power(samples, 16384, 0, RATE));
    }
}

/* Above half the rate from 0.1 s to 0.3 s. */
static void
test_nyquist(gconstpointer data)
{
    const SinewSynthSettings *settings = data;
    const SinewBreakpoint points[] = {
        {0, 20000, 1, 0, 0}, {0.2, 28000, 1, 0, 0}, {0.4, 20000, 1, 0, 0}};
    g_autoptr(SinewDocument) document = test_document_new(points, G_N_ELEMENTS(points));
    gboolean has_fixed_frames = settings->method == SINEW_METHOD_STATIONARY;
    int blur = has_fixed_frames ? SINEW_SYNTH_FIXED_HOP : 0;

    test_add_glide(document, 0, 0.4, 24000, 24000, 1);
    test_add_glide(document, 0, 0.4, 30000, 90000, 1);

    g_autofree float *samples = test_synthesize(document, *settings, 0, 32768);

    g_assert_cmpfloat(get_peak(&samples[4000], 500), >, 0.9);
    g_assert_cmpfloat(get_peak(&samples[4801 + blur], 9599 - 2 * blur), ==, 0);
    g_assert_cmpfloat(get_peak(&samples[14700], 500), >, 0.9);
    g_assert_cmpfloat(get_band_power(samples, 32768, 0, 15000), <,
                      1e-6 * get_band_power(samples, 32768, 0, RATE));
}

/* Below half the rate for 4 ms, too short to fade in fully. */
static void
test_nyquist_dip(void)
{
    const SinewBreakpoint points[] = {
        {0.1, 24100, 1, 0, 0}, {0.104, 23900, 1, 0, 0}, {0.108, 24100, 1, 0, 0}};
    g_autoptr(SinewDocument) document = test_document_new(points, G_N_ELEMENTS(points));
    g_autofree float *samples = test_synthesize(document, all_settings[0], 0, 8192);

    for (int i = 0; i < 8192; i++)
        g_assert_cmpfloat(fabsf(samples[i]), <=,
                          MAX(0.002 - fabs((double)i / RATE - 0.104), 0) / SINEW_FADE_SECONDS +
                              1e-6);
    g_assert_cmpfloat(get_peak(samples, 8192), >, 0.1);
}

static void
test_extremes(gconstpointer data)
{
    const SinewBreakpoint points[] = {
        {0, 0, 0, 0, 0},
        {DBL_TRUE_MIN, 20000, 1, 3, 1},
        {1e-12, 0, 1e-310, -3, 0},
        {0.05, 1e-310, 1e-40, 0, 1e-310},
        {0.05 + 1e-16, 1e6, 1, 1, 0},
        {0.06, 23999, 1, 2, 0},
        {0.06 + 1e-9, 10, 1, -1, 0},
        {SINEW_MAX_SECONDS, 10, 1, 0, 0},
    };
    const guint rates_hz[] = {SINEW_MIN_RATE_HZ, RATE, SINEW_MAX_RATE_HZ};
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewSynthSettings settings = *(SinewSynthSettings *)data;
    g_autofree float *silence = test_synthesize(document, settings, 0, 100);

    g_assert_cmpfloat(get_peak(silence, 100), ==, 0);
    test_add_points(document, points, G_N_ELEMENTS(points), NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        settings.rate_hz = rates_hz[i];

        g_autofree float *samples = test_synthesize(document, settings, -10, rates_hz[i] / 10);
        double peak = get_peak(samples, rates_hz[i] / 10);

        g_assert_true(peak > 0.1 && peak < 3);
    }
}

static void
test_callers_denormals(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    volatile float tiny = FLT_MIN;

    g_free(test_synthesize(document, all_settings[0], 0, 1));
    g_assert_cmpfloat(tiny / 4, >, 0);
}

static double
get_middle_snr_db(double from_hz, double to_hz, SinewMethod method, SinewPhaseMode phase)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 1, from_hz, to_hz, 1);

    g_autofree float *expected = test_synthesize(document, all_settings[1], 1000, 20000);
    g_autofree float *actual = test_synthesize(
        document, (SinewSynthSettings){.method = method, .phase = phase}, 1000, 20000);

    return test_snr_db(expected, actual, 20000);
}

/* Between two frames, holding the frequency leaves a phase error of π·c·hop²·u·(1 − u). */
static void
test_stationary(void)
{
    double hop = (double)SINEW_SYNTH_FIXED_HOP / RATE;

    g_assert_cmpfloat(get_middle_snr_db(997, 997, SINEW_METHOD_STATIONARY, 0), >=, 120);
    g_assert_cmpfloat_with_epsilon(get_middle_snr_db(997, 1997, SINEW_METHOD_STATIONARY, 0),
                                   -sinew_gain_to_db(G_PI * 1000 * hop * hop / sqrt(30)), 0.2);
}

/* Resetting is right by accident when a hop holds a whole number of cycles. */
static void
test_incoherence(void)
{
    double whole_hz = 5.0 * RATE / SINEW_SYNTH_FIXED_HOP;

    for (SinewMethod method = 0; method <= SINEW_METHOD_OSCILLATOR; method++) {
        g_assert_cmpfloat(get_middle_snr_db(whole_hz, whole_hz, method, SINEW_PHASE_RESET), >=,
                          120);
        g_assert_cmpfloat(get_middle_snr_db(1000, 1000, method, SINEW_PHASE_RESET), <, 0);
        g_assert_cmpfloat(get_middle_snr_db(whole_hz, whole_hz, method, SINEW_PHASE_RANDOM), <, 0);
    }
}

enum {
    NOISE_FRAMES = 1 << 19
};

static void
add_noise(SinewDocument *draft, double hz, double noisiness)
{
    const SinewBreakpoint points[] = {{0, hz, 1, 0, noisiness}, {20, hz, 1, 0, noisiness}};

    test_add_points(draft, points, 2, NULL);
}

static void
test_noise_share(void)
{
    const double hz = 3000; /* on a bin */

    for (int quarters = 1; quarters <= 4; quarters++) {
        g_autoptr(SinewDocument) document = sinew_document_new();

        add_noise(document, hz, quarters / 4.0);

        g_autofree float *samples = test_synthesize(document, all_settings[0], RATE, NOISE_FRAMES);

        g_assert_cmpfloat_with_epsilon(2 * get_band_power(samples, NOISE_FRAMES, 0, RATE), 1, 0.05);
        g_assert_cmpfloat_with_epsilon(2 * get_band_power(samples, NOISE_FRAMES, hz, hz + 0.01),
                                       1 - quarters / 4.0, 0.03);
        g_assert_cmpfloat(
            get_band_power(samples, NOISE_FRAMES, hz + 2 * SINEW_NOISE_BANDWIDTH_HZ, RATE), <,
            5e-5);
        g_assert_cmpfloat(test_synth_snr_db(document, all_settings[0], RATE), >=, 110);
    }
}

static void
test_noise_is_flat(void)
{
    const double width = SINEW_NOISE_BANDWIDTH_HZ;
    g_autoptr(SinewDocument) document = sinew_document_new();

    for (int i = 4; i < 10; i++)
        add_noise(document, i * width, 1);

    g_autofree float *samples = test_synthesize(document, all_settings[0], 0, NOISE_FRAMES);

    for (int i = 24; i < 28; i++) {
        double power = get_band_power(samples, NOISE_FRAMES, i * width / 4, (i + 1) * width / 4);

        g_assert_cmpfloat_with_epsilon(10 * log10(power / (0.5 / 4)), 0, 0.7);
    }
}

static void
add_for_all_settings(const char *name, GTestDataFunc test)
{
    for (gsize i = 0; i < G_N_ELEMENTS(all_settings); i++) {
        g_autofree char *path = g_strdup_printf("/synth/%s/method-%d-phase-%d", name,
                                                all_settings[i].method, all_settings[i].phase);

        g_test_add_data_func(path, &all_settings[i], test);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_all_settings("any-block", test_any_block);
    add_for_all_settings("gains-and-mute", test_gains_and_mute);
    add_for_all_settings("nyquist", test_nyquist);
    add_for_all_settings("extremes", test_extremes);
    g_test_add_func("/synth/any-order-of-spans", test_any_order_of_spans);
    g_test_add_func("/synth/independent-partials", test_independent_partials);
    g_test_add_func("/synth/one-point", test_one_point);
    g_test_add_func("/synth/already-sounding", test_already_sounding);
    g_test_add_func("/synth/no-clicks", test_no_clicks);
    g_test_add_func("/synth/nyquist-dip", test_nyquist_dip);
    g_test_add_func("/synth/callers-denormals", test_callers_denormals);
    g_test_add_func("/synth/stationary", test_stationary);
    g_test_add_func("/synth/incoherence", test_incoherence);
    g_test_add_func("/synth/noise-share", test_noise_share);
    g_test_add_func("/synth/noise-is-flat", test_noise_is_flat);
    return g_test_run();
}
