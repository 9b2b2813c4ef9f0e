/* The program under test: all of sinew, and a D-Bus service that answers the harness. */
#include "app/actions/commands.h"
#include "app/application.h"
#include "e2e/harness/protocol.h"
#include "e2e/harness/widgets.h"

#include <sinew/file.h>

#define SETTLE_WITHOUT_FRAME_MS 500

static const char interface_xml[] =
    "<node><interface name='" PROBE_NAME "'>"
    "<method name='Settle'><arg type='u' direction='out'/></method>"
    "<method name='Ask'><arg type='s'/><arg type='s'/><arg type='s'/>"
    "<arg type='v' direction='out'/></method>"
    "</interface></node>";

static guint n_button_events;

/* The one that had the focus last comes first. */
static GList *
get_windows(void)
{
    return gtk_application_get_windows(GTK_APPLICATION(g_application_get_default()));
}

static SinewEditor *
get_editor(void)
{
    return sinew_window_get_editor(get_windows()->data);
}

static GVariant *
answer_busy(const char *subject, const char *detail)
{
    gboolean busy = FALSE;

    for (GList *link = get_windows(); link != NULL; link = link->next)
        busy = busy || sinew_window_is_busy(link->data);
    return g_variant_new_double(busy);
}

static GVariant *
answer_focused(const char *subject, const char *detail)
{
    return g_variant_new_double(probe_get_focused_window() != NULL);
}

static GVariant *
answer_choosing(const char *subject, const char *detail)
{
    return g_variant_new_double(GTK_IS_FILE_CHOOSER(probe_get_focused_window()));
}

static GVariant *
answer_title(const char *subject, const char *detail)
{
    GtkWindow *window = probe_get_focused_window();
    const char *title = window != NULL ? gtk_window_get_title(window) : NULL;

    return g_variant_new_string(title != NULL ? title : "");
}

static GVariant *
answer_bounds(const char *query, const char *detail)
{
    GtkWidget *widget = probe_find_widget(query);
    graphene_rect_t r = widget != NULL ? probe_get_screen_bounds(widget) : *graphene_rect_zero();

    return g_variant_new("(dddd)", r.origin.x, r.origin.y, r.size.width, r.size.height);
}

static GVariant *
answer_viewport(const char *subject, const char *detail)
{
    return g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE,
                                     sinew_view_get_viewport(sinew_editor_get_view(get_editor())),
                                     sizeof(SinewViewport), 1);
}

static GVariant *
answer_property(const char *query, const char *name)
{
    GObject *object = g_str_equal(query, "editor")   ? G_OBJECT(get_editor())
                      : g_str_equal(query, "view")   ? G_OBJECT(sinew_editor_get_view(get_editor()))
                      : g_str_equal(query, "window") ? G_OBJECT(get_windows()->data)
                                                     : G_OBJECT(probe_find_widget(query));
    g_auto(GValue) value = G_VALUE_INIT;
    g_auto(GValue) number = G_VALUE_INIT;

    if (object == NULL)
        g_error("There is no widget “%s”", query);
    g_object_get_property(object, name, &value);
    if (G_VALUE_HOLDS_STRING(&value))
        return g_variant_new_string(g_value_get_string(&value) != NULL ? g_value_get_string(&value)
                                                                       : "");
    if (G_VALUE_HOLDS_BOOLEAN(&value))
        return g_variant_new_double(g_value_get_boolean(&value));
    if (G_VALUE_HOLDS_ENUM(&value))
        return g_variant_new_double(g_value_get_enum(&value));
    g_assert_true(g_value_transform(&value, g_value_init(&number, G_TYPE_DOUBLE)));
    return g_variant_new_double(g_value_get_double(&number));
}

static GAction *
find_action(const char *command, GVariant **target)
{
    g_autofree char *name = NULL;

    g_assert_true(g_action_parse_detailed_name(command, &name, target, NULL));
    return g_action_map_lookup_action(get_windows()->data, name);
}

