/* The window as a citizen of the desktop. */
#include "e2e/harness.h"

#include <glib/gstdio.h>
#include <sinew/file.h>

#define SMALL_WIDTH 1280
#define SMALL_HEIGHT 720

static gsize
count_points(void)
{
    g_autoptr(SinewDocument) document = e2e_dup_document();

    return sinew_document_summarize(document).n_points;
}

static void
fill_in(const char *field, const char *text)
{
    e2e_click_at(e2e_locate(field, 0.1, 0.5));
    e2e_press("ctrl+a");
    e2e_type(text);
}

static void
write_chord(const char *name)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    for (int i = 1; i <= 12; i++)
        test_add_glide(document, 0.02 * i, 1, 300 * i, 330 * i, 0.05);
    g_assert_true(sinew_document_save(document, name, NULL, NULL));
}

static void
test_analyse_again(void)
{
    write_chord("chord.wav");
    e2e_start("chord.wav");
    gsize n_automatic = count_points();
    g_assert_cmpuint(n_automatic, >, 30);

    e2e_press("ctrl+shift+r");
    fill_in("analysis-density", "20");
    e2e_press("Return");
    E2E_AWAIT(e2e_sees("~Found "));
    g_assert_cmpuint(count_points(), <=, 20);

    e2e_press("ctrl+z");
    g_assert_cmpuint(count_points(), ==, n_automatic);
    g_assert_false(e2e_get_number("editor", "modified"));
}

static void
test_remembers(void)
{
    write_chord("chord.wav");
    e2e_start_drawing();
    e2e_press("F9 ctrl+comma");
    e2e_click("Style");
    e2e_click("Dark");
    fill_in("analysis-density", "20");
    e2e_press("Escape");
    E2E_AWAIT(e2e_is_titled("Untitled — Sinew"));
    e2e_xdotool("getactivewindow windowsize --sync 1350 750");
    E2E_AWAIT(e2e_get_number("window", "default-width") == 1350);
    e2e_press("ctrl+q");
    e2e_await_exit();

    e2e_start("chord.wav");
    g_assert_cmpfloat(e2e_get_number("window", "default-width"), ==, 1350);
    g_assert_false(e2e_is_active("show-panel"));
    g_assert_true(e2e_is_active("style::dark"));
    g_assert_cmpuint(count_points(), <=, 20);
}

static void
test_recent_files(void)
{
    e2e_write_tone("my_tone.sinew", 1, 0.5);
    e2e_write_tone("gone.sinew", 1, 0.5);
    e2e_start("my_tone.sinew");
    e2e_run("open-path(b'gone.sinew')");
    E2E_AWAIT(e2e_count_windows() == 2);
    e2e_press("ctrl+q");
    e2e_await_exit();

    g_assert_no_errno(g_remove("gone.sinew"));
    e2e_start(NULL);
    g_assert_false(e2e_sees("gone.sinew"));
    e2e_click("my_tone.sinew");
    E2E_AWAIT(e2e_is_titled("my_tone.sinew — Sinew"));

    /* Opening it again, from another window's menu, only brings its own window back. */
    e2e_press("ctrl+n");
    E2E_AWAIT(e2e_is_titled("Untitled — Sinew"));
    e2e_click("File");
    e2e_click("Open Recent");
    e2e_click("my_tone.sinew");
    E2E_AWAIT(e2e_is_titled("my_tone.sinew — Sinew"));
    g_assert_cmpuint(e2e_count_windows(), ==, 2);
}

static void
test_menus_give_focus_back(void)
{
    e2e_start_drawing();
    e2e_click("View");
    e2e_click("Style");
    e2e_click("Dark");
    E2E_AWAIT(e2e_is_active("style::dark"));
    E2E_AWAIT(e2e_get_number("SinewCanvas", "has-focus"));

    e2e_press("F10 Right");
    E2E_AWAIT(e2e_sees("Preferences"));
    e2e_press("Escape");
    E2E_AWAIT(e2e_get_number("SinewCanvas", "has-focus"));
}

static void
test_shortcuts_window(void)
{
    e2e_start(NULL);
    e2e_press("F1");
    E2E_AWAIT(e2e_sees("Full Screen"));
    e2e_type("expo");
    E2E_AWAIT(!e2e_sees("Full Screen"));
    g_assert_true(e2e_sees("Export Sound"));
}

