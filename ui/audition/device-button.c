#include "ui/audition/device-button.h"

#include "ui/audition/desktop-player.h"
#include "ui/common/settings.h"

#include <glib/gi18n.h>

static void
add_choice(GMenu *menu, const char *label, const char *device_name)
{
    g_autoptr(GString) escaped = g_string_new(label);

    g_string_replace(escaped, "_", "__", 0); /* a single one would be a mnemonic */

    g_autoptr(GMenuItem) item = g_menu_item_new(escaped->str, NULL);
    g_menu_item_set_action_and_target(item, "device." SINEW_DEVICE_KEY, "s", device_name);
    g_menu_append_item(menu, item);
}

static void
list_devices(GtkMenuButton *button, gpointer unused)
{
    g_auto(GStrv) names = sinew_output_dup_device_names();
    g_autoptr(GMenu) menu = g_menu_new();

    add_choice(menu, _("The System’s Default"), "");
    for (char **name = names; *name != NULL; name++)
        add_choice(menu, *name, *name);
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

GtkWidget *
sinew_device_button_new(void)
{
    GtkWidget *button = gtk_menu_button_new();
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_autoptr(GAction) choice = g_settings_create_action(sinew_get_settings(), SINEW_DEVICE_KEY);

    g_action_map_add_action(G_ACTION_MAP(actions), choice);
    gtk_widget_insert_action_group(button, "device", G_ACTION_GROUP(actions));
    g_object_set(button, "icon-name", "audio-speakers-symbolic", "direction", GTK_ARROW_UP,
                 "has-frame", FALSE, "tooltip-text", _("Choose the Sound Device"), NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Sound Device"), -1);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), list_devices, NULL, NULL);
    return button;
}
