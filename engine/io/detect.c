#include "io/detect.h"

#include "io/ats.h"
#include "io/input.h"
#include "io/native.h"
#include "io/sdif.h"
#include "io/spear.h"

#include <glib/gi18n-lib.h>

enum {
    HEAD_BYTES = 4096
};

// clang-format off
const SinewFormatInfo sinew_formats[SINEW_N_FORMATS] = {
    [SINEW_FORMAT_NATIVE] =
        {N_("Sinew document"), SINEW_FILE_NATIVE, TRUE, TRUE, "application/x-sinew", {"sinew"}},
    [SINEW_FORMAT_SDIF] =
        {N_("SDIF"), SINEW_FILE_PARTIALS, TRUE, TRUE, "application/x-sdif", {"sdif"}},
    [SINEW_FORMAT_SDIF_1TRC] =
        {N_("SDIF in 1TRC frames"), SINEW_FILE_PARTIALS, TRUE, TRUE, "application/x-sdif", {"sdif"}},
    [SINEW_FORMAT_SPEAR] =
        {N_("SPEAR text"), SINEW_FILE_PARTIALS, TRUE, TRUE, "text/plain", {"txt"}},
    [SINEW_FORMAT_SPEAR_FRAMES] =
        {N_("SPEAR text in frames"), SINEW_FILE_PARTIALS, TRUE, TRUE, "text/plain", {"txt"}},
    [SINEW_FORMAT_CSV] = {N_("CSV table"), SINEW_FILE_PARTIALS, FALSE, TRUE, "text/csv", {"csv"}},
    [SINEW_FORMAT_ATS] = {N_("ATS"), SINEW_FILE_PARTIALS, TRUE, FALSE, "application/x-ats", {"ats"}},
    [SINEW_FORMAT_WAV] = {N_("WAV"), SINEW_FILE_SOUND, TRUE, TRUE, "audio/x-wav", {"wav", "wave"}},
    [SINEW_FORMAT_FLAC] = {N_("FLAC"), SINEW_FILE_SOUND, TRUE, TRUE, "audio/flac", {"flac"}},
    [SINEW_FORMAT_AIFF] =
        {N_("AIFF"), SINEW_FILE_SOUND, TRUE, TRUE, "audio/x-aiff", {"aiff", "aif", "aifc"}},
    [SINEW_FORMAT_OGG] =
        {N_("Ogg Vorbis"), SINEW_FILE_SOUND, TRUE, TRUE, "audio/ogg", {"ogg", "oga"}},
    [SINEW_FORMAT_CAF] = {N_("CAF"), SINEW_FILE_SOUND, TRUE, TRUE, "audio/x-caf", {"caf"}},
    [SINEW_FORMAT_W64] = {N_("Wave64"), SINEW_FILE_SOUND, TRUE, TRUE, "audio/x-w64", {"w64"}},
    [SINEW_FORMAT_RF64] = {N_("RF64"), SINEW_FILE_SOUND, TRUE, TRUE, "audio/x-rf64", {"rf64"}},
    [SINEW_FORMAT_ANY_SOUND] =
        {N_("Sound"), SINEW_FILE_SOUND, TRUE, FALSE, "audio/*",
         {"mp3", "opus", "au", "snd", "voc", "sf", "sd2", "gsm", "vox"}},
};
// clang-format on

gboolean
sinew_detect_format(const char *path, SinewFormat *format, GError **error)
{
    g_auto(SinewInput) input = {0};
    guint8 head[HEAD_BYTES];

    if (!sinew_input_open(&input, path, error))
        return sinew_name_file_in_error(error, path);

    gsize size = fread(head, 1, sizeof head, input.stream);
    if (sinew_native_recognise(head, size))
        *format = SINEW_FORMAT_NATIVE;
    else if (sinew_sdif_recognise(head, size))
        *format = SINEW_FORMAT_SDIF;
    else if (sinew_ats_recognise(head, size))
        *format = SINEW_FORMAT_ATS;
    else if (sinew_spear_recognise(head, size))
        *format = SINEW_FORMAT_SPEAR;
    else
        *format = SINEW_FORMAT_ANY_SOUND;
    return TRUE;
}

gboolean
sinew_detect_kind(const char *path, SinewFileKind *kind, GError **error)
{
    SinewFormat format = SINEW_FORMAT_ANY_SOUND;

    if (!sinew_detect_format(path, &format, error))
        return FALSE;
    *kind = sinew_formats[format].kind;
    return TRUE;
}

gboolean
sinew_format_matches_path(SinewFormat format, const char *path)
{
    const char *dot = strrchr(path, '.');

    for (const char *const *known = sinew_formats[format].extensions; dot && *known; known++)
        if (g_ascii_strcasecmp(dot + 1, *known) == 0)
            return TRUE;
    return FALSE;
}

gboolean
sinew_format_for_output(const char *path, SinewFormat *format, GError **error)
{
    for (*format = 0; *format < SINEW_N_FORMATS; (*format)++)
        if (sinew_formats[*format].writable && sinew_format_matches_path(*format, path))
            return TRUE;

    (void)sinew_fail(
        error, SINEW_ERROR_FORMAT,
        _("the extension is not one that Sinew writes; use .sinew, .sdif, .txt, .csv, .wav, "
          ".flac, .aiff or .ogg"));
    return sinew_name_file_in_error(error, path);
}
