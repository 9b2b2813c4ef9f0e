#include "engine/render/recording.h"
#include "render/renderer.h"
#include "render/residual.h"
#include "render/solo.h"

#include <sinew/file.h>

static void
test_gives_source_back(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(2);
    const SinewSound *source = sinew_document_get_source(document)->sound;

    /* A region that does nothing forces every partial to be subtracted and added again. */
    for (guint n_regions = 0; n_regions <= 1; n_regions++) {
        sinew_document_set_regions(document, &(SinewResidualRegion){{0, 1, 0, 1e4}, 1}, n_regions);
        g_autoptr(SinewSound) sound = test_render(document, SINEW_LAYER_RESULT, 0);

        g_assert_cmpuint(sound->n_frames, ==, source->n_frames);
        g_assert_cmpuint(sound->n_channels, ==, 2);
        for (guint channel = 0; channel < 2; channel++) {
            const float *expected = source->channels[channel], *actual = sound->channels[channel];
            gsize last = source->n_frames - 1;

            g_assert_cmpfloat(test_snr_db(expected, actual, source->n_frames), >=, 120);
            g_assert_cmpfloat_with_epsilon(actual[0], expected[0], 1e-7);
            g_assert_cmpfloat_with_epsilon(actual[last], expected[last], 1e-7);
        }
    }
}

static void
test_changes_only_what_is_edited(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(1);
    const SinewSound *source = sinew_document_get_source(document)->sound;

    sinew_document_set_partial(document, TEST_LOW_ID, NULL);
    g_autoptr(SinewSound) sound = test_render(document, SINEW_LAYER_RESULT, 0);
    g_assert_cmpfloat(test_tone_db(sound, TEST_LOW_HZ), <, test_tone_db(source, TEST_LOW_HZ) - 40);
    g_assert_cmpfloat_with_epsilon(test_tone_db(sound, TEST_HIGH_HZ),
                                   test_tone_db(source, TEST_HIGH_HZ), 0.001);

    /* What has gone is that tone and nothing else, away from the fades at its ends. */
    for (gsize i = 1000; i < source->n_frames - 1000; i++) {
        double tone = TEST_AMPLITUDE * cos(SINEW_TAU * TEST_LOW_HZ * (double)i / TEST_RATE_HZ);
        g_assert_cmpfloat_with_epsilon(source->channels[0][i] - sound->channels[0][i], tone, 1e-4);
    }
}

static void
test_layers_add_up(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(1);
    g_autoptr(SinewSound) partials = test_render(document, SINEW_LAYER_PARTIALS, 0);
    g_autoptr(SinewSound) residual = test_render(document, SINEW_LAYER_RESIDUAL, 0);

    sinew_document_set_residual(document, (SinewResidual){.gain = 0.25, .stretch = 1});
    g_autoptr(SinewSound) lowered = test_render(document, SINEW_LAYER_RESULT, 0);
    g_autoptr(SinewSound) source = test_render(document, SINEW_LAYER_SOURCE, 0);
    sinew_document_set_residual(document, (SinewResidual){.gain = 1, .stretch = 1, .muted = TRUE});
    g_autoptr(SinewSound) muted = test_render(document, SINEW_LAYER_RESULT, 0);

    for (gsize i = 0; i < source->n_frames; i++) {
        float sines = partials->channels[0][i], rest = residual->channels[0][i];

        g_assert_cmpfloat_with_epsilon(source->channels[0][i], sines + rest, 1e-6);
        g_assert_cmpfloat_with_epsilon(lowered->channels[0][i], sines + rest / 4, 1e-6);
        g_assert_cmpfloat(muted->channels[0][i], ==, sines);
    }
}

