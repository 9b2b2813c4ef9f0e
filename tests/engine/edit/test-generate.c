#include "edit/generate/examples.h"
#include "edit/generate/tone.h"
#include "listen.h"

static void
test_examples(void)
{
    for (gsize i = 0; i < SINEW_N_EXAMPLES; i++) {
        g_autoptr(SinewDocument) document = sinew_example_find(sinew_examples[i].id)->create();
        g_autoptr(SinewSound) sound = listen_to(document, sinew_document_get_duration(document));
        double peak = 0;

        for (guint channel = 0; channel < sound->n_channels; channel++)
            for (gsize frame = 0; frame < sound->n_frames; frame++)
                peak = fmax(peak, fabsf(sound->channels[channel][frame]));
        g_test_message("%s peaks at %.1f dB", sinew_examples[i].id, sinew_gain_to_db(peak));
        g_assert_cmpfloat(sinew_gain_to_db(peak), <, -1);
        g_assert_cmpfloat(sinew_gain_to_db(peak), >, -9);
        g_assert_cmpfloat(sinew_document_summarize(document).box.high, <, 22050);
        listen_assert_as_drawn(document);
    }
    g_assert_null(sinew_example_find("kazoo"));
}

static double
get_formula(const SinewTone *tone, double time)
{
    double cycles = tone->frequency_hz * time;

    if (tone->kind == SINEW_TONE_SAW)
        return 2 * (cycles - round(cycles));
    if (tone->kind == SINEW_TONE_SQUARE)
        return cycles - floor(cycles) < 0.5 ? 1 : -1;
    if (tone->kind == SINEW_TONE_CHIRP)
        return sin(SINEW_TAU * cycles +
                   G_PI * (tone->end_hz - tone->frequency_hz) / tone->seconds * time * time);
    return sin(SINEW_TAU * cycles + tone->index * sin(SINEW_TAU * tone->modulator_hz * time));
}

static double
measure_tone_db(SinewTone tone)
{
    g_autoptr(SinewDocument) document = sinew_document_new_tone(&tone, 16000, NULL);
    g_autoptr(SinewSound) sound = listen_to(document, tone.seconds);
    g_autofree float *expected = g_new(float, sound->n_frames);

    for (gsize i = 0; i < sound->n_frames; i++)
        expected[i] = (float)(tone.amplitude * get_formula(&tone, (double)i / 16000));

    double snr_db = test_snr_db(expected, sound->channels[0], sound->n_frames);
    g_test_message("%.1f dB", snr_db);
    return snr_db;
}

static void
test_fm(void)
{
    const double settings[][3] = {{100, 141.4, 5}, {110, 220, 8}, {440, 110, 0}, {300, 5, 60}};

    g_assert_cmpfloat(measure_tone_db(SINEW_TONE_CLASSIC_FM), >, 100);
    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++)
        g_assert_cmpfloat(measure_tone_db((SinewTone){SINEW_TONE_FM, 0, 0.2, 0.5, settings[i][0],
                                                      settings[i][1], .index = settings[i][2]}),
                          >, 100);
}

/* The ideal waves have harmonics above Nyquist, which hold about 0.2 % of their power. */
static void
test_saw_and_square(void)
{
    g_assert_cmpfloat(measure_tone_db((SinewTone){SINEW_TONE_SAW, 0, 0.3, 0.5, .frequency_hz = 31}),
                      >, 24);
    g_assert_cmpfloat(
        measure_tone_db((SinewTone){SINEW_TONE_SQUARE, 0, 0.3, 0.5, .frequency_hz = 31}), >, 24);
}

static void
test_chirp(void)
{
    SinewTone tone = {SINEW_TONE_CHIRP, 0, 1, 0.5, 100, .end_hz = 6400};

    g_assert_cmpfloat(measure_tone_db(tone), >, 100);
    tone.exponential = TRUE;

    g_autoptr(SinewDocument) document = sinew_document_new_tone(&tone, 16000, NULL);
    double middle_hz = sinew_partial_sample(sinew_document_get_partial(document, 0), 0.5).frequency;
    g_assert_cmpfloat(fabs(sinew_ratio_to_semitones(middle_hz / 800)), <, 0.01);
}

static void
test_impossible_tone(void)
{
    g_autoptr(GError) error = NULL;
    SinewTone tone = SINEW_TONE_CLASSIC_FM;

    tone.frequency_hz = 9000;
    g_assert_null(sinew_document_new_tone(&tone, 16000, &error));
    g_assert_error(error, SINEW_ERROR, SINEW_ERROR_INVALID);
    g_assert_cmpstr(error->message, ==, "“Frequency” must be from 1 to 7999.");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/generate/examples", test_examples);
    g_test_add_func("/generate/fm", test_fm);
    g_test_add_func("/generate/saw-and-square", test_saw_and_square);
    g_test_add_func("/generate/chirp", test_chirp);
    g_test_add_func("/generate/impossible-tone", test_impossible_tone);
    return g_test_run();
}
