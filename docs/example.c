/* Opens a recording or a file of partials, adds a glide to it, and exports the result.
 *
 *     cc example.c $(pkg-config --cflags --libs sinew) -o example
 *     ./example flute.wav duet.wav */
#include <sinew.h>

static gboolean
add_glide(const char *input, const char *output, GError **error)
{
    static const SinewBreakpoint points[] = {
        {.time = 0.0, .frequency = 440, .amplitude = 0},
        {.time = 0.1, .frequency = 440, .amplitude = 0.2},
        {.time = 2.0, .frequency = 880, .amplitude = 0},
    };
    double peak;

    g_autoptr(SinewDocument) document = sinew_document_load(input, NULL, error);
    if (document == NULL)
        return FALSE;

    g_autoptr(SinewPartial) glide =
        sinew_partial_new(points, G_N_ELEMENTS(points), SINEW_PHASES_INTEGRATED, error);
    if (glide == NULL)
        return FALSE;

    g_autoptr(SinewDocument) duet = sinew_document_copy(document);
    sinew_document_add_partial(duet, glide);
    if (!sinew_document_export(duet, output, 0, SINEW_SAMPLES_FLOAT, &peak, NULL, error))
        return FALSE;

    g_print("%.1f s, with a peak of %.2f\n", sinew_document_get_duration(duet), peak);
    return TRUE;
}

int
main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;

    if (argc == 3 && add_glide(argv[1], argv[2], &error))
        return 0;
    g_printerr("%s\n", error != NULL ? error->message : "Usage: example INPUT OUTPUT");
    return 1;
}
