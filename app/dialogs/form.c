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

GtkWindow *
sinew_dialog_new(GtkWindow *parent, const char *title, GtkWidget *header, GtkWidget *body)
{
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkEventController *keys = gtk_shortcut_controller_new();
    GtkWindow *window =
        g_object_new(ADW_TYPE_WINDOW, "title", title, "transient-for", parent, "modal", TRUE,
                     "destroy-with-parent", TRUE, "content", column, NULL);

    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                          gtk_named_action_new("window.close")));
    gtk_widget_add_controller(GTK_WIDGET(window), keys);
    gtk_box_append(GTK_BOX(column), header);
    gtk_box_append(GTK_BOX(column), body);
    return window;
}

/* Lets Return in a text field accept the form. */
static void
accept_on_return(GtkWidget *widget)
{
    if (GTK_IS_TEXT(widget))
        g_signal_connect_after(widget, "activate", G_CALLBACK(gtk_widget_activate_default), NULL);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        accept_on_return(child);
}

void
sinew_form_show(GtkWindow *parent, const char *title, GtkWidget *rows, const char *verb,
                SinewAcceptFunc accept, gpointer data)
{
    GtkWidget *header = g_object_new(ADW_TYPE_HEADER_BAR, "show-start-title-buttons", FALSE,
                                     "show-end-title-buttons", FALSE, NULL);
    GtkWidget *no = gtk_button_new_with_mnemonic(_("_Cancel"));
    GtkWidget *yes = gtk_button_new_with_mnemonic(verb);
    Form *form = g_new(Form, 1);

    *form = (Form){sinew_dialog_new(parent, title, header, rows), accept, data};
    g_object_set_data_full(G_OBJECT(form->window), "form", form, form_free);
    gtk_widget_add_css_class(rows, "form");
    accept_on_return(rows);

    gtk_actionable_set_action_name(GTK_ACTIONABLE(no), "window.close");
    gtk_widget_set_tooltip_text(no, _("Close without doing anything"));
    adw_header_bar_pack_start(ADW_HEADER_BAR(header), no);
    gtk_widget_set_tooltip_text(yes, _("Go on with these settings"));
    gtk_widget_add_css_class(yes, "suggested-action");
    g_signal_connect_swapped(yes, "clicked", G_CALLBACK(accept_form), form);
    adw_header_bar_pack_end(ADW_HEADER_BAR(header), yes);

    g_object_set(form->window, "resizable", FALSE, "default-width", WIDTH, "default-widget", yes,
                 "focus-widget", yes, NULL);
    gtk_window_present(form->window);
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
