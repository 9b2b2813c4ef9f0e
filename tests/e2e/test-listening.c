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
    for (guint take = 0; take < 10; take++) {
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
    card_await_tone(440, 0.3);
    e2e_press("ctrl+space");
    g_assert_cmpfloat(get_playhead(), <, 0);
}

static void
test_solo_and_compare(void)
{
    start_with_recording();
    e2e_press("r space");
    e2e_click_at(e2e_place(0.5, TEST_LOW_HZ));
    e2e_press("s");
    card_await_tone(TEST_HIGH_HZ, 0);
    card_await_tone(TEST_LOW_HZ, TEST_AMPLITUDE);

    e2e_press("Delete");
    card_await_tone(TEST_LOW_HZ, 0);
    card_await_tone(TEST_HIGH_HZ, TEST_AMPLITUDE);
    e2e_press("o");
    card_await_tone(TEST_LOW_HZ, TEST_AMPLITUDE);
    e2e_press("o");
    card_await_tone(TEST_LOW_HZ, 0);

    e2e_press("shift+s");
    g_assert_false(e2e_is_active("solo"));
    card_await_tone(TEST_HIGH_HZ, 0);
}

static void
start_with_two_notes(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 100, 440, 440, 0.3);
    test_add_glide(document, 100, 200, 660, 660, 0.3);
    e2e_start_with(document);
}

static void
test_cursor_and_range(void)
{
    start_with_two_notes();
    e2e_click_at(e2e_place(150, 550));
    e2e_press("space");
    card_await_tone(660, 0.3);
    e2e_press("Home");
    card_await_tone(440, 0.3);

    SinewPixel from = e2e_locate("time-ruler", 0.7, 0.7);
    e2e_drag(from, (SinewPixel){from.x + 12, from.y});
    e2e_press("ctrl+space r space");

    double start = get_playhead();
    g_assert_cmpfloat(start, >, 100);
    E2E_AWAIT(get_playhead() > start + 1);
    E2E_AWAIT(get_playhead() < start + 1);
    g_assert_cmpfloat(get_playhead(), >, start - 1);
}

static void
drag_dial_to_the_top(const char *dial, double rest)
{
    e2e_drag(e2e_locate(dial, rest, 0.5), e2e_locate(dial, 1.2, 0.5));
}

static void
test_dials_and_clip_light(void)
{
    start_with_two_notes();
    e2e_press("space");
    drag_dial_to_the_top("~Play lower or higher", 0.5);
    card_await_tone(4 * 440, 0.3);
    e2e_click("Return to Normal Pitch");
    card_await_tone(440, 0.3);

    g_assert_false(e2e_sees("~The sound clipped"));
    drag_dial_to_the_top("~Play softer or louder", 0.75);
    E2E_AWAIT(e2e_sees("~The sound clipped, at +1.5 dB"));
    e2e_click("Return to Normal Volume");
    card_await_tone(440, 0.3);
    e2e_click("~The sound clipped");
    g_assert_false(e2e_sees("~The sound clipped"));

    drag_dial_to_the_top("~Play slower or faster", 0.5);
    double seconds = get_playhead();
    gint64 since_us = g_get_monotonic_time();
    E2E_AWAIT(get_playhead() > seconds + 8);
    g_assert_cmpint(g_get_monotonic_time() - since_us, <, 7 * G_TIME_SPAN_SECOND);
    card_await_tone(440, 0.3);
}

static void
test_tools_are_heard(void)
{
    start_with_two_notes();
    e2e_run("tool::listen");
    e2e_move(e2e_place(150, 550));
    e2e_button_down();
    card_await_tone(660, 0.3);
    e2e_move(e2e_place(50, 550));
    card_await_tone(440, 0.3);
    e2e_button_up();
    card_await_tone(440, 0);

    e2e_press("d");
    e2e_move(e2e_place(20, 500));
    e2e_button_down();
    e2e_move(e2e_place(60, 550));
    card_await_tone(550, 0.15);
    e2e_button_up();
    card_await_tone(550, 0);
}

static void
test_incoherent_phase(void)
{
    start_with_two_notes();
    e2e_press("space");
    card_await_tone(440, 0.3);
    e2e_run("incoherent");
    g_assert_true(e2e_sees("~Playing with incoherent phase"));
    card_await_tone(440, 0);
    e2e_run("incoherent");
    g_assert_false(e2e_sees("~Playing with incoherent phase"));
    card_await_tone(440, 0.3);
}

static void
test_device_choice(void)
{
    start_with_two_notes();
    e2e_press("space");
    card_await_tone(440, 0.3);
    e2e_click("Choose the Sound Device");
    e2e_click("default");

    double seconds = get_playhead();
    E2E_AWAIT(get_playhead() > seconds + 0.5);
    card_await_tone(440, 0.3);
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
    card_await_tone(TEST_LOW_HZ, TEST_AMPLITUDE);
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
    e2e_add_test("/listening/solo-and-compare", test_solo_and_compare);
    e2e_add_test("/listening/cursor-and-range", test_cursor_and_range);
    e2e_add_test("/listening/dials-and-clip-light", test_dials_and_clip_light);
    e2e_add_test("/listening/tools-are-heard", test_tools_are_heard);
    e2e_add_test("/listening/incoherent-phase", test_incoherent_phase);
    e2e_add_test("/listening/device-choice", test_device_choice);
    e2e_add_test("/listening/no-device", test_no_device);
    e2e_add_test("/listening/quits-with-a-frozen-device", test_quits_with_a_frozen_device);
    return g_test_run();
}
