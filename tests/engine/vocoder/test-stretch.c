/* What every method promises, and what sets the classic ones apart. */
#include "base/units.h"
#include "ideals.h"
#include "support/support.h"
#include "vocoder/stretch.h"

enum {
    RATE = 16000
};

static SinewStretchSettings
make_settings(SinewStretchMethod method, double ratio)
{
    SinewStretchSettings settings = SINEW_STRETCH_SETTINGS_INIT;

    settings.method = method;
    settings.ratio = ratio;
    return settings;
}

static SinewSound *
stretch(SinewSound *sound, SinewStretchSettings settings)
{
    g_autoptr(GError) error = NULL;
    SinewSound *result = sinew_stretch_full(sound, &settings, NULL, &error);

    g_assert_no_error(error);
    return result;
}

static double
measure(Ideal ideal, SinewStretchSettings settings)
{
    g_autoptr(SinewSound) sound = ideal_render(ideal, RATE, 2, 1);
    g_autoptr(SinewSound) result = stretch(sound, settings);

    ideal.sine_hz *= settings.method == SINEW_STRETCH_RESAMPLE
                         ? 1 / settings.ratio
                         : sinew_semitones_to_ratio(settings.semitones);
    g_autoptr(SinewSound) wanted = ideal_render(ideal, RATE, 2, settings.ratio);
    return ideal_measure_distance_db(result, wanted, 1024);
}

static void
test_ratio_one(gconstpointer method)
{
    g_autoptr(SinewSound) noise = ideal_make_noise(RATE, 1, 3001);
    g_autoptr(SinewSound) result = stretch(noise, make_settings(GPOINTER_TO_INT(method), 1));

    g_assert_cmpfloat(test_snr_db(noise->channels[0], result->channels[0], 3001), >, 100);
}

static void
test_length(gconstpointer method)
{
    static const double ratios[] = {0.1, 0.737, 20};
    static const gsize lengths[] = {0, 1, 7, 1234};

    for (gsize i = 0; i < G_N_ELEMENTS(ratios) * G_N_ELEMENTS(lengths); i++) {
        g_autoptr(SinewSound) noise = ideal_make_noise(RATE, 2, lengths[i / 3]);
        SinewStretchSettings settings = make_settings(GPOINTER_TO_INT(method), ratios[i % 3]);

        settings.semitones = settings.method == SINEW_STRETCH_RESAMPLE ? 0 : -5.0 * (i % 2);
        g_autoptr(SinewSound) result = stretch(noise, settings);
        g_assert_cmpuint(result->n_frames, ==, llround(noise->n_frames * settings.ratio));
        g_assert_true(isfinite(ideal_measure_energy(result, 0, 10)));
    }
}

static void
test_tone(gconstpointer data)
{
    SinewStretchMethod method = GPOINTER_TO_INT(data);
    static const double ratios[] = {0.31, 1.4, 3.3};

    for (gsize i = 0; i < G_N_ELEMENTS(ratios); i++) {
        SinewStretchSettings settings = make_settings(method, ratios[i]);
        g_autoptr(SinewSound) tone = ideal_render((Ideal){.sine_hz = 447}, RATE, 1, 1);
        g_autoptr(SinewSound) result = stretch(tone, settings);

        if (method != SINEW_STRETCH_NONE || ratios[i] > 1)
            g_assert_cmpfloat(fabs(ideal_measure_gain_db(result, tone)), <, 0.1);
        if (method == SINEW_STRETCH_NONE)
            continue;
        settings.semitones = method == SINEW_STRETCH_RESAMPLE ? 0 : 7.0 * ((double)i - 1);
        settings.hop = i == 1 ? 70.3 : 0;
        g_assert_cmpfloat(measure((Ideal){.sine_hz = 447}, settings), <, -25);
    }
}

/* The right channel is the left one inverted and halved, so a mix of the two would nearly cancel.
 */
