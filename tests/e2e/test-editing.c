/* Selecting, changing and inserting in the real window: by keys, in forms and in the inspector. */
#include "e2e/harness.h"

/* Three harmonics of 220 Hz from 0.5 s to 1.5 s, and a faint stray partial after them. */
static void
start_with_note(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    for (int harmonic = 1; harmonic <= 3; harmonic++)
        test_add_glide(document, 0.5, 1.5, 220 * harmonic, 220 * harmonic, 0.2 / harmonic);
    test_add_glide(document, 1.6, 2, 1000, 1000, 0.0005);
    e2e_start_with(document);
}

static SinewBreakpoint
get_point(guint id, gsize index)
{
    g_autoptr(SinewDocument) document = e2e_dup_document();

    return sinew_document_get_partial(document, id)->points[index];
}

static void
type_into(const char *query, const char *text)
{
    e2e_click(query);
    e2e_press("ctrl+a");
    e2e_type(text);
    e2e_press("Return");
}

static double
read_field(const char *query)
{
    g_autofree char *text = e2e_dup_text(query, "text");

    return g_ascii_strtod(text, NULL);
}

static void
assert_all_named(void)
{
    g_autofree char *unnamed = e2e_dup_unnamed_controls();

    if (strstr(unnamed, "SinewInspector") != NULL)
        g_error("%s", unnamed);
}

static void
test_delete_and_undo(void)
{
    start_with_note();
    e2e_press("Delete Up Right ctrl+x ctrl+j m");
    g_assert_false(e2e_is_enabled("undo"));

    e2e_click_at(e2e_place(1, 440));
    e2e_press("Delete");
    g_assert_cmpuint(e2e_count_partials(), ==, 3);
    e2e_press("ctrl+z");
    g_assert_cmpuint(e2e_count_partials(), ==, 4);
    g_assert_cmpuint(e2e_count_selected(), ==, 1);
    e2e_press("ctrl+shift+z");
    g_assert_cmpuint(e2e_count_partials(), ==, 3);
    e2e_press("ctrl+a BackSpace");
    g_assert_cmpuint(e2e_count_partials(), ==, 0);
}

static void
test_keyboard_alone(void)
{
    start_with_note();
    e2e_press("alt+Right alt+Up Up shift+Up ctrl+Down shift+Right Left Page_Down");

    SinewBreakpoint moved = get_point(1, 0);
    g_assert_cmpfloat_with_epsilon(moved.frequency, 440 * exp2(12.95 / 12), 1e-6);
    g_assert_cmpfloat_with_epsilon(moved.time, 0.59, 1e-9);
    g_assert_cmpfloat_with_epsilon(moved.amplitude, 0.1 * sinew_db_to_gain(-1), 1e-9);
    g_assert_cmpfloat(get_point(0, 0).frequency, ==, 220);

    e2e_press("i");
    e2e_type("-100");
    e2e_press("Return Escape Up");
    g_assert_cmpfloat_with_epsilon(get_point(1, 1).frequency,
                                   (moved.frequency - 100) * exp2(1.0 / 12), 1e-6);
}

static void
test_held_key(void)
{
    start_with_note();
    e2e_press("ctrl+a Right");
    e2e_xdotool("keydown Right");
    E2E_AWAIT(read_field("~When the selection starts") > 0.595);
    e2e_xdotool("keyup Right");
    E2E_AWAIT(get_point(0, 0).time > 0.59);
    e2e_press("ctrl+z ctrl+z");
    g_assert_cmpfloat_with_epsilon(get_point(0, 0).time, 0.51, 1e-9);
}

static void
test_inspector(void)
{
    start_with_note();
    e2e_click_at(e2e_place(1, 220));
    e2e_press("ctrl+h");
    g_assert_cmpuint(e2e_count_selected(), ==, 3);

    type_into("~Frequency slope in semitones per second", "1,5");
    g_assert_cmpfloat_with_epsilon(get_point(2, 1).frequency, 660 * exp2(1.5 / 12), 1e-6);
    type_into("~Amplitude slope in decibels per second", "-20 dB/s");
    g_assert_cmpfloat_with_epsilon(get_point(1, 1).amplitude, 0.01, 1e-9);
    type_into("Frequency at the end", "A4");
    g_assert_cmpfloat_with_epsilon(get_point(0, 1).frequency, 440, 1e-9);
    E2E_AWAIT(read_field("~Frequency slope in hertz per second") == 220);
    assert_all_named();

    /* The keys that edit the document only edit the text here. */
    e2e_press("space Delete BackSpace m Up");
    type_into("~Type a frequency, such as", "loud");
    e2e_press("Escape");
    g_assert_cmpuint(e2e_count_partials(), ==, 4);
    g_assert_cmpfloat(e2e_get_number("editor", "playhead"), <, 0);
    e2e_press("ctrl+z ctrl+z ctrl+z");
    g_assert_false(e2e_is_enabled("undo"));

    type_into("From −100 %, left, to 100 %, right", "-100");
    e2e_click("Silence the selection without deleting it");

    g_autoptr(SinewDocument) document = e2e_dup_document();
    g_assert_cmpuint(sinew_document_get_n_channels(document), ==, 2);
    g_assert_cmpfloat(sinew_document_get_partial(document, 2)->traits.gains[1], ==, 0);
    g_assert_true(e2e_is_active("mute"));
}

