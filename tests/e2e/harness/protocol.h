/* How the harness talks to the probe: two D-Bus methods, Settle() and
 * Ask(question, subject, detail) → answer. */
#pragma once

#include <gio/gio.h>

#define PROBE_NAME "org.sinew.Probe"
#define PROBE_PATH "/org/sinew/Probe"

/* The harness's side. An error of any kind fails the test. */
GVariant *e2e_ask(const char *question, const char *subject, const char *detail);
double e2e_ask_number(const char *question, const char *subject, const char *detail);

/* Returns when the program has handled all input so far and drawn a frame. */
void e2e_settle(void);

/* How many presses and releases the program had seen when it last settled. */
extern guint e2e_n_button_events;
