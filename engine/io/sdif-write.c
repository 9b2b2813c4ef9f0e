#include "base/order.h"
#include "config.h"
#include "io/flatten.h"
#include "io/frames.h"
#include "io/sdif-container.h"
#include "io/sdif.h"

#include <glib/gi18n-lib.h>

enum {
    NAMES_STREAM = -3,
    TYPES_STREAM = -2,
    TRACKS_STREAM = 1,
    LABELS_STREAM = 2,
    N_1TRC_COLUMNS = 4,
    N_RBEP_COLUMNS = 6,
    MAX_FLOAT_INDEX = 1 << 24,
};

static const char rbep_types[] =
    "  1MTD  RBEP\t{Index, Frequency, Amplitude, Phase, Noise, TimeOffset}\n"
    "  1MTD  RBEL\t{Index, Label}\n"
    "  1MTD  RBEM\t{Marker}\n"
    "  1FTD  RBEP\n\t{\n\t  RBEP\tReassignedBandEnhancedPartials;\n\t}\n"
    "  1FTD  RBEL\n\t{\n\t  RBEL\tReassignedBandEnhancedLabels;\n\t}\n"
    "  1FTD  RBEM\n\t{\n\t  RBEM\tReassignedBandEnhancedMarkers;\n\t}\n";

static void
put_u32(GString *out, guint32 value)
{
    value = GUINT32_TO_BE(value);
    g_string_append_len(out, (const char *)&value, sizeof value);
}

static void
put_float(GString *out, double value)
{
    float rounded = (float)value;
    guint32 bits;

    memcpy(&bits, &rounded, sizeof bits);
    put_u32(out, bits);
}

static void
put_double(GString *out, double value)
{
    guint64 bits;

    memcpy(&bits, &value, sizeof bits);
    bits = GUINT64_TO_BE(bits);
    g_string_append_len(out, (const char *)&bits, sizeof bits);
}

/* Returns where the frame starts, for end_frame(). */
static gsize
begin_frame(GString *out, const char *signature, double time, gint32 stream, guint n_matrices)
{
    gsize start = out->len;

    g_string_append(out, signature);
    put_u32(out, 0);
    put_double(out, time);
    put_u32(out, (guint32)stream);
    put_u32(out, n_matrices);
    return start;
}

static void
begin_matrix(GString *out, const char *signature, guint32 type, gsize n_rows, guint n_columns)
{
    g_string_append(out, signature);
    put_u32(out, type);
    put_u32(out, (guint32)n_rows);
    put_u32(out, n_columns);
}

/* Pads the last matrix, and fills in the size. */
static void
end_frame(GString *out, gsize start)
{
    while ((out->len - start) % 8 != 0)
        g_string_append_c(out, '\0');

    guint32 size = GUINT32_TO_BE((guint32)(out->len - start - 8));
    memcpy(out->str + start + 4, &size, sizeof size);
}

static void
put_text_frame(GString *out, const char *signature, gint32 stream, const char *text)
{
    gsize start = begin_frame(out, signature, -DBL_MAX, stream, 1);

    begin_matrix(out, signature, SINEW_SDIF_TEXT, strlen(text) + 1, 1);
    g_string_append_len(out, text, (gssize)strlen(text) + 1);
    end_frame(out, start);
}

/* The file can say it only of all the partials at time 0 together. */
static gboolean
are_already_sounding(GPtrArray *partials)
{
    gboolean any = FALSE;

    for (guint i = 0; i < partials->len; i++) {
        const SinewPartial *partial = partials->pdata[i];

        if (partial->box.start > 0 || partial->points[0].amplitude == 0)
            continue;
        if (!partial->traits.already_sounding)
            return FALSE;
        any = TRUE;
    }
    return any;
}

static void
put_header(GString *out, const SinewDocument *document, GPtrArray *partials)
{
    const guint32 format_version = 3, types_version = 1;
    g_autoptr(GString) names = g_string_new("WrittenBy\tSinew_" SINEW_VERSION "\n");

    g_string_append(out, "SDIF");
    put_u32(out, SINEW_SDIF_HEADER_BYTES - 8);
    put_u32(out, format_version);
    put_u32(out, types_version);
    if (sinew_document_get_own_rate(document) > 0)
        g_string_append_printf(names, "SamplingRate\t%u\n", sinew_document_get_own_rate(document));
    if (are_already_sounding(partials))
        g_string_append(names, "AlreadySounding\tyes\n");
    put_text_frame(out, "1NVT", NAMES_STREAM, names->str);
}

static void
put_labels(GString *out, GPtrArray *partials)
{
    gboolean any = FALSE;

    for (guint i = 0; i < partials->len; i++)
        any |= ((const SinewPartial *)partials->pdata[i])->traits.label != 0;
    if (!any)
        return;

    gsize start = begin_frame(out, "RBEL", 0, LABELS_STREAM, 1);
    begin_matrix(out, "RBEL", SINEW_SDIF_FLOAT64, partials->len, 2);
    for (guint i = 0; i < partials->len; i++) {
        put_double(out, i);
        put_double(out, ((const SinewPartial *)partials->pdata[i])->traits.label);
    }
    end_frame(out, start);
}

