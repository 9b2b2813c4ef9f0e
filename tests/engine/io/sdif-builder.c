#include "sdif-builder.h"

#include "files.h"

static GByteArray *file;
static gsize frame_start;
static guint n_matrices;

static void
put(guint64 value, guint width)
{
    while (width-- > 0)
        g_byte_array_append(file, &(guint8){value >> (8 * width)}, 1);
}

static void
put_number(double value, guint type)
{
    union {
        double f64;
        guint64 u64;
    } wide = {value};
    union {
        float f32;
        guint32 u32;
    } narrow = {(float)value};

    put(type == I32 ? (guint64)(gint64)value : type == F64 ? wide.u64 : narrow.u32, type & 0xff);
}

void
test_sdif_append(const char *bytes, gsize size)
{
    g_byte_array_append(file, (const guint8 *)bytes, size);
}

void
test_sdif_poke(gsize offset, guint32 value)
{
    memcpy(file->data + frame_start + offset, &(guint32){GUINT32_TO_BE(value)}, sizeof value);
}

void
test_sdif_begin(void)
{
    g_clear_pointer(&file, g_byte_array_unref);
    file = g_byte_array_new();
    test_sdif_append("SDIF\0\0\0\x08\0\0\0\x03\0\0\0\x01", 16);
}

void
test_sdif_frame(const char *signature, double time, int stream)
{
    frame_start = file->len;
    n_matrices = 0;
    test_sdif_append(signature, 4);
    put(16, 4);
    put_number(time, F64);
    put(stream, 4);
    put(0, 4);
}

static void
begin_matrix(const char *signature, guint type, guint n_rows, guint n_columns)
{
    test_sdif_append(signature, 4);
    put(type, 4);
    put(n_rows, 4);
    put(n_columns, 4);
}

/* Real files do not always pad with zeros. */
static void
end_matrix(guint8 padding)
{
    while (file->len % 8 != 0)
        put(padding, 1);
    test_sdif_poke(4, file->len - frame_start - 8);
    test_sdif_poke(20, ++n_matrices);
}

void
test_sdif_matrix(const char *signature, guint type, const char *rows, ...)
{
    va_list arguments;
    va_start(arguments, rows);
    g_autofree char *text = g_strdup_vprintf(rows, arguments);
    va_end(arguments);

    g_auto(GStrv) lines = g_strsplit(text, "; ", -1);
    g_auto(GStrv) values = g_strsplit(text, " ", -1);
    guint n_rows = g_strv_length(lines);

    begin_matrix(signature, type, n_rows, n_rows > 0 ? g_strv_length(values) / n_rows : 4);
    for (guint i = 0; values[i] != NULL; i++)
        put_number(g_ascii_strtod(values[i], NULL), type);
    end_matrix(0xaa);
}

void
test_sdif_text(const char *signature, const char *text, gsize size)
{
    begin_matrix(signature, 0x0301, size, 1);
    test_sdif_append(text, size);
    end_matrix('x');
}

void
test_sdif_header(const char *signature, const char *text)
{
    test_sdif_frame(signature, -INFINITY, -3);
    test_sdif_text(signature, text, strlen(text));
}

const char *
test_sdif_end(gsize n_cut)
{
    return test_write_file("built", file->data, (gssize)(file->len - n_cut));
}
