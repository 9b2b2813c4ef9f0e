#include "ui/audition/residual-panel.h"

#include "ui/audition/ghost-map.h"

#include <glib/gi18n.h>

#define MIN_LEVEL_DB (-48.0)
#define MAX_LEVEL_DB 12.0

struct _SinewResidualPanel {
    GtkBox parent_instance;
    SinewEditor *editor;
    GtkWidget *level, *level_value;
    GtkWidget *ghost_card, *ghost_text, *ghost_map;
    gboolean is_dragging;
};

G_DEFINE_FINAL_TYPE(SinewResidualPanel, sinew_residual_panel, GTK_TYPE_BOX)

static void
show_residual(SinewResidualPanel *self)
{
    SinewDocument *document = sinew_editor_get_document(self->editor);
    SinewResidual residual = sinew_document_get_residual(document);
    double level_db = sinew_gain_to_db(residual.gain);
    g_autofree char *text = residual.gain == 0     ? g_strdup(_("Off"))
                            : round(level_db) == 0 ? g_strdup(_("0 dB"))
                                                   : g_strdup_printf(_("%+.0f dB"), level_db);

    gtk_widget_set_visible(GTK_WIDGET(self), sinew_document_get_source(document) != NULL);
    gtk_range_set_value(GTK_RANGE(self->level), level_db);
    gtk_label_set_text(GTK_LABEL(self->level_value), text);
}

static void
commit_level(SinewResidualPanel *self)
{
    sinew_editor_commit_preview(self->editor, _("Residual Level"));
}

static gboolean
change_level(SinewResidualPanel *self, GtkScrollType scroll, double level_db)
{
    g_auto(SinewEdit) edit = sinew_editor_begin(self->editor);
    SinewResidual residual = sinew_document_get_residual(edit.document);

    level_db = fmin(round(level_db), MAX_LEVEL_DB);
    residual.gain = level_db > MIN_LEVEL_DB ? sinew_db_to_gain(level_db) : 0;
    sinew_document_set_residual(edit.document, residual);
    sinew_editor_preview(self->editor, &edit);
    if (!self->is_dragging)
        commit_level(self);
    return GDK_EVENT_STOP;
}

/* A whole drag is one step of the history. The scale's own gestures would deny one of ours. */
static gboolean
watch_drag(SinewResidualPanel *self, GdkEvent *event)
{
    GdkEventType type = gdk_event_get_event_type(event);

    if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN) {
        self->is_dragging = TRUE;
    } else if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL) {
        self->is_dragging = FALSE;
        commit_level(self);
    }
    return GDK_EVENT_PROPAGATE;
}

static void
show_ghosts(SinewResidualPanel *self)
{
    SinewBox box = sinew_ghost_map_get_box(SINEW_GHOST_MAP(self->ghost_map));
    g_autofree char *text = g_strdup_printf(
        _("From %.1f to %.1f s the residual holds a ghost of partials that have moved or gone."),
        fmax(box.start, 0), box.end);

    gtk_label_set_text(GTK_LABEL(self->ghost_text), text);
    gtk_widget_set_visible(self->ghost_card, !sinew_box_is_empty(box));
}

static void
add_button(GtkWidget *box, GType type, const char *action, const char *label, const char *tooltip)
{
    GtkWidget *button = g_object_new(type, "label", label, "action-name", action, "tooltip-text",
                                     tooltip, "focus-on-click", FALSE, "hexpand", TRUE, NULL);

    gtk_box_append(GTK_BOX(box), button);
}

static GtkWidget *
add_row(SinewResidualPanel *self)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);

    gtk_box_append(GTK_BOX(self), row);
    return row;
}

