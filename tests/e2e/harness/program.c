/* Starting and ending the program under test, and the fixture around each test. */
#include "e2e/harness.h"
#include "e2e/harness/protocol.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sinew/file.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#define PATIENCE_SECONDS 60
#define PAUSE_MS 25

static GDBusConnection *bus;
static GPid pid;

guint e2e_n_button_events;

void
e2e_screenshot(const char *name)
{
    g_autofree char *file = g_strconcat(name, ".png", NULL);
    const char *path = g_test_get_filename(G_TEST_BUILT, "e2e", file, NULL);
    const char *argv[] = {"import", "-window", "root", "-strip", path, NULL};

    g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL,
                 NULL);
}

void
e2e_pause(gint64 since, const char *what)
{
    const char *patience = g_getenv("SINEW_TEST_PATIENCE");
    double seconds = patience != NULL ? g_ascii_strtod(patience, NULL) : PATIENCE_SECONDS;

    if (g_get_monotonic_time() - since > seconds * G_USEC_PER_SEC) {
        g_autofree char *name = g_path_get_basename(g_get_prgname());

        e2e_screenshot(name);
        g_error("Waited in vain at %s (see %s.png)", what, name);
    }
    g_usleep(PAUSE_MS * 1000);
}

static GVariant *
call(const char *name, const char *path, const char *method, GVariant *arguments)
{
    g_autoptr(GError) error = NULL;
    GVariant *reply = g_dbus_connection_call_sync(
        bus, name, path, name, method, g_variant_ref_sink(arguments), NULL,
        G_DBUS_CALL_FLAGS_NO_AUTO_START, PATIENCE_SECONDS * 1000, NULL, &error);

    if (reply == NULL) {
        g_autofree char *question = g_variant_print(arguments, FALSE);
        g_error("No answer to %s, so the program may have crashed: %s", question, error->message);
    }
    g_variant_unref(arguments);
    return reply;
}

GVariant *
e2e_ask(const char *question, const char *subject, const char *detail)
{
    g_autoptr(GVariant) reply =
        call(PROBE_NAME, PROBE_PATH, "Ask", g_variant_new("(sss)", question, subject, detail));
    GVariant *answer;

    g_variant_get(reply, "(v)", &answer);
    return answer;
}

double
e2e_ask_number(const char *question, const char *subject, const char *detail)
{
    g_autoptr(GVariant) answer = e2e_ask(question, subject, detail);

    return g_variant_get_double(answer);
}

/* The input may have been the one that ends the program, so no answer is an answer too. */
void
e2e_settle(void)
{
    g_autoptr(GVariant) reply = g_dbus_connection_call_sync(
        bus, PROBE_NAME, PROBE_PATH, PROBE_NAME, "Settle", NULL, NULL,
        G_DBUS_CALL_FLAGS_NO_AUTO_START, PATIENCE_SECONDS * 1000, NULL, NULL);

    if (reply != NULL)
        g_variant_get(reply, "(u)", &e2e_n_button_events);
    else
        e2e_n_button_events++;
}

static gboolean
is_on_bus(void)
{
    g_autoptr(GVariant) reply = call("org.freedesktop.DBus", "/org/freedesktop/DBus",
                                     "NameHasOwner", g_variant_new("(s)", PROBE_NAME));
    gboolean owned;

    g_variant_get(reply, "(b)", &owned);
    return owned;
}

static void
die_with_parent(gpointer data)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

static gboolean
has_started(void)
{
    g_assert_cmpint(waitpid(pid, NULL, WNOHANG), ==, 0);
    return is_on_bus();
}

void
e2e_await_idle(void)
{
    E2E_AWAIT(e2e_ask_number("busy", "", "") == 0);
    e2e_settle();
}

gboolean
e2e_use_locale(const char *name)
{
    g_autofree char *folder = g_get_current_dir();
    g_autofree char *locale = g_strconcat(name, ".UTF-8", NULL);
    g_autofree char *command = g_strdup_printf("localedef -i %s -f UTF-8 ./%s", name, locale);
    int status;

    if (!g_spawn_command_line_sync(command, NULL, NULL, &status, NULL) || status != 0) {
        g_test_skip("localedef cannot make the locale");
        return FALSE;
    }
    g_setenv("LOCPATH", folder, TRUE);
    g_setenv("LC_ALL", locale, TRUE);
    return TRUE;
}

