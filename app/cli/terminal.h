/* Messages, progress and Ctrl+C. */
#pragma once

#include <gio/gio.h>

/* Valid UTF-8 in which control characters are spelled out, so that a name or a label can neither
 * break a line nor command the terminal. */
char *sinew_terminal_escape(const char *text);

/* One escaped line on stderr, after the program's name. */
void sinew_terminal_say(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* A SinewProgressFunc. It draws nothing unless stderr is a terminal and the work takes a while. */
void sinew_terminal_show_progress(double fraction, gpointer unused);
void sinew_terminal_hide_progress(void);

/* From now on Ctrl+C, SIGTERM and SIGHUP cancel what is returned, so that the work can tidy up. A
 * second one ends the program at once. Call it before any thread is started. */
GCancellable *sinew_terminal_catch_signals(void);

/* If a signal was caught, ends the program by it, as shells expect. */
void sinew_terminal_pass_signal_on(void);