static void
test_any_rate(void)
{
    static const guint rates[] = {8000, 22050, 48000, 192000};
    g_autoptr(SinewDocument) document = test_recording_new(1);

    sinew_document_set_partial(document, TEST_LOW_ID, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(rates); i++) {
        g_autoptr(SinewSound) sound = test_render(document, SINEW_LAYER_RESULT, rates[i]);

        /* The tone is only taken out if the resampled recording is in step with the synthesis. */
        g_assert_cmpuint(sound->n_frames, ==, rates[i]);
        g_assert_cmpfloat(test_tone_db(sound, TEST_LOW_HZ), <, -65);
        g_assert_cmpfloat_with_epsilon(test_tone_db(sound, TEST_HIGH_HZ),
                                       sinew_gain_to_db(TEST_AMPLITUDE), 0.05);
    }

    g_autoptr(GError) error = NULL;
    g_assert_null(sinew_renderer_new(document, 10, NULL, &error));
    g_assert_error(error, SINEW_ERROR, SINEW_ERROR_LIMIT);
}

static void
test_random_access(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(1);

    sinew_document_set_regions(document, &(SinewResidualRegion){{0.2, 0.7, 300, 5000}, 0.1}, 1);
    g_autoptr(SinewSound) whole = test_render(document, SINEW_LAYER_RESULT, 0);
    g_autoptr(SinewRenderer) renderer = sinew_renderer_new(document, 0, NULL, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    float block[3000], expected[3000];

    for (guint i = 0; i < 60; i++) {
        gint64 start = g_rand_int_range(random, -4000, TEST_RATE_HZ + 2000);
        gsize n_frames = g_rand_int_range(random, 1, G_N_ELEMENTS(block));

        sinew_renderer_render(renderer, start, n_frames, (float *[]){block});
        sinew_sound_read(whole, 0, start, n_frames, expected);
        g_assert_cmpmem(block, n_frames * sizeof(float), expected, n_frames * sizeof(float));
    }
}

static void
test_residual_follows_a_move(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(1);
    g_autoptr(SinewSound) before = test_render(document, SINEW_LAYER_RESIDUAL, 0);
    gsize shift = TEST_RATE_HZ / 2;

    sinew_document_set_residual(document, (SinewResidual){.gain = 1, .stretch = 1, .offset = 0.5});
    sinew_document_set_n_channels(document, 2);
    g_autoptr(SinewSound) after = test_render(document, SINEW_LAYER_RESIDUAL, 0);

    g_assert_cmpuint(after->n_frames, ==, before->n_frames + shift);
    for (guint channel = 0; channel < 2; channel++)
        for (gsize i = 0; i < after->n_frames; i++)
            g_assert_cmpfloat(after->channels[channel][i], ==,
                              i < shift ? 0 : before->channels[0][i - shift]);
}

/* A recording of two tones in which the analysis found nothing, so that they are the residual. */
static SinewDocument *
tonal_residual_new(void)
{
    g_autoptr(SinewSound) sound = sinew_sound_new(TEST_RATE_HZ, 1, TEST_RATE_HZ, NULL);

    test_add_tone(sound, TEST_LOW_HZ, TEST_AMPLITUDE);
    test_add_tone(sound, TEST_HIGH_HZ, TEST_AMPLITUDE);
    return sinew_document_new_for_sound(sound);
}

static void
test_region(void)
{
    g_autoptr(SinewDocument) document = tonal_residual_new();
    const float *source = sinew_document_get_source(document)->sound->channels[0];
    SinewResidualRegion regions[] = {
        {{0.3, 0.5037, TEST_LOW_HZ - 100, TEST_LOW_HZ + 100}, 0.25},
        {{0.5037, 0.7, TEST_LOW_HZ - 100, TEST_LOW_HZ + 100}, 0.25},
    };

    sinew_document_set_regions(document, regions, 2);
    g_autoptr(SinewSound) sound = test_render(document, SINEW_LAYER_RESULT, 0);

    for (gsize i = 0; i < sound->n_frames; i++) {
        double time = (double)i / TEST_RATE_HZ;
        double low_tone = TEST_AMPLITUDE * cos(SINEW_TAU * TEST_LOW_HZ * time);

        if (time < 0.25 || time > 0.75)
            g_assert_cmpfloat(sound->channels[0][i], ==, source[i]);
        else if (time > 0.35 && time < 0.65)
            g_assert_cmpfloat_with_epsilon(sound->channels[0][i], source[i] - 0.75 * low_tone,
                                           1e-3);
    }
}

static void
test_region_reaches_the_ends(void)
{
    g_autoptr(SinewDocument) document = tonal_residual_new();

    sinew_document_set_regions(document, &(SinewResidualRegion){{0, 1, 0, 1e6}, 0}, 1);
    g_autoptr(SinewSound) sound = test_render(document, SINEW_LAYER_RESULT, 0);
    for (gsize i = 0; i < sound->n_frames; i++)
        g_assert_cmpfloat(fabsf(sound->channels[0][i]), <, 1e-6);
}

static void
test_residual_follows_a_stretch(void)
{
    static const struct {
        double stretch, semitones;
        guint rate_hz;
    } cases[] = {{2, 0, 0}, {0.5, 7, 48000}, {1, -12, 0}, {25, 0, 8000}};
    g_autoptr(SinewSound) source = sinew_sound_new(16000, 1, 8000, NULL);
    g_autoptr(SinewDocument) document = sinew_document_new_for_sound(source);

    test_add_tone(source, TEST_LOW_HZ, TEST_AMPLITUDE);
    test_add_tone(source, TEST_HIGH_HZ, TEST_AMPLITUDE);
    sinew_document_set_regions(document, &(SinewResidualRegion){{0, 1, 1000, 1500}, 0.1}, 1);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        double ratio = sinew_semitones_to_ratio(cases[i].semitones);
        double level_db = sinew_gain_to_db(TEST_AMPLITUDE);

        sinew_document_set_residual(document, (SinewResidual){.gain = 1,
                                                              .stretch = cases[i].stretch,
                                                              .semitones = cases[i].semitones});
        g_autoptr(SinewSound) sound = test_render(document, SINEW_LAYER_RESULT, cases[i].rate_hz);

        g_assert_cmpfloat_with_epsilon(sinew_sound_get_seconds(sound), cases[i].stretch / 2, 1e-4);
        g_assert_cmpfloat_with_epsilon(test_tone_db(sound, ratio * TEST_LOW_HZ), level_db, 1);
        g_assert_cmpfloat_with_epsilon(test_tone_db(sound, ratio * TEST_HIGH_HZ), level_db - 20, 1);
        g_assert_false(sinew_residual_awaits_reshaping(document));
    }
}

