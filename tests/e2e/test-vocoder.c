/* The Phase Vocoder command in the real window. */
#include "e2e/harness.h"
#include "edit/markers.h"

static void
open_dialog(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 0.5, 440, 440, 0.3);
    sinew_document_add_marker(document, 0.25);
    e2e_start_with(document);
    e2e_run("vocoder");
    E2E_AWAIT(e2e_is_titled("Phase Vocoder"));
}

static void
fill(const char *field, const char *text)
{
    e2e_click_at(e2e_locate(field, 0.2, 0.5));
    e2e_press("ctrl+a");
    e2e_type(text);
    e2e_press("Tab");
}

static void
choose_method(const char *label)
{
    e2e_click("Method");
    e2e_click(label);
}

/* Applies the dialog, and checks the new document's length, its marker and its pitch. */
static void
expect_tone(double ratio, double hz)
{
    e2e_click("Apply");
    E2E_AWAIT(e2e_get_number("editor", "can-undo") != 0);

    g_autoptr(SinewDocument) document = e2e_dup_document();
    guint n_markers;
    const SinewMarker *markers = sinew_document_get_markers(document, &n_markers);
    double seconds = sinew_sound_get_seconds(sinew_document_get_source(document)->sound);
    SinewBox middle = {0.2 * ratio, 0.3 * ratio, hz - 2, hz + 2};
    SinewPartialIter found = sinew_document_iterate_box(document, middle);

    g_assert_cmpfloat_with_epsilon(seconds, 0.5 * ratio, 0.01 * ratio);
    g_assert_cmpuint(n_markers, ==, 1);
    g_assert_cmpfloat_with_epsilon(markers[0].time, 0.25 * ratio, 1e-9);
    g_assert_true(sinew_partial_iter_next(&found));
}

static void
test_stretches_in_one_step(void)
{
    open_dialog();
    fill("vocoder-ratio", "2");
    fill("vocoder-semitones", "12");
    expect_tone(2, 880);

    e2e_press("ctrl+z");
    g_autoptr(SinewDocument) document = e2e_dup_document();
    g_assert_null(sinew_document_get_source(document));
    g_assert_cmpuint(e2e_count_partials(), ==, 1);
    g_assert_false(e2e_is_enabled("undo"));
}

static void
test_uses_the_chosen_method(void)
{
    open_dialog();
    fill("vocoder-ratio", "2");
    choose_method("Resampling");
    expect_tone(2, 220);
}

static void
test_explains_settings(void)
{
    open_dialog();
    fill("vocoder-ratio", "0");
    E2E_AWAIT(e2e_sees("~the ratio is 0"));
    fill("vocoder-ratio", "1");
    choose_method("Identity Locking");
    fill("vocoder-size", "1024");
    fill("vocoder-hop", "2000");
    E2E_AWAIT(e2e_sees("~longer than the window of 1024"));
    e2e_screenshot("vocoder-dialog");
    e2e_click("Apply");
    g_assert_true(e2e_is_titled("Phase Vocoder"));

    fill("vocoder-hop", "300");
    E2E_AWAIT(e2e_sees("~unwrapping is unsafe"));
    fill("vocoder-hop", "128");
    fill("vocoder-ratio", "3");
    expect_tone(3, 440);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    e2e_add_test("/vocoder/stretches-in-one-step", test_stretches_in_one_step);
    e2e_add_test("/vocoder/uses-the-chosen-method", test_uses_the_chosen_method);
    e2e_add_test("/vocoder/explains-settings", test_explains_settings);
    return g_test_run();
}
