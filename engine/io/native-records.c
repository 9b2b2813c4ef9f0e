#include "io/native-records.h"

#include "io/native.h"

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

gboolean
sinew_record_find_first(const SinewInput *input, SinewRecordPlace *place, GError **error)
{
    struct {
        char magic[sizeof magic];
        guint32 version;
    } header;

    if (!sinew_input_read(input, 0, &header, sizeof header, error))
        return FALSE;

    guint32 version = GUINT32_FROM_LE(header.version);

    if (memcmp(header.magic, magic, sizeof magic) != 0 || version == 0)
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file's header is damaged"));
    if (version > SINEW_NATIVE_VERSION)
        return sinew_fail(error, SINEW_ERROR_NEWER_VERSION,
                          _("the file was written by a newer version of Sinew: it has format "
                            "version %u, and this Sinew reads up to %d"),
                          version, SINEW_NATIVE_VERSION);
    *place = (SinewRecordPlace){input, sizeof header,
                                .checksum = libdeflate_crc32(0, &header, sizeof header)};
    return TRUE;
}

gboolean
sinew_record_measure(SinewRecordPlace *place, SinewRecordPlace *next, GError **error)
{
    guint64 size;
    guint32 checksum;

    if (!sinew_input_read(place->input, place->position, &size, sizeof size, error))
        return FALSE;
    place->size = GUINT64_FROM_LE(size);

    guint64 end = place->position + sizeof size + MIN(place->size, place->input->size);

    if (!sinew_input_read(place->input, end, &checksum, sizeof checksum, error))
        return FALSE;
    place->own_checksum = GUINT32_FROM_LE(checksum);
    *next =
        (SinewRecordPlace){place->input, end + sizeof checksum, .checksum = place->own_checksum};
    return TRUE;
}

GVariant *
sinew_record_read(const SinewRecordPlace *place, GError **error)
{
    guint64 size = GUINT64_TO_LE(place->size);
    g_autofree void *data = g_malloc(MAX(place->size, 1));

    if (!sinew_input_read(place->input, place->position + sizeof size, data, place->size, error))
        return NULL;
    if (libdeflate_crc32(libdeflate_crc32(place->checksum, &size, sizeof size), data,
                         place->size) != place->own_checksum) {
        (void)sinew_fail(error, SINEW_ERROR_DAMAGED,
                         _("the file is damaged: its checksum is wrong"));
        return NULL;
    }

    g_autoptr(GBytes) bytes = g_bytes_new_take(g_steal_pointer(&data), place->size);
    return swap_if_big_endian(
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(RECORD_TYPE), bytes, FALSE)));
}

const void *
sinew_record_get_array(GVariant *fields, const char *key, const char *type, gsize element_size,
                       gsize *n)
{
    g_autoptr(GVariant) array = g_variant_lookup_value(fields, key, G_VARIANT_TYPE(type));

    *n = 0;
    return array != NULL ? g_variant_get_fixed_array(array, n, element_size) : NULL;
}

gboolean
sinew_record_fail_field(GError **error, const char *key)
{
    return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is damaged: “%s” is not valid"), key);
}
