/* Frame-by-frame synthesis and its table of lobes, against closed forms. */
#include "lab/measure.h"
#include "lab/signals.h"
#include "support/support.h"
#include "synth/classic/framing.h"
#include "synth/classic/slope-table.h"

#define RATE 48000
#define N_SAMPLES 9600

/* What `start`, given at time 0, has become at time `t`. */
static SinewSinusoid
carry_on(SinewSinusoid start, double t)
{
    start.amplitude += start.amplitude_slope * t;
    start.frequency += start.frequency_slope * t;
    return start;
}

static double
get_value(SinewSinusoid start, double t)
{
    return carry_on(start, t).amplitude * cos(start.phase + SINEW_TAU * start.frequency * t +
                                              G_PI * start.frequency_slope * t * t);
}

/* Through the public API, against the closed form, from where the first frames have faded in. */
static double
measure_db(const char *settings, SinewSinusoid start)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SinewFrameSynth) synth = sinew_frame_synth_new(RATE, settings, &error);
    g_assert_no_error(error);

    gsize hop = sinew_frame_synth_get_hop(synth), delay = sinew_frame_synth_get_delay(synth);
    g_autofree float *actual = g_new(float, N_SAMPLES + hop);
    g_autofree float *expected = g_new(float, N_SAMPLES);

    for (gsize centre = 0; centre < N_SAMPLES; centre += hop) {
        SinewSinusoid now = carry_on(start, (double)centre / RATE);

        g_assert_true(sinew_frame_synth_next(synth, &now, 1, &actual[centre], NULL));
    }
    for (gsize n = 0; n < N_SAMPLES; n++)
        expected[n] = (float)get_value(start, ((double)n - (double)delay) / RATE);

    double db = test_snr_db(&expected[2 * delay], &actual[2 * delay], N_SAMPLES - 2 * delay);
    g_test_message("%s: %.1f dB", settings, db);
    return db;
}

static const SinewSinusoid steady = {0.5, 1234.5, .phase = 1};
static const SinewSinusoid glide = {0.2, 1000, 1, 3, 8700};

static void
test_steady(void)
{
    g_assert_cmpfloat(measure_db("lobes=stationary", steady), >, 95);
    g_assert_cmpfloat(measure_db("lobes=quasi-stationary", steady), >, 95);
    g_assert_cmpfloat(measure_db("", steady), >, 95);
    g_assert_cmpfloat(measure_db("join=butted", steady), >, 90);
    g_assert_cmpfloat(measure_db("padding=4 hop=100", steady), >, 95);
    g_assert_cmpfloat(measure_db("size=375 hop=77 padding=3", steady), >, 95);
    g_assert_cmpfloat(measure_db("window=hann hop=256", steady), >, 50);
    g_assert_cmpfloat(measure_db("window=hann hop=256 bins=64", steady), >, 85);
}

static void
test_folding(void)
{
    const double frequencies[] = {0, 20, 150, RATE / 2.0 - 150, RATE / 2.0 - 5};

    for (gsize i = 0; i < G_N_ELEMENTS(frequencies); i++) {
        SinewSinusoid edge = {0.5, frequencies[i], .phase = 1, .amplitude_slope = 1};

        g_assert_cmpfloat(measure_db("", edge), >, 90);
        g_assert_cmpfloat(measure_db("size=511", edge), >, 90);
    }
    /* Silence is as far from a sound as the sound is loud. */
    g_assert_cmpfloat(measure_db("", (SinewSinusoid){0.5, .frequency = RATE / 2.0 + 10}), ==, 0);
}

static void
test_slopes(void)
{
    g_assert_cmpfloat(measure_db("", glide), >, 90);
    g_assert_cmpfloat(measure_db("", (SinewSinusoid){0.9, 9000, 2, -4, -17000}), >, 85);

    /* From nothing, the relative slope is beyond any table. */
    g_assert_cmpfloat(measure_db("acr-range=5", (SinewSinusoid){0, 1000, 1, 4, 8700}), >, 85);

    /* With no slopes, the integral of f keeps the frames together, and 2πfT lets them drift. */
    g_assert_cmpfloat_with_epsilon(measure_db("lobes=quasi-stationary", glide), 25, 5);
    g_assert_cmpfloat(measure_db("lobes=stationary", glide), <, 3);
}

