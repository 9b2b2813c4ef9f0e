#include "ui/common/settings.h"

#include "config.h"
#include "ui/common/install-paths.h"

static GSettings *
new_settings(void)
{
    GSettingsSchemaSource *system = g_settings_schema_source_get_default();
    g_autofree char *folder = sinew_dup_data_path("data", SINEW_SCHEMA_DIR);

    /* Looking in our own folder first lets any prefix, and the build folder, work as they are. */
    g_autoptr(GSettingsSchemaSource) own =
        g_settings_schema_source_new_from_directory(folder, system, FALSE, NULL);
    GSettingsSchemaSource *source = own != NULL ? own : system;
    g_autoptr(GSettingsSchema) schema =
        source != NULL ? g_settings_schema_source_lookup(source, SINEW_APP_ID, TRUE) : NULL;

    if (schema == NULL)
        g_error("The settings schema is missing: run glib-compile-schemas %s", folder);
    return g_settings_new_full(schema, NULL, NULL);
}

GSettings *
sinew_get_settings(void)
{
    static GSettings *settings;

    if (settings == NULL)
        settings = new_settings();
    return settings;
}
