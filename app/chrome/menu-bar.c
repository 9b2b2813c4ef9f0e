#include "app/chrome/menu-bar.h"

#include "app/actions/commands.h"
#include "app/chrome/menu-quirks.h"
#include "app/files/recent.h"

static const char *const titles[SINEW_N_MENUS] = {
    [SINEW_MENU_FILE] = N_("_File"),     [SINEW_MENU_EDIT] = N_("_Edit"),
    [SINEW_MENU_SELECT] = N_("_Select"), [SINEW_MENU_CHANGE] = N_("_Change"),
    [SINEW_MENU_INSERT] = N_("_Insert"), [SINEW_MENU_VIEW] = N_("_View"),
    [SINEW_MENU_PLAY] = N_("_Play"),     [SINEW_MENU_LAB] = N_("_Lab"),
    [SINEW_MENU_HELP] = N_("_Help"),
};

/* The functions that add a menu lend it: its parent keeps it alive. */
static GMenu *
add_section(GMenu *parent)
{
    g_autoptr(GMenu) section = g_menu_new();

    g_menu_append_section(parent, NULL, G_MENU_MODEL(section));
    return section;
}

static GMenu *
add_submenu(GMenu *parent, const char *label)
{
    g_autoptr(GMenu) submenu = g_menu_new();

    g_menu_append_submenu(parent, label, G_MENU_MODEL(submenu));
    return submenu;
}

static void
add_item(GMenu *section, const SinewCommand *command)
{
    g_autofree char *action = g_strconcat("win.", command->name, NULL);
    g_autoptr(GMenuItem) item = g_menu_item_new(_(command->label), action);
    g_auto(GStrv) keys = sinew_command_dup_keys(command);

    if (keys[0] != NULL)
        g_menu_item_set_attribute(item, "accel", "s", keys[0]);
    g_menu_append_item(section, item);

    /* The one part of the menus that no table can list. */
    if (g_str_equal(command->name, "open"))
        g_menu_append_submenu(section, _("Open _Recent"), sinew_recent_get_menu());
}

static void
add_family(GMenu *menu, const SinewFamily *family)
{
    GMenu *section = NULL, *submenu = NULL, *subsection = NULL;
    const char *submenu_label = NULL;

    for (gsize i = 0; i < family->n_commands; i++) {
        const SinewCommand *command = &family->commands[i];
        gboolean same_submenu =
            command->submenu != NULL && g_strcmp0(command->submenu, submenu_label) == 0;

        if (command->keys_only)
            continue;
        if (section == NULL || (command->starts_section && !same_submenu))
            section = add_section(menu);
        if (command->submenu != NULL && !same_submenu)
            submenu = add_submenu(section, _(command->submenu));
        if (command->submenu != NULL && (!same_submenu || command->starts_section))
            subsection = add_section(submenu);
        submenu_label = command->submenu;
        add_item(command->submenu != NULL ? subsection : section, command);
    }
}

GtkWidget *
sinew_menu_bar_new(GtkWindow *window)
{
    g_autoptr(GMenu) bar = g_menu_new();

    for (SinewMenu which = 0; which < SINEW_N_MENUS; which++) {
        GMenu *menu = NULL;

        for (const SinewFamily *const *family = sinew_families; *family != NULL; family++) {
            if ((*family)->menu != which)
                continue;
            if (menu == NULL)
                menu = add_submenu(bar, _(titles[which]));
            add_family(menu, *family);
        }
    }

    GtkWidget *widget = gtk_popover_menu_bar_new_from_model(G_MENU_MODEL(bar));
    gtk_widget_set_valign(widget, GTK_ALIGN_CENTER);
    sinew_mend_menus(widget, window);
    return widget;
}

static void
add_named_item(GMenu *section, const char *name)
{
    for (const SinewFamily *const *family = sinew_families; *family != NULL; family++)
        for (gsize i = 0; i < (*family)->n_commands; i++)
            if (g_str_equal((*family)->commands[i].name, name))
                add_item(section, &(*family)->commands[i]);
}

GMenuModel *
sinew_context_menu_new(void)
{
    static const char *const sections[][4] = {
        {"select-harmonics", "select-odd", "select-even", "zoom-selection"},
        {"transpose", "gain", "add-vibrato", "mute"},
        {"cut", "copy", "paste", "delete"},
    };
    GMenu *menu = g_menu_new();

    for (gsize i = 0; i < G_N_ELEMENTS(sections); i++) {
        GMenu *section = add_section(menu);

        for (gsize j = 0; j < G_N_ELEMENTS(sections[i]); j++)
            add_named_item(section, sections[i][j]);
    }
    return G_MENU_MODEL(menu);
}
