#include "app/files/origin.h"

#include <glib/gi18n.h>

SinewOrigin
sinew_origin_for_name(const char *name)
{
    return (SinewOrigin){.name = g_strdup(name)};
}

SinewOrigin
sinew_origin_for_file(const char *path, gboolean is_own)
{
    return (SinewOrigin){g_filename_display_basename(path), g_strdup(path), is_own};
}

SinewOrigin
sinew_origin_copy(const SinewOrigin *origin)
{
    return (SinewOrigin){g_strdup(origin->name), g_strdup(origin->path), origin->is_own};
}

void
sinew_origin_clear(SinewOrigin *origin)
{
    g_clear_pointer(&origin->name, g_free);
    g_clear_pointer(&origin->path, g_free);
}

char *
sinew_origin_suggest_name(const SinewOrigin *origin, const char *extension)
{
    g_autofree char *stem = g_strdelimit(g_strdup(origin->name), G_DIR_SEPARATOR_S, '-');
    char *dot = origin->path != NULL ? strrchr(stem, '.') : NULL;

    if (dot != NULL && dot != stem) {
        *dot = '\0';
        if (!origin->is_own && g_ascii_strcasecmp(dot + 1, extension) == 0) {
            /* Translators: a file's name and its extension. */
            return g_strdup_printf(_("%s (edited).%s"), stem, extension);
        }
    }
    return g_strconcat(stem, ".", extension, NULL);
}

char *
sinew_dup_display_folder(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    const char *home = g_get_home_dir();
    const char *rest = g_str_has_prefix(folder, home) ? folder + strlen(home) : NULL;

    if (rest == NULL || (*rest != '\0' && *rest != G_DIR_SEPARATOR))
        return g_filename_display_name(folder);

    g_autofree char *shortened = g_strconcat("~", rest, NULL);
    return g_filename_display_name(shortened);
}
