/* The synthesizer against closed forms and against the oscillator, with every set of kernels. */
#include "signals.h"
#include "synth/kernels.h"

static const guint rates_hz[] = {8000, 22050, 44100, 48000, 96000, 192000};

/* One segment, written out independently of the engine, with its fades. */
typedef struct {
    double start, end;
    double from_hz, to_hz;
    double from_level, to_level;
    double correction; /* radians */
} Glide;

#define START_PHASE 0.7

static double
glide_phase(const Glide *glide, double time)
{
    double length = glide->end - glide->start;
    double u = CLAMP((time - glide->start) / length, 0, 1);
    double turns =
        glide->from_hz * (time - glide->start) +
        (glide->to_hz - glide->from_hz) * (u * u * length / 2 + MAX(time - glide->end, 0));

    return START_PHASE + SINEW_TAU * turns + glide->correction * (3 * u * u - 2 * u * u * u);
}

static double
glide_level(const Glide *glide, double time)
{
    double u = CLAMP((time - glide->start) / (glide->end - glide->start), 0, 1);
    double outside =
        MAX(glide->start < SINEW_FADE_SECONDS ? 0 : glide->start - time, time - glide->end);

    return sinew_lerp(glide->from_level, glide->to_level, u) *
           CLAMP(1 - outside / SINEW_FADE_SECONDS, 0, 1) * CLAMP(time / SINEW_FADE_SECONDS, 0, 1);
}

static void
assert_glide(Glide glide, SinewSynthSettings settings, double min_db)
{
    SinewBreakpoint points[] = {
        {glide.start, glide.from_hz, glide.from_level, START_PHASE, 0},
        {glide.end, glide.to_hz, glide.to_level, glide_phase(&glide, glide.end), 0},
    };
    g_autoptr(SinewDocument) document = sinew_document_new();
    gint64 first = (gint64)((glide.start - 0.01) * settings.rate_hz);
    gsize n_frames = (gsize)((glide.end - glide.start + 0.02) * settings.rate_hz);
    g_autofree float *expected = g_new(float, n_frames);

    test_add_points(document, points, 2, NULL);
    for (gsize i = 0; i < n_frames; i++) {
        double time = (double)(first + (gint64)i) / settings.rate_hz;

        expected[i] = (float)(glide_level(&glide, time) * cos(glide_phase(&glide, time)));
    }

    g_autofree float *actual = test_synthesize(document, settings, first, n_frames);

    g_assert_cmpfloat(test_snr_db(expected, actual, n_frames), >=, min_db);
}

static void
test_oscillator(void)
{
    SinewSynthSettings settings = {.rate_hz = 44100, .method = SINEW_METHOD_OSCILLATOR};

    assert_glide((Glide){0.1, 0.4, 440, 440, 1, 1, 0}, settings, 150);
    assert_glide((Glide){0.013, 0.2, 20000, 30, 0.2, 1, -3}, settings, 150);
    assert_glide((Glide){0, 0.1, 100, 5000, 1, 0.5, 1}, settings, 150);
    assert_glide((Glide){0.002, 0.1, 100, 5000, 1, 0, 1}, settings, 150);
}

static void
test_steady(gconstpointer kernels)
{
    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        double nyquist = rates_hz[i] / 2.0;
        double seconds = 20000.0 / rates_hz[i];
        double all_hz[] = {
            0, 1, 20, 440, nyquist / 2, nyquist * 0.777, nyquist - 20, nyquist - 0.1};
        SinewSynthSettings settings = {.rate_hz = rates_hz[i], .kernels = kernels};

        for (const double *hz = all_hz; hz < all_hz + G_N_ELEMENTS(all_hz); hz++) {
            assert_glide((Glide){0, seconds, *hz, *hz, 1, 1, 0}, settings, 120);
            assert_glide((Glide){0.0123, seconds, *hz, *hz, 0, 1, 0}, settings, 120);
        }
    }
}

/* Slopes a factor of 1.7 apart come near the limit of every frame size. */
static void
test_glides(gconstpointer kernels)
{
    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        double top = rates_hz[i] / 2.0 - 1;
        SinewSynthSettings settings = {.rate_hz = rates_hz[i], .kernels = kernels};

        for (int step = 0; step < 16; step++) {
            double slope = 10000 / pow(1.7, step);
            double seconds = MIN(18000.0 / rates_hz[i], (top - 20) / slope);
            double rise = slope * seconds;

            assert_glide((Glide){0.02, 0.02 + seconds, 20, 20 + rise, 1, 0.1, 0}, settings, 110);
            assert_glide((Glide){0, seconds, top, top - rise, 0.3, 1, 0}, settings, 110);
        }
    }
}

