/* Stages and takes the manual's pictures, for build-aux/make-screenshots. */
#include "e2e/harness.h"
#include "edit/generate/examples.h"

#include <glib/gstdio.h>
#include <sinew/file.h>

#define STILL_SECONDS 2

static void
start(const char *file, const char *style)
{
    g_assert_no_errno(g_mkdir_with_parents(".config/gtk-4.0", 0700));
    g_assert_true(g_file_set_contents(".config/gtk-4.0/settings.ini",
                                      "[Settings]\ngtk-font-name=Cantarell 11\n"
                                      "gtk-decoration-layout=:close\ngtk-cursor-blink=false\n",
                                      -1, NULL));
    e2e_start(file);
    e2e_run(style);
    e2e_press("F11");
    E2E_AWAIT(e2e_is_active("full-screen"));
}

/* Whether the picture is the same as a moment ago. The canvas fills in from the background. */
static gboolean
take_again(const char *name, GBytes **last)
{
    g_autofree char *file = g_strconcat(name, ".png", NULL);
    g_autoptr(GBytes) before = *last;
    char *data;
    gsize size;

    g_usleep(STILL_SECONDS * G_USEC_PER_SEC);
    e2e_screenshot(name);
    g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_BUILT, "e2e", file, NULL), &data,
                                      &size, NULL));
    *last = g_bytes_new_take(data, size);
    return before != NULL && g_bytes_equal(before, *last);
}

static void
take(const char *picture)
{
    g_autofree char *name = g_strconcat("manual-", picture, NULL);
    g_autoptr(GBytes) last = NULL;

    e2e_move(e2e_locate("AdwWindowTitle", 0.5, 0));
    E2E_AWAIT(take_again(name, &last));
}

static void
take_start_page(void)
{
    start(NULL, "style::light");
    take("start");
}

/* A sound of our own, opened as any recording would be, with a new partial drawn across it. */
static void
take_editor(void)
{
    g_autoptr(SinewDocument) voice = sinew_example_new_voice();

    g_assert_no_errno(g_mkdir("Sounds", 0700));
    g_assert_true(sinew_document_save(voice, "Sounds/voice.wav", NULL, NULL));
    start("Sounds/voice.wav", "style::dark");
    e2e_press("d");
    e2e_move(e2e_locate("SinewCanvas", 0.08, 0.56));
    e2e_button_down();
    for (int i = 1; i <= 40; i++) {
        double u = i / 40.0;
        e2e_move(e2e_locate("SinewCanvas", 0.08 + 0.84 * u, 0.56 - 0.44 * u * u * (3 - 2 * u)));
    }
    e2e_button_up();
    e2e_press("v");
    take("editor");
}

static void
take_lab(void)
{
    start(NULL, "style::light");
    e2e_run("phase-lab");
    take("phase-lab");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    e2e_add_test("/start", take_start_page);
    e2e_add_test("/editor", take_editor);
    e2e_add_test("/lab", take_lab);
    return g_test_run();
}
