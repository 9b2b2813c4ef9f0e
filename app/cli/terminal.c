#include "terminal.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

enum {
    BAR_WIDTH = 40,
    REDRAW_MICROSECONDS = 150000,
};

static gboolean progress_is_shown;
static sigset_t watched_signals;
static atomic_int caught_signal;

static gboolean
is_unsafe(gunichar c)
{
    GUnicodeType type = g_unichar_type(c);
    gboolean reorders = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);

    return reorders || type == G_UNICODE_CONTROL || type == G_UNICODE_LINE_SEPARATOR ||
           type == G_UNICODE_PARAGRAPH_SEPARATOR;
}

char *
sinew_terminal_escape(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *escaped = g_string_new(NULL);

    for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);

        if (is_unsafe(c))
            g_string_append_printf(escaped, "\\u%04x", c);
        else
            g_string_append_unichar(escaped, c);
    }
    return g_string_free(escaped, FALSE);
}

void
sinew_terminal_say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *escaped = sinew_terminal_escape(message);
    sinew_terminal_hide_progress();
    fprintf(stderr, "sinew-cli: %s\n", escaped);
}

void
sinew_terminal_show_progress(double fraction, gpointer unused)
{
    static gint64 last_time;
    gint64 now = g_get_monotonic_time();
    char bar[BAR_WIDTH + 1] = "";

    if (last_time == 0)
        last_time = now;
    if (now - last_time < REDRAW_MICROSECONDS)
        return;
    last_time = now;
    if (!isatty(STDERR_FILENO))
        return;
    memset(bar, '#', (gsize)(fraction * BAR_WIDTH));
    fprintf(stderr, "\r[%-*s] %3d%%", BAR_WIDTH, bar, (int)(fraction * 100));
    progress_is_shown = TRUE;
}

void
sinew_terminal_hide_progress(void)
{
    if (progress_is_shown)
        fprintf(stderr, "\r%*s\r", BAR_WIDTH + (int)strlen("[] 100%^C"), "");
    progress_is_shown = FALSE;
}

static gpointer
wait_for_signals(gpointer cancellable)
{
    int number;

    if (sigwait(&watched_signals, &number) != 0)
        return NULL;
    caught_signal = number;
    g_cancellable_cancel(cancellable);
    if (sigwait(&watched_signals, &number) == 0)
        sinew_terminal_pass_signal_on();
    return NULL;
}

GCancellable *
sinew_terminal_catch_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    static GCancellable *cancellable;

    /* A limit on file size then fails the write, and gets a message. */
    signal(SIGXFSZ, SIG_IGN);

    sigemptyset(&watched_signals);
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++) {
        struct sigaction action;

        if (sigaction(numbers[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&watched_signals, numbers[i]);
    }
    pthread_sigmask(SIG_BLOCK, &watched_signals, NULL);

    cancellable = g_cancellable_new();
    GThread *thread = g_thread_try_new("sinew-signals", wait_for_signals, cancellable, NULL);
    if (thread != NULL)
        g_thread_unref(thread);
    else
        pthread_sigmask(SIG_UNBLOCK, &watched_signals, NULL);
    return cancellable;
}

void
sinew_terminal_pass_signal_on(void)
{
    if (caught_signal == 0)
        return;
    pthread_sigmask(SIG_UNBLOCK, &watched_signals, NULL);
    raise(caught_signal);
}
