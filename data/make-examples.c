/* Writes the start page's examples as documents, for installing. Each argument is a file to write,
 * whose name is an example's id with ".sinew". */
#include "edit/generate/examples.h"

#include <sinew/file.h>
#include <stdlib.h>

int
main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        g_autofree char *name = g_path_get_basename(argv[i]);
        const SinewExample *example = sinew_example_find(g_strdelimit(name, ".", '\0'));
        g_autoptr(SinewDocument) document = example != NULL ? example->create() : NULL;
        g_autoptr(GError) error = NULL;

        if (document == NULL || !sinew_document_save(document, argv[i], NULL, &error)) {
            g_printerr("%s: %s\n", name, error != NULL ? error->message : "no such example");
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
