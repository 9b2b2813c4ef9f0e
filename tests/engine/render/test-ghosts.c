#include "edit/transform.h"
#include "engine/render/recording.h"
#include "render/ghosts.h"
#include "render/regions.h"

/* The analysis has missed a tenth of each tone, which is left in the residual. */
static SinewDocument *
haunted_new(void)
{
    SinewDocument *document = test_recording_new(1);
    SinewSound *sound = sinew_document_get_source(document)->sound;

    test_add_tone(sound, TEST_LOW_HZ, TEST_AMPLITUDE / 10);
    test_add_tone(sound, TEST_HIGH_HZ, TEST_AMPLITUDE / 10);
    return document;
}

static guint
count_ghosts(SinewDocument *document)
{
    g_autoptr(GArray) ghosts = sinew_find_ghosts(document, NULL, NULL);

    return ghosts->len;
}

static void
test_found_and_mended(void)
{
    g_autoptr(SinewDocument) document = haunted_new();

    g_assert_cmpuint(count_ghosts(document), ==, 0);
    sinew_document_set_partial(document, TEST_LOW_ID, NULL);
    test_add_glide(document, 0, 1, 660, 660, TEST_AMPLITUDE);

    g_autoptr(SinewSound) before = test_render(document, SINEW_LAYER_RESULT, 0);
    g_autoptr(GArray) ghosts = sinew_find_ghosts(document, NULL, NULL);
    g_assert_cmpuint(ghosts->len, ==, 1);

    SinewBox box = g_array_index(ghosts, SinewBox, 0);
    g_assert_true(box.start == 0 && box.end > 0.9);
    g_assert_true(box.low < TEST_LOW_HZ && box.high > TEST_LOW_HZ && box.high - box.low < 150);

    sinew_residual_turn_down(document, &box, 1, 0);
    g_autoptr(SinewSound) after = test_render(document, SINEW_LAYER_RESULT, 0);
    g_assert_cmpuint(count_ghosts(document), ==, 0);
    g_assert_cmpfloat(test_tone_db(after, TEST_LOW_HZ), <, test_tone_db(before, TEST_LOW_HZ) - 40);
    g_assert_cmpfloat_with_epsilon(test_tone_db(after, TEST_HIGH_HZ),
                                   test_tone_db(before, TEST_HIGH_HZ), 0.01);
}

static void
test_harmonic_that_was_no_partial(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(1);

    test_add_tone(sinew_document_get_source(document)->sound, 15000, 0.01);
    sinew_document_set_partial(document, TEST_LOW_ID, NULL);
    sinew_document_set_partial(document, TEST_HIGH_ID, NULL);

    g_autoptr(GArray) ghosts = sinew_find_ghosts(document, NULL, NULL);
    sinew_residual_turn_down(document, (SinewBox *)ghosts->data, ghosts->len, 0);
    g_autoptr(SinewSound) sound = test_render(document, SINEW_LAYER_RESULT, 0);

    g_assert_cmpuint(count_ghosts(document), ==, 0);
    g_assert_cmpfloat(test_tone_db(sound, 15000), <, -75);
    g_assert_cmpfloat_with_epsilon(test_measure_rms(sound->channels[0] + 4410, 35280),
                                   TEST_NOISE_RMS, TEST_NOISE_RMS / 10);
}

static void
test_plain_noise_is_none(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(1);

    sinew_document_set_partial(document, TEST_LOW_ID, NULL);
    g_assert_cmpuint(count_ghosts(document), ==, 0);
}

static void
test_none_where_it_is_not_heard(void)
{
    g_autoptr(SinewDocument) document = haunted_new();

    sinew_document_set_partial(document, TEST_LOW_ID, NULL);
    sinew_document_set_residual(document, (SinewResidual){.gain = 1, .stretch = 1, .muted = TRUE});
    g_assert_cmpuint(count_ghosts(document), ==, 0);

    sinew_document_set_residual(document, SINEW_RESIDUAL_UNCHANGED);
    test_add_glide(document, 0, 1, TEST_LOW_HZ + 5, TEST_LOW_HZ + 5, TEST_AMPLITUDE);
    g_assert_cmpuint(count_ghosts(document), ==, 0);
}

static void
test_none_when_the_residual_follows(void)
{
    g_autoptr(SinewDocument) document = haunted_new();
    g_auto(SinewEdit) edit = sinew_edit_begin(document, NULL, SINEW_ALL_CHANNELS);

    sinew_edit_stretch(&edit, 0, 3);
    sinew_edit_move(&edit, 0.7, 1.5, 0);
    sinew_edit_gain(&edit, 0.1);
    g_assert_cmpuint(count_ghosts(edit.document), ==, 0);

    sinew_document_set_residual(edit.document, SINEW_RESIDUAL_UNCHANGED);
    g_assert_cmpuint(count_ghosts(edit.document), >=, 2);
}

static void
test_restore(void)
{
    g_autoptr(SinewDocument) document = haunted_new();
    g_autoptr(SinewSound) before = test_render(document, SINEW_LAYER_RESIDUAL, 0);
    guint n_regions;

    sinew_residual_turn_down(document, (SinewBox[]){{-1, 9, 0, 1e9}, {2, 3, 0, 100}}, 2, 0.1);
    sinew_document_get_regions(document, &n_regions);
    g_assert_cmpuint(n_regions, ==, 1);

    sinew_residual_restore(document, (SinewBox){0, 1, 1000, 1500});
    g_autoptr(SinewSound) after = test_render(document, SINEW_LAYER_RESIDUAL, 0);
    g_assert_cmpfloat_with_epsilon(test_tone_db(after, TEST_LOW_HZ),
                                   test_tone_db(before, TEST_LOW_HZ) - 20, 0.01);
    g_assert_cmpfloat_with_epsilon(test_tone_db(after, TEST_HIGH_HZ),
                                   test_tone_db(before, TEST_HIGH_HZ), 0.01);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ghosts/found-and-mended", test_found_and_mended);
    g_test_add_func("/ghosts/harmonic-that-was-no-partial", test_harmonic_that_was_no_partial);
    g_test_add_func("/ghosts/plain-noise-is-none", test_plain_noise_is_none);
    g_test_add_func("/ghosts/none-where-it-is-not-heard", test_none_where_it_is_not_heard);
    g_test_add_func("/ghosts/none-when-the-residual-follows", test_none_when_the_residual_follows);
    g_test_add_func("/regions/restore", test_restore);
    return g_test_run();
}
