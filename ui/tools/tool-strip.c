#include "ui/tools/tool-strip.h"

#include "ui/common/describe.h"
#include "ui/tools/tool.h"

#include <glib/gi18n.h>

#define KIND_KEY "sinew-tool"

static SinewToolKind
get_kind(GtkToggleButton *button)
{
    return GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), KIND_KEY));
}

static void
on_toggled(GtkToggleButton *button, SinewEditor *editor)
{
    if (gtk_toggle_button_get_active(button))
        sinew_editor_set_tool(editor, get_kind(button));
}

static void
show_tool(SinewEditor *editor, GParamSpec *pspec, GtkToggleButton *button)
{
    if (get_kind(button) == sinew_editor_get_tool(editor))
        gtk_toggle_button_set_active(button, TRUE);
}

GtkWidget *
sinew_tool_strip_new(SinewEditor *editor)
{
    GtkWidget *strip = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    gtk_widget_add_css_class(strip, "toolbar");
    gtk_widget_add_css_class(strip, "tool-strip");
    for (SinewToolKind kind = 0; kind < SINEW_N_TOOLS; kind++) {
        const SinewToolInfo *info = sinew_tool_get_info(kind);
        g_autofree char *icon = g_strdup_printf("sinew-%s-symbolic", info->id);
        g_autofree char *name = g_strconcat("tool-", info->id, NULL);
        g_autofree char *tooltip = g_strdup_printf("%s (%s)", _(info->name), info->key);
        GtkWidget *button =
            g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", icon, "focus-on-click", FALSE,
                         "group", gtk_widget_get_first_child(strip), NULL);

        gtk_widget_set_name(button, name);
        sinew_describe(button, _(info->name), tooltip);
        g_object_set_data(G_OBJECT(button), KIND_KEY, GUINT_TO_POINTER(kind));
        gtk_box_append(GTK_BOX(strip), button);
        show_tool(editor, NULL, GTK_TOGGLE_BUTTON(button));
        g_signal_connect_object(button, "toggled", G_CALLBACK(on_toggled), editor, 0);
        g_signal_connect_object(editor, "notify::tool", G_CALLBACK(show_tool), button, 0);
    }
    return strip;
}
