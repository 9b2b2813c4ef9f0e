#include "base/order.h"
#include "io/flatten.h"
#include "io/frames.h"
#include "io/spear.h"

gboolean
sinew_spear_write_partials(const SinewDocument *document, SinewSink *sink, GError **error)
{
    g_autoptr(GPtrArray) partials = sinew_flatten(document, 0, sink->job);

    g_string_append_printf(sink->buffer,
                           "par-text-partials-format\n"
                           "point-type time frequency amplitude\n"
                           "partials-count %u\n"
                           "partials-data\n",
                           partials->len);
    for (guint i = 0; i < partials->len; i++) {
        const SinewPartial *partial = partials->pdata[i];

        g_string_append_printf(sink->buffer, "%u %u ", i, (guint)partial->n_points);
        sinew_sink_put_decimal(sink, partial->box.start, ' ');
        sinew_sink_put_decimal(sink, partial->box.end, '\n');
        for (gsize k = 0; k < partial->n_points; k++) {
            sinew_sink_put_decimal(sink, partial->points[k].time, ' ');
            sinew_sink_put_decimal(sink, partial->points[k].frequency, ' ');
            sinew_sink_put_decimal(sink, partial->points[k].amplitude,
                                   k + 1 < partial->n_points ? ' ' : '\n');
        }
        if (!sinew_sink_drain(sink, (double)i / partials->len, error))
            return FALSE;
    }
    return TRUE;
}

static int
compare_frequencies(gconstpointer a, gconstpointer b)
{
    return sinew_compare_doubles(&((const SinewFrameRow *)a)->point.frequency,
                                 &((const SinewFrameRow *)b)->point.frequency);
}

gboolean
sinew_spear_write_frames(const SinewDocument *document, SinewSink *sink, GError **error)
{
    g_autoptr(GPtrArray) partials = sinew_flatten(document, 0, sink->job);
    g_auto(SinewFrames) frames = sinew_frames_start(partials, SINEW_SPACING_EVEN, sink->job);

    g_string_append_printf(sink->buffer,
                           "par-text-frame-format\n"
                           "point-type index frequency amplitude\n"
                           "partials-count %u\n"
                           "frame-count %u\n"
                           "frame-data\n",
                           partials->len, frames.times->len);
    while (sinew_frames_next(&frames)) {
        g_array_sort(frames.rows, compare_frequencies);
        sinew_sink_put_decimal(sink, frames.time, ' ');
        g_string_append_printf(sink->buffer, "%u%c", frames.rows->len,
                               frames.rows->len > 0 ? ' ' : '\n');
        for (guint i = 0; i < frames.rows->len; i++) {
            const SinewFrameRow *row = &g_array_index(frames.rows, SinewFrameRow, i);

            g_string_append_printf(sink->buffer, "%u ", row->index);
            sinew_sink_put_decimal(sink, row->point.frequency, ' ');
            sinew_sink_put_decimal(sink, row->point.amplitude,
                                   i + 1 < frames.rows->len ? ' ' : '\n');
        }
        if (!sinew_sink_drain(sink, frames.fraction, error))
            return FALSE;
    }
    return TRUE;
}
