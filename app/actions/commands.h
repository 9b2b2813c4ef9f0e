/* The table of commands, from which the actions, the menus, the keys and the shortcuts window are
 * all made. A family of commands is one file in this folder and one line in families.h:
 *
 *     static const SinewCommand commands[] = {
 *         {"reverse", N_("_Reverse"), "<Control>r", reverse, .needs = SINEW_NEEDS_SELECTION},
 *         {"grid", N_("Show _Grid"), "g", toggle_grid, .is_active = shows_grid},
 *         {"tool::draw", N_("_Draw"), "d", pick_tool, SINEW_TOOL_DRAW, .is_active = is_tool},
 *     };
 *     SINEW_DEFINE_FAMILY(example, SINEW_MENU_VIEW, N_("Example"), commands); */
#pragma once

#include "app/window.h"

#include <glib/gi18n.h>

typedef enum {
    SINEW_MENU_FILE,
    SINEW_MENU_EDIT,
    SINEW_MENU_SELECT,
    SINEW_MENU_CHANGE,
    SINEW_MENU_INSERT,
    SINEW_MENU_VIEW,
    SINEW_MENU_PLAY,
    SINEW_MENU_LAB,
    SINEW_MENU_HELP,
    SINEW_N_MENUS
} SinewMenu;

/* A command is enabled while the editor is shown and all that it needs is there. */
typedef enum {
    SINEW_NEEDS_NO_EDITOR = 1 << 0, /* it works on the window's other pages too */
    SINEW_NEEDS_SOUND = 1 << 1,     /* a document that lasts some time */
    SINEW_NEEDS_PARTIALS = 1 << 2,
    SINEW_NEEDS_SELECTION = 1 << 3,
    SINEW_NEEDS_SOURCE = 1 << 4, /* the recording that the document was analysed from */
    SINEW_NEEDS_RANGE = 1 << 5,
    SINEW_NEEDS_UNDO = 1 << 6,
    SINEW_NEEDS_REDO = 1 << 7,
} SinewNeeds;

typedef struct {
    /* The action, without "win.". "tool::draw" is one choice of the radio action "tool". */
    const char *name;
    const char *label; /* marked with N_(), with a mnemonic */

    /* Accelerators with spaces between them, or NULL. The menu shows the first. Those that a text
     * field uses are left to it while it has the focus, and the arrows, Home, End, Page Up, Page
     * Down, Tab, Return and Escape go to the focused widget first. */
    const char *keys;

    void (*run)(SinewWindow *window, int argument);
    int argument; /* lets several commands share their functions */

    SinewNeeds needs;
    gboolean (*is_enabled)(SinewWindow *window, int argument); /* a further condition, or NULL */

    /* Makes the command a toggle, which `run` must flip, or says which radio choice is current. */
    gboolean (*is_active)(SinewWindow *window, int argument);

    gboolean starts_section; /* a line above it in its menu or submenu */
    const char *submenu;     /* marked with N_(); neighbours with the same one share it */
    gboolean keys_only;      /* in the shortcuts window, but in no menu */
} SinewCommand;

typedef struct {
    SinewMenu menu;
    const char *title; /* of its group in the shortcuts window, marked with N_() */
    const SinewCommand *commands;
    gsize n_commands;
} SinewFamily;

#define SINEW_DEFINE_FAMILY(name, menu, title, commands)                                           \
    const SinewFamily sinew_##name##_family = {menu, title, commands, G_N_ELEMENTS(commands)}

/* All families in the order of the menus' sections, ending with NULL. */
extern const SinewFamily *const sinew_families[];

/* Adds every command's action to `window`. */
void sinew_commands_add_actions(SinewWindow *window);

/* Asks every command again whether it is enabled and active. The window does this after each
 * command, and whenever its editor, its view or its audition reports a change. */
void sinew_commands_refresh(SinewWindow *window);

/* Ends all refreshing and activating, for a window that is being taken apart. */
void sinew_commands_stop(SinewWindow *window);

/* Returns FALSE, having done nothing, if the command is not enabled. */
gboolean sinew_command_run(const SinewCommand *command, SinewWindow *window);

/* The command's accelerators, which may be none. */
GStrv sinew_command_dup_keys(const SinewCommand *command);
