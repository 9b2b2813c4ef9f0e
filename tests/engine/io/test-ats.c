#include "files.h"
#include "render/renderer.h"

enum {
    WINDOW = 1000,
    N_FRAMES = 6,
    N_BANDS = 25,
    NOISY_BAND = 18, /* from 4400 to 5300 Hz */
};

#define FRAME_SECONDS 0.5
#define NOISE_RMS 0.1

static void
put(GArray *values, double value)
{
    g_array_append_val(values, value);
}

/* Two slots. The second is silent, at 0 Hz, in frames 2 and 3. */
static GArray *
make_values(int type, double amplitude)
{
    const double header[] = {123, 32000, 16000, WINDOW, 2, N_FRAMES, 9, 9, 1, type};
    GArray *values = g_array_new(FALSE, FALSE, sizeof(double));

    g_array_append_vals(values, header, G_N_ELEMENTS(header));
    for (int frame = 0; frame < N_FRAMES; frame++) {
        put(values, frame * FRAME_SECONDS);
        for (int slot = 1; slot <= 2; slot++) {
            gboolean silent = slot == 2 && frame / 2 == 1;

            put(values, silent ? 0 : amplitude / slot);
            put(values, silent ? 0 : 200 * slot);
            if (type % 2 == 0)
                put(values, 1 + 0.01 * (frame % 2) - 100 * SINEW_TAU * frame);
        }
        for (int band = 0; type >= 3 && band < N_BANDS; band++)
            put(values, band == NOISY_BAND ? NOISE_RMS * NOISE_RMS * 0.04 * WINDOW : 0);
    }
    return values;
}

static const char *
write_values(const GArray *values, gboolean swapped)
{
    g_autofree guint64 *words = g_memdup2(values->data, values->len * sizeof *words);

    for (guint i = 0; swapped && i < values->len; i++)
        words[i] = GUINT64_SWAP_LE_BE(words[i]);
    return test_write_file("sound", words, (gssize)(values->len * sizeof *words));
}

static void
test_every_type_and_byte_order(void)
{
    for (int i = 0; i < 8; i++) {
        int type = 1 + i / 2;
        g_autoptr(GArray) values = make_values(type, 0.5);
        g_autoptr(SinewDocument) document = test_load(write_values(values, i % 2), NULL);
        const SinewBreakpoint *ending = test_get_points(document, 1);
        const SinewBreakpoint *returning = test_get_points(document, 2);

        test_assert_lengths(document, type < 3 ? "6 3 3" : "6 3 3 6 6 6");
        g_assert_cmpuint(sinew_document_get_rate(document), ==, 32000);
        g_assert_true(ending[1].amplitude == 0.25 && ending[2].amplitude == 0);
        g_assert_true(ending[2].frequency == 400 && returning[0].frequency == 400);
        g_assert_cmpfloat(returning[0].time, ==, 3 * FRAME_SECONDS);
        g_assert_cmpfloat_with_epsilon(test_get_points(document, 0)[3].phase,
                                       type % 2 == 0 ? 1.01 : 0, 1e-9);
    }
}

static void
test_noise_is_heard_at_its_level_and_repeats(void)
{
    g_autoptr(GArray) values = make_values(3, 0);
    g_autoptr(SinewDocument) document = test_load(write_values(values, FALSE), NULL);
    g_autoptr(SinewDocument) again = test_load(write_values(values, TRUE), NULL);
    g_autoptr(SinewSound) sound = sinew_render_sound(document, NULL, NULL, NULL);
    g_autoptr(SinewSound) repeat = sinew_render_sound(again, NULL, NULL, NULL);
    const float *samples = sound->channels[0];
    double energy = 0, correlation = 0;

    for (gsize i = 1; i < sound->n_frames; i++) {
        energy += (double)samples[i] * samples[i];
        correlation += (double)samples[i] * samples[i - 1];
    }
    g_assert_cmpfloat_with_epsilon(sqrt(energy / (double)sound->n_frames), NOISE_RMS, 0.005);
    g_assert_cmpfloat_with_epsilon(acos(correlation / energy) / SINEW_TAU * 32000, 4850, 100);
    g_assert_cmpmem(samples, sound->n_frames * sizeof(float), repeat->channels[0],
                    repeat->n_frames * sizeof(float));
}

static void
test_bad_files_are_refused(void)
{
    static const struct {
        guint place;
        double value;
        int code;
        const char *cause;
    } cases[] = {
        {1, NAN, SINEW_ERROR_LIMIT, "header: the sample rate"},
        {3, 0, SINEW_ERROR_DAMAGED, "window"},
        {4, 1e15, SINEW_ERROR_DAMAGED, "do not fit"},
        {4, -1, SINEW_ERROR_DAMAGED, "do not fit"},
        {5, N_FRAMES + 1, SINEW_ERROR_DAMAGED, "cut short"},
        {5, INFINITY, SINEW_ERROR_DAMAGED, "do not fit"},
        {9, 5, SINEW_ERROR_DAMAGED, "the type is 5"},
        {10, 1e9, SINEW_ERROR_LIMIT, "frame 1: the time"},
        {11, NAN, SINEW_ERROR_DAMAGED, "frame 1: the amplitude"},
        {20, NAN, SINEW_ERROR_DAMAGED, "frame 1: the amplitude"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GArray) values = make_values(4, 0.5);

        g_array_index(values, double, cases[i].place) = cases[i].value;
        test_assert_refused(write_values(values, FALSE), cases[i].code, cases[i].cause);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ats/every-type-and-byte-order", test_every_type_and_byte_order);
    g_test_add_func("/ats/noise", test_noise_is_heard_at_its_level_and_repeats);
    g_test_add_func("/ats/bad-files-are-refused", test_bad_files_are_refused);
    return g_test_run();
}
