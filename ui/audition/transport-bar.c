#include "ui/audition/transport-bar.h"

#include "ui/audition/device-button.h"
#include "ui/audition/level-meter.h"

#include <glib/gi18n.h>

struct _SinewTransportBar {
    GtkBox parent_instance;
    SinewAudition *audition;
    GtkWidget *play_button, *clock;
    GtkWidget *notice, *incoherence;
};

G_DEFINE_FINAL_TYPE(SinewTransportBar, sinew_transport_bar, GTK_TYPE_BOX)

typedef struct {
    const char *action;
    const char *icon; /* or NULL to show the name */
    const char *name, *tooltip;
} Button;

static const Button plain_buttons[] = {
    {"win.rewind", "media-skip-backward-symbolic", N_("Go to Start"), N_("Go to the Start")},
    {"win.stop", "media-playback-stop-symbolic", N_("Stop"), N_("Stop and Return to the Cursor")},
};

static const Button toggles[] = {
    {"win.loop", "media-playlist-repeat-symbolic", N_("Loop"),
     N_("Loop the Range, or the Whole Sound (R)")},
    {"win.solo", NULL, N_("Solo"), N_("Hear Only the Selection (S)")},
    {"win.compare", NULL, N_("Original"), N_("Hear the Original Instead (O)")},
};

static const struct {
    const char *name, *tooltip, *reset;
    int digits; /* that dragging rounds to */
} dials[SINEW_N_DIALS] = {
    [SINEW_DIAL_SPEED] = {N_("Speed"), N_("Play slower or faster, at the same pitch"),
                          N_("Return to Normal Speed"), 2},
    [SINEW_DIAL_PITCH] = {N_("Pitch"), N_("Play lower or higher, in semitones, at the same speed"),
                          N_("Return to Normal Pitch"), 1},
    [SINEW_DIAL_VOLUME] = {N_("Volume"), N_("Play softer or louder; exports are not changed"),
                           N_("Return to Normal Volume"), 0},
};

static void
describe(GtkWidget *widget, const char *name, const char *tooltip)
{
    gtk_widget_set_tooltip_text(widget, tooltip);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static GtkWidget *
button_new(GType type, const Button *button)
{
    GtkWidget *widget = g_object_new(type, "action-name", button->action, "has-frame", FALSE,
                                     "focus-on-click", FALSE, "valign", GTK_ALIGN_CENTER, NULL);

    if (button->icon != NULL)
        gtk_button_set_icon_name(GTK_BUTTON(widget), button->icon);
    else
        gtk_button_set_label(GTK_BUTTON(widget), _(button->name));
    describe(widget, _(button->name), _(button->tooltip));
    return widget;
}

static char *
format_dial(SinewDial which, GtkAdjustment *dial)
{
    double value = gtk_adjustment_get_value(dial);

    if (which == SINEW_DIAL_SPEED)
        return g_strdup_printf(_("%.2f×"), exp2(value));
    if (which == SINEW_DIAL_PITCH) /* Translators: st is short for semitones. */
        return value == 0 ? g_strdup(_("0 st")) : g_strdup_printf(_("%+.1f st"), value);
    if (value <= gtk_adjustment_get_lower(dial))
        return g_strdup(_("Off"));
    return value == 0 ? g_strdup(_("0 dB")) : g_strdup_printf(_("%+.0f dB"), value);
}

static void
show_dial(GtkAdjustment *dial, GtkWidget *readout)
{
    SinewDial which = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(readout), "dial"));
    g_autofree char *text = format_dial(which, dial);

    gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(readout))), text);
    if (gtk_adjustment_get_value(dial) != 0)
        gtk_widget_add_css_class(readout, "turned");
    else
        gtk_widget_remove_css_class(readout, "turned");
}

static void
reset_dial(GtkAdjustment *dial)
{
    gtk_adjustment_set_value(dial, 0);
}

/* A name, a slider, and the value as a button that resets it. */
static GtkWidget *
dial_new(SinewAudition *audition, SinewDial which)
{
    GtkAdjustment *dial = sinew_audition_get_dial(audition, which);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    GtkWidget *name = gtk_label_new(_(dials[which].name));
    GtkWidget *scale = g_object_new(GTK_TYPE_SCALE, "adjustment", dial, "has-origin", FALSE,
                                    "round-digits", dials[which].digits, "focus-on-click", FALSE,
                                    "valign", GTK_ALIGN_CENTER, "hexpand", TRUE, NULL);
    GtkWidget *value = g_object_new(GTK_TYPE_LABEL, "width-chars", 6, "xalign", 0.0, NULL);
    GtkWidget *readout = g_object_new(GTK_TYPE_BUTTON, "child", value, "has-frame", FALSE,
                                      "focus-on-click", FALSE, "valign", GTK_ALIGN_CENTER, NULL);

    gtk_widget_add_css_class(box, "dial");
    gtk_widget_add_css_class(name, "dim-label");
    gtk_scale_add_mark(GTK_SCALE(scale), 0, GTK_POS_BOTTOM, NULL); /* dragging rests at marks */
    gtk_scale_add_mark(GTK_SCALE(scale), 0, GTK_POS_TOP, NULL);
    describe(scale, _(dials[which].name), _(dials[which].tooltip));
    describe(readout, _(dials[which].reset), _(dials[which].reset));
    g_object_set_data(G_OBJECT(readout), "dial", GUINT_TO_POINTER(which));
    g_signal_connect_object(dial, "value-changed", G_CALLBACK(show_dial), readout, 0);
    g_signal_connect_object(readout, "clicked", G_CALLBACK(reset_dial), dial, G_CONNECT_SWAPPED);
    show_dial(dial, readout);

    gtk_box_append(GTK_BOX(box), name);
    gtk_box_append(GTK_BOX(box), scale);
    gtk_box_append(GTK_BOX(box), readout);
    return box;
}

