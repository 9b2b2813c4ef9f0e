/* The residual's panel and commands in the real window. */
#include "e2e/harness.h"
#include "engine/render/recording.h"

#include <sinew/file.h>

/* The analysis has missed a tenth of the lower tone. */
static void
start_with_recording(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(1);

    test_add_tone(sinew_document_get_source(document)->sound, TEST_LOW_HZ, TEST_AMPLITUDE / 10);
    e2e_start_with(document);
}

/* How far the lower tone's leftover has been turned down. */
static double
measure_leftover_db(void)
{
    g_autoptr(SinewDocument) document = e2e_dup_document();
    g_autoptr(SinewSound) sound = test_render(document, SINEW_LAYER_RESIDUAL, 0);

    return test_tone_db(sound, TEST_LOW_HZ) - sinew_gain_to_db(TEST_AMPLITUDE / 10);
}

static void
test_level_and_mute(void)
{
    const char *slider = "~The level of the residual";

    start_with_recording();
    e2e_drag(e2e_locate(slider, 0.78, 0.5), e2e_locate(slider, 0.4, 0.5));
    g_assert_cmpfloat(measure_leftover_db(), <, -15);
    e2e_press("ctrl+z");
    g_assert_cmpfloat_with_epsilon(measure_leftover_db(), 0, 0.1);
    g_assert_false(e2e_is_enabled("undo"));

    e2e_click("~Leave the residual out");
    g_autoptr(SinewDocument) document = e2e_dup_document();
    g_assert_true(sinew_document_get_residual(document).muted);
}

static void
test_export_alone(void)
{
    start_with_recording();
    e2e_click("Export the residual alone");
    E2E_AWAIT(e2e_is_titled("Export Sound"));
    e2e_click("Export…");
    e2e_choose_file("rest.wav");
    E2E_AWAIT(g_file_test("rest.wav", G_FILE_TEST_EXISTS));
    e2e_await_idle();

    g_autoptr(SinewSound) sound = sinew_sound_load("rest.wav", NULL, NULL);
    g_assert_cmpfloat_with_epsilon(test_tone_db(sound, TEST_LOW_HZ),
                                   sinew_gain_to_db(TEST_AMPLITUDE / 10), 0.1);
    g_assert_cmpfloat(test_tone_db(sound, TEST_HIGH_HZ), <, -65);
}

static void
test_regions(void)
{
    start_with_recording();
    g_assert_false(e2e_is_enabled("lower-residual"));
    e2e_drag(e2e_place(0.02, 700), e2e_place(0.98, 300));
    e2e_click("Turn Down");
    g_assert_cmpfloat_with_epsilon(measure_leftover_db(), -12, 0.2);
    e2e_click("Restore");
    g_assert_cmpfloat_with_epsilon(measure_leftover_db(), 0, 0.1);

    e2e_click_at(e2e_place(0.5, TEST_HIGH_HZ));
    e2e_click_at(e2e_place(0.3, TEST_LOW_HZ));
    e2e_run("silence-residual");
    g_assert_cmpfloat(measure_leftover_db(), <, -40);
    e2e_run("restore-all-residual");
    g_assert_cmpfloat_with_epsilon(measure_leftover_db(), 0, 0.1);
}

static void
test_ghost_is_shown_and_mended(void)
{
    start_with_recording();
    g_assert_false(e2e_sees("Mend"));
    e2e_click_at(e2e_place(0.5, TEST_LOW_HZ));
    e2e_press("Delete");
    E2E_AWAIT(e2e_sees("~holds a ghost"));

    g_autofree char *unnamed = e2e_dup_unnamed_controls();
    g_assert_cmpstr(unnamed, ==, "");
    e2e_click("Mend");
    E2E_AWAIT(!e2e_sees("~holds a ghost"));
    g_assert_cmpfloat(measure_leftover_db(), <, -40);

    e2e_press("ctrl+z");
    E2E_AWAIT(e2e_sees("~holds a ghost"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    e2e_add_test("/residual/level-and-mute", test_level_and_mute);
    e2e_add_test("/residual/export-alone", test_export_alone);
    e2e_add_test("/residual/regions", test_regions);
    e2e_add_test("/residual/ghost-is-shown-and-mended", test_ghost_is_shown_and_mended);
    return g_test_run();
}
