/* The table of commands as a whole, which no one family can check. */
#include "app/actions/commands.h"

typedef void (*CheckFunc)(const SinewCommand *command, GHashTable *seen);

static void
check_all(gconstpointer data)
{
    const CheckFunc *check = data;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (const SinewFamily *const *family = sinew_families; *family != NULL; family++) {
        for (gsize i = 0; i < (*family)->n_commands; i++)
            (*check)(&(*family)->commands[i], seen);
    }
    g_assert_cmpuint(g_hash_table_size(seen), >, 0);
}

/* Takes over `thing`. */
static void
claim(GHashTable *seen, char *thing, const SinewCommand *command)
{
    const SinewCommand *other = g_hash_table_lookup(seen, thing);

    if (other != NULL)
        g_test_fail_printf("%s and %s both have %s", other->name, command->name, thing);
    g_hash_table_insert(seen, thing, (gpointer)command);
}

static void
check_name(const SinewCommand *command, GHashTable *seen)
{
    g_assert_nonnull(command->run);
    g_assert_true(strstr(command->name, "::") == NULL || command->is_active != NULL);
    g_assert_true(!command->keys_only || command->keys != NULL);
    claim(seen, g_strdup(command->name), command);
}

static void
check_keys(const SinewCommand *command, GHashTable *seen)
{
    g_auto(GStrv) keys = sinew_command_dup_keys(command);

    for (gsize i = 0; keys[i] != NULL; i++) {
        GdkModifierType modifiers;
        guint key;

        g_assert_true(gtk_accelerator_parse(keys[i], &key, &modifiers));
        claim(seen, gtk_accelerator_name(key, modifiers), command);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/commands/names-are-unique", &(CheckFunc){check_name}, check_all);
    g_test_add_data_func("/commands/keys-are-unique", &(CheckFunc){check_keys}, check_all);
    return g_test_run();
}
