/* What every public header needs: the export mark and the error domain. */
#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

#define SINEW_API __attribute__((visibility("default")))

/* Failures of the file system, and cancelling, are reported in G_IO_ERROR instead. */
#define SINEW_ERROR (sinew_error_quark())

typedef enum {
    SINEW_ERROR_INVALID,       /* a value or a setting that cannot work */
    SINEW_ERROR_FORMAT,        /* not a kind of file that Sinew reads or writes */
    SINEW_ERROR_DAMAGED,       /* a known kind of file, but broken */
    SINEW_ERROR_LIMIT,         /* larger than Sinew's limits */
    SINEW_ERROR_NEWER_VERSION, /* written by a later Sinew */
    SINEW_ERROR_DEVICE,        /* the sound device is missing or has failed */
} SinewError;

SINEW_API GQuark sinew_error_quark(void);

G_END_DECLS