static GVariant *
answer_commands(const char *subject, const char *detail)
{
    GVariantBuilder names = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE_STRING_ARRAY);

    for (const SinewFamily *const *family = sinew_families; *family != NULL; family++) {
        for (gsize i = 0; i < (*family)->n_commands; i++)
            g_variant_builder_add(&names, "s", (*family)->commands[i].name);
    }
    return g_variant_builder_end(&names);
}

static GVariant *
answer_enabled(const char *command, const char *detail)
{
    g_autoptr(GVariant) target = NULL;
    GAction *action = find_action(command, &target);

    return g_variant_new_double(action != NULL && g_action_get_enabled(action));
}

static GVariant *
answer_active(const char *command, const char *detail)
{
    g_autoptr(GVariant) target = NULL;
    g_autoptr(GVariant) state = g_action_get_state(find_action(command, &target));

    return g_variant_new_double(target != NULL ? g_variant_equal(state, target)
                                               : g_variant_get_boolean(state));
}

static GVariant *
answer_run(const char *command, const char *detail)
{
    g_autoptr(GVariant) target = NULL;
    GAction *action = find_action(command, &target);

    g_action_activate(action, target);
    return g_variant_new_double(TRUE);
}

/* Typing a path would race with the file chooser's completion. */
static GVariant *
answer_fill(const char *text, const char *detail)
{
    GtkWidget *entry = probe_find_widget("GtkFileChooserEntry");

    gtk_editable_set_text(GTK_EDITABLE(entry), text);
    gtk_widget_grab_focus(entry);
    return g_variant_new_double(TRUE);
}

static GVariant *
answer_offer(const char *path, const char *detail)
{
    probe_offer_file(path);
    return g_variant_new_double(TRUE);
}

static GVariant *
answer_dropping(const char *subject, const char *detail)
{
    return g_variant_new_double(
        (gtk_widget_get_state_flags(get_windows()->data) & GTK_STATE_FLAG_DROP_ACTIVE) != 0);
}

static GVariant *
answer_dialog(const char *subject, const char *detail)
{
    return g_variant_new_double(!SINEW_IS_WINDOW(probe_get_focused_window()));
}

static GVariant *
answer_size(const char *subject, const char *detail)
{
    GtkRequisition size = probe_get_least_size();

    return g_variant_new("(dd)", (double)size.width, (double)size.height);
}

static GVariant *
answer_windows(const char *subject, const char *detail)
{
    return g_variant_new_double(g_list_length(get_windows()));
}

static GVariant *
answer_partials(const char *subject, const char *detail)
{
    return g_variant_new_double(
        sinew_document_summarize(sinew_editor_get_committed(get_editor())).n_partials);
}

static GVariant *
answer_selected(const char *subject, const char *detail)
{
    return g_variant_new_double(
        sinew_selection_get_n_partials(sinew_editor_get_selection(get_editor())));
}

static GVariant *
answer_save(const char *path, const char *detail)
{
    return g_variant_new_double(
        sinew_document_save(sinew_editor_get_committed(get_editor()), path, NULL, NULL));
}

static GVariant *
answer_unnamed(const char *subject, const char *detail)
{
    return g_variant_new_take_string(probe_dup_unnamed_controls());
}

static gboolean
destroy_windows(gpointer data)
{
    g_dbus_connection_flush_sync(g_application_get_dbus_connection(g_application_get_default()),
                                 NULL, NULL);
    while (get_windows() != NULL)
        gtk_window_destroy(get_windows()->data);
    return G_SOURCE_REMOVE;
}

static GVariant *
answer_quit(const char *subject, const char *detail)
{
    g_idle_add_full(G_PRIORITY_DEFAULT, destroy_windows, NULL, NULL);
    return g_variant_new_double(TRUE);
}

static const struct {
    const char *question;
    GVariant *(*answer)(const char *subject, const char *detail);
} answers[] = {
    {"active", answer_active},     {"bounds", answer_bounds},     {"busy", answer_busy},
    {"choosing", answer_choosing}, {"commands", answer_commands}, {"dialog", answer_dialog},
    {"dropping", answer_dropping}, {"enabled", answer_enabled},   {"fill", answer_fill},
    {"focused", answer_focused},   {"offer", answer_offer},       {"partials", answer_partials},
    {"property", answer_property}, {"quit", answer_quit},         {"run", answer_run},
    {"save", answer_save},         {"selected", answer_selected}, {"size", answer_size},
    {"title", answer_title},       {"unnamed", answer_unnamed},   {"viewport", answer_viewport},
    {"windows", answer_windows},
};

