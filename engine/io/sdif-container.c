#include "io/sdif-container.h"

#include "io/input.h"
#include "io/sdif.h"

#include <glib/gi18n-lib.h>

/* The high byte of a data type. */
enum {
    KIND_FLOAT,
    KIND_SIGNED,
    KIND_UNSIGNED,
};

static guint64
get_unsigned(const guint8 *bytes, guint width)
{
    guint64 value = 0;

    for (guint i = 0; i < width; i++)
        value = value << 8 | bytes[i];
    return value;
}

static guint32
get_u32(const guint8 *bytes)
{
    guint32 value;

    memcpy(&value, bytes, sizeof value);
    return GUINT32_FROM_BE(value);
}

static double
get_float(const guint8 *bytes)
{
    guint32 bits = get_u32(bytes);
    float value;

    memcpy(&value, &bits, sizeof value);
    return value;
}

static double
get_double(const guint8 *bytes)
{
    guint64 bits = (guint64)get_u32(bytes) << 32 | get_u32(bytes + 4);
    double value;

    memcpy(&value, &bits, sizeof value);
    return value;
}

gboolean
sinew_sdif_recognise(const guint8 *head, gsize size)
{
    return size >= 4 && sinew_sdif_is((const char *)head, "SDIF");
}

gboolean
sinew_sdif_cursor_init(SinewSdifCursor *cursor, const guint8 *data, gsize size, GError **error)
{
    if (!sinew_sdif_recognise(data, size))
        return sinew_fail(error, SINEW_ERROR_FORMAT, _("this is not an SDIF file"));
    if (size < SINEW_SDIF_HEADER_BYTES)
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is cut short"));

    /* The earliest writers left the header's size unset. */
    guint64 first_frame = 8 + (guint64)get_u32(data + 4);
    if (first_frame < SINEW_SDIF_HEADER_BYTES || first_frame > size)
        first_frame = SINEW_SDIF_HEADER_BYTES;
    *cursor = (SinewSdifCursor){
        .data = data,
        .size = size,
        .position = first_frame,
        .frame.matrices = g_array_new(FALSE, FALSE, sizeof(SinewSdifMatrix)),
    };
    return TRUE;
}

void
sinew_sdif_cursor_clear(SinewSdifCursor *cursor)
{
    g_clear_pointer(&cursor->frame.matrices, g_array_unref);
}

static gboolean
has_signature_at(const SinewSdifCursor *cursor, gsize position)
{
    for (gsize i = position; i < position + 4; i++)
        if (i >= cursor->size || !g_ascii_isprint(cursor->data[i]))
            return FALSE;
    return TRUE;
}

/* The header of a frame or a matrix. */
static const guint8 *
take_header(SinewSdifCursor *cursor, gsize size, char *signature, GError **error)
{
    const guint8 *header = cursor->data + cursor->position;

    if (size > cursor->size - cursor->position) {
        (void)sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is cut short"));
        return NULL;
    }
    if (!has_signature_at(cursor, cursor->position)) {
        (void)sinew_fail(error, SINEW_ERROR_DAMAGED,
                         _("the file is damaged: a frame or a matrix has no signature"));
        return NULL;
    }
    memcpy(signature, header, 4);
    signature[4] = '\0';
    cursor->position += size;
    return header;
}

static guint32
modernise_type(guint32 type)
{
    if (type == 1 || type == 32)
        return SINEW_SDIF_FLOAT32;
    return type == 2 || type == 64 ? SINEW_SDIF_FLOAT64 : type;
}

gsize
sinew_sdif_matrix_get_size(const SinewSdifMatrix *matrix)
{
    return (gsize)matrix->n_rows * matrix->n_columns * (matrix->type & 0xff);
}

