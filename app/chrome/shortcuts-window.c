#include "app/chrome/shortcuts-window.h"

#include "app/actions/commands.h"

/* As many as fit a screen 720 pixels high. GTK does not split a longer group by itself. */
#define ROWS_PER_COLUMN 12

#define END_CHILD "</object></child>"

/* The label without its mnemonic and its ellipsis. */
static char *
dup_title(const SinewCommand *command)
{
    GString *title = g_string_new(_(command->label));

    g_string_replace(title, "_", "", 1);
    g_string_replace(title, "…", "", 1);
    return g_string_free(title, FALSE);
}

static void
open_child(GString *xml, const char *class, const char *title)
{
    g_autofree char *text = g_markup_printf_escaped(
        "<child><object class='%s'><property name='title'>%s</property>", class, title);

    g_string_append(xml, text);
}

static void
append_family(GString *xml, const SinewFamily *family)
{
    guint n_rows = 0;

    for (gsize i = 0; i < family->n_commands; i++) {
        const SinewCommand *command = &family->commands[i];
        g_auto(GStrv) keys = sinew_command_dup_keys(command);
        if (keys[0] == NULL)
            continue;

        if (n_rows % (ROWS_PER_COLUMN - 1) == 0) {
            if (n_rows > 0)
                g_string_append(xml, END_CHILD);
            open_child(xml, "GtkShortcutsGroup", _(family->title));
        }
        g_autofree char *title = dup_title(command);
        g_autofree char *key = g_markup_escape_text(keys[0], -1);
        open_child(xml, "GtkShortcutsShortcut", title);
        g_string_append_printf(xml, "<property name='accelerator'>%s</property>" END_CHILD, key);
        n_rows++;
    }
    if (n_rows > 0)
        g_string_append(xml, END_CHILD);
}

/* Before GTK 4.14 only GtkBuilder can fill a shortcuts window. */
void
sinew_shortcuts_window_show(GtkWindow *parent)
{
    g_autoptr(GString) xml =
        g_string_new("<interface><object class='GtkShortcutsWindow' id='window'>");

    open_child(xml, "GtkShortcutsSection", _("Keyboard Shortcuts"));
    g_string_append_printf(xml,
                           "<property name='section-name'>shortcuts</property>"
                           "<property name='max-height'>%d</property>",
                           ROWS_PER_COLUMN);
    for (SinewMenu menu = 0; menu < SINEW_N_MENUS; menu++) {
        for (const SinewFamily *const *family = sinew_families; *family != NULL; family++) {
            if ((*family)->menu == menu)
                append_family(xml, *family);
        }
    }
    g_string_append(xml, END_CHILD "</object></interface>");

    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_string(xml->str, -1);
    GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "window"));
    g_object_set(window, "transient-for", parent, "modal", TRUE, "destroy-with-parent", TRUE, NULL);
    gtk_window_present(window);
}