/* GTK holds pointer motion back until the next frame, so settling waits for one. */
static struct {
    GDBusMethodInvocation *invocation;
    GdkFrameClock *clock;
    gulong handler;
    guint timeout;
} settling;

static gboolean
finish_settling(gpointer data)
{
    /* A window that has closed meanwhile has dropped the handler itself. */
    if (settling.clock != NULL && g_signal_handler_is_connected(settling.clock, settling.handler))
        g_signal_handler_disconnect(settling.clock, settling.handler);
    g_clear_object(&settling.clock);
    g_clear_handle_id(&settling.timeout, g_source_remove);
    g_dbus_method_invocation_return_value(settling.invocation,
                                          g_variant_new("(u)", n_button_events));
    return G_SOURCE_REMOVE;
}

static void
start_settling(GDBusMethodInvocation *invocation)
{
    GtkWindow *window = probe_get_focused_window();

    gdk_display_sync(gdk_display_get_default());
    settling.invocation = invocation;
    settling.timeout =
        g_timeout_add_full(G_PRIORITY_HIGH_IDLE, window != NULL ? SETTLE_WITHOUT_FRAME_MS : 20,
                           finish_settling, NULL, NULL);
    if (window != NULL) {
        settling.clock = g_object_ref(gtk_widget_get_frame_clock(GTK_WIDGET(window)));
        settling.handler =
            g_signal_connect(settling.clock, "after-paint", G_CALLBACK(finish_settling), NULL);
        gdk_frame_clock_request_phase(settling.clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    }
}

static void
handle_call(GDBusConnection *bus, const char *sender, const char *path, const char *interface,
            const char *method, GVariant *arguments, GDBusMethodInvocation *invocation,
            gpointer data)
{
    const char *question, *subject, *detail;

    if (g_str_equal(method, "Settle")) {
        start_settling(invocation);
        return;
    }
    g_variant_get(arguments, "(&s&s&s)", &question, &subject, &detail);
    for (gsize i = 0; i < G_N_ELEMENTS(answers); i++) {
        if (g_str_equal(question, answers[i].question)) {
            g_dbus_method_invocation_return_value(
                invocation, g_variant_new("(v)", answers[i].answer(subject, detail)));
            return;
        }
    }
    g_error("There is no question “%s”", question);
}

static gboolean
count_event(GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
    GdkEventType type = gdk_event_get_event_type(g_value_peek_pointer(&values[1]));

    n_button_events += type == GDK_BUTTON_PRESS || type == GDK_BUTTON_RELEASE;
    return TRUE;
}

static void
start_probe(GApplication *application)
{
    static const GDBusInterfaceVTable vtable = {.method_call = handle_call};
    GDBusConnection *bus = g_application_get_dbus_connection(application);
    g_autoptr(GDBusNodeInfo) node = g_dbus_node_info_new_for_xml(interface_xml, NULL);

    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
    g_type_class_ref(GDK_TYPE_SURFACE);
    g_signal_add_emission_hook(g_signal_lookup("event", GDK_TYPE_SURFACE), 0, count_event, NULL,
                               NULL);
    g_dbus_connection_register_object(bus, PROBE_PATH, node->interfaces[0], &vtable, NULL, NULL,
                                      NULL);
    g_bus_own_name_on_connection(bus, PROBE_NAME, G_BUS_NAME_OWNER_FLAGS_NONE, NULL, NULL, NULL,
                                 NULL);
}

int
main(int argc, char **argv)
{
    g_autoptr(GApplication) application = sinew_application_new();

    g_signal_connect(application, "startup", G_CALLBACK(start_probe), NULL);
    return g_application_run(application, argc, argv);
}
