/* Opening, saving and exporting in the real window. */
#include "e2e/harness.h"
#include "io/detect.h"

#include <glib/gstdio.h>
#include <sinew/file.h>

static guint
count_partials_in(const char *path)
{
    g_autoptr(SinewDocument) document = sinew_document_load(path, NULL, NULL);

    g_assert_nonnull(document);
    return sinew_document_summarize(document).n_partials;
}

static void
test_start_page(void)
{
    e2e_start(NULL);
    g_assert_false(e2e_is_enabled("save"));
    g_assert_false(e2e_is_enabled("export"));

    e2e_click("Bell");
    E2E_AWAIT(e2e_is_titled("Bell — Sinew"));
    g_assert_cmpuint(e2e_count_partials(), >, 5);
    g_assert_true(e2e_is_enabled("export"));

    e2e_press("ctrl+shift+n");
    e2e_click("Draw a New Sound");
    E2E_AWAIT(e2e_is_titled("Untitled — Sinew"));
    g_assert_cmpuint(e2e_count_windows(), ==, 2);
    g_assert_cmpuint(e2e_count_partials(), ==, 0);
    g_assert_false(e2e_is_enabled("export"));
}

static void
test_draw_and_save(void)
{
    e2e_start_drawing();
    e2e_draw_stroke();
    E2E_AWAIT(e2e_is_titled("• Untitled — Sinew"));

    e2e_press("ctrl+s");
    e2e_choose_file("mine");
    E2E_AWAIT(e2e_is_titled("mine.sinew — Sinew"));
    g_assert_cmpuint(count_partials_in("mine.sinew"), ==, 1);

    e2e_draw_stroke();
    e2e_press("ctrl+s");
    E2E_AWAIT(e2e_is_titled("mine.sinew — Sinew"));
    g_assert_cmpuint(count_partials_in("mine.sinew"), ==, 2);

    e2e_press("ctrl+w");
    e2e_await_exit();
}

static void
test_import_is_never_overwritten(void)
{
    g_autofree char *before = NULL, *after = NULL;

    e2e_write_tone("tone.txt", 1, 0.5);
    g_assert_true(g_file_get_contents("tone.txt", &before, NULL, NULL));
    e2e_start(NULL);
    e2e_press("ctrl+o");
    e2e_choose_file("tone.txt");
    E2E_AWAIT(e2e_is_titled("tone.txt — Sinew"));

    e2e_draw_stroke();
    e2e_press("ctrl+s");
    e2e_click("Save");
    E2E_AWAIT(e2e_is_titled("tone.sinew — Sinew"));
    g_assert_cmpuint(count_partials_in("tone.sinew"), ==, 2);
    g_assert_true(g_file_get_contents("tone.txt", &after, NULL, NULL));
    g_assert_cmpstr(before, ==, after);
}

static void
test_copy_is_not_saving(void)
{
    SinewFormat format;

    e2e_start_drawing();
    e2e_draw_stroke();
    e2e_press("ctrl+shift+s");
    e2e_choose_file("copy.txt");
    E2E_AWAIT(e2e_sees("Saved a copy as “copy.txt”"));
    g_assert_true(sinew_detect_format("copy.txt", &format, NULL));
    g_assert_cmpint(format, ==, SINEW_FORMAT_SPEAR);
    g_assert_true(e2e_get_number("editor", "modified"));
}

static void
test_closing_asks(void)
{
    e2e_start_drawing();
    e2e_draw_stroke();
    e2e_press("ctrl+q");
    e2e_click("Cancel");
    E2E_AWAIT(e2e_is_titled("• Untitled — Sinew"));

    /* A save that fails must keep the window, and the work, open. */
    g_assert_no_errno(symlink("nowhere/at-all.sinew", "broken.sinew"));
    e2e_press("ctrl+w");
    e2e_click("Save");
    e2e_choose_file("broken");
    E2E_AWAIT(e2e_sees("Could Not Save the File"));
    e2e_click("Close");
    E2E_AWAIT(e2e_is_titled("• Untitled — Sinew"));

    e2e_press("ctrl+w");
    e2e_click("Save");
    e2e_choose_file("kept.sinew");
    e2e_await_exit();
    g_assert_cmpuint(count_partials_in("kept.sinew"), ==, 1);

    e2e_start("kept.sinew");
    e2e_draw_stroke();
    e2e_press("ctrl+w");
    e2e_click("Discard");
    e2e_await_exit();
    g_assert_cmpuint(count_partials_in("kept.sinew"), ==, 1);
}

static void
test_bad_files(void)
{
    g_assert_true(g_file_set_contents("<b>&empty.wav", "", 0, NULL));
    e2e_start("<b>&empty.wav");
    E2E_AWAIT(e2e_sees("Could Not Open the File"));
    g_assert_true(e2e_sees("~/<b>&empty.wav: "));
    e2e_press("Return");
    E2E_AWAIT(e2e_is_titled("Sinew"));

    e2e_run("open-path(b'missing-\\377.sinew')");
    E2E_AWAIT(e2e_sees("~No such file"));
    e2e_press("Escape");
    E2E_AWAIT(e2e_is_titled("Sinew"));
    g_assert_true(e2e_sees("Draw a New Sound"));
}

