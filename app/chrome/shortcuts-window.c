/* GtkShortcutsWindow would spread this many shortcuts over six pages, out of their order. */
#include "app/chrome/shortcuts-window.h"

#include "app/actions/commands.h"
#include "app/dialogs/form.h"
#include "ui/common/describe.h"

#define N_COLUMNS 3
#define HEADING_ROWS 2 /* the height of a group's heading and the gap above it */

/* A group is a box with a heading and then rows; a row is a box with a title and then keys. */

static GtkWidget *
new_row(const SinewCommand *command, const char *keys)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    g_autoptr(GString) title = g_string_new(_(command->label));

    if (command->submenu != NULL) {
        g_string_prepend(title, " ▸ ");
        g_string_prepend(title, _(command->submenu));
    }
    g_string_replace(title, "_", "", 0);
    g_string_replace(title, "…", "", 1);
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_LABEL, "label", g_strchomp(title->str),
                                              "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE, NULL));
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_SHORTCUT_LABEL, "accelerator", keys,
                                              "valign", GTK_ALIGN_CENTER, NULL));
    return row;
}

static int
count_rows(const SinewFamily *family)
{
    int n_rows = 0;

    for (gsize i = 0; i < family->n_commands; i++)
        n_rows += family->commands[i].keys != NULL;
    return n_rows > 0 ? n_rows + HEADING_ROWS : 0;
}

static GtkWidget *
new_group(const SinewFamily *family)
{
    GtkWidget *group = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    GtkWidget *heading =
        g_object_new(GTK_TYPE_LABEL, "label", _(family->title), "xalign", 0.0, NULL);

    gtk_widget_add_css_class(heading, "heading");
    gtk_box_append(GTK_BOX(group), heading);
    for (gsize i = 0; i < family->n_commands; i++) {
        g_auto(GStrv) keys = sinew_command_dup_keys(&family->commands[i]);

        if (keys[0] != NULL)
            gtk_box_append(GTK_BOX(group), new_row(&family->commands[i], keys[0]));
    }
    return group;
}

static gboolean
matches(GtkWidget *label, const char *words)
{
    return g_str_match_string(words, gtk_label_get_text(GTK_LABEL(label)), TRUE);
}

static void
filter_group(GtkWidget *group, GtkEditable *search)
{
    const char *words = gtk_editable_get_text(search);
    GtkWidget *heading = gtk_widget_get_first_child(group);
    gboolean any = FALSE;

    for (GtkWidget *row = heading; (row = gtk_widget_get_next_sibling(row)) != NULL;) {
        gboolean shown = matches(heading, words) || matches(gtk_widget_get_first_child(row), words);

        gtk_widget_set_visible(row, shown);
        any = any || shown;
    }
    gtk_widget_set_visible(group, any);
}

/* The groups run down the columns in the order of the menus. */
static GtkWidget *
new_sheet(GtkWidget *search)
{
    GtkWidget *sheet = g_object_new(GTK_TYPE_BOX, "spacing", 36, "homogeneous", TRUE, NULL);
    GtkWidget *columns[N_COLUMNS];
    int n_rows = 0, n_placed = 0;

    for (int i = 0; i < N_COLUMNS; i++) {
        columns[i] = gtk_box_new(GTK_ORIENTATION_VERTICAL, 22);
        gtk_box_append(GTK_BOX(sheet), columns[i]);
    }
    for (const SinewFamily *const *family = sinew_families; *family != NULL; family++)
        n_rows += count_rows(*family);

    for (SinewMenu menu = 0; menu < SINEW_N_MENUS; menu++) {
        for (const SinewFamily *const *family = sinew_families; *family != NULL; family++) {
            int height = count_rows(*family);
            if ((*family)->menu != menu || height == 0)
                continue;

            GtkWidget *group = new_group(*family);
            gtk_box_append(GTK_BOX(columns[(n_placed + height / 2) * N_COLUMNS / n_rows]), group);
            g_signal_connect_object(search, "search-changed", G_CALLBACK(filter_group), group,
                                    G_CONNECT_SWAPPED);
            n_placed += height;
        }
    }
    gtk_widget_add_css_class(sheet, "shortcut-sheet");
    return sheet;
}

void
sinew_shortcuts_window_show(GtkWindow *parent)
{
    const char *hint = _("Search the shortcuts");
    GtkWidget *search = g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text", hint, NULL);
    GtkWidget *header = adw_header_bar_new();
    GtkWidget *body = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", new_sheet(search), "vexpand",
                                   TRUE, "hscrollbar-policy", GTK_POLICY_NEVER, NULL);
    GtkWindow *window = sinew_dialog_new(parent, _("Keyboard Shortcuts"), header, body);

    sinew_describe(search, hint, hint);
    g_signal_connect_swapped(search, "stop-search", G_CALLBACK(gtk_window_close), window);
    adw_header_bar_pack_start(ADW_HEADER_BAR(header), search);
    gtk_window_set_default_size(window, 1180, 660);
    gtk_window_present(window);
}
