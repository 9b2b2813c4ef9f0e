/* The container of a .sinew file: a header, then named records, each a GVariant dictionary followed
 * by a checksum of all the file so far. Neither direction holds more than one record in memory. */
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

typedef struct {
    const SinewInput *input;
    guint64 position; /* bytes */
    guint32 checksum;
} SinewRecordReader;

/* Reads and checks the header. */
gboolean sinew_record_reader_start(SinewRecordReader *reader, const SinewInput *input,
                                   GError **error);

/* The next record, of type (sa{sv}), once its checksum has been found right. */
GVariant *sinew_record_read(SinewRecordReader *reader, GError **error);