/* A finer table, a better interpolation and a grid that is dense where the slope lies all help. */
static void
test_table_choices(void)
{
    const char *names[] = {"magnitude", "phase", "frequency"};
    double cubic = measure_db("", glide);

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *linear = g_strdup_printf("%s-interpolation=linear", names[i]);
        g_autofree char *nearest = g_strdup_printf("%s-interpolation=nearest", names[i]);
        double linear_db = measure_db(linear, glide);

        g_assert_cmpfloat(linear_db, <, cubic - 1);
        g_assert_cmpfloat(measure_db(nearest, glide), <, linear_db - 10);
    }
    g_assert_cmpfloat(measure_db("fcr-nodes=5", glide), <, cubic - 10);
    g_assert_cmpfloat(measure_db("acr-nodes=2", glide), <, cubic - 10);
    g_assert_cmpfloat(measure_db("fcr-range=4000", glide), <, 40);
    g_assert_cmpfloat(measure_db("oversampling=2", glide), <, cubic - 10);

    SinewSinusoid gentle = {0.5, 1000, .frequency_slope = 600};
    g_assert_cmpfloat(
        measure_db("fcr-nodes=9 magnitude-interpolation=linear grid=non-uniform", gentle), >,
        measure_db("fcr-nodes=9 magnitude-interpolation=linear", gentle) + 10);
}

/* At a node, a lobe is the sum that defines it. */
static void
test_lobe(void)
{
    const SinewFrameSettings *settings = &sinew_default_frame_settings;
    g_autoptr(SinewSlopeTable) table = sinew_slope_table_new(settings, RATE);
    SinewSinusoid node = {0.5, .amplitude_slope = -0.5 * 30, .frequency_slope = 14000};
    double complex lobe[11];

    sinew_slope_table_look_up(table, &node, -5.25, 1, G_N_ELEMENTS(lobe), lobe);
    for (int i = 0; i < 11; i++) {
        double complex sum = 0;

        for (int n = -256; n < 256; n++) {
            double t = (double)n / RATE;

            sum += sinew_window_at(settings->window, n / 512.0) * carry_on(node, t).amplitude *
                   cexp(I * G_PI * (node.frequency_slope * t * t - (i - 5.25) * n / 256));
        }
        g_assert_cmpfloat(cabs(lobe[i] - sum), <, 1e-4);
    }
}

static void
test_incoherence(void)
{
    /* 1500 Hz turns exactly four times in 128 samples. */
    SinewSinusoid lucky = {0.5, 1500, .phase = 1};

    g_assert_cmpfloat(measure_db("phase=reset", lucky), >, 95);
    g_assert_cmpfloat(measure_db("phase=random", lucky), <, 0);

    /* A sound of the same level with unrelated phase has twice the energy in its error. */
    g_assert_cmpfloat_with_epsilon(measure_db("phase=reset join=butted", steady), -3, 0.3);
    g_assert_cmpfloat_with_epsilon(measure_db("phase=random join=butted", steady), -3, 1);
}

/* After a silent frame, an index starts afresh from the phase that it is given. */
static void
test_rebirth(void)
{
    g_autoptr(SinewFrameSynth) synth = sinew_frame_synth_new(RATE, "join=butted", NULL);
    SinewSinusoid broken[] = {steady, {.amplitude = NAN}};
    g_autoptr(GError) error = NULL;
    float samples[128];

    for (int i = 0; i < 3; i++)
        g_assert_true(sinew_frame_synth_next(synth, &glide, 1, samples, NULL));
    g_assert_true(sinew_frame_synth_next(synth, NULL, 0, samples, NULL));
    g_assert_cmpfloat(samples[64], ==, 0);
    g_assert_false(sinew_frame_synth_next(synth, broken, 2, samples, &error));
    g_assert_error(error, SINEW_ERROR, SINEW_ERROR_INVALID);
    g_assert_true(sinew_frame_synth_next(synth, &steady, 1, samples, NULL));
    g_assert_cmpfloat_with_epsilon(samples[64], get_value(steady, 0), 1e-4);
}

