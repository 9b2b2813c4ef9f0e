#include "app/chrome/header-bar.h"

#include "app/chrome/menu-bar.h"
#include "ui/common/describe.h"

#include <adwaita.h>
#include <glib/gi18n.h>

static GtkWidget *
add_button(GtkWidget *bar, GType type, const char *icon, const char *action, const char *name)
{
    GtkWidget *button =
        g_object_new(type, "icon-name", icon, "action-name", action, "focus-on-click", FALSE, NULL);

    sinew_describe(button, name, name);
    adw_header_bar_pack_end(ADW_HEADER_BAR(bar), button);
    return button;
}

GtkWidget *
sinew_header_bar_new(GtkWindow *window, GtkWidget *title)
{
    GtkWidget *bar = g_object_new(ADW_TYPE_HEADER_BAR, "title-widget", title, NULL);

    adw_header_bar_pack_start(ADW_HEADER_BAR(bar), sinew_menu_bar_new(window));
    add_button(bar, GTK_TYPE_TOGGLE_BUTTON, "sidebar-show-right-symbolic", "win.show-panel",
               _("Side Panel"));
    add_button(bar, GTK_TYPE_BUTTON, "edit-redo-symbolic", "win.redo", _("Redo"));
    add_button(bar, GTK_TYPE_BUTTON, "edit-undo-symbolic", "win.undo", _("Undo"));

    /* It is the first control of a new window, whose focus belongs to the start page. */
    GtkWidget *lab = add_button(bar, GTK_TYPE_TOGGLE_BUTTON, "sinew-lab-symbolic", "win.phase-lab",
                                _("Phase Lab"));
    gtk_widget_set_focusable(lab, FALSE);
    return bar;
}