static void
test_stereo(gconstpointer method)
{
    g_autoptr(SinewSound) sound = ideal_make_noise(RATE, 2, 8000);

    for (gsize i = 0; i < sound->n_frames; i++) {
        sound->channels[0][i] += 0.3 * sin(0.2 * (double)i);
        sound->channels[1][i] = -0.5F * sound->channels[0][i];
    }

    g_autoptr(SinewSound) result = stretch(sound, make_settings(GPOINTER_TO_INT(method), 1.7));
    for (gsize i = 0; i < result->n_frames; i++)
        g_assert_cmpfloat_with_epsilon(result->channels[1][i], -0.5 * result->channels[0][i], 1e-4);
}

/* Two swells of a tone must be centred where the map puts them. Without locking, a sound
 * drifts within its window. */
static void
test_time_map(gconstpointer method)
{
    static const SinewTimePoint points[] = {{0, 0}, {0.6, 1.2}};
    static const double inputs[] = {0.3, 1.1}, outputs[] = {0.6, 1.55};
    g_autoptr(SinewSound) sound = ideal_render((Ideal){.sine_hz = 1000}, RATE, 1.6, 1);
    SinewStretchSettings settings = make_settings(GPOINTER_TO_INT(method), 0.7);

    for (gsize i = 0; i < sound->n_frames; i++) {
        double time = (double)i / RATE;

        sound->channels[0][i] *=
            sinew_window_at(SINEW_WINDOW_HANN, (time - inputs[time > 0.6]) / 0.4);
    }

    gboolean drifts =
        settings.method == SINEW_STRETCH_STANDARD || settings.method == SINEW_STRETCH_INTERPOLATE;
    double slack = drifts ? 0.016 : 0.003;

    settings.points = points;
    settings.n_points = G_N_ELEMENTS(points);

    g_autoptr(SinewSound) result = stretch(sound, settings);
    g_assert_cmpuint(result->n_frames, ==, 1.9 * RATE);
    for (int i = 0; i < 2; i++) {
        g_assert_cmpfloat(ideal_measure_energy(result, outputs[i] - 0.3, outputs[i] - slack), <,
                          ideal_measure_energy(result, outputs[i] - slack, outputs[i] + 0.3));
        g_assert_cmpfloat(ideal_measure_energy(result, outputs[i] - 0.3, outputs[i] + slack), >,
                          ideal_measure_energy(result, outputs[i] + slack, outputs[i] + 0.3));
    }
}

/* Without correction the frames of a tone agree only if it fits into the difference of the hops. */
static void
test_incoherence(void)
{
    SinewStretchSettings settings = make_settings(SINEW_STRETCH_NONE, 1.25);

    settings.window = SINEW_WINDOW_SQRT_HANN;
    settings.size = 512;
    settings.hop = 128;
    g_assert_cmpfloat(measure((Ideal){.sine_hz = 500}, settings), <, -40);
    g_assert_cmpfloat(measure((Ideal){.sine_hz = 750}, settings), >, -3);
}

static void
test_locking_helps(void)
{
    Ideal vibrato = {.vibrato_hz = 220};
    SinewStretchSettings puckette = make_settings(SINEW_STRETCH_PUCKETTE, 1.4);
    double standard = measure(vibrato, make_settings(SINEW_STRETCH_STANDARD, 1.4));
    double locked = measure(vibrato, puckette);

    puckette.is_locking = FALSE;
    g_assert_cmpfloat(locked, <, measure(vibrato, puckette) - 6);
    g_assert_cmpfloat(measure(vibrato, make_settings(SINEW_STRETCH_IDENTITY, 1.4)), <,
                      standard - 12);
    g_assert_cmpfloat(measure(vibrato, make_settings(SINEW_STRETCH_SCALED, 1.4)), <, standard - 12);
}

/* Whatever came before a silence, `scaled` goes on alike after it. */
static void
test_reset_in_silence(void)
{
    g_autoptr(SinewSound) a = ideal_render((Ideal){.sine_hz = 447}, RATE, 1, 1);
    g_autoptr(SinewSound) b = ideal_render((Ideal){.sine_hz = 447}, RATE, 1, 1);

    memset(a->channels[0] + RATE / 4, 0, RATE / 4 * sizeof(float));
    memset(b->channels[0], 0, RATE / 2 * sizeof(float));

    g_autoptr(SinewSound) from_a = stretch(a, make_settings(SINEW_STRETCH_SCALED, 2));
    g_autoptr(SinewSound) from_b = stretch(b, make_settings(SINEW_STRETCH_SCALED, 2));
    g_assert_cmpfloat(test_snr_db(from_a->channels[0] + RATE, from_b->channels[0] + RATE, RATE), >,
                      35);
}

