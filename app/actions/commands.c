#include "app/actions/commands.h"

#define FAMILY(name) extern const SinewFamily sinew_##name##_family;
#include "app/actions/families.h"
#undef FAMILY

const SinewFamily *const sinew_families[] = {
#define FAMILY(name) &sinew_##name##_family,
#include "app/actions/families.h" /* NOLINT(readability-duplicate-include) */
#undef FAMILY
    NULL,
};

#define BINDINGS_KEY "sinew-bindings"
#define CHOICE_SEPARATOR "::"

/* A command in one window. The choices of a radio action share their `action`. */
typedef struct {
    const SinewCommand *command;
    const char *choice; /* NULL unless it is a radio choice */
    GSimpleAction *action;
} Binding;

static GArray *
get_bindings(SinewWindow *window)
{
    return g_object_get_data(G_OBJECT(window), BINDINGS_KEY);
}

static SinewNeeds
find_available(SinewWindow *window)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    SinewDocument *document = sinew_editor_get_committed(editor);
    SinewSpan range = sinew_editor_get_range(editor);
    gboolean has_selection = !sinew_selection_is_empty(sinew_editor_get_selection(editor));

    return SINEW_NEEDS_NO_EDITOR |
           (sinew_document_get_duration(document) > 0 ? SINEW_NEEDS_SOUND : 0) |
           (sinew_document_summarize(document).n_partials > 0 ? SINEW_NEEDS_PARTIALS : 0) |
           (has_selection ? SINEW_NEEDS_SELECTION : 0) |
           (sinew_document_get_source(document) != NULL ? SINEW_NEEDS_SOURCE : 0) |
           (range.end > range.start ? SINEW_NEEDS_RANGE : 0) |
           (sinew_editor_get_can_undo(editor) ? SINEW_NEEDS_UNDO : 0) |
           (sinew_editor_get_can_redo(editor) ? SINEW_NEEDS_REDO : 0);
}

static gboolean
is_enabled(const SinewCommand *command, SinewWindow *window, SinewNeeds available)
{
    return !sinew_window_is_covered(window) && (command->needs & ~available) == 0 &&
           (command->needs & SINEW_NEEDS_NO_EDITOR ||
            sinew_window_get_page(window) == SINEW_PAGE_EDITOR) &&
           (command->is_enabled == NULL || command->is_enabled(window, command->argument));
}

/* Refreshes the action of `first`, and returns how many bindings from there on share it. */
static guint
refresh_action(SinewWindow *window, const Binding *first, SinewNeeds available)
{
    const Binding *active = NULL;
    gboolean enabled = FALSE;
    guint n = 0;

    for (; first[n].action == first->action; n++) {
        const SinewCommand *command = first[n].command;

        enabled = enabled || is_enabled(command, window, available);
        if (command->is_active != NULL && command->is_active(window, command->argument))
            active = &first[n];
    }
    g_simple_action_set_enabled(first->action, enabled);
    if (first->choice != NULL)
        g_simple_action_set_state(first->action,
                                  g_variant_new_string(active != NULL ? active->choice : ""));
    else if (first->command->is_active != NULL)
        g_simple_action_set_state(first->action, g_variant_new_boolean(active != NULL));
    return n;
}

void
sinew_commands_refresh(SinewWindow *window)
{
    GArray *bindings = get_bindings(window);
    if (bindings == NULL)
        return;

    SinewNeeds available = find_available(window);
    for (guint i = 0; i < bindings->len;)
        i += refresh_action(window, &g_array_index(bindings, Binding, i), available);
}

gboolean
sinew_command_run(const SinewCommand *command, SinewWindow *window)
{
    if (!is_enabled(command, window, find_available(window)))
        return FALSE;

    /* The command may close the window. */
    g_object_ref(window);
    command->run(window, command->argument);
    sinew_commands_refresh(window);
    g_object_unref(window);
    return TRUE;
}

static void
activate(GSimpleAction *action, GVariant *parameter, SinewWindow *window)
{
    GArray *bindings = get_bindings(window);
    const char *choice = parameter != NULL ? g_variant_get_string(parameter, NULL) : NULL;

    for (guint i = 0; bindings != NULL && i < bindings->len; i++) {
        const Binding *binding = &g_array_index(bindings, Binding, i);

        if (binding->action == action && g_strcmp0(binding->choice, choice) == 0) {
            sinew_command_run(binding->command, window);
            return;
        }
    }
}

static GSimpleAction *
new_action(const char *name, const Binding *binding)
{
    if (binding->choice != NULL)
        return g_simple_action_new_stateful(name, G_VARIANT_TYPE_STRING, g_variant_new_string(""));
    if (binding->command->is_active != NULL)
        return g_simple_action_new_stateful(name, NULL, g_variant_new_boolean(FALSE));
    return g_simple_action_new(name, NULL);
}

static void
bind(SinewWindow *window, GArray *bindings, const SinewCommand *command)
{
    const char *separator = strstr(command->name, CHOICE_SEPARATOR);
    g_autofree char *name = g_strndup(command->name, strcspn(command->name, CHOICE_SEPARATOR));
    Binding binding = {
        .command = command,
        .choice = separator != NULL ? separator + strlen(CHOICE_SEPARATOR) : NULL,
        .action = G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(window), name)),
    };

    if (binding.action == NULL) {
        g_autoptr(GSimpleAction) action = new_action(name, &binding);

        g_signal_connect(action, "activate", G_CALLBACK(activate), window);
        g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
        binding.action = action;
    } else if (binding.choice == NULL ||
               g_array_index(bindings, Binding, bindings->len - 1).action != binding.action) {
        g_critical("Only neighbouring radio choices may share the action “%s”", name);
    }
    g_array_append_val(bindings, binding);
}

void
sinew_commands_add_actions(SinewWindow *window)
{
    GArray *bindings = g_array_new(TRUE, TRUE, sizeof(Binding));

    for (const SinewFamily *const *family = sinew_families; *family != NULL; family++) {
        for (gsize i = 0; i < (*family)->n_commands; i++)
            bind(window, bindings, &(*family)->commands[i]);
    }
    g_object_set_data_full(G_OBJECT(window), BINDINGS_KEY, bindings, (GDestroyNotify)g_array_unref);
    sinew_commands_refresh(window);
}

void
sinew_commands_stop(SinewWindow *window)
{
    g_object_set_data(G_OBJECT(window), BINDINGS_KEY, NULL);
}

GStrv
sinew_command_dup_keys(const SinewCommand *command)
{
    return g_strsplit(command->keys != NULL ? command->keys : "", " ", -1);
}