static void
test_phase_correction(gconstpointer kernels)
{
    SinewSynthSettings settings = {.rate_hz = 48000, .kernels = kernels};

    for (int step = 0; step < 20; step++) {
        double end = 0.1 + 0.0005 * pow(1.45, step);

        assert_glide((Glide){0.1, end, 3000, 3010, 1, 0.5, 3.1}, settings, 110);
        assert_glide((Glide){0.1, end, 2, 0, 1, 1, -3.1}, settings, 110);
        assert_glide((Glide){0.1, end, 23999, 23998, 1, 1, 3.1}, settings, 110);
    }
}

static void
test_late(gconstpointer kernels)
{
    SinewSynthSettings settings = {.rate_hz = 192000, .kernels = kernels};

    assert_glide((Glide){86399, 86399.2, 10000, 10100, 1, 0.5, 0}, settings, 110);
}

/* Sinusoidal vibrato itself, not its breakpoints: with these so close, the two differ by little. */
static void
test_vibrato_closed_form(gconstpointer kernels)
{
    enum {
        N_POINTS = 240,
        N_FRAMES = 40000
    };
    const double hz = 3000, depth_hz = 90, speed = SINEW_TAU * 6;
    SinewBreakpoint points[N_POINTS];
    g_autoptr(SinewDocument) document = sinew_document_new();
    g_autofree float *expected = g_new(float, N_FRAMES);

    for (int i = 0; i < N_POINTS; i++) {
        double time = i * 0.00437;

        points[i] =
            (SinewBreakpoint){time, hz + depth_hz * cos(speed * time), 1,
                              SINEW_TAU * (hz * time + depth_hz / speed * sin(speed * time)), 0};
    }
    test_add_points(document, points, N_POINTS, NULL);
    for (int i = 0; i < N_FRAMES; i++) {
        double time = (i + 1000) / 48000.0;

        expected[i] = (float)cos(SINEW_TAU * (hz * time + depth_hz / speed * sin(speed * time)));
    }

    g_autofree float *actual = test_synthesize(
        document, (SinewSynthSettings){.rate_hz = 48000, .kernels = kernels}, 1000, N_FRAMES);

    g_assert_cmpfloat(test_snr_db(expected, actual, N_FRAMES), >=, 80);
}

static void
assert_exact(SinewDocument *document, gconstpointer kernels, double min_db)
{
    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        SinewSynthSettings settings = {.rate_hz = rates_hz[i], .kernels = kernels};

        g_assert_cmpfloat(test_synth_snr_db(document, settings, rates_hz[i] / 3), >=, min_db);
    }
}

static void
test_vibrato(gconstpointer kernels)
{
    const double steps[] = {0.0007, 0.0053, 0.01, 0.023};

    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        for (int hz = 130; hz < 4000; hz *= 3) {
            g_autoptr(SinewDocument) document = sinew_document_new();

            test_add_vibrato(document, 0.3, steps[i], hz, 6, 0.5);
            assert_exact(document, kernels, 70);
        }
    }
}

/* Mild jitter is the hard case, since rough jitter is all left to the vector oscillator. */
static void
test_jitter(gconstpointer kernels)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (int step = 0; step < 10; step++) {
        g_autoptr(SinewDocument) document = sinew_document_new();

        test_add_jitter(document, random, 0.01, 0.3, 1234, 8 / pow(3, step));
        assert_exact(document, kernels, 66);
    }
}

static void
test_corners(gconstpointer kernels)
{
    const SinewBreakpoint points[] = {{0.01, 300, 1, 0, 0},
                                      {0.1013, 300, 1, 0, 0},
                                      {0.1363, 3800, 1, 0, 0},
                                      {0.3, 3800, 1, 0, 0}};
    g_autoptr(SinewDocument) document = test_document_new(points, G_N_ELEMENTS(points));

    assert_exact(document, kernels, 110);
}

static void
test_attack(gconstpointer kernels)
{
    const SinewBreakpoint points[] = {{0, 2000, 0, 0, 0},
                                      {0.2007, 2000, 0, 0, 0},
                                      {0.2017, 2000, 1, 0, 0},
                                      {0.25, 2000, 0, 0, 0}};
    g_autoptr(SinewDocument) document = test_document_new(points, G_N_ELEMENTS(points));
    gsize n_before = (gsize)(0.2007 * 48000);
    g_autofree float *before =
        test_synthesize(document, (SinewSynthSettings){.kernels = kernels}, 0, n_before);

    assert_exact(document, kernels, 110);
    for (gsize i = 0; i < n_before; i++)
        g_assert_true(before[i] == 0);
}

/* Breakpoints on, and a rounding error away from, the edges of spans and frames. */
static void
test_on_the_grid(gconstpointer kernels)
{
    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        for (int nudge = -1; nudge <= 1; nudge++) {
            SinewSynthSettings settings = {.rate_hz = rates_hz[i], .kernels = kernels};
            SinewBreakpoint points[6];

            for (int k = 0; k < 6; k++)
                points[k] = (SinewBreakpoint){(k + 1) * 4096.0 / rates_hz[i] * (1 + nudge * 2e-16),
                                              900 + k % 2, 1 - 0.3 * (k % 3), 0, 0};

            g_autoptr(SinewDocument) document = test_document_new(points, 6);

            g_assert_cmpfloat(test_synth_snr_db(document, settings, 7 * 4096), >=, 70);
        }
    }
}