static void
test_drop(void)
{
    e2e_write_tone("dropped.txt", 1, 0.5);
    e2e_start(NULL);
    e2e_drop_file("dropped.txt");
    E2E_AWAIT(e2e_sees("SinewCanvas"));
    g_assert_true(e2e_sees("dropped.txt"));
    g_assert_cmpuint(e2e_count_partials(), ==, 1);
}

static void
assert_fits_and_is_named(const char *command)
{
    g_autofree char *unnamed = e2e_dup_unnamed_controls();
    SinewPixel size = e2e_get_least_size();

    if (*unnamed != '\0')
        g_error("After %s:\n%s", command, unnamed);
    if (size.x > SMALL_WIDTH || size.y > SMALL_HEIGHT)
        g_error("After %s, a window needs %g×%g pixels", command, size.x, size.y);
}

/* Whatever a command brings up, Escape puts away. */
static void
test_every_command(void)
{
    static const char *const not_tried[] = {"new",  "new-window",  "close",
                                            "quit", "full-screen", NULL};

    write_chord("chord.wav");
    e2e_start(NULL);
    assert_fits_and_is_named("starting");
    e2e_run("open-path(b'chord.wav')");
    e2e_await_idle();

    g_auto(GStrv) commands = e2e_dup_commands();
    for (gsize i = 0; commands[i] != NULL; i++) {
        if (e2e_is_enabled("select-all"))
            e2e_run("select-all");
        if (g_strv_contains(not_tried, commands[i]) || !e2e_is_enabled(commands[i]))
            continue;

        e2e_run(commands[i]);
        e2e_await_idle();
        assert_fits_and_is_named(commands[i]);
        e2e_dismiss_dialogs();
        if (e2e_is_enabled("undo"))
            e2e_run("undo");
    }
}

static void
test_hidpi(void)
{
    g_setenv("GDK_SCALE", "2", TRUE);
    e2e_start_drawing();
    g_assert_cmpfloat(e2e_get_number("window", "scale-factor"), ==, 2);

    SinewPixel from = e2e_locate("SinewCanvas", 0.1, 0.1), to = e2e_locate("SinewCanvas", 0.4, 0.1);
    SinewViewport viewport = e2e_get_viewport();
    e2e_drag(from, to);

    g_autoptr(SinewDocument) document = e2e_dup_document();
    SinewBox box = sinew_document_summarize(document).box;
    g_assert_cmpfloat_with_epsilon(sinew_viewport_get_x(&viewport, box.end), 0.4 * viewport.width,
                                   2);
    g_assert_cmpfloat_with_epsilon(sinew_viewport_get_y(&viewport, box.high), 0.1 * viewport.height,
                                   2);
}

static void
test_german(void)
{
    g_autofree char *text = NULL;

    if (!e2e_use_locale("de_DE"))
        return;
    e2e_start(NULL);
    e2e_click("Neuen Klang zeichnen");
    E2E_AWAIT(e2e_is_titled("Unbenannt — Sinew"));
    e2e_draw_stroke();
    assert_fits_and_is_named("drawing in German");
    g_autoptr(SinewDocument) drawn = e2e_dup_document();

    e2e_press("ctrl+e Return");
    e2e_choose_file("klang.wav");
    E2E_AWAIT(e2e_sees("~„klang.wav“ wurde exportiert"));
    g_autofree char *toast = e2e_dup_text("~„klang.wav“", "label");
    g_assert_true(g_regex_match_simple("[0-9],[0-9].dB", toast, 0, 0));

    e2e_press("ctrl+shift+s");
    e2e_choose_file("klang.txt");
    e2e_await_idle();
    g_assert_true(g_file_get_contents("klang.txt", &text, NULL, NULL));
    g_assert_null(strchr(text, ','));

    g_autoptr(SinewDocument) saved = sinew_document_load("klang.txt", NULL, NULL);
    g_assert_cmpfloat_with_epsilon(sinew_document_summarize(saved).box.high,
                                   sinew_document_summarize(drawn).box.high, 1e-3);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    e2e_add_test("/desktop/analyse-again", test_analyse_again);
    e2e_add_test("/desktop/remembers", test_remembers);
    e2e_add_test("/desktop/recent-files", test_recent_files);
    e2e_add_test("/desktop/menus-give-focus-back", test_menus_give_focus_back);
    e2e_add_test("/desktop/shortcuts-window", test_shortcuts_window);
    e2e_add_test("/desktop/drop", test_drop);
    e2e_add_test("/desktop/hidpi", test_hidpi);
    e2e_add_test("/desktop/german", test_german);
    e2e_add_test("/desktop/every-command", test_every_command);
    return g_test_run();
}
