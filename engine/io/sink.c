#include "io/sink.h"

#include <math.h>

enum {
    DRAIN_BYTES = 256 * 1024,
    MIN_DECIMALS = 6,
    MAX_DECIMALS = 9,
};

gboolean
sinew_sink_drain(SinewSink *sink, double fraction, GError **error)
{
    if (sink->file == NULL || (sink->buffer->len < DRAIN_BYTES && fraction < 1))
        return TRUE;
    if (!sinew_atomic_file_write(sink->file, sink->buffer->str, sink->buffer->len, error))
        return FALSE;
    g_string_truncate(sink->buffer, 0);
    return sinew_job_report(sink->job, fraction, error);
}

void
sinew_sink_put_decimal(SinewSink *sink, double value, char after)
{
    char text[32];
    char *start = text + sizeof text;
    guint64 digits = (guint64)llrint(value * 1e9);
    int n_decimals = MAX_DECIMALS;

    for (; n_decimals > MIN_DECIMALS && digits % 10 == 0; n_decimals--)
        digits /= 10;
    *--start = after;
    for (int place = 0; place <= n_decimals || digits > 0; place++, digits /= 10) {
        if (place == n_decimals)
            *--start = '.';
        *--start = (char)('0' + digits % 10);
    }
    g_string_append_len(sink->buffer, start, text + sizeof text - start);
}
