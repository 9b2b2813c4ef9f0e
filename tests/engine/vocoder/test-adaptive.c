/* The `auto` method against ideal stretches. */
#include "ideals.h"
#include "support/support.h"
#include "vocoder/adaptive/angles.h"

#include <sinew/stretch.h>

static void
test_angles(void)
{
    for (int i = -2000; i <= 2000; i++) {
        double angle = i * 0.0173;

        g_assert_cmpfloat(cabs(sinew_fast_phasor(angle) - cexp(I * angle)), <, 2e-6);
        g_assert_cmpfloat_with_epsilon(sinew_fast_angle(cos(angle), sin(angle)),
                                       sinew_wrap_phase(angle), 2e-6);
    }
}

static void
test_tones(void)
{
    static const struct {
        Ideal ideal;
        guint rate_hz, size;
        double ratio, most_db;
    } cases[] = {
        {{.vibrato_hz = 220}, 44100, 2048, 1.4, -42},
        {{.vibrato_hz = 110}, 48000, 2048, 1.4, -38},
        {{.vibrato_hz = 440}, 22050, 1024, 0.7, -35},
        {{.chord_hz = 131}, 44100, 8192, 1.4, -50},
        {{.chord_hz = 220}, 96000, 16384, 0.5, -50},
        {{.chord_hz = 220}, 8000, 2048, 5, -30},
        {{.vibrato_hz = 587, .chord_hz = 110}, 44100, 4096, 1.4, -30},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        guint rate_hz = cases[i].rate_hz;
        g_autoptr(SinewSound) sound = ideal_render(cases[i].ideal, rate_hz, 1.5, 1);
        g_autoptr(SinewSound) ideal = ideal_render(cases[i].ideal, rate_hz, 1.5, cases[i].ratio);
        g_autoptr(SinewSound) result = sinew_stretch(sound, cases[i].ratio, 0, NULL, NULL);

        g_assert_cmpfloat(ideal_measure_distance_db(result, ideal, cases[i].size), <,
                          cases[i].most_db);
    }
}

/* Leaves little but what lies far above a chord. */
static void
differentiate(SinewSound *sound)
{
    for (int round = 0; round < 3; round++) {
        for (gsize i = 0; i + 1 < sound->n_frames; i++)
            sound->channels[0][i] -= sound->channels[0][i + 1];
    }
    sound->n_frames -= 3;
}

static void
test_clicks(void)
{
    static const double ratios[] = {0.1, 0.6, 1.4, 8};

    for (gsize i = 0; i < 2 * G_N_ELEMENTS(ratios); i++) {
        Ideal ideal = {.click_seconds = 0.13, .chord_hz = 150.0 * (i % 2)};
        g_autoptr(SinewSound) sound = ideal_render(ideal, 44100, 0.6, 1);
        g_autoptr(SinewSound) result = sinew_stretch(sound, ratios[i / 2], 0, NULL, NULL);

        if (ideal.chord_hz > 0)
            differentiate(result);
        g_assert_cmpfloat(ideal_measure_clicks(result, 0.13 * ratios[i / 2]), >, 0.98);
    }
}

/* A burst of noise keeps the very samples of its first milliseconds, and has nothing before it. */
static void
test_attacks(void)
{
    static const double ratios[] = {0.5, 1.4, 4};
    g_autoptr(SinewSound) sound = ideal_make_noise(48000, 1, 24000);

    for (int i = 0; i < 24000; i++)
        sound->channels[0][i] *= i < 12000 ? 0 : exp((12000 - i) / 1500.0);
    for (gsize i = 0; i < G_N_ELEMENTS(ratios); i++) {
        g_autoptr(SinewSound) result = sinew_stretch(sound, ratios[i], 0, NULL, NULL);
        const float *attack = result->channels[0] + lround(12000 * ratios[i]);
        double onset = 0.25 * ratios[i], best_db = 0;

        for (int lag = -24; lag <= 24; lag++)
            best_db = fmax(best_db, test_snr_db(sound->channels[0] + 12000, attack + lag, 144));
        g_assert_cmpfloat(best_db, >, 20);
        g_assert_cmpfloat(ideal_measure_energy(result, 0, onset - 0.001), <,
                          1e-3 * ideal_measure_energy(result, onset, onset + 0.01));
    }
}

