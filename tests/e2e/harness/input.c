/* Pointer and key events, sent through the X server by xdotool. */
#include "e2e/harness.h"
#include "e2e/harness/protocol.h"

#define DRAG_STEPS 6

static void
run_xdotool(const char *const *argv)
{
    g_autoptr(GError) error = NULL;
    int status;

    g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, &status,
                 &error);
    g_assert_no_error(error);
    g_assert_cmpint(status, ==, 0);
    e2e_settle();
}

void
e2e_xdotool(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *command = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *line = g_strconcat("xdotool ", command, NULL);
    g_auto(GStrv) argv = g_strsplit(line, " ", -1);
    run_xdotool((const char *const *)argv);
}

/* The focus takes a moment to arrive after a dialog has opened or closed. */
static void
await_focus(void)
{
    E2E_AWAIT(e2e_ask_number("focused", "", ""));
}

void
e2e_press(const char *keys)
{
    g_auto(GStrv) list = g_strsplit(keys, " ", -1);

    for (gsize i = 0; list[i] != NULL; i++) {
        await_focus();
        e2e_xdotool("key --delay 0 %s", list[i]);
    }
}

void
e2e_type(const char *text)
{
    await_focus();
    run_xdotool((const char *[]){"xdotool", "type", "--", text, NULL});
}

void
e2e_move(SinewPixel to)
{
    e2e_xdotool("mousemove %ld %ld", MAX(lround(to.x), 0), MAX(lround(to.y), 0));
}

/* The window manager holds a press back for a while. One that misses the program never arrives. */
static void
use_button(const char *command)
{
    gint64 deadline = g_get_monotonic_time() + 2 * G_USEC_PER_SEC;
    guint before = e2e_n_button_events;

    e2e_xdotool("%s 1", command);
    while (e2e_n_button_events == before && g_get_monotonic_time() < deadline)
        e2e_settle();
}

void
e2e_button_down(void)
{
    use_button("mousedown");
}

void
e2e_button_up(void)
{
    use_button("mouseup");
}

void
e2e_click_at(SinewPixel at)
{
    e2e_move(at);
    e2e_button_down();
    e2e_button_up();
}

void
e2e_drag(SinewPixel from, SinewPixel to)
{
    e2e_move(from);
    e2e_button_down();
    for (int i = 1; i <= DRAG_STEPS; i++) {
        double fraction = (double)i / DRAG_STEPS;
        e2e_move(
            (SinewPixel){sinew_lerp(from.x, to.x, fraction), sinew_lerp(from.y, to.y, fraction)});
    }
    e2e_button_up();
}

void
e2e_click(const char *query)
{
    SinewPixel at = e2e_locate(query, 0.5, 0.5);

    /* It may still be sliding into place. */
    for (SinewPixel before = {-1, -1}; sinew_pixel_distance(at, before) > 0;) {
        before = at;
        await_focus();
        e2e_move(at);
        at = e2e_locate(query, 0.5, 0.5);
    }
    e2e_button_down();
    e2e_button_up();
}

void
e2e_draw_stroke(void)
{
    guint before = e2e_count_partials();
    double height = 0.2 + 0.1 * (before % 6);

    e2e_press("d");
    e2e_drag(e2e_locate("SinewCanvas", 0.3, height), e2e_locate("SinewCanvas", 0.7, height + 0.05));
    g_assert_cmpuint(e2e_count_partials(), ==, before + 1);
}

/* The chooser ignores Return until it has read the folder that was typed. */
static gboolean
confirm_chooser(void)
{
    if (e2e_ask_number("choosing", "", ""))
        e2e_xdotool("key Return");
    for (int i = 0; i < 40 && e2e_ask_number("choosing", "", ""); i++)
        g_usleep(G_USEC_PER_SEC / 40);
    return !e2e_ask_number("choosing", "", "");
}

void
e2e_choose_file(const char *name)
{
    g_autofree char *path = g_canonicalize_filename(name, NULL);

    E2E_AWAIT(e2e_ask_number("choosing", "", ""));
    e2e_press("ctrl+l");
    g_variant_unref(e2e_ask("fill", path, ""));
    e2e_settle();
    E2E_AWAIT(confirm_chooser());
}

void
e2e_drop_file(const char *name)
{
    g_autofree char *path = g_canonicalize_filename(name, NULL);
    SinewPixel target = e2e_locate("SinewWindow", 0.8, 0.8);

    g_variant_unref(e2e_ask("offer", path, ""));
    SinewPixel source = e2e_locate("Drag me", 0.5, 0.5);
    await_focus();
    e2e_move(source);
    e2e_button_down();
    for (gint64 since = g_get_monotonic_time(), i = 0; !e2e_ask_number("dropping", "", ""); i++) {
        e2e_move(i < 3 ? (SinewPixel){source.x + 10.0 * i, source.y}
                       : (SinewPixel){target.x + i % 2, target.y});
        e2e_pause(since, "the drag to arrive");
    }
    e2e_move((SinewPixel){target.x, target.y + 1});
    e2e_button_up();
}

void
e2e_dismiss_dialogs(void)
{
    for (gint64 since = g_get_monotonic_time(); e2e_ask_number("dialog", "", "");) {
        e2e_press("Escape");
        e2e_pause(since, "the dialogs to close");
    }
}
