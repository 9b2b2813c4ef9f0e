/* The formats that Sinew knows, and how to tell which one a file has or should have. */
#pragma once

#include <sinew/base.h>

typedef enum {
    SINEW_FILE_NATIVE,
    SINEW_FILE_PARTIALS,
    SINEW_FILE_SOUND,
} SinewFileKind;

/* Of two formats with one extension, the first is the usual one. */
typedef enum {
    SINEW_FORMAT_NATIVE,
    SINEW_FORMAT_SDIF, /* written as RBEP */
    SINEW_FORMAT_SDIF_1TRC,
    SINEW_FORMAT_SPEAR, /* written in the partials format */
    SINEW_FORMAT_SPEAR_FRAMES,
    SINEW_FORMAT_CSV,
    SINEW_FORMAT_ATS,
    SINEW_FORMAT_WAV,
    SINEW_FORMAT_FLAC,
    SINEW_FORMAT_AIFF,
    SINEW_FORMAT_OGG,
    SINEW_FORMAT_CAF,
    SINEW_FORMAT_W64,
    SINEW_FORMAT_RF64,
    SINEW_FORMAT_ANY_SOUND, /* whatever else libsndfile reads */
    SINEW_N_FORMATS
} SinewFormat;

typedef struct {
    const char *description; /* to be translated with _() */
    SinewFileKind kind;
    gboolean readable, writable;
    const char *mime_type;
    const char *extensions[12]; /* without dots, the usual one first, ending with NULL */
} SinewFormatInfo;

/* By SinewFormat. File choosers make their filters from this. */
extern const SinewFormatInfo sinew_formats[SINEW_N_FORMATS];

/* By content: NATIVE, SDIF, SPEAR or ATS, and ANY_SOUND for all else, which libsndfile may yet
 * refuse. Fails for a file that is missing, empty, too large or not an ordinary file. */
gboolean sinew_detect_format(const char *path, SinewFormat *format, GError **error);
gboolean sinew_detect_kind(const char *path, SinewFileKind *kind, GError **error);

/* Whether the path's extension, in any letter case, is one of the format's. */
gboolean sinew_format_matches_path(SinewFormat format, const char *path);

/* By extension. Fails unless Sinew writes such files. */
gboolean sinew_format_for_output(const char *path, SinewFormat *format, GError **error);