static void
test_varispeed(void)
{
    static const SinewTimePoint point = {0.25, 0.5};
    g_autoptr(SinewSound) tone = ideal_render((Ideal){.sine_hz = 1000}, RATE, 1, 1);
    SinewStretchSettings settings = make_settings(SINEW_STRETCH_RESAMPLE, 0.5);

    settings.points = &point;
    settings.n_points = 1;

    g_autoptr(SinewSound) result = stretch(tone, settings);
    for (gsize i = 200; i < result->n_frames - 200; i++) {
        double time = (double)i / RATE, position = time < 0.5 ? time / 2 : 2 * time - 0.75;

        g_assert_cmpfloat_with_epsilon(result->channels[0][i],
                                       0.3 * sin(SINEW_TAU * 1000 * position), 1e-5);
    }
}

/* `cause` is part of the error or of the first notice, or NULL for neither. */
static void
expect_check(SinewStretchSettings settings, gboolean works, const char *cause)
{
    g_autoptr(SinewJob) job = sinew_job_new(1, NULL, NULL, NULL);
    g_autoptr(GError) error = NULL;

    g_assert_cmpint(sinew_stretch_check(&settings, RATE, job, &error), ==, works);

    const char *text = works ? sinew_job_get_notices(job)[0] : error->message;
    g_assert_true(cause == NULL ? text == NULL : strstr(text, cause) != NULL);
}

static void
test_checks(void)
{
    SinewStretchSettings settings = make_settings(SINEW_STRETCH_STANDARD, 1);

    expect_check(make_settings(SINEW_STRETCH_AUTO, 0), FALSE, "the ratio is 0");
    expect_check(make_settings(SINEW_STRETCH_AUTO, NAN), FALSE, "the ratio is");
    settings.size = 1024;
    settings.hop = 256;
    expect_check(settings, TRUE, NULL);
    settings.hop = 257;
    expect_check(settings, TRUE, "unwrapping is unsafe");
    settings.method = SINEW_STRETCH_PUCKETTE;
    expect_check(settings, TRUE, NULL);
    settings.ratio = 4;
    expect_check(settings, FALSE, "stretched to 1028");
    settings.hop = 256;
    expect_check(settings, FALSE, "gaps");
    settings.hop = 200;
    expect_check(settings, TRUE, "barely overlap");
    settings.semitones = 49;
    expect_check(settings, FALSE, "49 semitones");
}

static void
test_cancelling(gconstpointer method)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(SinewJob) job = sinew_job_new(1, cancellable, NULL, NULL);
    g_autoptr(SinewSound) noise = ideal_make_noise(RATE, 1, 1000);
    SinewStretchSettings settings = make_settings(GPOINTER_TO_INT(method), 2);
    g_autoptr(GError) error = NULL;

    g_cancellable_cancel(cancellable);
    g_assert_null(sinew_stretch_full(noise, &settings, job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
add_for_each_method(const char *name, GTestDataFunc test)
{
    for (int method = 0; method < SINEW_N_STRETCH_METHODS; method++) {
        g_autofree char *path =
            g_strdup_printf("/stretch/%s/%s", sinew_stretch_method_get_name(method), name);

        g_test_add_data_func(path, GINT_TO_POINTER(method), test);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_method("ratio-one", test_ratio_one);
    add_for_each_method("length", test_length);
    add_for_each_method("tone", test_tone);
    add_for_each_method("stereo", test_stereo);
    add_for_each_method("time-map", test_time_map);
    add_for_each_method("cancelling", test_cancelling);
    g_test_add_func("/stretch/incoherence", test_incoherence);
    g_test_add_func("/stretch/locking-helps", test_locking_helps);
    g_test_add_func("/stretch/reset-in-silence", test_reset_in_silence);
    g_test_add_func("/stretch/varispeed", test_varispeed);
    g_test_add_func("/stretch/checks", test_checks);
    return g_test_run();
}
