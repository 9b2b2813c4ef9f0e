/* Reading the program's state through the probe. */
#include "e2e/harness.h"
#include "e2e/harness/protocol.h"

#include <sinew/file.h>

static char *
ask_text(const char *question, const char *subject, const char *detail)
{
    g_autoptr(GVariant) answer = e2e_ask(question, subject, detail);

    return g_variant_dup_string(answer, NULL);
}

/* The widget's x, y, width and height on the screen. */
static gboolean
find_bounds(const char *query, double bounds[4])
{
    g_autoptr(GVariant) answer = e2e_ask("bounds", query, "");

    g_variant_get(answer, "(dddd)", &bounds[0], &bounds[1], &bounds[2], &bounds[3]);
    return bounds[2] > 0;
}

gboolean
e2e_sees(const char *query)
{
    double bounds[4];

    return find_bounds(query, bounds);
}

SinewPixel
e2e_locate(const char *query, double x, double y)
{
    double bounds[4];

    for (gint64 since = g_get_monotonic_time(); !find_bounds(query, bounds);)
        e2e_pause(since, query);
    return (SinewPixel){bounds[0] + x * bounds[2], bounds[1] + y * bounds[3]};
}

SinewViewport
e2e_get_viewport(void)
{
    g_autoptr(GVariant) answer = e2e_ask("viewport", "", "");

    return *(const SinewViewport *)g_variant_get_data(answer);
}

SinewPixel
e2e_place(double seconds, double hz)
{
    SinewPixel corner = e2e_locate("SinewCanvas", 0, 0);
    SinewViewport viewport = e2e_get_viewport();

    return (SinewPixel){corner.x + sinew_viewport_get_x(&viewport, seconds),
                        corner.y + sinew_viewport_get_y(&viewport, hz)};
}

gboolean
e2e_is_titled(const char *title)
{
    g_autofree char *actual = ask_text("title", "", "");

    return g_str_equal(actual, title);
}

GStrv
e2e_dup_commands(void)
{
    g_autoptr(GVariant) answer = e2e_ask("commands", "", "");

    return g_variant_dup_strv(answer, NULL);
}

gboolean
e2e_is_enabled(const char *command)
{
    return e2e_ask_number("enabled", command, "") != 0;
}

gboolean
e2e_is_active(const char *command)
{
    return e2e_ask_number("active", command, "") != 0;
}

void
e2e_run(const char *command)
{
    if (!e2e_is_enabled(command))
        g_error("The command %s is missing or disabled", command);
    g_variant_unref(e2e_ask("run", command, ""));
    e2e_settle();
}

double
e2e_get_number(const char *query, const char *property)
{
    return e2e_ask_number("property", query, property);
}

char *
e2e_dup_text(const char *query, const char *property)
{
    return ask_text("property", query, property);
}

guint
e2e_count_windows(void)
{
    return (guint)e2e_ask_number("windows", "", "");
}

guint
e2e_count_partials(void)
{
    return (guint)e2e_ask_number("partials", "", "");
}

guint
e2e_count_selected(void)
{
    return (guint)e2e_ask_number("selected", "", "");
}

SinewDocument *
e2e_dup_document(void)
{
    g_autofree char *path = g_canonicalize_filename(".probe.sinew", NULL);

    g_assert_true(e2e_ask_number("save", path, "") != 0);
    return sinew_document_load(path, NULL, NULL);
}

SinewPixel
e2e_get_least_size(void)
{
    g_autoptr(GVariant) answer = e2e_ask("size", "", "");
    SinewPixel size;

    g_variant_get(answer, "(dd)", &size.x, &size.y);
    return size;
}

char *
e2e_dup_unnamed_controls(void)
{
    return ask_text("unnamed", "", "");
}