static void
add_level_row(SinewResidualPanel *self)
{
    GtkWidget *row = add_row(self);
    GtkEventController *events = gtk_event_controller_legacy_new();

    self->level =
        gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, MIN_LEVEL_DB, MAX_LEVEL_DB, 1);
    g_object_set(self->level, "hexpand", TRUE, "focus-on-click", FALSE, "tooltip-text",
                 _("The level of the residual, in playback and in exports"), NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->level), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Residual Level"), -1);
    gtk_scale_add_mark(GTK_SCALE(self->level), 0, GTK_POS_TOP, NULL);
    gtk_scale_add_mark(GTK_SCALE(self->level), 0, GTK_POS_BOTTOM, NULL);
    g_signal_connect_swapped(self->level, "change-value", G_CALLBACK(change_level), self);
    gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(events, "event", G_CALLBACK(watch_drag), self);
    gtk_widget_add_controller(row, events);

    self->level_value = g_object_new(GTK_TYPE_LABEL, "width-chars", 6, "xalign", 1.0, NULL);
    gtk_widget_add_css_class(self->level_value, "numeric");
    gtk_box_append(GTK_BOX(row), gtk_label_new(_("Level")));
    gtk_box_append(GTK_BOX(row), self->level);
    gtk_box_append(GTK_BOX(row), self->level_value);
}

static void
add_button_rows(SinewResidualPanel *self)
{
    GtkWidget *row = add_row(self);

    add_button(row, GTK_TYPE_TOGGLE_BUTTON, "win.mute-residual", _("Mute"),
               _("Leave the residual out of playback and exports"));
    add_button(row, GTK_TYPE_TOGGLE_BUTTON, "win.solo-residual", _("Alone"),
               _("Hear only the residual (Shift+S)"));
    add_button(row, GTK_TYPE_BUTTON, "win.export-residual", _("Export…"),
               _("Export the residual alone"));

    row = add_row(self);
    add_button(row, GTK_TYPE_BUTTON, "win.lower-residual", _("Turn Down"),
               _("Turn the residual down by 12 dB in the rectangle last dragged on the canvas, or "
                 "else around the selection"));
    add_button(row, GTK_TYPE_BUTTON, "win.restore-residual", _("Restore"),
               _("Bring the residual back in the rectangle last dragged on the canvas, or else "
                 "around the selection"));
}

static void
add_ghost_card(SinewResidualPanel *self)
{
    self->ghost_card = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 6, "visible", FALSE, NULL);
    self->ghost_text = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 20, "xalign",
                                    0.0, "accessible-role", GTK_ACCESSIBLE_ROLE_STATUS, NULL);
    self->ghost_map = sinew_ghost_map_new(self->editor);
    g_signal_connect_swapped(self->ghost_map, "changed", G_CALLBACK(show_ghosts), self);

    gtk_widget_add_css_class(self->ghost_card, "ghost-card");
    gtk_box_append(GTK_BOX(self->ghost_card), self->ghost_text);

    add_button(self->ghost_card, GTK_TYPE_BUTTON, "win.mend-ghosts", _("Mend"),
               _("Silence the residual where the ghosts are"));
    gtk_box_append(GTK_BOX(self->ghost_card), self->ghost_map);
    gtk_box_append(GTK_BOX(self), self->ghost_card);
}

static void
sinew_residual_panel_finalize(GObject *object)
{
    g_object_unref(SINEW_RESIDUAL_PANEL(object)->editor);
    G_OBJECT_CLASS(sinew_residual_panel_parent_class)->finalize(object);
}

static void
sinew_residual_panel_class_init(SinewResidualPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = sinew_residual_panel_finalize;
}

static void
sinew_residual_panel_init(SinewResidualPanel *self)
{
    GtkWidget *heading =
        g_object_new(GTK_TYPE_LABEL, "label", _("Residual"), "xalign", 0.0, "tooltip-text",
                     _("What the partials leave of the recording, such as breath and noise"), NULL);

    gtk_widget_add_css_class(GTK_WIDGET(self), "residual-panel");
    gtk_widget_add_css_class(heading, "heading");
    gtk_box_append(GTK_BOX(self), heading);
}

GtkWidget *
sinew_residual_panel_new(SinewEditor *editor)
{
    SinewResidualPanel *self =
        g_object_new(SINEW_TYPE_RESIDUAL_PANEL, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                     6, "hexpand", FALSE, NULL);

    self->editor = g_object_ref(editor);
    add_level_row(self);
    add_button_rows(self);
    add_ghost_card(self);
    g_signal_connect_object(editor, "document-changed", G_CALLBACK(show_residual), self,
                            G_CONNECT_SWAPPED);
    show_residual(self);
    return GTK_WIDGET(self);
}