void
e2e_start(const char *file)
{
    const char *argv[] = {g_test_get_filename(G_TEST_BUILT, "e2e", "sinew-probed", NULL), file,
                          NULL};
    g_autoptr(GError) error = NULL;

    g_assert_cmpint(pid, ==, 0);
    g_spawn_async(NULL, (char **)argv, NULL, G_SPAWN_DO_NOT_REAP_CHILD, die_with_parent, NULL, &pid,
                  &error);
    g_assert_no_error(error);
    E2E_AWAIT(has_started());
    e2e_await_idle();
    E2E_AWAIT(e2e_ask_number("focused", "", ""));
    e2e_settle();
}

void
e2e_start_drawing(void)
{
    e2e_start(NULL);
    e2e_run("new");
}

void
e2e_start_with(SinewDocument *document)
{
    g_assert_true(sinew_document_save(document, "start.sinew", NULL, NULL));
    e2e_start("start.sinew");
}

void
e2e_write_tone(const char *name, double seconds, double amplitude)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, seconds, 440, 440, amplitude);
    g_assert_true(sinew_document_save(document, name, NULL, NULL));
}

static int
reap(void)
{
    int status;

    E2E_AWAIT(waitpid(pid, &status, WNOHANG) == pid);
    E2E_AWAIT(!is_on_bus());
    pid = 0;
    return status;
}

void
e2e_await_exit(void)
{
    g_assert_cmpint(reap(), ==, 0);
}

void
e2e_kill(void)
{
    kill(pid, SIGKILL);
    reap();
}

static void
use_home(const char *home)
{
    g_setenv("HOME", home, TRUE);
    g_unsetenv("XDG_CONFIG_HOME");
    g_unsetenv("XDG_DATA_HOME");
    g_unsetenv("XDG_STATE_HOME");
    g_setenv("GSETTINGS_BACKEND", "keyfile", TRUE);
    g_setenv("G_DEBUG", "fatal-warnings", TRUE);
    g_setenv("G_SLICE", "always-malloc", TRUE); /* so that MALLOC_PERTURB_ spoils freed objects */
    g_setenv("GDK_DEBUG", "gl-disable", TRUE);  /* loading it is a fifth of the start-up */
    g_setenv("LC_ALL", "C.UTF-8", TRUE);
    g_unsetenv("LANGUAGE");
    g_assert_no_errno(g_chdir(home));
}

static void
restore_environment(GStrv variables)
{
    g_auto(GStrv) names = g_listenv();

    for (gsize i = 0; names[i] != NULL; i++)
        g_unsetenv(names[i]);
    for (gsize i = 0; variables[i] != NULL; i++) {
        g_auto(GStrv) parts = g_strsplit(variables[i], "=", 2);
        g_setenv(parts[0], parts[1], TRUE);
    }
}

/* GLib remarks on every change of the environment. */
static void
ignore(const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
}

static void
run_test(gconstpointer data)
{
    const GTestFunc *test = data;
    g_auto(GStrv) variables = g_get_environ();

    /* The private desktop removes its home folder, and this one with it. */
    g_autofree char *home = g_build_filename(g_getenv("HOME"), "test-XXXXXX", NULL);

    if (g_getenv("DESKTOP_SOUND_PID") == NULL)
        g_error("Run this test under build-aux/with-desktop");
    if (bus == NULL) {
        bus = g_bus_get_sync(G_BUS_TYPE_SESSION, NULL, NULL);
        g_log_set_handler("GLib", G_LOG_LEVEL_DEBUG, ignore, NULL);
    }
    use_home(g_mkdtemp(home));

    (*test)();

    if (pid != 0) {
        e2e_await_idle();
        g_variant_unref(e2e_ask("quit", "", ""));
        e2e_await_exit();
    }
    restore_environment(variables);
}

void
e2e_add_test(const char *path, GTestFunc test)
{
    g_test_add_data_func_full(path, g_memdup2(&test, sizeof test), run_test, g_free);
}
