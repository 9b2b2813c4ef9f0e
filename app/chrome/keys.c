#include "app/chrome/keys.h"

#include "app/actions/commands.h"

/* Sliders, lists and buttons are worked with these. Space is not among them: it plays wherever the
 * focus is, and Return presses a button just as well. */
static gboolean
is_navigation_key(guint key)
{
    return (key >= GDK_KEY_Home && key <= GDK_KEY_End) || key == GDK_KEY_Tab ||
           key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_Escape;
}

static gboolean
is_typing_key(guint key, GdkModifierType modifiers)
{
    if (key >= GDK_KEY_F1 && key <= GDK_KEY_F12)
        return FALSE;
    if (!(modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
        return TRUE;
    return is_navigation_key(key) || key == GDK_KEY_BackSpace || key == GDK_KEY_Delete ||
           (key < 0x80 && strchr("acvxyz", (int)key) != NULL);
}

static gboolean
run(GtkWidget *window, GVariant *arguments, gpointer command)
{
    return sinew_command_run(command, SINEW_WINDOW(window));
}

/* An open menu or popover is given its keys as a text field is. */
static gboolean
run_unless_typing(GtkWidget *window, GVariant *arguments, gpointer command)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    gboolean typing = focus != NULL && gtk_widget_get_mapped(focus) &&
                      (GTK_IS_EDITABLE(focus) || GTK_IS_TEXT_VIEW(focus) ||
                       gtk_widget_get_native(focus) != GTK_NATIVE(window));

    return !typing && run(window, arguments, command);
}

static GtkShortcutController *
add_controller(SinewWindow *window, GtkPropagationPhase phase)
{
    GtkEventController *controller = gtk_shortcut_controller_new();

    gtk_event_controller_set_propagation_phase(controller, phase);
    gtk_widget_add_controller(GTK_WIDGET(window), controller);
    return GTK_SHORTCUT_CONTROLLER(controller);
}

static void
add_command(GtkShortcutController *before_focus, GtkShortcutController *after_focus,
            const SinewCommand *command)
{
    g_auto(GStrv) keys = sinew_command_dup_keys(command);

    for (gsize i = 0; keys[i] != NULL; i++) {
        GdkModifierType modifiers;
        guint key;

        if (!gtk_accelerator_parse(keys[i], &key, &modifiers)) {
            g_critical("The command “%s” has no such key as “%s”", command->name, keys[i]);
            continue;
        }
        GtkShortcutAction *action = gtk_callback_action_new(
            is_typing_key(key, modifiers) ? run_unless_typing : run, (gpointer)command, NULL);
        gtk_shortcut_controller_add_shortcut(
            is_navigation_key(key) ? after_focus : before_focus,
            gtk_shortcut_new(gtk_keyval_trigger_new(key, modifiers), action));
    }
}

void
sinew_keys_attach(SinewWindow *window)
{
    GtkShortcutController *before_focus = add_controller(window, GTK_PHASE_CAPTURE);
    GtkShortcutController *after_focus = add_controller(window, GTK_PHASE_BUBBLE);

    for (const SinewFamily *const *family = sinew_families; *family != NULL; family++) {
        for (gsize i = 0; i < (*family)->n_commands; i++)
            add_command(before_focus, after_focus, &(*family)->commands[i]);
    }
}
