/* Unsaved work outlives a crash. */
#include "e2e/harness.h"

#include <glib/gstdio.h>
#include <glob.h>
#include <sinew/file.h>

#define SLOTS ".local/state/sinew/recovery/*"
#define OFFER "Recover Unsaved Work?"

/* How many partials the slots hold in all, counting only slots that are complete. */
static guint
count_kept_partials(void)
{
    guint n_partials = 0;
    glob_t found;

    glob(SLOTS "/origin.ini", 0, NULL, &found);
    for (gsize i = 0; i < found.gl_pathc; i++) {
        g_autofree char *folder = g_path_get_dirname(found.gl_pathv[i]);
        g_autofree char *path = g_build_filename(folder, "document.sinew", NULL);
        g_autoptr(SinewDocument) document = sinew_document_load(path, NULL, NULL);

        n_partials += document != NULL ? sinew_document_summarize(document).n_partials : 0;
    }
    globfree(&found);
    return n_partials;
}

static gsize
count_slots(void)
{
    glob_t found;

    glob(SLOTS, 0, NULL, &found);
    gsize n_slots = found.gl_pathc;
    globfree(&found);
    return n_slots;
}

static void
test_edit_survives_kill(void)
{
    e2e_write_tone("<b>work.sinew", 1, 0.5);
    e2e_start("<b>work.sinew");
    e2e_draw_stroke();
    g_autoptr(SinewDocument) edited = e2e_dup_document();
    E2E_AWAIT(count_kept_partials() == 2);
    e2e_kill();

    /* Neither putting it off nor a second crash loses it. */
    e2e_start(NULL);
    g_assert_true(e2e_sees("~“<b>work.sinew”"));
    e2e_click("Later");
    e2e_press("ctrl+q");
    e2e_await_exit();
    e2e_start(NULL);
    e2e_click("Recover");
    E2E_AWAIT(e2e_is_titled("• <b>work.sinew — Sinew"));
    e2e_kill();

    e2e_start("<b>work.sinew");
    e2e_click("Recover");
    E2E_AWAIT(e2e_is_titled("• <b>work.sinew — Sinew"));
    g_assert_cmpuint(e2e_count_windows(), ==, 1);
    e2e_press("ctrl+s");
    E2E_AWAIT(count_slots() == 0);

    g_autoptr(SinewDocument) saved = sinew_document_load("<b>work.sinew", NULL, NULL);
    const SinewPartial *drawn = sinew_document_get_partial(edited, 1);
    const SinewPartial *recovered = sinew_document_get_partial(saved, 1);
    g_assert_cmpmem(drawn->points, drawn->n_points * sizeof *drawn->points, recovered->points,
                    recovered->n_points * sizeof *recovered->points);
}

static void
test_discarded_work_is_gone(void)
{
    e2e_start_drawing();
    e2e_draw_stroke();
    E2E_AWAIT(count_kept_partials() == 1);
    e2e_kill();

    e2e_start(NULL);
    g_assert_true(e2e_sees(OFFER));
    e2e_click("Discard");
    E2E_AWAIT(count_slots() == 0);

    e2e_click("Draw a New Sound");
    e2e_draw_stroke();
    E2E_AWAIT(count_kept_partials() == 1);
    e2e_press("ctrl+w");
    e2e_click("Discard");
    e2e_await_exit();
    g_assert_cmpuint(count_slots(), ==, 0);
}

static void
test_failure_is_told(void)
{
    g_assert_no_errno(g_mkdir(".local", 0700));
    g_assert_true(g_file_set_contents(".local/state", "not a folder", -1, NULL));
    e2e_start_drawing();
    e2e_draw_stroke();
    E2E_AWAIT(e2e_sees("~cannot be kept for recovery"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    e2e_add_test("/recovery/edit-survives-kill", test_edit_survives_kill);
    e2e_add_test("/recovery/discarded-work-is-gone", test_discarded_work_is_gone);
    e2e_add_test("/recovery/failure-is-told", test_failure_is_told);
    return g_test_run();
}
