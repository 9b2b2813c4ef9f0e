#include "fuzz.h"
#include "io/native.h"

#include <libdeflate.h>

/* No mutation would get past the checksums otherwise. */
static void
mend_checksums(guint8 *data, gsize size)
{
    const gsize header_bytes = 12;
    guint32 checksum = 0;
    guint64 length;

    for (gsize at = header_bytes, summed = 0; at + sizeof length + sizeof checksum <= size;) {
        memcpy(&length, data + at, sizeof length);
        at += sizeof length;
        if (GUINT64_FROM_LE(length) > size - at - sizeof checksum)
            return;
        at += GUINT64_FROM_LE(length);
        checksum = libdeflate_crc32(checksum, data + summed, at - summed);
        memcpy(data + at, &(guint32){GUINT32_TO_LE(checksum)}, sizeof checksum);
        summed = at += sizeof checksum;
    }
}

int
LLVMFuzzerTestOneInput(const guint8 *data, gsize size)
{
    guint8 *copy = g_memdup2(data, size);
    GError *error = NULL;

    mend_checksums(copy, size);

    g_autoptr(GBytes) bytes = g_bytes_new_take(copy, size);
    SinewDocument *document = sinew_native_from_bytes(bytes, &error);
    fuzz_check_result(document, error);
    return 0;
}
