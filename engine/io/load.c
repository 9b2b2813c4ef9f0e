#include "io/load.h"

#include "io/ats.h"
#include "io/detect.h"
#include "io/native.h"
#include "io/sdif.h"
#include "io/spear.h"

#include <sinew/analysis.h>

#define READING_SHARE 0.05 /* of the time that it takes to read a sound and analyse it */

typedef SinewDocument *(*ParseFunc)(const guint8 *data, gsize size, SinewJob *job, GError **error);

static const ParseFunc parsers[SINEW_N_FORMATS] = {
    [SINEW_FORMAT_SDIF] = sinew_sdif_parse,
    [SINEW_FORMAT_SPEAR] = sinew_spear_parse,
    [SINEW_FORMAT_ATS] = sinew_ats_parse,
};

static SinewDocument *
read_document(const char *path, SinewFormat format, SinewJob *job, GError **error)
{
    g_auto(SinewInput) input = {0};

    if (!sinew_input_open(&input, path, error))
        return NULL;
    if (format == SINEW_FORMAT_NATIVE)
        return sinew_native_read(&input, job, error);

    g_autoptr(GBytes) bytes = sinew_input_map(&input, error);
    if (bytes == NULL)
        return NULL;
    return parsers[format](g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), job, error);
}

SinewDocument *
sinew_document_load_full(const char *path, double density, double resolution_hz, SinewJob *job,
                         GError **error)
{
    SinewDocument *document;
    SinewFormat format;

    if (!sinew_detect_format(path, &format, error))
        return NULL;
    if (sinew_formats[format].kind == SINEW_FILE_SOUND) {
        g_autoptr(SinewJob) reading = sinew_job_new_stage(job, 0, READING_SHARE);
        g_autoptr(SinewJob) analysing = sinew_job_new_stage(job, READING_SHARE, 1);
        g_autoptr(SinewSound) sound = sinew_sound_load(path, reading, error);

        if (sound == NULL)
            return NULL;
        document = sinew_analyze(sound, density, resolution_hz, analysing, error);
    } else {
        document = read_document(path, format, job, error);
    }
    if (document == NULL)
        sinew_prefix_error_with_path(error, path);
    return document;
}

SinewDocument *
sinew_document_load(const char *path, SinewJob *job, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);

    return sinew_document_load_full(path, 0, 0, job, error);
}
