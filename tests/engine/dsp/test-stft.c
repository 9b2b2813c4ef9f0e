/* The overlap-add check, and the STFT. */
#include "base/units.h"
#include "dsp/stft.h"
#include "support/support.h"

enum {
    SIZE = 1200
};

static void
test_known_sums(void)
{
    static const struct {
        SinewWindowShape shape;
        gboolean is_weighted;
        guint overlap;
        double sum; /* 0 if it is not constant */
    } cases[] = {
        {SINEW_WINDOW_HANN, FALSE, 2, 1},      {SINEW_WINDOW_HANN, FALSE, 3, 1.5},
        {SINEW_WINDOW_HANN, FALSE, 4, 2},      {SINEW_WINDOW_HAMMING, FALSE, 2, 1.08},
        {SINEW_WINDOW_TRIANGLE, FALSE, 2, 1},  {SINEW_WINDOW_TRIANGLE, FALSE, 4, 2},
        {SINEW_WINDOW_HANN, TRUE, 4, 1.5},     {SINEW_WINDOW_TRIANGLE, FALSE, 3, 0},
        {SINEW_WINDOW_HANN, TRUE, 2, 0},       {SINEW_WINDOW_SQRT_HANN, TRUE, 2, 1},
        {SINEW_WINDOW_RECTANGLE, FALSE, 1, 1}, {SINEW_WINDOW_BLACKMAN, FALSE, 3, 1.26},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        SinewFraming framing = {cases[i].shape, SIZE, FALSE, cases[i].is_weighted};
        g_autoptr(SinewOverlap) overlap =
            sinew_overlap_new(&framing, SIZE / cases[i].overlap, NULL);

        g_assert_cmpint(overlap->is_constant, ==, cases[i].sum > 0);
        g_assert_false(overlap->has_gaps);
        for (guint j = 0; j < overlap->hop && cases[i].sum > 0; j++)
            g_assert_cmpfloat_with_epsilon(overlap->sum[j], cases[i].sum, 1e-12);
    }
}

static void
test_symmetric_hann(void)
{
    SinewFraming framing = {SINEW_WINDOW_HANN, SIZE, .is_symmetric = TRUE};
    g_autoptr(SinewOverlap) overlap = sinew_overlap_new(&framing, SIZE / 2, NULL);

    g_assert_false(overlap->is_constant);
    g_assert_cmpfloat_with_epsilon(overlap->highest - overlap->lowest, G_PI / 2 / SIZE, 1e-5);

    framing.size = SIZE + 1;
    g_autoptr(SinewOverlap) odd = sinew_overlap_new(&framing, SIZE / 2, NULL);
    g_assert_true(odd->is_constant);
}

static void
test_impossible_hops(void)
{
    SinewFraming framing = {.shape = SINEW_WINDOW_HANN, .size = SIZE};
    g_autoptr(SinewOverlap) butted = sinew_overlap_new(&framing, SIZE, NULL);
    g_autoptr(GError) error = NULL;

    g_assert_true(butted->has_gaps);
    g_assert_null(sinew_overlap_new(&framing, 0, NULL));
    g_assert_null(sinew_overlap_new(&framing, SIZE + 1, &error));
    g_assert_nonnull(strstr(error->message, "longer than the window"));
}

static void
test_phase_is_at_the_centre(void)
{
    g_autoptr(SinewSound) sound = sinew_sound_new(8000, 1, 1000, NULL);
    g_autoptr(SinewStft) stft =
        sinew_stft_new(&(SinewFraming){.shape = SINEW_WINDOW_HANN, .size = 64});
    float complex bins[33];

    for (int i = 0; i < 1000; i++)
        sound->channels[0][i] = cos(SINEW_TAU * 10 * (i - 500) / 64 + 1);
    sinew_stft_analyze(stft, sound, 0, 500, bins);
    for (int bin = 9; bin <= 11; bin++)
        g_assert_cmpfloat(cabs(bins[bin] - (bin == 10 ? 16 : 8) * cexp(I)), <, 1e-4);
}

static void
expect_round_trip(const SinewSound *sound, const SinewFraming *framing, gint64 hop)
{
    g_autoptr(SinewStft) stft = sinew_stft_new(framing);
    g_autoptr(SinewSound) output = sinew_sound_new(sound->rate_hz, 1, sound->n_frames, NULL);
    g_autoptr(SinewSound) sum = sinew_sound_new(sound->rate_hz, 1, sound->n_frames, NULL);
    g_autofree float complex *bins = g_new(float complex, stft->n_bins);

    for (gint64 centre = -1000; centre < (gint64)sound->n_frames + 1000; centre += hop) {
        sinew_stft_analyze(stft, sound, 0, centre, bins);
        sinew_stft_add(stft, bins, output, 0, centre);
        sinew_stft_add_windows(stft, sum, centre);
    }
    sinew_stft_normalize(output, sum);
    for (gsize i = 0; i < sound->n_frames; i++)
        g_assert_cmpfloat_with_epsilon(output->channels[0][i], sound->channels[0][i], 5e-6);
}

static void
test_unchanged_frames(void)
{
    g_autoptr(SinewSound) sound = sinew_sound_new(8000, 1, 1001, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (gsize i = 0; i < sound->n_frames; i++)
        sound->channels[0][i] = g_rand_double_range(random, -1, 1);
    for (guint shape = 0; shape < SINEW_N_WINDOWS; shape++) {
        for (guint kind = 0; kind < 4; kind++) {
            expect_round_trip(sound, &(SinewFraming){shape, 256, kind % 2, kind / 2}, 64);
            expect_round_trip(sound, &(SinewFraming){shape, 255, kind % 2, kind / 2}, 101);
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/overlap/known-sums", test_known_sums);
    g_test_add_func("/overlap/symmetric-hann", test_symmetric_hann);
    g_test_add_func("/overlap/impossible-hops", test_impossible_hops);
    g_test_add_func("/stft/phase-is-at-the-centre", test_phase_is_at_the_centre);
    g_test_add_func("/stft/unchanged-frames", test_unchanged_frames);
    return g_test_run();
}
