#include "app/chrome/menu-quirks.h"

#define FOCUS_KEY "sinew-focus"

static void
free_weak_pointer(gpointer pointer)
{
    g_clear_weak_pointer((GtkWidget **)pointer);
    g_free(pointer);
}

static void
note_focus(GtkWidget *bar, GParamSpec *spec, GtkWindow *window)
{
    GtkWidget *focus = gtk_window_get_focus(window);

    if (focus != NULL && !gtk_widget_is_ancestor(focus, bar))
        g_set_weak_pointer((GtkWidget **)g_object_get_data(G_OBJECT(bar), FOCUS_KEY), focus);
}

static void
restore_focus(GtkWidget *bar)
{
    GtkWidget **focus = g_object_get_data(G_OBJECT(bar), FOCUS_KEY);

    if (*focus != NULL && gtk_widget_get_mapped(*focus))
        gtk_widget_grab_focus(*focus);
}

static gboolean
expose_bar(gpointer bar)
{
    gtk_widget_set_can_target(bar, TRUE);
    return G_SOURCE_REMOVE;
}

static gboolean
shield_bar(GtkWidget *bar, GdkEvent *event)
{
    GdkEventType type = gdk_event_get_event_type(event);

    if (type == GDK_BUTTON_RELEASE || type == GDK_KEY_PRESS) {
        gtk_widget_set_can_target(bar, FALSE);
        g_idle_add_full(G_PRIORITY_HIGH, expose_bar, g_object_ref(bar), g_object_unref);
    }
    return GDK_EVENT_PROPAGATE;
}

static void
mend_within(GtkWidget *widget, GtkWidget *bar)
{
    if (GTK_IS_POPOVER(widget) && gtk_widget_get_parent(gtk_widget_get_parent(widget)) == bar) {
        g_signal_connect_swapped(widget, "closed", G_CALLBACK(restore_focus), bar);
    } else if (GTK_IS_POPOVER(widget)) {
        GtkEventController *events = gtk_event_controller_legacy_new();

        gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
        g_signal_connect_swapped(events, "event", G_CALLBACK(shield_bar), bar);
        gtk_widget_add_controller(widget, events);
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        mend_within(child, bar);
}

void
sinew_mend_menus(GtkWidget *bar, GtkWindow *window)
{
    g_object_set_data_full(G_OBJECT(bar), FOCUS_KEY, g_new0(GtkWidget *, 1), free_weak_pointer);
    g_signal_connect_object(window, "notify::focus-widget", G_CALLBACK(note_focus), bar,
                            G_CONNECT_SWAPPED);
    mend_within(bar, bar);
}