static void
test_noise_keeps_its_level(void)
{
    static const double ratios[] = {0.1, 0.5, 0.9, 1.4, 4, 20};

    for (gsize i = 0; i < G_N_ELEMENTS(ratios); i++) {
        g_autoptr(SinewSound) noise = ideal_make_noise(32000, 1, ratios[i] < 1 ? 96000 : 16000);
        g_autoptr(SinewSound) result = sinew_stretch(noise, ratios[i], 0, NULL, NULL);

        g_assert_cmpfloat(fabs(ideal_measure_gain_db(result, noise)), <, 0.8);
    }
}

/* Long enough to be split in parts, whose seams must not show. */
static void
test_long_sound(void)
{
    Ideal chord = {.chord_hz = 220};
    g_autoptr(SinewSound) sound = ideal_render(chord, 8000, 30, 1);
    g_autoptr(SinewSound) ideal = ideal_render(chord, 8000, 30, 1.2);
    g_autoptr(SinewJob) one = sinew_job_new(1, NULL, NULL, NULL);
    g_autoptr(SinewJob) three = sinew_job_new(3, NULL, NULL, NULL);
    g_autoptr(SinewSound) a = sinew_stretch(sound, 1.2, 0, one, NULL);
    g_autoptr(SinewSound) b = sinew_stretch(sound, 1.2, 0, three, NULL);

    g_assert_cmpfloat(ideal_measure_distance_db(a, ideal, 2048), <, -55);
    g_assert_cmpmem(a->channels[0], a->n_frames * sizeof(float), b->channels[0],
                    b->n_frames * sizeof(float));
}

/* At this rate the first part ends at 12 s, and its map is settled up to 0.77 or 1.54 s before. */
static void
test_events_at_a_seam(void)
{
    enum {
        RATE_HZ = 8000,
        SEAM = 12 * RATE_HZ,
        BURST = 2000
    };
    static const int offsets[] = {-12290, -12280, -6144, -1540, -300, -8, -1, 0, 1, 90, 2000};
    static const double ratios[] = {0.25, 3};
    g_autoptr(SinewSound) noise = ideal_make_noise(RATE_HZ, 1, BURST);

    for (gsize i = 0; i < 2 * G_N_ELEMENTS(offsets); i++) {
        g_autoptr(SinewSound) sound = sinew_sound_new(RATE_HZ, 1, SEAM + RATE_HZ, NULL);
        int frame = SEAM + offsets[i / 2];
        double ratio = ratios[i % 2], time = ratio * frame / RATE_HZ;

        sound->channels[0][frame] = 1;

        g_autoptr(SinewSound) click = sinew_stretch(sound, ratio, 0, NULL, NULL);
        g_assert_cmpfloat_with_epsilon(click->channels[0][lround(ratio * frame)], 1, 1e-3);
        g_assert_cmpfloat_with_epsilon(ideal_measure_energy(click, 0, 13 * ratio), 1, 1e-3);

        for (int j = 0; j < BURST; j++)
            sound->channels[0][frame + j] = noise->channels[0][j] * expf((float)-j / 250);

        g_autoptr(SinewSound) burst = sinew_stretch(sound, ratio, 0, NULL, NULL);
        g_assert_cmpfloat(ideal_measure_energy(burst, 0, time - 0.002), <,
                          1e-2 * ideal_measure_energy(burst, time - 0.002, time + 0.01));
    }
}

static void
test_odd_sounds(void)
{
    static const guint rates_hz[] = {SINEW_MIN_RATE_HZ, 11025, 192000};
    static const float levels[] = {0, 1e-10F, 1e6F};

    for (gsize i = 0; i < 9; i++) {
        g_autoptr(SinewSound) sound = sinew_sound_new(rates_hz[i / 3], 1, 3000, NULL);

        for (gsize j = 0; j < sound->n_frames; j++)
            sound->channels[0][j] = levels[i % 3];

        g_autoptr(SinewSound) result = sinew_stretch(sound, 1.5, 0, NULL, NULL);
        for (gsize j = 0; j < result->n_frames; j++)
            g_assert_cmpfloat(fabsf(result->channels[0][j] - levels[i % 3]), <=,
                              0.02 * levels[i % 3]);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/adaptive/angles", test_angles);
    g_test_add_func("/adaptive/tones", test_tones);
    g_test_add_func("/adaptive/clicks", test_clicks);
    g_test_add_func("/adaptive/attacks", test_attacks);
    g_test_add_func("/adaptive/noise-keeps-its-level", test_noise_keeps_its_level);
    g_test_add_func("/adaptive/long-sound", test_long_sound);
    g_test_add_func("/adaptive/events-at-a-seam", test_events_at_a_seam);
    g_test_add_func("/adaptive/odd-sounds", test_odd_sounds);
    return g_test_run();
}