static void
put_markers(GString *out, const SinewDocument *document)
{
    guint n_markers;
    const SinewMarker *markers = sinew_document_get_markers(document, &n_markers);
    g_autoptr(GString) names = g_string_new(NULL);

    if (n_markers == 0)
        return;

    gsize start = begin_frame(out, "RBEM", 0, LABELS_STREAM, 2);
    begin_matrix(out, "RBEM", SINEW_SDIF_FLOAT64, n_markers, 1);
    for (guint i = 0; i < n_markers; i++) {
        put_double(out, CLAMP(markers[i].time, 0, SINEW_MAX_SECONDS));
        g_string_append_c(g_string_append(names, markers[i].name), '\0');
    }
    begin_matrix(out, "RBEM", SINEW_SDIF_TEXT, names->len, 1);
    g_string_append_len(out, names->str, (gssize)names->len);
    end_frame(out, start);
}

typedef struct {
    double time;
    guint partial, point;
} Event;

static GArray *
list_events(GPtrArray *partials)
{
    GArray *events = g_array_new(FALSE, FALSE, sizeof(Event));

    for (guint i = 0; i < partials->len; i++) {
        const SinewPartial *partial = partials->pdata[i];

        for (guint k = 0; k < partial->n_points; k++) {
            Event event = {partial->points[k].time, i, k};
            g_array_append_val(events, event);
        }
    }
    g_array_sort(events, sinew_compare_doubles);
    return events;
}

/* A frame ends before a partial would be in it twice, or an offset would not give a time back
 * exactly. Events at one time stay together, so that the frames' times rise. */
static guint
count_frame_rows(GPtrArray *partials, const Event *events, guint n_events)
{
    double start = events[0].time;
    guint n_rows = 1;

    for (; n_rows < n_events; n_rows++) {
        const Event *event = &events[n_rows];
        const SinewPartial *partial = partials->pdata[event->partial];

        if ((event->point > 0 && partial->points[event->point - 1].time >= start) ||
            start + (event->time - start) != event->time)
            break;
    }
    while (n_rows < n_events && events[n_rows - 1].time == events[n_rows].time)
        n_rows--;
    return n_rows;
}

static void
put_rbep_frame(GString *out, GPtrArray *partials, const Event *events, guint n_rows)
{
    gsize start = begin_frame(out, "RBEP", events[0].time, TRACKS_STREAM, 1);

    begin_matrix(out, "RBEP", SINEW_SDIF_FLOAT64, n_rows, N_RBEP_COLUMNS);
    for (guint i = 0; i < n_rows; i++) {
        const SinewPartial *partial = partials->pdata[events[i].partial];
        const SinewBreakpoint *point = &partial->points[events[i].point];

        put_double(out, events[i].partial);
        put_double(out, point->frequency);
        put_double(out, point->amplitude);
        put_double(out, point->phase);
        put_double(out, point->noisiness);
        put_double(out, point->time - events[0].time);
    }
    end_frame(out, start);
}

gboolean
sinew_sdif_write_rbep(const SinewDocument *document, SinewSink *sink, GError **error)
{
    SinewHolds holds = SINEW_HOLDS_PHASES | SINEW_HOLDS_NOISE | SINEW_HOLDS_LABELS |
                       SINEW_HOLDS_MARKERS | SINEW_HOLDS_RATE;
    g_autoptr(GPtrArray) partials = sinew_flatten(document, holds, sink->job);
    g_autoptr(GArray) events = list_events(partials);

    put_header(sink->buffer, document, partials);
    put_text_frame(sink->buffer, "1TYP", TYPES_STREAM, rbep_types);
    put_labels(sink->buffer, partials);
    put_markers(sink->buffer, document);
    for (guint done = 0; done < events->len;) {
        const Event *first = &g_array_index(events, Event, done);
        guint n_rows = count_frame_rows(partials, first, events->len - done);

        put_rbep_frame(sink->buffer, partials, first, n_rows);
        if (!sinew_sink_drain(sink, (double)done / events->len, error))
            return FALSE;
        done += n_rows;
    }
    return TRUE;
}

gboolean
sinew_sdif_write_1trc(const SinewDocument *document, SinewSink *sink, GError **error)
{
    g_autoptr(GPtrArray) partials =
        sinew_flatten(document, SINEW_HOLDS_PHASES | SINEW_HOLDS_RATE, sink->job);
    GString *out = sink->buffer;

    if (partials->len > MAX_FLOAT_INDEX)
        return sinew_fail(error, SINEW_ERROR_LIMIT,
                          _("1TRC cannot tell more than %d partials apart; use RBEP"),
                          MAX_FLOAT_INDEX);

    g_auto(SinewFrames) frames = sinew_frames_start(partials, SINEW_SPACING_ANY, sink->job);
    put_header(out, document, partials);
    while (sinew_frames_next(&frames)) {
        gsize start = begin_frame(out, "1TRC", frames.time, TRACKS_STREAM, 1);

        begin_matrix(out, "1TRC", SINEW_SDIF_FLOAT32, frames.rows->len, N_1TRC_COLUMNS);
        for (guint i = 0; i < frames.rows->len; i++) {
            const SinewFrameRow *row = &g_array_index(frames.rows, SinewFrameRow, i);

            put_float(out, row->index + 1);
            put_float(out, row->point.frequency);
            put_float(out, row->point.amplitude);
            put_float(out, row->point.phase);
        }
        end_frame(out, start);
        if (!sinew_sink_drain(sink, frames.fraction, error))
            return FALSE;
    }
    return TRUE;
}