static void
test_open_recording(void)
{
    e2e_write_tone("<i>tone & co.wav", 1, 0.5);
    e2e_start("<i>tone & co.wav");
    g_assert_true(e2e_is_titled("<i>tone & co.wav — Sinew"));
    g_assert_true(e2e_sees("<i>tone & co.wav"));

    g_autoptr(SinewDocument) document = e2e_dup_document();
    g_assert_nonnull(sinew_document_get_source(document));
    g_assert_cmpfloat_with_epsilon(sinew_document_summarize(document).peak_amplitude, 0.5, 0.1);
}

static void
test_notices(void)
{
    e2e_write_tone("short.wav", 1, 0.5);
    g_assert_no_errno(truncate("short.wav", 50000));
    e2e_write_tone("first.sinew", 1, 0.5);
    e2e_start("first.sinew");
    e2e_run("open-path(b'short.wav')");
    E2E_AWAIT(e2e_sees("~cut short"));
    e2e_click("Close");
    E2E_AWAIT(e2e_is_titled("short.wav — Sinew"));

    e2e_run("save-sdif");
    e2e_choose_file("short.sdif");
    E2E_AWAIT(e2e_sees("Please Note"));
    g_autofree char *notice = e2e_dup_text("AdwMessageDialog", "body");
    g_assert_nonnull(strstr(notice, "residual"));
}

static void
test_cancel_export(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    g_autofree char *kept = NULL;

    for (int i = 0; i < 500; i++)
        test_add_glide(document, 0, 3600, 100 + 20 * i, 200 + 20 * i, 0.001);
    g_assert_true(g_file_set_contents("long.wav", "old", -1, NULL));
    e2e_start_with(document);

    e2e_press("ctrl+e");
    e2e_click("Export…");
    e2e_choose_file("long");
    e2e_click("Replace");
    E2E_AWAIT(e2e_sees("Exporting “long.wav”…"));
    g_assert_false(e2e_is_enabled("save"));
    E2E_AWAIT(e2e_get_number("GtkProgressBar", "fraction") > 0);

    e2e_click("Cancel");
    e2e_await_idle();
    g_assert_true(e2e_is_enabled("save"));
    g_assert_true(e2e_is_titled("start.sinew — Sinew"));
    g_assert_true(g_file_get_contents("long.wav", &kept, NULL, NULL));
    g_assert_cmpstr(kept, ==, "old");
}

static double
measure_peak(SinewSound *sound)
{
    double peak = 0;

    for (gsize i = 0; i < sound->n_frames; i++)
        peak = MAX(peak, fabsf(sound->channels[0][i]));
    return peak;
}

static SinewSound *
finish_export(const char *name)
{
    g_autofree char *toast = g_strdup_printf("~Exported “%s”", name);

    E2E_AWAIT(e2e_sees(toast));
    return sinew_sound_load(name, NULL, NULL);
}

static void
test_export_overs(void)
{
    e2e_write_tone("loud.sinew", 1, 2);
    e2e_start("loud.sinew");
    e2e_press("ctrl+e");
    e2e_click("Export…");
    e2e_choose_file("loud.wav");
    E2E_AWAIT(e2e_sees("~peaks at +6.0 dB"));
    e2e_click("Normalise");

    g_autoptr(SinewSound) sound = finish_export("loud.wav");
    g_assert_cmpfloat_with_epsilon(sinew_gain_to_db(measure_peak(sound)), -1, 0.01);
}

static void
choose(const char *row, const char *choice)
{
    e2e_click(row);
    e2e_click(choice);
}

static void
test_export_selection(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 2, 220, 220, 0.5);
    test_add_glide(document, 1, 1.5, 880, 880, 0.25);
    e2e_start_with(document);
    e2e_click_at(e2e_place(1.25, 880));
    e2e_press("ctrl+e");
    choose("Part", "The selected partials");
    choose("Sample rate", "16 kHz");
    e2e_click("Export…");
    e2e_choose_file("part");

    g_autoptr(SinewSound) sound = finish_export("part.wav");
    g_assert_cmpuint(sound->rate_hz, ==, 16000);
    g_assert_cmpfloat_with_epsilon(sinew_sound_get_seconds(sound), 0.5 + 2 * SINEW_FADE_SECONDS,
                                   1e-3);
    g_assert_cmpfloat_with_epsilon(measure_peak(sound), 0.25, 1e-3);
}

static void
test_export_residual(void)
{
    e2e_write_tone("tone.wav", 1, 0.5);
    e2e_start("tone.wav");
    e2e_press("ctrl+e");
    choose("As it is heard", "Alone");
    e2e_click("Export…");
    e2e_choose_file("rest");

    g_autoptr(SinewSound) sound = finish_export("rest.wav");
    sound->n_frames = sound->n_frames * 3 / 4;
    memset(sound->channels[0], 0, sound->n_frames / 3 * sizeof(float));
    g_assert_cmpfloat(measure_peak(sound), <, 0.01);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    e2e_add_test("/files/start-page", test_start_page);
    e2e_add_test("/files/open/recording", test_open_recording);
    e2e_add_test("/files/open/bad", test_bad_files);
    e2e_add_test("/files/notices", test_notices);
    e2e_add_test("/files/export/overs", test_export_overs);
    e2e_add_test("/files/export/residual", test_export_residual);
    e2e_add_test("/files/export/cancel", test_cancel_export);
    e2e_add_test("/files/export/selection", test_export_selection);
    e2e_add_test("/files/save/drawn", test_draw_and_save);
    e2e_add_test("/files/save/imported", test_import_is_never_overwritten);
    e2e_add_test("/files/save/copy", test_copy_is_not_saving);
    e2e_add_test("/files/close", test_closing_asks);
    return g_test_run();
}