static void
test_refusals(void)
{
    const char *cases[][2] = {
        {"hop=513", "longer than the window"},
        {"window=hann hop=512", "fallen to nothing"},
        {"hop=0", "hop is “0”"},
        {"size=16 hop=4 bins=17", "wider than"},
        {"lobes", "must be one of"},
        {"colour=red", "no setting named “colour”"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(sinew_frame_synth_new(RATE, cases[i][0], &error));
        g_assert_error(error, SINEW_ERROR, SINEW_ERROR_INVALID);
        g_assert_nonnull(strstr(error->message, cases[i][1]));
    }
    g_assert_null(sinew_frame_synth_new(0, NULL, NULL));
}

static void
test_fm_tone(void)
{
    g_autoptr(SinewDocument) tone = sinew_signal_new(SINEW_SIGNAL_FM);
    g_autoptr(SinewSound) sound =
        sinew_render_frames(tone, 16000, &sinew_default_frame_settings, NULL, NULL);
    g_autofree float *formula = g_new(float, 16000);

    for (int n = 0; n < 16000; n++)
        formula[n] = (float)sin(SINEW_TAU * 880 * n / 16000 + 2 * sin(SINEW_TAU * 220 * n / 16000));
    g_assert_cmpuint(sound->n_frames, ==, 16000);
    g_assert_cmpfloat(test_snr_db(formula, sound->channels[0], 16000), >, 90);
}

/* Read every 64 samples and played every 96, a glide takes 1.5 times as long. */
static void
test_two_hops(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewFrameSettings settings = sinew_default_frame_settings;
    float expected[N_SAMPLES];

    test_add_glide(document, 0, 0.2, 1000, 2200, 0.5);
    g_assert_true(sinew_frame_settings_parse(&settings, "analysis-hop=64 hop=96", NULL));

    g_autoptr(SinewSound) sound = sinew_render_frames(document, RATE, &settings, NULL, NULL);
    g_assert_cmpuint(sound->n_frames, ==, 0.3 * RATE);

    /* The phase at time 0 is not promised, so take that which fits best. */
    const float *middle = &sound->channels[0][2400];
    SinewSinusoid slower = {0.5, 1200, .frequency_slope = 4000};
    double complex fit = 0;
    for (int n = 0; n < N_SAMPLES; n++)
        fit += middle[n] * sinew_window_at(SINEW_WINDOW_HANN, (double)n / N_SAMPLES - 0.5) *
               cexp(-I * G_PI * (2400.0 + 4000.0 * n / RATE) * n / RATE);
    slower.phase = carg(fit);
    for (int n = 0; n < N_SAMPLES; n++)
        expected[n] = (float)get_value(slower, (double)n / RATE);
    g_assert_cmpfloat(test_snr_db(expected, middle, N_SAMPLES), >, 85);
}

/* Partials come and go, with measured phases off the frame grid, in two channels. */
static void
test_document(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewTraits traits = {.gains = {1, -0.5F}};

    sinew_document_set_n_channels(document, 2);
    for (int i = 0; i < 12; i++) {
        SinewBreakpoint points[9];

        for (int k = 0; k < 9; k++)
            points[k] = (SinewBreakpoint){0.07 * i + 0.0313 * k, 300 + 170 * i + 8 * sin(k),
                                          0.1 * sin(G_PI * k / 8.001), .phase = i * k};

        g_autoptr(SinewPartial) partial = sinew_partial_new_clamped(points, 9, &traits);
        sinew_document_add_partial(document, partial);
    }

    g_autoptr(SinewSound) sound =
        sinew_render_frames(document, RATE, &sinew_default_frame_settings, NULL, NULL);
    g_autoptr(SinewSound) exact = sinew_render_exact(document, RATE, sound->n_frames, NULL, NULL);
    g_assert_cmpfloat(sinew_measure_error_db(exact, sound), <, -45);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/frames/steady", test_steady);
    g_test_add_func("/frames/folding", test_folding);
    g_test_add_func("/frames/slopes", test_slopes);
    g_test_add_func("/frames/table-choices", test_table_choices);
    g_test_add_func("/frames/lobe", test_lobe);
    g_test_add_func("/frames/incoherence", test_incoherence);
    g_test_add_func("/frames/rebirth", test_rebirth);
    g_test_add_func("/frames/refusals", test_refusals);
    g_test_add_func("/frames/fm-tone", test_fm_tone);
    g_test_add_func("/frames/two-hops", test_two_hops);
    g_test_add_func("/frames/document", test_document);
    return g_test_run();
}
