/* The structure of an SDIF file: big-endian frames, each with a time, a stream and some matrices.
 */
#pragma once

#include "io/failure.h"

enum {
    SINEW_SDIF_HEADER_BYTES = 16,
    SINEW_SDIF_FRAME_BYTES = 24,
    SINEW_SDIF_MATRIX_BYTES = 16,
};

/* The low byte of a data type is its width. */
enum {
    SINEW_SDIF_FLOAT32 = 0x0004,
    SINEW_SDIF_FLOAT64 = 0x0008,
    SINEW_SDIF_TEXT = 0x0301,
};

typedef struct {
    char signature[5];
    guint32 type, n_rows, n_columns;
    const guint8 *data;
} SinewSdifMatrix;

typedef struct {
    char signature[5];
    double time;
    guint32 stream;
    GArray *matrices; /* of SinewSdifMatrix */
} SinewSdifFrame;

typedef struct {
    const guint8 *data;
    gsize size, position;
    SinewSdifFrame frame;
} SinewSdifCursor;

/* Checks the header. `data` must outlive the cursor. */
gboolean sinew_sdif_cursor_init(SinewSdifCursor *cursor, const guint8 *data, gsize size,
                                GError **error);
void sinew_sdif_cursor_clear(SinewSdifCursor *cursor);

/* Fills the cursor's `frame`, whose matrices then lie within the file. */
gboolean sinew_sdif_cursor_read_frame(SinewSdifCursor *cursor, GError **error);

gboolean sinew_sdif_matrix_is_numeric(const SinewSdifMatrix *matrix);

/* From a numeric matrix; 0 in a column that it does not have. */
double sinew_sdif_matrix_get(const SinewSdifMatrix *matrix, gsize row, gsize column);

/* Of the data, without padding. */
gsize sinew_sdif_matrix_get_size(const SinewSdifMatrix *matrix);

static inline gboolean
sinew_sdif_is(const char *signature, const char *name)
{
    return memcmp(signature, name, 4) == 0;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SinewSdifCursor, sinew_sdif_cursor_clear)
