#include "app/dialogs/form.h"

#include <glib/gi18n.h>

#define WIDTH 460

typedef struct {
    GtkWindow *window;
    SinewAcceptFunc accept;
    gpointer data;
} Form;

static void
form_free(gpointer data)
{
    Form *form = data;

    g_free(form->data);
    g_free(form);
}

static void
accept_form(Form *form)
{
    gtk_widget_set_visible(GTK_WIDGET(form->window), FALSE);
    form->accept(form->data);
    gtk_window_destroy(form->window);
}

static GtkWidget *
new_header(Form *form, const char *verb)
{
    GtkWidget *header = g_object_new(ADW_TYPE_HEADER_BAR, "show-start-title-buttons", FALSE,
                                     "show-end-title-buttons", FALSE, NULL);
    GtkWidget *cancel = gtk_button_new_with_mnemonic(_("_Cancel"));
    GtkWidget *accept = gtk_button_new_with_mnemonic(verb);

    gtk_actionable_set_action_name(GTK_ACTIONABLE(cancel), "window.close");
    gtk_widget_set_tooltip_text(cancel, _("Close without doing anything"));
    gtk_widget_set_tooltip_text(accept, _("Go on with these settings"));
    gtk_widget_add_css_class(accept, "suggested-action");
    g_signal_connect_swapped(accept, "clicked", G_CALLBACK(accept_form), form);
    gtk_window_set_default_widget(form->window, accept);
    adw_header_bar_pack_start(ADW_HEADER_BAR(header), cancel);
    adw_header_bar_pack_end(ADW_HEADER_BAR(header), accept);
    return header;
}

void
sinew_form_show(GtkWindow *parent, const char *title, GtkWidget *rows, const char *verb,
                SinewAcceptFunc accept, gpointer data)
{
    Form *form = g_new(Form, 1);
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkEventController *keys = gtk_shortcut_controller_new();
    GtkWindow *window = g_object_new(ADW_TYPE_WINDOW, "title", title, "transient-for", parent,
                                     "modal", TRUE, "destroy-with-parent", TRUE, "resizable", FALSE,
                                     "default-width", WIDTH, "content", column, NULL);

    *form = (Form){window, accept, data};
    g_object_set_data_full(G_OBJECT(window), "form", form, form_free);
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                          gtk_named_action_new("window.close")));
    gtk_widget_add_controller(GTK_WIDGET(window), keys);

    gtk_widget_add_css_class(rows, "form");
    gtk_box_append(GTK_BOX(column), new_header(form, verb));
    gtk_box_append(GTK_BOX(column), rows);
    gtk_window_set_focus(window, gtk_window_get_default_widget(window));
    gtk_window_present(window);
}

static gpointer
add_row(GtkWidget *rows, GType type, const char *title, const char *tooltip)
{
    GtkWidget *row =
        g_object_new(type, "use-markup", FALSE, "title", title, "tooltip-text", tooltip, NULL);

    adw_preferences_group_add(ADW_PREFERENCES_GROUP(rows), row);
    return row;
}

AdwComboRow *
sinew_form_add_choice(GtkWidget *rows, const char *title, const char *tooltip,
                      const char *const *choices)
{
    AdwComboRow *row = add_row(rows, ADW_TYPE_COMBO_ROW, title, tooltip);
    g_autoptr(GtkStringList) list = gtk_string_list_new(choices);

    adw_combo_row_set_model(row, G_LIST_MODEL(list));
    return row;
}

GtkWidget *
sinew_form_add_control(GtkWidget *rows, const char *title, const char *tooltip, GtkWidget *control)
{
    AdwActionRow *row = add_row(rows, ADW_TYPE_ACTION_ROW, title, tooltip);

    gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
    gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                   -1);
    adw_action_row_add_suffix(row, control);
    adw_action_row_set_activatable_widget(row, control);
    return GTK_WIDGET(row);
}
