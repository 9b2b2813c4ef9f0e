#include "ui/canvas/view-bar.h"

#include "ui/common/describe.h"
#include "ui/common/preference-controls.h"

#include <glib/gi18n.h>

static const SinewLayer layers[] = {SINEW_LAYER_RESULT, SINEW_LAYER_SOURCE, SINEW_LAYER_RESIDUAL};

static void
on_layer_chosen(GtkDropDown *chooser, GParamSpec *pspec, SinewView *view)
{
    sinew_view_set_layer(view, layers[gtk_drop_down_get_selected(chooser)]);
}

static void
show_layer(SinewView *view, GtkDropDown *chooser)
{
    for (guint i = 0; i < G_N_ELEMENTS(layers); i++)
        if (layers[i] == sinew_view_get_layer(view))
            gtk_drop_down_set_selected(chooser, i);
}

static void
show_layer_chooser(SinewEditor *editor, GtkWidget *chooser)
{
    gtk_widget_set_visible(chooser,
                           sinew_document_get_source(sinew_editor_get_document(editor)) != NULL);
}

static GtkWidget *
make_layer_chooser(SinewEditor *editor)
{
    const char *names[] = {_("Result"), _("Source"), _("Residual"), NULL};
    GtkWidget *chooser = gtk_drop_down_new_from_strings(names);
    SinewView *view = sinew_editor_get_view(editor);

    gtk_widget_set_name(chooser, "layer");
    sinew_describe(chooser, _("Spectrogram"), _("Which sound the spectrogram shows"));
    g_signal_connect_object(chooser, "notify::selected", G_CALLBACK(on_layer_chosen), view, 0);
    g_signal_connect_object(view, "changed", G_CALLBACK(show_layer), chooser, 0);
    g_signal_connect_object(editor, "document-changed", G_CALLBACK(show_layer_chooser), chooser, 0);
    show_layer_chooser(editor, chooser);
    return chooser;
}

static void
on_channel_chosen(GtkDropDown *chooser, GParamSpec *pspec, SinewEditor *editor)
{
    guint position = gtk_drop_down_get_selected(chooser);

    sinew_editor_set_channel(editor, position == GTK_INVALID_LIST_POSITION ? SINEW_ALL_CHANNELS
                                                                           : (int)position - 1);
}

static GtkStringList *
list_channels(guint n_channels)
{
    if (n_channels == 2)
        return gtk_string_list_new((const char *[]){_("Both sides"), _("Left"), _("Right"), NULL});

    GtkStringList *list = gtk_string_list_new((const char *[]){_("All channels"), NULL});
    for (guint channel = 1; channel <= n_channels; channel++)
        gtk_string_list_take(list, g_strdup_printf(_("Channel %u"), channel));
    return list;
}

static void
show_channels(SinewEditor *editor, GtkDropDown *chooser)
{
    guint n_channels = sinew_document_get_n_channels(sinew_editor_get_document(editor));
    GListModel *model = gtk_drop_down_get_model(chooser);

    if (model == NULL || g_list_model_get_n_items(model) != n_channels + 1) {
        g_autoptr(GtkStringList) list = list_channels(n_channels);

        gtk_drop_down_set_model(chooser, G_LIST_MODEL(list));
    }
    gtk_drop_down_set_selected(chooser, sinew_editor_get_channel(editor) + 1);
    gtk_widget_set_visible(GTK_WIDGET(chooser), n_channels > 1);
}

static void
on_channel_changed(SinewEditor *editor, GParamSpec *pspec, GtkDropDown *chooser)
{
    gtk_drop_down_set_selected(chooser, sinew_editor_get_channel(editor) + 1);
}

static GtkWidget *
make_channel_chooser(SinewEditor *editor)
{
    GtkWidget *chooser = gtk_drop_down_new(NULL, NULL);

    gtk_widget_set_name(chooser, "channel");
    sinew_describe(chooser, _("Channel"), _("Which channel is shown and edited"));
    show_channels(editor, GTK_DROP_DOWN(chooser));
    g_signal_connect_object(chooser, "notify::selected", G_CALLBACK(on_channel_chosen), editor, 0);
    g_signal_connect_object(editor, "document-changed", G_CALLBACK(show_channels), chooser, 0);
    g_signal_connect_object(editor, "notify::channel", G_CALLBACK(on_channel_changed), chooser, 0);
    return chooser;
}

static const char *
get_palette_name(guint palette)
{
    const char *names[] = {_("Ocean"), _("Ember"), _("Moss"), _("Grey"), NULL};

    return names[palette];
}

static const char *
get_window_name(guint position)
{
    const char *names[] = {_("6 ms"),  _("12 ms"),  _("23 ms"),  _("46 ms"),
                           _("93 ms"), _("186 ms"), _("372 ms"), NULL};

    return names[position];
}

static const SinewPreferenceControl look_controls[] = {
    {"log-frequency", N_("Logarithmic axis"), N_("Give every octave the same height"),
     .kind = SINEW_CONTROL_SWITCH},
    {"spectrogram-window", N_("Window"),
     N_("A short window shows attacks sharply, and a long one frequencies"),
     .kind = SINEW_CONTROL_CHOICE, .get_choice = get_window_name},
    {"color-map", N_("Colours"), N_("The colour map of the spectrogram"),
     .kind = SINEW_CONTROL_CHOICE, .get_choice = get_palette_name},
    {"ceiling-db", N_("Brightest, dB"), N_("The level that gets the lightest colour"),
     .kind = SINEW_CONTROL_SLIDER, .step = 1},
    {"floor-db", N_("Darkest, dB"), N_("The level below which nothing is shown"),
     .kind = SINEW_CONTROL_SLIDER, .step = 1},
    {"spectrogram-brightness", N_("Spectrogram, %"), N_("Dim the spectrogram"),
     .kind = SINEW_CONTROL_SLIDER, .step = 1},
    {"partials-brightness", N_("Partials, %"), N_("Dim the partials that are not selected"),
     .kind = SINEW_CONTROL_SLIDER, .step = 1},
};

GtkWidget *
sinew_view_bar_new(SinewEditor *editor)
{
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *look = sinew_preference_menu_new(look_controls, G_N_ELEMENTS(look_controls));

    gtk_menu_button_set_icon_name(GTK_MENU_BUTTON(look), "sinew-look-symbolic");
    gtk_widget_set_name(look, "look");
    sinew_describe(look, _("Display"), _("Axis, window, colours and brightness"));
    gtk_box_append(GTK_BOX(bar), make_channel_chooser(editor));
    gtk_box_append(GTK_BOX(bar), make_layer_chooser(editor));
    gtk_box_append(GTK_BOX(bar), look);
    return bar;
}
