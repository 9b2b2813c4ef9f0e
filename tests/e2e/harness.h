/* End-to-end tests: the real window, driven by real pointer and key events.
 *
 * The program under test is sinew with a probe linked in, which answers questions over D-Bus. Each
 * test has a home folder of its own, which is also its working folder. Any GTK warning ends the
 * program and fails the test. Every function that sends input returns once the window has handled
 * it; whatever takes longer is awaited with E2E_AWAIT.
 *
 * A "query" names a widget that is on the screen by its type ("SinewCanvas"), its widget name, its
 * text or its tooltip. One that starts with ~ matches part of a text or a tooltip. */
#pragma once

#include "support/support.h"
#include "view/viewport.h"

/* Call after g_test_init(). The program is quit after `test`, and must exit cleanly. */
void e2e_add_test(const char *path, GTestFunc test);

/* Tries `condition` until it holds. After a minute, or $SINEW_TEST_PATIENCE seconds, it saves a
 * screenshot and fails. */
#define E2E_AWAIT(condition)                                                                       \
    for (gint64 since = g_get_monotonic_time(); !(condition);)                                     \
    e2e_pause(since, G_STRLOC ": " #condition)
void e2e_pause(gint64 since, const char *what);

/* The program. Variables set with g_setenv() reach it, until the end of the test. */

/* Compiles a locale such as "de_DE" for it, or marks the test as skipped and returns FALSE. */
gboolean e2e_use_locale(const char *name);

/* Starts it with `file`, which may be NULL, and waits until that is open or refused. */
void e2e_start(const char *file);

/* Starts it on an empty document. */
void e2e_start_drawing(void);

/* Saves `document` as start.sinew, and starts it on that. */
void e2e_start_with(SinewDocument *document);

void e2e_await_exit(void);
void e2e_kill(void);

/* Waits until no window is opening, saving or working on anything. */
void e2e_await_idle(void);

/* Writes a steady 440 Hz tone to a file of any format, in the working folder. */
void e2e_write_tone(const char *name, double seconds, double amplitude);

/* Input */

/* Keys as xdotool spells them, with spaces between them: "ctrl+a Delete". */
void e2e_press(const char *keys);
void e2e_type(const char *text);

/* Any other xdotool command, such as "keydown shift" or "click 4". */
void e2e_xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* These take places on the screen, and use the left button. */
void e2e_move(SinewPixel to);
void e2e_button_down(void);
void e2e_button_up(void);
void e2e_click_at(SinewPixel at);
void e2e_drag(SinewPixel from, SinewPixel to);

/* Waits for the widget, and clicks its middle. */
void e2e_click(const char *query);

/* Picks the Draw tool, and draws one partial across the canvas. */
void e2e_draw_stroke(void);

/* Waits for a file chooser, and answers it with a file in the working folder. */
void e2e_choose_file(const char *name);

/* Drags a file in the working folder from another window to the middle of the present one. */
void e2e_drop_file(const char *name);

/* Presses Escape until a main window has the focus. */
void e2e_dismiss_dialogs(void);

/* Runs a command of the present window, which must be enabled: "select-all" or "tool::draw". */
void e2e_run(const char *command);

/* Places on the screen */

/* Waits for the widget. (0, 0) is its top left corner, and (1, 1) its bottom right. */
SinewPixel e2e_locate(const char *query, double x, double y);

/* Where the canvas shows a time and a frequency. */
SinewPixel e2e_place(double seconds, double hz);

/* State. The present window is the main window that last had the focus. */

gboolean e2e_sees(const char *query);

/* Whether the window or dialog that has the focus has exactly this title. */
gboolean e2e_is_titled(const char *title);

GStrv e2e_dup_commands(void);
gboolean e2e_is_enabled(const char *command);

/* Whether a toggle is on, or a radio choice is the current one. */
gboolean e2e_is_active(const char *command);

/* A property of a widget, or of the "editor", its "view" or the present "window". Numbers, booleans
 * and enumerations all count as numbers. */
double e2e_get_number(const char *query, const char *property);
char *e2e_dup_text(const char *query, const char *property);

guint e2e_count_windows(void);
guint e2e_count_partials(void);
guint e2e_count_selected(void);
SinewViewport e2e_get_viewport(void);

/* The present window's committed document. */
SinewDocument *e2e_dup_document(void);

/* The smallest screen on which every open window and dialog fits. */
SinewPixel e2e_get_least_size(void);

/* One line for each control on the screen that lacks a tooltip or an accessible name. */
char *e2e_dup_unnamed_controls(void);

/* Saves the whole screen as NAME.png in the build folder's tests/e2e. */
void e2e_screenshot(const char *name);
