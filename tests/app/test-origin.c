#include "app/files/origin.h"

static void
assert_suggests(SinewOrigin origin, const char *extension, const char *expected)
{
    g_autofree char *name = sinew_origin_suggest_name(&origin, extension);

    g_assert_cmpstr(name, ==, expected);
    sinew_origin_clear(&origin);
}

static void
test_suggested_names(void)
{
    assert_suggests(sinew_origin_for_file("/a/sax.wav", FALSE), "sinew", "sax.sinew");
    assert_suggests(sinew_origin_for_file("/a/take.2.sinew", TRUE), "wav", "take.2.wav");
    assert_suggests(sinew_origin_for_file("/a/.hidden", FALSE), "wav", ".hidden.wav");
    assert_suggests(sinew_origin_for_file("/a/\xff.wav", FALSE), "sinew", "\uFFFD.sinew");
    assert_suggests(sinew_origin_for_name("No. 1/2"), "wav", "No. 1-2.wav");
}

static void
test_import_is_not_suggested(void)
{
    assert_suggests(sinew_origin_for_file("/a/sax.WAV", FALSE), "wav", "sax (edited).wav");
    assert_suggests(sinew_origin_for_file("/a/sax.sinew", TRUE), "sinew", "sax.sinew");
}

static void
test_display_folder(void)
{
    g_autofree char *inside = sinew_dup_display_folder("/home/ann/sounds/a.wav");
    g_autofree char *beside = sinew_dup_display_folder("/home/anna/a.wav");

    g_assert_cmpstr(inside, ==, "~/sounds");
    g_assert_cmpstr(beside, ==, "/home/anna");
}

int
main(int argc, char **argv)
{
    g_setenv("HOME", "/home/ann", TRUE);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/origin/suggested-names", test_suggested_names);
    g_test_add_func("/origin/import-is-not-suggested", test_import_is_not_suggested);
    g_test_add_func("/origin/display-folder", test_display_folder);
    return g_test_run();
}