static gboolean
read_matrix(SinewSdifCursor *cursor, GError **error)
{
    SinewSdifMatrix matrix;
    const guint8 *header = take_header(cursor, SINEW_SDIF_MATRIX_BYTES, matrix.signature, error);

    if (header == NULL)
        return FALSE;
    matrix.type = modernise_type(get_u32(header + 4));
    matrix.n_columns = get_u32(header + 12);
    matrix.n_rows = matrix.n_columns > 0 ? get_u32(header + 8) : 0;
    matrix.data = header + SINEW_SDIF_MATRIX_BYTES;

    gsize room = cursor->size - cursor->position;
    if ((double)matrix.n_rows * matrix.n_columns * (matrix.type & 0xff) > (double)room)
        return sinew_fail(error, SINEW_ERROR_DAMAGED,
                          _("a matrix of %u × %u values is more than the file holds; it may be cut "
                            "short"),
                          matrix.n_rows, matrix.n_columns);
    cursor->position += MIN((sinew_sdif_matrix_get_size(&matrix) + 7) / 8 * 8, room);
    g_array_append_val(cursor->frame.matrices, matrix);
    return TRUE;
}

/* Early header frames hold their text with no matrix around it. */
static gboolean
read_bare_frame(SinewSdifCursor *cursor, guint64 end, GError **error)
{
    SinewSdifMatrix text = {.type = SINEW_SDIF_TEXT, .n_columns = 1};

    if (end > cursor->size)
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is cut short"));
    if (end <= cursor->position)
        return TRUE;
    memcpy(text.signature, cursor->frame.signature, sizeof text.signature);
    text.n_rows = (guint32)(end - cursor->position);
    text.data = cursor->data + cursor->position;
    if (sinew_sdif_is(text.signature, "1NVT") || sinew_sdif_is(text.signature, "1TYP"))
        g_array_append_val(cursor->frame.matrices, text);
    cursor->position = end;
    return TRUE;
}

gboolean
sinew_sdif_cursor_read_frame(SinewSdifCursor *cursor, GError **error)
{
    SinewSdifFrame *frame = &cursor->frame;
    guint64 end = cursor->position + 8;
    const guint8 *header = take_header(cursor, SINEW_SDIF_FRAME_BYTES, frame->signature, error);

    if (header == NULL)
        return FALSE;
    end += get_u32(header + 4);
    frame->time = get_double(header + 8);
    frame->stream = get_u32(header + 16);
    g_array_set_size(frame->matrices, 0);

    guint32 n_matrices = get_u32(header + 20);
    if (n_matrices == 0)
        return read_bare_frame(cursor, end, error);
    if (n_matrices > (cursor->size - cursor->position) / SINEW_SDIF_MATRIX_BYTES)
        return sinew_fail(error, SINEW_ERROR_DAMAGED,
                          _("the count of matrices is %u, which is more than the file holds; it "
                            "may be cut short"),
                          n_matrices);
    if (!sinew_check_memory(2 * (guint64)n_matrices * sizeof(SinewSdifMatrix), error))
        return FALSE;
    for (guint32 i = 0; i < n_matrices; i++)
        if (!read_matrix(cursor, error))
            return FALSE;

    /* Loris states too small a size, so the size counts only where it explains extra padding. */
    if (end > cursor->position && end <= cursor->size &&
        !has_signature_at(cursor, cursor->position))
        cursor->position = end;
    return TRUE;
}

gboolean
sinew_sdif_matrix_is_numeric(const SinewSdifMatrix *matrix)
{
    guint32 kind = matrix->type >> 8, width = matrix->type & 0xff;

    return kind <= KIND_UNSIGNED &&
           (width == 4 || width == 8 || (kind != KIND_FLOAT && (width == 1 || width == 2)));
}

double
sinew_sdif_matrix_get(const SinewSdifMatrix *matrix, gsize row, gsize column)
{
    guint width = matrix->type & 0xff;

    if (column >= matrix->n_columns)
        return 0;

    const guint8 *bytes = matrix->data + (row * matrix->n_columns + column) * width;
    if (matrix->type >> 8 == KIND_FLOAT)
        return width == 4 ? get_float(bytes) : get_double(bytes);

    guint64 value = get_unsigned(bytes, width);
    if (matrix->type >> 8 == KIND_UNSIGNED || bytes[0] < 0x80)
        return (double)value;
    return (double)(gint64)(width < 8 ? value | G_MAXUINT64 << (8 * width) : value);
}