/* A file may ask for any of these. */
static void
test_residual_goes_out_of_reach(void)
{
    static const SinewResidual silent[] = {
        {1, .stretch = 1, .semitones = 1e9},
        {1, .stretch = 1, .semitones = -1e9},
        {1, .stretch = DBL_MIN},
    };
    g_autoptr(SinewDocument) document = test_recording_new(1);
    g_autoptr(GError) error = NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(silent); i++) {
        sinew_document_set_residual(document, silent[i]);

        g_autoptr(SinewSound) sound = test_render(document, SINEW_LAYER_RESIDUAL, 48000);
        g_assert_cmpfloat(test_measure_rms(sound->channels[0], sound->n_frames), ==, 0);
    }
    sinew_document_set_residual(document, (SinewResidual){.gain = 1, .stretch = 1e9});
    g_assert_null(sinew_renderer_new(document, 0, NULL, &error));
    g_assert_error(error, SINEW_ERROR, SINEW_ERROR_LIMIT);
}

static void
test_real_recording(void)
{
    g_autofree char *path = test_dup_shared_path("sounds/mridangam.wav");

    if (path == NULL)
        return;

    g_autoptr(SinewDocument) document = sinew_document_load(path, NULL, NULL);
    g_autoptr(SinewSound) source = sinew_sound_load(path, NULL, NULL);
    g_autoptr(SinewSound) sound = test_render(document, SINEW_LAYER_RESULT, 0);

    g_assert_cmpmem(sound->channels[0], sound->n_frames * sizeof(float), source->channels[0],
                    source->n_frames * sizeof(float));
}

