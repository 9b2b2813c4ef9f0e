/* Playing from the real window, with the virtual sound card recorded. */
#include "e2e/harness.h"
#include "e2e/harness/card.h"
#include "engine/render/recording.h"

#include <sinew/file.h>

static double
get_playhead(void)
{
    return e2e_get_number("editor", "playhead");
}

/* Waits for a stretch of sound in which the tone at `hz` has this amplitude, and the tone at
 * `absent_hz` is missing. */
static void
await_tone(double hz, double amplitude, double absent_hz)
{
    g_autoptr(CardTape) tape = card_tape_new();

    for (gint64 since = g_get_monotonic_time();; e2e_pause(since, "a tone on the card")) {
        gsize first = card_tape_get_n_frames(tape);

        card_tape_wait(tape, 0.1);
        g_autoptr(SinewSound) heard = card_tape_read(tape, first);
        if (fabs(test_tone_db(heard, hz) - sinew_gain_to_db(amplitude)) < 1 &&
            test_tone_db(heard, absent_hz) < -50)
            return;
    }
}

static void
start_with_recording(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(2);

    e2e_start_with(document);
}

static void
test_space_plays_the_export(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 1, 200, 5000, 0.3);
    test_add_glide(document, 0.3, 0.6, 700, 700, 0.2);
    e2e_start_with(document);
    e2e_press("ctrl+e");
    e2e_click("Export…");
    e2e_choose_file("export.wav");
    E2E_AWAIT(g_file_test("export.wav", G_FILE_TEST_EXISTS));
    e2e_await_idle();

    /* A machine that is busy enough can spoil any one take. */
    g_autoptr(SinewSound) export = sinew_sound_load("export.wav", NULL, NULL);
    for (guint take = 0; take < 5; take++) {
        g_autoptr(CardTape) tape = card_tape_new();

        e2e_press("space");
        E2E_AWAIT(get_playhead() < 0);
        card_tape_wait(tape, 0.25);
        if (card_tape_holds(tape, export, 0x1p-23))
            return;
    }
    g_error("the card did not play the export");
}

static void
test_space_pauses_and_goes_on(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 600, 440, 440, 0.3);
    e2e_start_with(document);
    e2e_press("space");
    E2E_AWAIT(get_playhead() > 1 && e2e_sees("Pause (Space)"));
    e2e_press("space");

    double paused = get_playhead();
    g_autoptr(CardTape) tape = card_tape_new();
    card_tape_wait(tape, 0.3);
    g_autoptr(SinewSound) heard = card_tape_read(tape, 0);
    g_assert_cmpfloat(test_measure_rms(heard->channels[0] + heard->n_frames - 1000, 1000), ==, 0);
    g_assert_cmpfloat(get_playhead(), ==, paused);

    e2e_click("Play (Space)");
    g_assert_cmpfloat(get_playhead(), >=, paused);
    await_tone(440, 0.3, 900);
    e2e_press("ctrl+space");
    g_assert_cmpfloat(get_playhead(), <, 0);
}

static void
test_no_device(void)
{
    card_unplug();
    start_with_recording();
    E2E_AWAIT(e2e_sees("~no sound device was found"));
    e2e_press("space r");
    e2e_run("mute-residual");
    g_assert_true(e2e_is_active("mute-residual"));

    card_plug_in();
    await_tone(TEST_LOW_HZ, TEST_AMPLITUDE, 900);
    E2E_AWAIT(!e2e_sees("~There is no sound"));
}

static void
test_quits_with_a_frozen_device(void)
{
    start_with_recording();
    e2e_press("r space");
    E2E_AWAIT(get_playhead() > 0.1);
    card_freeze();
    E2E_AWAIT(e2e_sees("~does not answer"));
    e2e_press("space space ctrl+q");
    e2e_await_exit();
    card_thaw();
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    e2e_add_test("/listening/space-plays-the-export", test_space_plays_the_export);
    e2e_add_test("/listening/space-pauses-and-goes-on", test_space_pauses_and_goes_on);
    e2e_add_test("/listening/no-device", test_no_device);
    e2e_add_test("/listening/quits-with-a-frozen-device", test_quits_with_a_frozen_device);
    return g_test_run();
}