static void
test_form(void)
{
    start_with_note();
    e2e_press("ctrl+t");
    e2e_type("12");
    E2E_AWAIT(e2e_sees("Nothing is selected, so this changes the whole sound."));
    assert_all_named();
    e2e_press("Escape");
    g_assert_false(e2e_sees("Apply"));
    g_assert_false(e2e_is_enabled("undo"));

    e2e_click_at(e2e_place(1, 660));
    e2e_press("ctrl+t");
    e2e_type("999");
    E2E_AWAIT(e2e_sees("“Semitones” must be from -120 to 120."));
    e2e_press("Return ctrl+a");
    e2e_type("-12");
    E2E_AWAIT(e2e_sees("Changes 1 selected partial."));
    g_assert_cmpfloat(get_point(2, 0).frequency, ==, 660);
    e2e_press("Return");
    g_assert_cmpfloat(get_point(2, 0).frequency, ==, 330);
    e2e_press("ctrl+z");
    g_assert_false(e2e_is_enabled("undo"));

    /* Selecting something else ends a preview, and the form with it. */
    e2e_press("ctrl+g");
    e2e_type("-6");
    e2e_click_at(e2e_place(1, 220));
    g_assert_false(e2e_sees("Apply"));
    g_assert_false(e2e_is_enabled("undo"));

    e2e_run("select-quiet");
    e2e_click("Keep what the preview shows (Enter)");
    e2e_press("Delete");
    g_assert_cmpuint(e2e_count_partials(), ==, 3);
    g_assert_cmpfloat(get_point(0, 0).frequency, ==, 220);
}

/* The pointer jumps onto the tooltip of the field, which lies over the slider, and drags at once.
 */
static void
test_slider_under_tooltip(void)
{
    start_with_note();
    e2e_press("ctrl+g");

    SinewPixel field = e2e_locate("SinewField", 0.5, 0.5);
    SinewPixel slider = e2e_locate("SinewOperationRow", 0.75, 0.85);
    e2e_move((SinewPixel){field.x - 1, field.y});
    e2e_move(field);
    g_usleep(G_USEC_PER_SEC); /* should the tooltip be late, this is a plain drag */
    e2e_xdotool("mousemove %.0f %.0f mousedown 1", slider.x, slider.y);
    e2e_move((SinewPixel){slider.x + 10, slider.y});
    e2e_move((SinewPixel){slider.x + 20, slider.y});
    e2e_button_up();
    e2e_press("Return");
    g_assert_cmpfloat(get_point(0, 0).amplitude, >, 0.4);
}

static void
test_paste_into_another_window(void)
{
    start_with_note();
    e2e_press("ctrl+v");
    E2E_AWAIT(e2e_sees("There are no partials on the clipboard."));

    e2e_press("ctrl+a ctrl+x ctrl+n");
    E2E_AWAIT(e2e_is_titled("Untitled — Sinew"));
    e2e_press("ctrl+v");
    E2E_AWAIT(e2e_count_partials() == 4);
    g_assert_cmpfloat(get_point(0, 0).time, ==, 0);
    e2e_press("ctrl+shift+v");
    E2E_AWAIT(e2e_count_partials() == 8);
    g_assert_cmpfloat(get_point(4, 0).time, ==, 0.5);
}

static void
test_insert(void)
{
    guint n_markers;

    e2e_start_drawing();
    e2e_run("insert-square");
    e2e_type("A2");
    e2e_press("Return");
    g_assert_cmpuint(e2e_count_selected(), ==, 32);
    g_assert_cmpfloat(get_point(1, 0).frequency, ==, 330);

    e2e_press("shift+m F2");
    e2e_type("<b>onset");
    e2e_press("Return");
    assert_all_named();

    g_autoptr(SinewDocument) document = e2e_dup_document();
    g_assert_cmpstr(sinew_document_get_markers(document, &n_markers)->name, ==, "<b>onset");
    e2e_click("Remove Marker");
    g_assert_false(e2e_is_enabled("remove-marker"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    e2e_add_test("/editing/delete-and-undo", test_delete_and_undo);
    e2e_add_test("/editing/keyboard-alone", test_keyboard_alone);
    e2e_add_test("/editing/held-key", test_held_key);
    e2e_add_test("/editing/inspector", test_inspector);
    e2e_add_test("/editing/form", test_form);
    e2e_add_test("/editing/slider-under-tooltip", test_slider_under_tooltip);
    e2e_add_test("/editing/paste-into-another-window", test_paste_into_another_window);
    e2e_add_test("/editing/insert", test_insert);
    return g_test_run();
}
