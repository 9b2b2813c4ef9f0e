#include "ui/common/install-paths.h"

#include <glib.h>

/* The folder above the program that holds the schema as it is built, or NULL. */
static char *
find_build_folder(void)
{
    char *folder = g_file_read_link("/proc/self/exe", NULL);

    while (folder != NULL && !g_str_equal(folder, "/")) {
        g_autofree char *child = folder;
        folder = g_path_get_dirname(child);

        g_autofree char *data = g_build_filename(folder, "data", "gschemas.compiled", NULL);
        if (g_file_test(data, G_FILE_TEST_EXISTS))
            return folder;
    }
    g_free(folder);
    return NULL;
}

char *
sinew_dup_data_path(const char *built, const char *installed)
{
    g_autofree char *folder = find_build_folder();

    return folder != NULL ? g_build_filename(folder, built, NULL) : g_strdup(installed);
}
