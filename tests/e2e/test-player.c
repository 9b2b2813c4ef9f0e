/* The player on the virtual sound card, with no window. The card runs in real time, so a machine
 * that is busy enough can spoil any one take: those tests ask for one good take out of a few. */
#include "e2e/harness/await.h"
#include "e2e/harness/card.h"
#include "engine/render/recording.h"

enum {
    N_TAKES = 10
};

static SinewDocument *
tone_new(double hz)
{
    SinewDocument *document = sinew_document_new();

    test_add_glide(document, 0, 600, hz, hz, 0.3);
    return document;
}

static SinewPlayer *
start_tone(double hz)
{
    g_autoptr(SinewDocument) document = tone_new(hz);
    SinewPlayer *player = sinew_player_new();

    sinew_player_set_document(player, document, NULL);
    sinew_player_play(player, 0);
    return player;
}

static void
assert_plays_the_export(SinewDocument *document)
{
    g_autoptr(SinewSound) export = test_render(document, SINEW_LAYER_RESULT, CARD_RATE_HZ);
    g_autoptr(SinewPlayer) player = sinew_player_new();

    sinew_player_set_document(player, document, NULL);
    for (guint take = 0; take < N_TAKES; take++) {
        g_autoptr(CardTape) tape = card_tape_new();

        sinew_player_play(player, 0);
        AWAIT(player, !status.is_playing);
        card_tape_wait(tape, 0.25);
        if (card_tape_holds(tape, export, 0))
            return;
    }
    g_error("the card did not play the export");
}

static void
test_plays_the_export(void)
{
    g_autoptr(SinewDocument) document = test_recording_new(2);

    test_add_glide(document, 0.2, 0.8, 100, 9000, 0.2);
    assert_plays_the_export(document);
}

/* A million breakpoints, 10 ms apart, in 20,000 partials of which 4,000 sound at once. */
static void
test_large_document_has_no_gap(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    SinewBreakpoint points[50];

    for (guint id = 0; id < 20000; id++) {
        double start = g_rand_double_range(random, 0, 2.5);
        double hz = g_rand_double_range(random, 100, 12000);

        for (guint i = 0; i < G_N_ELEMENTS(points); i++)
            points[i] = (SinewBreakpoint){start + 0.01 * i, hz * (1 + 0.002 * sin(0.3 * i)),
                                          0.001 * sin(G_PI * i / 49.5), id, 0};

        g_autoptr(SinewPartial) partial =
            sinew_partial_new(points, G_N_ELEMENTS(points), SINEW_PHASES_INTEGRATED, NULL);
        sinew_document_add_partial(document, partial);
    }
    assert_plays_the_export(document);
}

static void
test_edit_is_heard(void)
{
    g_autoptr(SinewPlayer) player = start_tone(440);
    g_autoptr(SinewDocument) edited = tone_new(311);

    card_await_tone(440, 0.3);
    sinew_player_set_document(player, edited, NULL);
    card_await_tone(311, 0.3);
}

static gboolean
has_click(const SinewSound *sound)
{
    const float *samples = sound->channels[0];

    for (gsize i = 2; i < sound->n_frames; i++)
        if (fabsf(samples[i] - 2 * samples[i - 1] + samples[i - 2]) > 0.004)
            return TRUE;
    return FALSE;
}

static void
test_nothing_clicks(void)
{
    g_autoptr(SinewDocument) edited = tone_new(311);
    SinewControls looping = SINEW_CONTROLS_DEFAULT;

    looping.loops = TRUE;
    looping.loop_start = 5.01;
    looping.loop_end = 5.14;
    for (guint take = 0; take < N_TAKES; take++) {
        g_autoptr(CardTape) tape = card_tape_new();
        g_autoptr(SinewPlayer) player = start_tone(203);

        AWAIT(player, status.seconds > 0.1);
        sinew_player_set_document(player, edited, NULL);
        AWAIT(player, status.seconds > 0.3);
        sinew_player_play(player, 4.9);
        sinew_player_set_controls(player, &looping);
        card_tape_wait(tape, 0.5);
        AWAIT(player, status.seconds > 5 && status.seconds < 5.14);
        sinew_player_stop(player);
        card_tape_wait(tape, 0.25);

        g_autoptr(SinewSound) heard = card_tape_read(tape, 0);
        if (!has_click(heard) && test_tone_db(heard, 311) > -40 &&
            heard->channels[0][heard->n_frames - 1] == 0)
            return;
    }
    g_error("every take clicked");
}

static void
test_two_players(void)
{
    g_autoptr(SinewPlayer) first = start_tone(300);
    g_autoptr(SinewPlayer) second = start_tone(700);
    g_auto(GStrv) names = NULL;

    card_await_tone(300, 0.3);
    card_await_tone(700, 0.3);
    g_clear_pointer(&first, sinew_player_free);

    names = sinew_output_dup_device_names();
    g_assert_nonnull(names[0]);
    for (guint i = 0; i < 2; i++) {
        double seconds = sinew_player_poll(second, NULL).seconds;

        sinew_player_set_device(second, i == 0 ? names[0] : "one that has been taken away");
        AWAIT(second, status.seconds > seconds + 0.2);
        card_await_tone(700, 0.3);
    }
}

static void
test_frozen_device(void)
{
    g_autoptr(SinewPlayer) player = start_tone(440);
    g_autoptr(SinewPlayer) quitter = start_tone(900);

    AWAIT(player, status.seconds > 0.1);
    AWAIT(quitter, status.seconds > 0.1);
    card_freeze();

    /* None of this may wait for the device. */
    g_clear_pointer(&quitter, sinew_player_free);
    sinew_player_free(start_tone(900));
    AWAIT(player, status.device == SINEW_OUTPUT_STALLED);
    sinew_player_stop(player);
    sinew_player_play(player, 100);

    card_thaw();
    AWAIT(player, status.device == SINEW_OUTPUT_RUNNING && status.seconds > 100.1);
    card_await_tone(440, 0.3);
}

static void
test_unplugged_device(void)
{
    g_autoptr(SinewPlayer) player = start_tone(440);

    sinew_player_play(player, 100);
    AWAIT(player, status.seconds > 100.3);
    card_unplug();
    AWAIT(player, status.device == SINEW_OUTPUT_LOST && status.is_playing);

    double seconds = sinew_player_poll(player, NULL).seconds;
    g_assert_cmpfloat(seconds, >, 100.25);
    card_plug_in();
    AWAIT(player, status.device == SINEW_OUTPUT_RUNNING && status.seconds > seconds + 0.1);
    card_await_tone(440, 0.3);
}

static void
test_missing_device(void)
{
    if (g_test_subprocess()) {
        g_autoptr(SinewPlayer) player = start_tone(440);

        AWAIT(player, status.device == SINEW_OUTPUT_MISSING && status.seconds == 0);
        return;
    }
    card_unplug();
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
    card_plug_in();
    g_test_trap_assert_passed();
    g_test_trap_assert_stderr("");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/player/plays-the-export", test_plays_the_export);
    g_test_add_func("/player/large-document-has-no-gap", test_large_document_has_no_gap);
    g_test_add_func("/player/edit-is-heard", test_edit_is_heard);
    g_test_add_func("/player/nothing-clicks", test_nothing_clicks);
    g_test_add_func("/player/two-players", test_two_players);
    g_test_add_func("/player/frozen-device", test_frozen_device);
    g_test_add_func("/player/unplugged-device", test_unplugged_device);
    g_test_add_func("/player/missing-device", test_missing_device);
    return g_test_run();
}