/* Each segment needs a correction of exactly half a turn, which may go either way
 * but must go the same way as in the oscillator. */
static void
test_half_turns(gconstpointer kernels)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewBreakpoint points[30];

    for (int k = 0; k < 30; k++)
        points[k] = (SinewBreakpoint){0.01 * k, 450, 1, 0, 0};
    test_add_points(document, points, 30, NULL);
    assert_exact(document, kernels, 70);
}

static double
random_scale(GRand *random, double least, double most)
{
    return least * pow(most / least, g_rand_double(random));
}

/* Each quantity wanders by its own amount, from nothing that matters to all that it can. */
static SinewDocument *
new_random_partial(GRand *random, double seconds, double nyquist_hz)
{
    SinewDocument *document = sinew_document_new();
    g_autoptr(GArray) array = g_array_new(FALSE, FALSE, sizeof(SinewBreakpoint));
    double step = seconds * random_scale(random, 3e-4, 1);
    double hz_step = random_scale(random, 1e-4, nyquist_hz / 4);
    double level_step = random_scale(random, 1e-7, 1);
    double phase_step = random_scale(random, 1e-8, 3);
    double hz = g_rand_double(random) * nyquist_hz;
    SinewBreakpoint point = {random_scale(random, 1e-3, 0.5) * seconds, hz, 1, 0, 0};

    while (point.time < seconds) {
        g_array_append_val(array, point);
        point.time += step * random_scale(random, 0.05, 2);
        point.frequency = fabs(point.frequency + hz_step * g_rand_double_range(random, -1, 1));
        point.amplitude = MAX(point.amplitude + level_step * g_rand_double_range(random, -1, 1), 0);
    }

    SinewBreakpoint *points = &g_array_index(array, SinewBreakpoint, 0);

    sinew_breakpoints_integrate_phases(points, array->len);
    for (guint i = 0; i < array->len; i++)
        points[i].phase += phase_step * g_rand_double_range(random, -1, 1);
    test_add_points(document, points, array->len, NULL);
    return document;
}

static void
test_random_partials(gconstpointer kernels)
{
    enum {
        N_FRAMES = 20000
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double worst_db = INFINITY;

    for (int i = 0; i < (g_test_slow() ? 10000 : 200); i++) {
        guint rate_hz = rates_hz[i % G_N_ELEMENTS(rates_hz)];
        g_autoptr(SinewDocument) document =
            new_random_partial(random, (double)N_FRAMES / rate_hz, rate_hz / 2.0);
        double snr_db = test_synth_snr_db(
            document, (SinewSynthSettings){rate_hz, .kernels = kernels}, N_FRAMES);

        g_assert_cmpfloat(snr_db, >=, 66);
        worst_db = MIN(worst_db, snr_db);
    }
    g_test_message("at worst %.1f dB", worst_db);
}

static void
test_against_portable(gconstpointer kernels)
{
    g_autoptr(SinewDocument) document = test_document_new_medley();
    g_autofree float *expected = test_synthesize(
        document, (SinewSynthSettings){.kernels = &sinew_kernels_portable}, 3, 30001);
    g_autofree float *actual =
        test_synthesize(document, (SinewSynthSettings){.kernels = kernels}, 3, 30001);

    g_assert_cmpfloat(test_snr_db(expected, actual, 30001 * 3), >=, 120);
}

static void
test_medley(gconstpointer kernels)
{
    g_autoptr(SinewDocument) document = test_document_new_medley();

    assert_exact(document, kernels, 70);
}

int
main(int argc, char **argv)
{
    static const struct {
        const char *name;
        GTestDataFunc run;
    } tests[] = {
        {"steady", test_steady},
        {"glides", test_glides},
        {"phase-correction", test_phase_correction},
        {"late", test_late},
        {"vibrato-closed-form", test_vibrato_closed_form},
        {"vibrato", test_vibrato},
        {"jitter", test_jitter},
        {"corners", test_corners},
        {"attack", test_attack},
        {"on-the-grid", test_on_the_grid},
        {"half-turns", test_half_turns},
        {"random-partials", test_random_partials},
        {"medley", test_medley},
        {"against-portable", test_against_portable},
    };

    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/exactness/oscillator", test_oscillator);
    for (guint rank = 0; sinew_kernels_get(rank) != NULL; rank++) {
        const SinewKernels *kernels = sinew_kernels_get(rank);

        for (gsize i = 0; i < G_N_ELEMENTS(tests); i++) {
            g_autofree char *path =
                g_strdup_printf("/exactness/%s/%s", kernels->name, tests[i].name);

            if (kernels != &sinew_kernels_portable || tests[i].run != test_against_portable)
                g_test_add_data_func(path, kernels, tests[i].run);
        }
    }
    return g_test_run();
}
