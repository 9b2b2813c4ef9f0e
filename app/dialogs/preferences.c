#include "app/dialogs/preferences.h"

#include "app/dialogs/analysis-rows.h"
#include "app/dialogs/form.h"
#include "ui/common/settings.h"

#include <glib/gi18n.h>

static GtkWidget *
add_group(GtkWidget *page, const char *title, const char *description)
{
    GtkWidget *group =
        g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, "description", description, NULL);

    adw_preferences_page_add(ADW_PREFERENCES_PAGE(page), ADW_PREFERENCES_GROUP(group));
    return group;
}

static void
store_style(AdwComboRow *row)
{
    g_settings_set_enum(sinew_get_settings(), "color-scheme", (int)adw_combo_row_get_selected(row));
}

static void
add_style(GtkWidget *group)
{
    AdwComboRow *row = sinew_form_add_choice(group, _("Style"), _("Light or dark colours"),
                                             (const char *[]){
                                                 [SINEW_STYLE_SYSTEM] = _("Follow the system"),
                                                 [SINEW_STYLE_LIGHT] = _("Light"),
                                                 [SINEW_STYLE_DARK] = _("Dark"),
                                                 NULL,
                                             });

    adw_combo_row_set_selected(row, g_settings_get_enum(sinew_get_settings(), "color-scheme"));
    g_signal_connect(row, "notify::selected", G_CALLBACK(store_style), NULL);
}

static void
add_analysis(GtkWidget *group)
{
    SinewAnalysisRows rows = sinew_analysis_rows_add(group);
    GtkSpinButton *fields[] = {rows.density, rows.resolution};

    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
        g_settings_bind(sinew_get_settings(), gtk_widget_get_name(GTK_WIDGET(fields[i])), fields[i],
                        "value", G_SETTINGS_BIND_DEFAULT);
        /* What was typed counts even if the window is closed straight after. */
        g_signal_connect(fields[i], "unmap", G_CALLBACK(gtk_spin_button_update), NULL);
    }
}

void
sinew_preferences_show(GtkWindow *parent)
{
    GtkWidget *page = adw_preferences_page_new();
    GtkWindow *window = sinew_dialog_new(parent, _("Preferences"), adw_header_bar_new(), page);

    add_style(add_group(page, _("Appearance"), NULL));
    add_analysis(add_group(page, _("Analysis"),
                           _("For the recordings that you open. Automatic suits nearly all.")));
    gtk_widget_set_vexpand(page, TRUE);
    gtk_window_set_default_size(window, 560, 420);
    gtk_window_present(window);
}
