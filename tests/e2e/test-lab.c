/* The Phase Lab, used as a teacher would. */
#include "e2e/harness.h"
#include "e2e/harness/card.h"
#include "engine/render/recording.h"

#include <sinew/file.h>

/* The built-in sine, and the pitch that resetting its phase 125 times a second gives it. */
#define SINE_HZ 200
#define WRONG_HZ 250

static gboolean
figure_says(const char *words)
{
    g_autofree char *summary =
        e2e_sees("SinewFigureView") ? e2e_dup_text("SinewFigureView", "summary") : NULL;

    return summary != NULL && strstr(summary, words) != NULL;
}

static double
get_playhead(void)
{
    return e2e_get_number("SinewLab", "playhead");
}

static gboolean
card_plays(double hz, double absent_hz)
{
    g_autoptr(CardTape) tape = card_tape_new();

    card_tape_wait(tape, 0.3);
    g_autoptr(SinewSound) heard = card_tape_read(tape, 0);
    return test_tone_db(heard, hz) > -15 && test_tone_db(heard, absent_hz) < -50;
}

/* A field is the first widget with its setting's tooltip. */
static void
enter(const char *tooltip, const char *text)
{
    e2e_click(tooltip);
    e2e_press("ctrl+a");
    e2e_type(text);
    e2e_press("Return");
}

static void export(const char *button, const char *name)
{
    e2e_click(button);
    e2e_choose_file(name);
    E2E_AWAIT(g_file_test(name, G_FILE_TEST_EXISTS));
    e2e_await_idle();
}

static void
assert_file_has(const char *name, const char *start, const char *part)
{
    g_autofree char *contents = NULL;
    gsize size;

    g_assert_true(g_file_get_contents(name, &contents, &size, NULL));
    g_assert_true(g_str_has_prefix(contents, start));
    g_assert_nonnull(memmem(contents, size, part, strlen(part)));
    g_assert_cmpuint(size, >, 50000);
}

static void
test_show_a_class(void)
{
    e2e_start(NULL);
    e2e_click("See and hear why phase matters");
    E2E_AWAIT(figure_says("same phase — Error +3.1 dB"));

    e2e_press("space");
    E2E_AWAIT(card_plays(WRONG_HZ, SINE_HZ));
    e2e_press("b");
    E2E_AWAIT(card_plays(SINE_HZ, WRONG_HZ));
    e2e_press("space");
    g_assert_cmpfloat(get_playhead(), <, 0);

    export("Export A…", "a.wav");
    export("Export B…", "b.wav");
    export("Export Figure…", "figure.png");
    export("Export Figure…", "figure.svg");
    assert_file_has("figure.png", "\x89PNG", "IEND");
    assert_file_has("figure.svg", "<?xml", "</svg>");

    /* The files have the errors that the figure gives. */
    g_autoptr(SinewSound) a = sinew_sound_load("a.wav", NULL, NULL);
    g_autoptr(SinewSound) b = sinew_sound_load("b.wav", NULL, NULL);
    g_autofree float *sine = g_new(float, b->n_frames);
    for (gsize n = 0; n < b->n_frames; n++)
        sine[n] = (float)(0.8 * sin(SINEW_TAU * SINE_HZ * (double)n / b->rate_hz));
    g_assert_cmpuint(a->n_frames, ==, b->n_frames);
    g_assert_cmpfloat_with_epsilon(test_snr_db(sine, a->channels[0], a->n_frames), -3.1, 0.05);
    g_assert_cmpfloat(test_snr_db(sine, b->channels[0], b->n_frames), >, 90);

    e2e_press("ctrl+l");
    E2E_AWAIT(e2e_sees("Draw a New Sound"));
}

static void
test_switching_keeps_the_place(void)
{
    e2e_start(NULL);
    e2e_press("ctrl+3");
    E2E_AWAIT(figure_says("Identity locking"));
    enter("How many times as long the sound becomes", "0");
    E2E_AWAIT(e2e_sees("~“Ratio” must be from 0.1 to 20"));
    g_assert_false(e2e_is_enabled("export-sound-a"));

    /* Long enough not to loop meanwhile. */
    enter("How many times as long the sound becomes", "6");
    E2E_AWAIT(figure_says("Identity locking"));
    e2e_press("space");
    E2E_AWAIT(get_playhead() > 1);
    for (int i = 0; i < 2; i++) {
        double before = get_playhead(), now;

        e2e_press("b");
        g_assert_true(e2e_is_active(i == 0 ? "lab-side::b" : "lab-side::a"));
        E2E_AWAIT((now = get_playhead()) < before || now > before + 0.4);
        g_assert_cmpfloat(now, >, before);
    }
}

static void
test_dragging(void)
{
    e2e_start(NULL);
    e2e_press("ctrl+2");
    E2E_AWAIT(figure_says("+3300 Hz/s, −1.0 /s"));

    /* Beyond the table's top left corner. */
    e2e_drag(e2e_locate("SinewFigureView", 0.2, 0.85), e2e_locate("SinewFigureView", 0.01, 0.6));
    E2E_AWAIT(figure_says("−8150 Hz/s, +40.5 /s"));

    e2e_click("Overlap-Add");
    E2E_AWAIT(figure_says("every 600 — Not constant"));
    enter("The distance from one frame to the next, in samples", "300");
    E2E_AWAIT(figure_says("every 300 — Constant: 1.5"));
    enter("The distance from one frame to the next, in samples", "5000");
    E2E_AWAIT(e2e_sees("~is longer than the window"));
    e2e_click("Constant");
    E2E_AWAIT(figure_says("every 600 — Constant: 1\n"));
}

static void
test_own_document(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 3, 1000, 1000, 0.4);
    e2e_start_with(document);
    e2e_click("Phase Lab");
    e2e_click("~A built-in signal");
    e2e_click("Your document");
    e2e_click("Roughness");
    e2e_click("Hear Sound B");
    E2E_AWAIT(card_plays(1000, SINE_HZ));

    /* Leaving silences it, and the editor is as it was. */
    e2e_press("ctrl+l");
    E2E_AWAIT(e2e_sees("SinewCanvas") && !card_plays(1000, SINE_HZ));
    g_assert_cmpuint(e2e_count_partials(), ==, 1);
    e2e_press("ctrl+a Delete ctrl+l");
    E2E_AWAIT(e2e_sees("~your document is empty"));
    e2e_press("ctrl+l ctrl+z ctrl+l");
    E2E_AWAIT(figure_says("Corrected"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    e2e_add_test("/lab/show-a-class", test_show_a_class);
    e2e_add_test("/lab/switching-keeps-the-place", test_switching_keeps_the_place);
    e2e_add_test("/lab/dragging", test_dragging);
    e2e_add_test("/lab/own-document", test_own_document);
    return g_test_run();
}
