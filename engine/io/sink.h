/* Where the writers of documents put their bytes. */
#pragma once

#include "base/job.h"
#include "io/atomic-file.h"

typedef struct {
    GString *buffer;       /* append to this */
    SinewAtomicFile *file; /* NULL to keep everything in the buffer */
    SinewJob *job;
} SinewSink;

/* Call it often, with the fraction that is done. Fails on a full disk, and when cancelled. */
gboolean sinew_sink_drain(SinewSink *sink, double fraction, GError **error);

/* Appends a number from 0 to 10⁶ with a decimal point and 6 decimals, or up to 9 if it has them,
 * and then the character `after`. */
void sinew_sink_put_decimal(SinewSink *sink, double value, char after);
