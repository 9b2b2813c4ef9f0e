/* The analyser's stages, each against its slow definition. */
#include "analysis/assignment.h"
#include "analysis/kernels.h"
#include "analysis/peaks.h"
#include "engine/analysis/measures.h"
#include "support/support.h"

enum {
    SIDE = 6
};

/* The best total for the rows from `row` on, by trying everything. */
static double
find_best_total(const double benefits[SIDE][SIDE], int row, guint taken)
{
    if (row == SIDE)
        return 0;

    double best = find_best_total(benefits, row + 1, taken);
    for (int column = 0; column < SIDE; column++)
        if (benefits[row][column] > 0 && (taken & 1U << column) == 0)
            best = fmax(best, benefits[row][column] +
                                  find_best_total(benefits, row + 1, taken | 1U << column));
    return best;
}

static void
test_assignment_is_optimal(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (int trial = 0; trial < 500; trial++) {
        double benefits[SIDE][SIDE], total = 0;
        SinewOffer offers[SIDE * SIDE];
        guint n_offers = 0, taken = 0;

        for (int i = 0; i < SIDE * SIDE; i++) {
            SinewOffer offer = {i / SIDE, i % SIDE,
                                g_rand_int_range(random, -trial % 30, 10) / 7.0};

            benefits[offer.row][offer.column] = offer.benefit;
            if (offer.benefit > 0)
                offers[n_offers++] = offer;
        }

        g_autofree int *columns = sinew_assign(offers, n_offers, SIDE, SIDE);
        for (int row = 0; row < SIDE; row++) {
            if (columns[row] == SINEW_UNASSIGNED)
                continue;
            g_assert_false(taken & 1U << columns[row]);
            taken |= 1U << columns[row];
            total += benefits[row][columns[row]];
        }
        g_assert_cmpfloat_with_epsilon(total, find_best_total(benefits, 0, 0), 1e-9);
    }
}

static void
test_peak_has_both_slopes(void)
{
    const double hz = 3010, hz_per_second = 4000, nepers_per_second = -30, phase = 1;
    g_autoptr(SinewSound) sound = sinew_sound_new(44100, 1, 4096, NULL);

    for (int i = 0; i < 4096; i++) {
        double t = (i - 2048) / 44100.0;

        sound->channels[0][i] = (float)(0.1 * exp(nepers_per_second * t) *
                                        cos(phase + SINEW_TAU * t * (hz + hz_per_second * t / 2)));
    }

    g_autoptr(SinewRemainder) remainder = sinew_remainder_new(sound, NULL);
    g_autoptr(SinewPrice) price = sinew_price_new(remainder, 100, FALSE, NULL, NULL);
    g_autoptr(SinewResolution) resolution = sinew_resolution_new(remainder, price, 150, NULL, NULL);
    int centre = 2048 / remainder->cell_frames;
    g_autoptr(GArray) peaks = sinew_find_peaks(resolution, price, 0, centre, centre + 1);
    double cell = sinew_remainder_get_cell_seconds(remainder);

    g_assert_cmpuint(peaks->len, ==, 1);

    const SinewPeak *peak = sinew_peaks_get(peaks, 0);
    g_assert_cmpfloat_with_epsilon(peak->frequency / (SINEW_TAU * cell), hz, 0.01);
    g_assert_cmpfloat_with_epsilon(peak->frequency_slope / (SINEW_TAU * cell * cell), hz_per_second,
                                   2);
    g_assert_cmpfloat_with_epsilon(expf(peak->level) * remainder->scale, 0.1, 1e-4);
    g_assert_cmpfloat_with_epsilon(peak->level_slope / cell, nepers_per_second, 0.05);
    g_assert_cmpfloat_with_epsilon(cargf(peak->by_channel[0]), phase, 1e-3);
}

