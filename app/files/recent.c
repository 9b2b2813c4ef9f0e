#include "app/files/recent.h"

#include <glib/gi18n.h>

#define GROUP "sinew"
#define N_MENU_ITEMS 10
#define LONGEST_LABEL 60

void
sinew_recent_add(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *uri = g_file_get_uri(file);
    g_autofree char *type = g_content_type_guess(path, NULL, 0, NULL);
    GtkRecentData data = {
        .mime_type = type,
        .app_name = (char[]){"Sinew"},
        .app_exec = (char[]){"sinew %u"},
        .groups = (char *[]){(char[]){GROUP}, NULL},
    };

    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int
compare_newest_first(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

GStrv
sinew_recent_dup_paths(guint limit)
{
    g_autolist(GtkRecentInfo) items = g_list_sort(
        gtk_recent_manager_get_items(gtk_recent_manager_get_default()), compare_newest_first);
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();

    for (GList *item = items; item != NULL && limit > 0; item = item->next) {
        g_autofree char *path =
            g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL);

        if (path != NULL && gtk_recent_info_has_group(item->data, GROUP) &&
            gtk_recent_info_exists(item->data)) {
            g_strv_builder_add(paths, path);
            limit--;
        }
    }
    return g_strv_builder_end(paths);
}

static char *
dup_label(const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    GString *label = g_string_new(name);

    if (g_utf8_strlen(name, -1) > LONGEST_LABEL) {
        g_string_truncate(label, g_utf8_offset_to_pointer(name, LONGEST_LABEL) - name);
        g_string_append(label, "…");
    }
    g_string_replace(label, "_", "__", 0); /* or it would be read as a mnemonic */
    return g_string_free(label, FALSE);
}

static void
fill_menu(GMenu *menu)
{
    g_auto(GStrv) paths = sinew_recent_dup_paths(N_MENU_ITEMS);

    g_menu_remove_all(menu);
    for (gsize i = 0; paths[i] != NULL; i++) {
        g_autofree char *label = dup_label(paths[i]);
        g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);

        g_menu_item_set_action_and_target(item, "win.open-path", "^ay", paths[i]);
        g_menu_append_item(menu, item);
    }
    if (paths[0] == NULL)
        g_menu_append(menu, _("No Recent Files"), "win.none");
}

GMenuModel *
sinew_recent_get_menu(void)
{
    static GMenu *menu;

    if (menu == NULL) {
        menu = g_menu_new();
        fill_menu(menu);
        g_signal_connect_swapped(gtk_recent_manager_get_default(), "changed", G_CALLBACK(fill_menu),
                                 menu);
    }
    return G_MENU_MODEL(menu);
}