static void
test_incoherence_is_not_cancelled(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(1);
    const SinewSound *source = sinew_document_get_source(document)->sound;
    SinewRenderOptions options = {.synth.phase = SINEW_PHASE_RANDOM};
    g_autoptr(SinewSound) sound = sinew_render_sound(document, &options, NULL, NULL);

    g_assert_cmpfloat(test_snr_db(source->channels[0], sound->channels[0], sound->n_frames), <, 3);
}

static void
test_solo(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(1);
    g_autoptr(SinewSelection) selection = sinew_selection_new();

    sinew_selection_add_span(selection, TEST_HIGH_ID, (SinewSpan){0.1, 0.2});
    sinew_selection_add_span(selection, TEST_HIGH_ID, (SinewSpan){0.5, 0.6});
    g_autoptr(SinewDocument) solo = sinew_document_new_solo(document, selection);
    g_autoptr(SinewSound) sound = test_render(solo, SINEW_LAYER_RESULT, 0);

    g_assert_cmpfloat_with_epsilon(sinew_sound_get_seconds(sound), 0.6 + SINEW_FADE_SECONDS, 1e-4);
    for (gsize i = 0; i < sound->n_frames; i++) {
        double time = (double)i / TEST_RATE_HZ;
        double distance = fmin(fabs(time - 0.15), fabs(time - 0.55)) - 0.05;
        double tone = TEST_AMPLITUDE * cos(SINEW_TAU * TEST_HIGH_HZ * time);

        if (distance < 0 || distance > SINEW_FADE_SECONDS)
            g_assert_cmpfloat_with_epsilon(sound->channels[0][i], distance < 0 ? tone : 0, 2e-3);
    }
}

static void
test_nothing(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    for (SinewLayer layer = 0; layer <= SINEW_LAYER_SOURCE; layer++) {
        g_autoptr(SinewSound) sound = test_render(document, layer, 0);

        g_assert_cmpuint(sound->n_frames, ==, 0);
        g_assert_cmpuint(sound->rate_hz, ==, SINEW_DEFAULT_RATE_HZ);
    }
}

static void
test_cancel(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(1);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(SinewJob) job = sinew_job_new(1, cancellable, NULL, NULL);
    g_autoptr(GError) error = NULL;

    sinew_document_set_residual(document, (SinewResidual){.gain = 1, .stretch = 2});
    g_cancellable_cancel(cancellable);
    g_assert_null(sinew_renderer_new(document, 96000, job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/render/gives-source-back", test_gives_source_back);
    g_test_add_func("/render/changes-only-what-is-edited", test_changes_only_what_is_edited);
    g_test_add_func("/render/layers-add-up", test_layers_add_up);
    g_test_add_func("/render/any-rate", test_any_rate);
    g_test_add_func("/render/random-access", test_random_access);
    g_test_add_func("/render/residual-follows-a-move", test_residual_follows_a_move);
    g_test_add_func("/render/region", test_region);
    g_test_add_func("/render/region-reaches-the-ends", test_region_reaches_the_ends);
    g_test_add_func("/render/residual-follows-a-stretch", test_residual_follows_a_stretch);
    g_test_add_func("/render/residual-goes-out-of-reach", test_residual_goes_out_of_reach);
    g_test_add_func("/render/real-recording", test_real_recording);
    g_test_add_func("/render/incoherence-is-not-cancelled", test_incoherence_is_not_cancelled);
    g_test_add_func("/render/solo", test_solo);
    g_test_add_func("/render/nothing", test_nothing);
    g_test_add_func("/render/cancel", test_cancel);
    return g_test_run();
}
