#include "io/native-records.h"

#include "io/native.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <libdeflate.h>

#define RECORD_TYPE "(sa{sv})"

/* The first byte and the line end reveal a transfer that treated the file as text. */
static const char magic[8] = "\x89SINEW\r\n";

gboolean
sinew_native_recognise(const guint8 *head, gsize size)
{
    const gsize n_letters = strlen("SINEW");

    return size > n_letters && memcmp(head + 1, magic + 1, n_letters) == 0;
}

/* To the file's byte order or from it. Takes the reference. */
static GVariant *
swap_if_big_endian(GVariant *value)
{
    if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
        return value;

    g_autoptr(GVariant) unswapped = value;
    return g_variant_byteswap(unswapped);
}

static void
put(SinewRecordWriter *writer, const void *data, gsize size)
{
    g_string_append_len(writer->sink->buffer, data, (gssize)size);
    writer->checksum = libdeflate_crc32(writer->checksum, data, size);
}

SinewRecordWriter
sinew_record_writer_start(SinewSink *sink)
{
    SinewRecordWriter writer = {.sink = sink};
    guint32 version = GUINT32_TO_LE(SINEW_NATIVE_VERSION);

    put(&writer, magic, sizeof magic);
    put(&writer, &version, sizeof version);
    return writer;
}

void
sinew_record_write(SinewRecordWriter *writer, const char *name, GVariantDict *fields)
{
    g_autoptr(GVariant) record = swap_if_big_endian(
        g_variant_ref_sink(g_variant_new("(s@a{sv})", name, g_variant_dict_end(fields))));
    guint64 size = GUINT64_TO_LE(g_variant_get_size(record));

    put(writer, &size, sizeof size);
    put(writer, g_variant_get_data(record), g_variant_get_size(record));

    /* Not itself summed: a CRC of data that ends with its own CRC is a constant. */
    guint32 checksum = GUINT32_TO_LE(writer->checksum);
    g_string_append_len(writer->sink->buffer, (const char *)&checksum, sizeof checksum);
}

static gboolean
check_room(const SinewRecordReader *reader, guint64 size, GError **error)
{
    return size <= reader->input->size - reader->position ||
           sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is cut short or damaged"));
}

static gboolean
take(SinewRecordReader *reader, void *data, gsize size, GError **error)
{
    if (!check_room(reader, size, error))
        return FALSE;
    if (fread(data, 1, size, reader->input->stream) != size)
        return sinew_fail_with_errno(error, EIO);
    reader->position += size;
    reader->checksum = libdeflate_crc32(reader->checksum, data, size);
    return TRUE;
}

gboolean
sinew_record_reader_start(SinewRecordReader *reader, const SinewInput *input, GError **error)
{
    char start[sizeof magic];
    guint32 version;

    *reader = (SinewRecordReader){.input = input};
    if (!take(reader, start, sizeof start, error) || !take(reader, &version, sizeof version, error))
        return FALSE;
    version = GUINT32_FROM_LE(version);
    if (memcmp(start, magic, sizeof magic) != 0 || version == 0)
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file's header is damaged"));
    if (version > SINEW_NATIVE_VERSION)
        return sinew_fail(error, SINEW_ERROR_NEWER_VERSION,
                          _("the file was written by a newer version of Sinew: it has format "
                            "version %u, and this Sinew reads up to %d"),
                          version, SINEW_NATIVE_VERSION);
    return TRUE;
}

static gboolean
verify_checksum(SinewRecordReader *reader, GError **error)
{
    guint32 computed = reader->checksum, stored;

    if (!take(reader, &stored, sizeof stored, error))
        return FALSE;
    reader->checksum = computed;
    return GUINT32_FROM_LE(stored) == computed ||
           sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is damaged: its checksum is wrong"));
}

GVariant *
sinew_record_read(SinewRecordReader *reader, GError **error)
{
    guint64 size;

    if (!take(reader, &size, sizeof size, error))
        return NULL;
    size = GUINT64_FROM_LE(size);
    if (!check_room(reader, size, error) || !sinew_check_memory(size, error))
        return NULL;

    g_autofree void *data = g_malloc(MAX(size, 1));
    if (!take(reader, data, size, error) || !verify_checksum(reader, error))
        return NULL;

    g_autoptr(GBytes) bytes = g_bytes_new_take(g_steal_pointer(&data), size);
    return swap_if_big_endian(
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(RECORD_TYPE), bytes, FALSE)));
}