/* Subtracting a track from its own sound must leave nothing, and nothing to pull at its knots. */
static void
check_kernels(const SinewTrackKernels *kernels, SinewSound *sound, const SinewTrack *track)
{
    enum {
        ROOM = 1024
    };
    float arrays[7][ROOM] = {0};
    SinewCarrier carrier = {0, 0, arrays[0], arrays[1], arrays[2], arrays[3], arrays[4]};
    SinewTarget target = {arrays[5], arrays[6]};
    SinewPull pulls[3];
    g_autoptr(SinewRemainder) remainder = sinew_remainder_new(sound, NULL);
    g_autofree float *samples = g_new(float, sound->n_frames);
    const SinewKnot *knots = sinew_track_get_knots(track);

    kernels->trace(knots, 4, remainder->cell_frames, &carrier);
    kernels->mix(remainder, 0, -1, &carrier);
    sinew_remainder_read(remainder, 0, 0, remainder->n_cells, samples);
    for (gsize i = 0; i < sound->n_frames; i++)
        g_assert_cmpfloat(fabsf(samples[i]), <, 1e-4);

    kernels->lift(remainder, 0, 1, &carrier, &target);
    sinew_remainder_read(remainder, 0, 0, remainder->n_cells, samples);
    g_assert_cmpfloat(test_snr_db(sound->channels[0], samples, sound->n_frames), >, 120);

    /* With the target 1 % too strong, the pull on a knot is 1 % of ∫ amplitude·hat. */
    for (int i = 0; i < ROOM; i++) {
        target.real[i] *= 1.01F;
        target.imaginary[i] *= 1.01F;
    }
    kernels->compare(knots, 4, remainder->cell_frames, &target, pulls);
    for (int i = 0; i < 3; i++) {
        double expected = 0.01 * (knots[i + 1].cell - knots[i].cell) *
                          (2 * knots[i].amplitude + knots[i + 1].amplitude) / 6;

        g_assert_cmpfloat_with_epsilon(pulls[i].amplitude[0], expected, 0.01 * expected);
        g_assert_cmpfloat(fabsf(pulls[i].phase[0]), <, 0.02 * expected);
    }
}

static void
test_kernels_match_the_model(void)
{
    const SinewKnot knots[] = {
        {3, 0, 20, 1}, {40, 1.5F, 21, 2}, {541, 0.5F, 30, -1}, {560, 0, 30.1, 0}};
    g_autoptr(SinewSound) sound = sinew_sound_new(44100, 1, 9600, NULL);
    g_autoptr(SinewRemainder) units = sinew_remainder_new(sound, NULL);
    g_autoptr(SinewTrack) track = sinew_track_new((float[]){1}, 1, 0);

    g_array_append_vals(track->knots, knots, G_N_ELEMENTS(knots));

    g_autoptr(SinewPartial) partial = sinew_track_to_partial(track, units);
    for (gsize i = 0; i < sound->n_frames; i++) {
        SinewBreakpoint point = sinew_partial_sample(partial, (double)i / sound->rate_hz);

        sound->channels[0][i] = (float)(point.amplitude * cos(point.phase));
    }
    for (SinewInstructions set = 0; set <= sinew_cpu_get_instructions(); set++)
        check_kernels(sinew_track_kernels_get(set), sound, track);
}

static int
get_window_cells(const SinewResolution *resolution, double seconds, double hz)
{
    double cell = sinew_remainder_get_cell_seconds(resolution->remainder);

    return SINEW_FRAME_OVERLAP *
           sinew_resolution_get_hop(resolution, (int)(seconds / cell), SINEW_TAU * hz * cell);
}

/* Close steady tones below, and above them first a wide vibrato, then close steady tones too. */
static void
test_window_follows_band_and_time(void)
{
    g_autoptr(SinewSound) sound = make_silence(22050, 1, 3);

    add_tone(sound, 0, (Tone){0, 3, 0.05, 0.2, 200, .to_hz = 200});
    add_tone(sound, 0, (Tone){0, 3, 0.05, 0.2, 225, .to_hz = 225});
    add_tone(sound, 0,
             (Tone){0, 1.5, 0.05, 0.2, 4000, 4000, .vibrato_depth = 0.1, .vibrato_hz = 8});
    add_tone(sound, 0, (Tone){1.5, 3, 0.05, 0.2, 4000, .to_hz = 4000});
    add_tone(sound, 0, (Tone){1.5, 3, 0.05, 0.2, 4025, .to_hz = 4025});

    g_autoptr(SinewRemainder) remainder = sinew_remainder_new(sound, NULL);
    g_autoptr(SinewPrice) price = sinew_price_new(remainder, 15000, FALSE, NULL, NULL);
    g_autoptr(SinewResolution) resolution = sinew_resolution_new(remainder, price, 0, NULL, NULL);

    g_assert_cmpint(get_window_cells(resolution, 0.7, 210), >=, 512);
    g_assert_cmpint(get_window_cells(resolution, 0.7, 4000), <=, 64);
    g_assert_cmpint(get_window_cells(resolution, 2.3, 4000), >=, 512);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/analysis/assignment-is-optimal", test_assignment_is_optimal);
    g_test_add_func("/analysis/peak-has-both-slopes", test_peak_has_both_slopes);
    g_test_add_func("/analysis/kernels-match-the-model", test_kernels_match_the_model);
    g_test_add_func("/analysis/window-follows-band-and-time", test_window_follows_band_and_time);
    return g_test_run();
}