static GtkWidget *
strip_new(const char *text)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "accessible-role",
                                    GTK_ACCESSIBLE_ROLE_ALERT, NULL);

    gtk_widget_add_css_class(label, "transport-strip");
    return label;
}

static void
show_time(SinewTransportBar *self)
{
    SinewEditor *editor = sinew_audition_get_editor(self->audition);
    double playhead = sinew_editor_get_playhead(editor);
    double seconds =
        round(100 * (playhead >= 0 ? playhead : sinew_editor_get_cursor(editor))) / 100;
    g_autofree char *text = g_strdup_printf("%.0f:%05.2f", floor(seconds / 60), fmod(seconds, 60));

    gtk_inscription_set_text(GTK_INSCRIPTION(self->clock), text);
}

static void
show_state(SinewTransportBar *self)
{
    gboolean is_playing = sinew_audition_is_playing(self->audition);
    const char *notice = sinew_audition_get_notice(self->audition);

    gtk_button_set_icon_name(GTK_BUTTON(self->play_button), is_playing
                                                                ? "media-playback-pause-symbolic"
                                                                : "media-playback-start-symbolic");
    describe(self->play_button, is_playing ? _("Pause") : _("Play"),
             is_playing ? _("Pause (Space)") : _("Play (Space)"));
    gtk_label_set_text(GTK_LABEL(self->notice), notice != NULL ? notice : "");
    gtk_widget_set_visible(self->notice, notice != NULL);
    gtk_widget_set_visible(self->incoherence,
                           sinew_audition_get_switch(self->audition, SINEW_SWITCH_INCOHERENT));
}

static GtkWidget *
build_controls(SinewTransportBar *self)
{
    GtkBox *row = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4));

    gtk_widget_add_css_class(GTK_WIDGET(row), "transport-controls");
    for (gsize i = 0; i < G_N_ELEMENTS(plain_buttons); i++)
        gtk_box_append(row, button_new(GTK_TYPE_BUTTON, &plain_buttons[i]));

    self->play_button = g_object_new(GTK_TYPE_BUTTON, "action-name", "win.play", "focus-on-click",
                                     FALSE, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(self->play_button, "circular");
    gtk_widget_add_css_class(self->play_button, "suggested-action");
    gtk_box_append(row, self->play_button);

    /* Unlike a label, an inscription can change in every frame without a new layout. */
    self->clock = g_object_new(GTK_TYPE_INSCRIPTION, "min-chars", 8, "xalign", 0.5, NULL);
    gtk_widget_add_css_class(self->clock, "transport-clock");
    gtk_widget_set_tooltip_text(self->clock, _("The time of the playhead, or else of the cursor"));
    gtk_box_append(row, self->clock);

    for (gsize i = 0; i < G_N_ELEMENTS(toggles); i++)
        gtk_box_append(row, button_new(GTK_TYPE_TOGGLE_BUTTON, &toggles[i]));
    for (SinewDial which = 0; which < SINEW_N_DIALS; which++)
        gtk_box_append(row, dial_new(self->audition, which));
    gtk_box_append(row, sinew_level_meter_new(self->audition));
    gtk_box_append(row, sinew_device_button_new());
    return GTK_WIDGET(row);
}

static void
sinew_transport_bar_finalize(GObject *object)
{
    g_object_unref(SINEW_TRANSPORT_BAR(object)->audition);
    G_OBJECT_CLASS(sinew_transport_bar_parent_class)->finalize(object);
}

static void
sinew_transport_bar_class_init(SinewTransportBarClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = sinew_transport_bar_finalize;
}

static void
sinew_transport_bar_init(SinewTransportBar *self)
{
    self->notice = strip_new("");
    self->incoherence =
        strip_new(_("Playing with incoherent phase: every frame starts from the same "
                    "phase. Exports are not changed."));
    gtk_box_append(GTK_BOX(self), self->notice);
    gtk_box_append(GTK_BOX(self), self->incoherence);
}

GtkWidget *
sinew_transport_bar_new(SinewAudition *audition)
{
    SinewTransportBar *self =
        g_object_new(SINEW_TYPE_TRANSPORT_BAR, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    SinewEditor *editor = sinew_audition_get_editor(audition);

    self->audition = g_object_ref(audition);
    gtk_box_append(GTK_BOX(self), build_controls(self));
    g_signal_connect_object(audition, "changed", G_CALLBACK(show_state), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "notify::playhead", G_CALLBACK(show_time), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "notify::cursor", G_CALLBACK(show_time), self,
                            G_CONNECT_SWAPPED);
    show_state(self);
    show_time(self);
    return GTK_WIDGET(self);
}
