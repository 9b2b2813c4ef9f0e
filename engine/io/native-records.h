/* The container of a .sinew file: a header, then named records, each a GVariant dictionary followed
 * by a checksum of all the file so far. Neither direction holds more than a few records in memory.
 */
#pragma once

#include "io/input.h"
#include "io/sink.h"

#define SINEW_NATIVE_VERSION 1

/* What a "partials" record says of each id. */
typedef enum {
    SINEW_SLOT_EMPTY,
    SINEW_SLOT_STORED,
    SINEW_SLOT_AS_ANALYSED,
} SinewSlot;

enum {
    SINEW_FLAG_MUTED = 1,
    SINEW_FLAG_ALREADY_SOUNDING = 2,
};

typedef struct {
    SinewSink *sink;
    guint32 checksum;
} SinewRecordWriter;

/* Writes the header. */
SinewRecordWriter sinew_record_writer_start(SinewSink *sink);

/* Writes and clears `fields`. */
void sinew_record_write(SinewRecordWriter *writer, const char *name, GVariantDict *fields);

/* Where a record is. Records can be read and checked in any order, since each is preceded by the
 * checksum that its own goes on from. */
typedef struct {
    const SinewInput *input;
    guint64 position; /* bytes */
    guint32 checksum; /* of the file before it */

    /* Set by sinew_record_measure(). */
    guint64 size; /* of its GVariant */
    guint32 own_checksum;
} SinewRecordPlace;

/* Reads and checks the header, and finds the first record. */
gboolean sinew_record_find_first(const SinewInput *input, SinewRecordPlace *place, GError **error);

/* Finds the size of the record at `place`, and where the next one would be. */
gboolean sinew_record_measure(SinewRecordPlace *place, SinewRecordPlace *next, GError **error);

/* A measured record, of type (sa{sv}), once its checksum has been found right. */
GVariant *sinew_record_read(const SinewRecordPlace *place, GError **error);

/* An array that lives as long as `fields`. One that is missing is empty. */
const void *sinew_record_get_array(GVariant *fields, const char *key, const char *type,
                                   gsize element_size, gsize *n);

/* For a record whose checksum was right, so that whatever wrote it is at fault. Returns FALSE. */
gboolean sinew_record_fail_field(GError **error, const char *key);
