#include "io/save.h"

#include "io/csv.h"
#include "io/native.h"
#include "io/sdif.h"
#include "io/spear.h"

typedef gboolean (*WriteFunc)(const SinewDocument *document, SinewSink *sink, GError **error);

static const WriteFunc writers[SINEW_N_FORMATS] = {
    [SINEW_FORMAT_NATIVE] = sinew_native_write,
    [SINEW_FORMAT_SDIF] = sinew_sdif_write_rbep,
    [SINEW_FORMAT_SDIF_1TRC] = sinew_sdif_write_1trc,
    [SINEW_FORMAT_SPEAR] = sinew_spear_write_partials,
    [SINEW_FORMAT_SPEAR_FRAMES] = sinew_spear_write_frames,
    [SINEW_FORMAT_CSV] = sinew_csv_write,
};

gboolean
sinew_document_save_as(SinewDocument *document, const char *path, SinewFormat format, SinewJob *job,
                       GError **error)
{
    g_return_val_if_fail(sinew_formats[format].writable, FALSE);

    if (sinew_formats[format].kind == SINEW_FILE_SOUND)
        return sinew_document_export(document, path, 0, SINEW_SAMPLES_BEST, NULL, job, error);

    g_autoptr(SinewAtomicFile) file = sinew_atomic_file_new(path, error);
    g_autoptr(GString) buffer = g_string_new(NULL);
    SinewSink sink = {buffer, file, job};

    return (file != NULL && writers[format](document, &sink, error) &&
            sinew_sink_drain(&sink, 1, error) &&
            sinew_atomic_file_commit(file, SINEW_DURABLE, error)) ||
           sinew_name_file_in_error(error, path);
}

gboolean
sinew_document_save(SinewDocument *document, const char *path, SinewJob *job, GError **error)
{
    g_return_val_if_fail(document != NULL && path != NULL, FALSE);

    SinewFormat format;

    return sinew_format_for_output(path, &format, error) &&
           sinew_document_save_as(document, path, format, job, error);
}
