#include "base/order.h"
#include "io/import.h"
#include "io/sdif-notes.h"
#include "io/sdif.h"

#include <glib/gi18n-lib.h>

enum {
    MAX_STREAMS = 65536,
    MAX_SKIPPED_NAMES = 8,
    MIN_STEPS_TO_SHOW_HOP = 6,
};

/* Frames have a hop when this share of their steps is within this much of the median one. A step
 * that is this many hops long then stands for empty frames that were left out. */
#define REGULAR_SHARE 0.75
#define REGULAR_TOLERANCE 0.1
#define GAP_HOPS 2.5

/* The frames of one type with one stream ID. */
typedef struct {
    gint64 key;
    GHashTable *open; /* the latest track of each index */
    GArray *steps;    /* seconds from each frame to the next */
    double time;      /* of the latest frame */
    guint frame;      /* the number of the latest frame */
    double hop;       /* 0 if there is none */
    gboolean is_chords;
} Stream;

typedef struct {
    SinewJob *job;
    SinewSdifNotes notes;
    SinewImport import;
    guint64 n_rows; /* in the whole file */
    GHashTable *streams;
    GArray *labels; /* of Label */
    GArray *markers;
    GStringChunk *marker_names;
    GString *skipped; /* signatures */
    gboolean has_rbep, has_partial_frames;
} Reader;

typedef struct {
    double index;
    gint32 label;
} Label;

static void
stream_free(gpointer data)
{
    Stream *stream = data;

    g_hash_table_unref(stream->open);
    g_array_unref(stream->steps);
    g_free(stream);
}

static void
reader_clear(Reader *reader)
{
    sinew_import_clear(&reader->import);
    g_hash_table_unref(reader->streams);
    g_array_unref(reader->labels);
    g_array_unref(reader->markers);
    g_string_chunk_free(reader->marker_names);
    g_string_free(reader->skipped, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static void
note_skipped(Reader *reader, const char *signature)
{
    GString *names = reader->skipped;

    if (names->len < MAX_SKIPPED_NAMES * strlen("1ABC, ") && strstr(names->str, signature) == NULL)
        g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", signature);
}

static gint32
to_label(double value)
{
    return fabs(value) <= G_MAXINT32 ? (gint32)value : 0;
}

static gboolean
holds_partials(const char *signature)
{
    return sinew_sdif_is(signature, "1TRC") || sinew_sdif_is(signature, "1HRM") ||
           sinew_sdif_is(signature, "RBEP");
}

/* NULL once there are too many. */
static Stream *
find_stream(Reader *reader, const SinewSdifFrame *frame, GError **error)
{
    guint32 type;

    memcpy(&type, frame->signature, sizeof type);

    gint64 key = (gint64)((guint64)type << 32 | frame->stream);
    Stream *stream = g_hash_table_lookup(reader->streams, &key);
    if (stream != NULL)
        return stream;
    if (g_hash_table_size(reader->streams) == MAX_STREAMS) {
        (void)sinew_fail(error, SINEW_ERROR_LIMIT, _("there are more than the limit of %d streams"),
                         MAX_STREAMS);
        return NULL;
    }
    stream = g_new(Stream, 1);
    *stream = (Stream){.key = key,
                       .open = sinew_import_track_table_new(),
                       .steps = g_array_new(FALSE, FALSE, sizeof(double)),
                       .time = NAN,
                       .is_chords = sinew_sdif_is(frame->signature, "1MRK")};
    g_hash_table_insert(reader->streams, &stream->key, stream);
    return stream;
}

/* The first pass, which finds out how to read the second. */
static gboolean
survey_frame(Reader *reader, const SinewSdifFrame *frame, GError **error)
{
    for (guint i = 0; i < frame->matrices->len; i++) {
        const SinewSdifMatrix *matrix = &g_array_index(frame->matrices, SinewSdifMatrix, i);

        sinew_sdif_notes_add(&reader->notes, matrix);
        reader->n_rows += holds_partials(matrix->signature) ? matrix->n_rows : 0;
    }
    if (!sinew_budget_check(&reader->import.budget, 0, reader->n_rows, error))
        return FALSE;
    if (!holds_partials(frame->signature))
        return TRUE;

    Stream *stream = find_stream(reader, frame, error);
    if (stream == NULL)
        return FALSE;

    double step = frame->time - stream->time;
    if (step > 0)
        g_array_append_val(stream->steps, step);
    stream->time = frame->time;
    return TRUE;
}

static void
find_hop(gpointer key, gpointer value, gpointer data)
{
    const SinewSdifNotes *notes = data;
    Stream *stream = value;
    GArray *steps = stream->steps;
    guint n_regular = 0;

    stream->time = NAN;
    if (steps->len < MIN_STEPS_TO_SHOW_HOP || notes->by_sinew)
        return;
    g_array_sort(steps, sinew_compare_doubles);

    double median = g_array_index(steps, double, steps->len / 2);
    for (guint i = 0; i < steps->len; i++)
        n_regular += fabs(g_array_index(steps, double, i) - median) <= REGULAR_TOLERANCE * median;
    if (n_regular >= REGULAR_SHARE * steps->len)
        stream->hop = median;
}

static gboolean
check_numeric(const SinewSdifMatrix *matrix, guint min_columns, GError **error)
{
    return matrix->n_rows == 0 ||
           (sinew_sdif_matrix_is_numeric(matrix) && matrix->n_columns >= min_columns) ||
           sinew_fail(error, SINEW_ERROR_DAMAGED,
                      _("the %s matrix lacks the numbers that it needs"), matrix->signature);
}

/* Where empty frames were left out before `next`, the track is silent. */
static gboolean
silence_gap(Reader *reader, const Stream *stream, SinewImportTrack *track, SinewBreakpoint next,
            GError **error)
{
    SinewBreakpoint last = sinew_import_track_get_points(track)[track->points->len - 1];
    double fade = MIN(stream->hop, SINEW_FADE_SECONDS);

    if (stream->hop == 0 || !(next.time - last.time > GAP_HOPS * stream->hop))
        return TRUE;
    return (last.amplitude == 0 ||
            sinew_import_append_silence(&reader->import, track, last, last.time + fade, error)) &&
           (next.amplitude == 0 ||
            sinew_import_append_silence(&reader->import, track, next, next.time - fade, error));
}

static gboolean
read_rows(Reader *reader, Stream *stream, const SinewSdifMatrix *matrix, GError **error)
{
    SinewSdifColumns columns = sinew_sdif_notes_get_columns(&reader->notes, matrix);
    gboolean is_harmonic = sinew_sdif_is(matrix->signature, "1HRM");
    /* Where rows have times of their own, a frame without a partial does not end it. */
    gboolean continues = stream->is_chords || columns.time_offset != SINEW_SDIF_NO_COLUMN;

    if (!check_numeric(matrix, 3, error))
        return FALSE;
    if (matrix->n_rows > 0 && matrix->n_columns > columns.n_known)
        sinew_job_notice(reader->job, _("Columns of an unknown kind were skipped."));

    for (gsize row = 0; row < matrix->n_rows; row++) {
        double index = sinew_sdif_matrix_get(matrix, row, 0);
        SinewImportTrack *track = g_hash_table_lookup(stream->open, &index);
        SinewBreakpoint point = {
            .time = stream->time + sinew_sdif_matrix_get(matrix, row, columns.time_offset),
            .frequency = sinew_sdif_matrix_get(matrix, row, 1),
            .amplitude = sinew_sdif_matrix_get(matrix, row, 2),
            .phase = sinew_sdif_matrix_get(matrix, row, 3) - (reader->notes.by_pm ? G_PI_2 : 0),
            .noisiness = sinew_sdif_matrix_get(matrix, row, columns.bandwidth),
        };

        if (sinew_sdif_matrix_get(matrix, row, columns.discard) != 0)
            continue;
        if (track == NULL || (!continues && track->frame + 1 < stream->frame)) {
            if ((track = sinew_import_add_track(&reader->import, index, 0, error)) == NULL)
                return FALSE;
            track->label = is_harmonic ? to_label(index) : 0;
            g_hash_table_replace(stream->open, &track->index, track);
        } else if (!continues && !silence_gap(reader, stream, track, point, error)) {
            return FALSE;
        }
        track->frame = stream->frame;
        if (!sinew_import_append(&reader->import, track, &point, error))
            return sinew_fail_at(error, _("partial %.15g: "), index);
    }
    return TRUE;
}

/* A partial of a chord is steady, so its last values hold until it ends. */
static gboolean
hold_until(Reader *reader, SinewImportTrack *track, double time, GError **error)
{
    SinewBreakpoint segment[2];

    segment[0] = segment[1] = sinew_import_track_get_points(track)[track->points->len - 1];
    segment[1].time = time;
    if (time <= segment[0].time)
        return TRUE;
    sinew_breakpoints_integrate_phases(segment, 2);
    return sinew_import_append(&reader->import, track, &segment[1], error);
}

/* For 1END, and for 1BEG, whose ID may still be in use. */
static gboolean
end_chord(Reader *reader, Stream *stream, const SinewSdifMatrix *matrix, GError **error)
{
    if (!check_numeric(matrix, 1, error))
        return FALSE;
    for (gsize row = 0; row < matrix->n_rows; row++) {
        double index = sinew_sdif_matrix_get(matrix, row, 0);
        SinewImportTrack *track = g_hash_table_lookup(stream->open, &index);

        /* One that has just begun has taken over the ID. */
        if (track == NULL || sinew_import_track_get_points(track)->time == stream->time)
            continue;
        g_hash_table_remove(stream->open, &index);
        if (!hold_until(reader, track, stream->time, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean
end_open_chords(Reader *reader, GError **error)
{
    GHashTableIter streams, tracks;
    gpointer stream, track;

    for (g_hash_table_iter_init(&streams, reader->streams);
         g_hash_table_iter_next(&streams, NULL, &stream);) {
        const Stream *chords = stream;

        for (g_hash_table_iter_init(&tracks, chords->open);
             chords->is_chords && g_hash_table_iter_next(&tracks, NULL, &track);)
            if (!hold_until(reader, track, chords->time, error))
                return FALSE;
    }
    return TRUE;
}

static gboolean
read_partial_frame(Reader *reader, const SinewSdifFrame *frame, GError **error)
{
    Stream *stream = find_stream(reader, frame, error);

    if (stream == NULL)
        return FALSE;
    if (frame->time != stream->time)
        stream->frame++;
    stream->time = frame->time;
    reader->has_partial_frames |= !stream->is_chords;
    reader->has_rbep |= sinew_sdif_is(frame->signature, "RBEP");

    for (guint i = 0; i < frame->matrices->len; i++) {
        const SinewSdifMatrix *matrix = &g_array_index(frame->matrices, SinewSdifMatrix, i);
        gboolean succeeded = TRUE;

        if (holds_partials(matrix->signature))
            succeeded = read_rows(reader, stream, matrix, error);
        else if (stream->is_chords && (sinew_sdif_is(matrix->signature, "1BEG") ||
                                       sinew_sdif_is(matrix->signature, "1END")))
            succeeded = end_chord(reader, stream, matrix, error);
        else
            note_skipped(reader, matrix->signature);
        if (!succeeded)
            return FALSE;
    }
    return TRUE;
}

static gboolean
read_labels(Reader *reader, const SinewSdifFrame *frame, GError **error)
{
    for (guint i = 0; i < frame->matrices->len; i++) {
        const SinewSdifMatrix *matrix = &g_array_index(frame->matrices, SinewSdifMatrix, i);

        if (!check_numeric(matrix, 2, error))
            return FALSE;
        for (gsize row = 0; row < matrix->n_rows; row++) {
            Label label = {sinew_sdif_matrix_get(matrix, row, 0),
                           to_label(sinew_sdif_matrix_get(matrix, row, 1))};

            if (isfinite(label.index))
                g_array_append_val(reader->labels, label);
        }
    }
    return TRUE;
}

/* One matrix of times, then one of names that each end with a NUL. */
static gboolean
read_markers(Reader *reader, const SinewSdifFrame *frame, GError **error)
{
    const SinewSdifMatrix *matrices = (const SinewSdifMatrix *)frame->matrices->data;

    if (frame->matrices->len == 0)
        return TRUE;
    if (!check_numeric(&matrices[0], 1, error))
        return FALSE;

    const char *names = frame->matrices->len > 1 ? (const char *)matrices[1].data : "";
    gsize n_bytes = frame->matrices->len > 1 ? sinew_sdif_matrix_get_size(&matrices[1]) : 0;
    for (gsize row = 0, used = 0; row < matrices[0].n_rows; row++) {
        gsize length = strnlen(names + used, n_bytes - used);
        SinewMarker marker = {
            sinew_sdif_matrix_get(&matrices[0], row, 0),
            g_string_chunk_insert_len(reader->marker_names, names + used, (gssize)length)};

        if (!(fabs(marker.time) <= SINEW_MAX_SECONDS))
            return sinew_fail(error, SINEW_ERROR_DAMAGED, _("a marker's time is %g"), marker.time);
        marker.time = MAX(marker.time, 0);
        g_array_append_val(reader->markers, marker);
        used = MIN(used + length + 1, n_bytes);
    }
    return TRUE;
}

static gboolean
read_frame(Reader *reader, const SinewSdifFrame *frame, GError **error)
{
    const char *type = frame->signature;

    if (holds_partials(type) || sinew_sdif_is(type, "1MRK"))
        return read_partial_frame(reader, frame, error);
    if (sinew_sdif_is(type, "RBEL"))
        return read_labels(reader, frame, error);
    if (sinew_sdif_is(type, "RBEM"))
        return read_markers(reader, frame, error);
    if (!sinew_sdif_is(type, "1NVT") && !sinew_sdif_is(type, "1TYP") &&
        !sinew_sdif_is(type, "1IDS"))
        note_skipped(reader, type);
    return TRUE;
}

typedef gboolean (*FrameFunc)(Reader *reader, const SinewSdifFrame *frame, GError **error);

static gboolean
walk(Reader *reader, const guint8 *data, gsize size, FrameFunc func, SinewJob *job, GError **error)
{
    g_auto(SinewSdifCursor) cursor = {0};

    if (!sinew_sdif_cursor_init(&cursor, data, size, error))
        return FALSE;
    while (cursor.position < size) {
        gsize position = cursor.position;

        if (!sinew_job_report(job, (double)position / (double)size, error))
            return FALSE;
        if (!sinew_sdif_cursor_read_frame(&cursor, error) || !func(reader, &cursor.frame, error))
            return sinew_fail_at(error, _("byte %llu: "), (unsigned long long)position);
    }
    return TRUE;
}

static void
apply_labels(Reader *reader)
{
    GArray *labels = reader->labels;

    g_array_sort(labels, sinew_compare_doubles);
    for (guint i = 0; labels->len > 0 && i < reader->import.tracks->len; i++) {
        SinewImportTrack *track = reader->import.tracks->pdata[i];
        const Label *found =
            bsearch(&track->index, labels->data, labels->len, sizeof *found, sinew_compare_doubles);

        if (found != NULL && track->label == 0)
            track->label = found->label;
    }
}

static SinewDocument *
finish(Reader *reader, GError **error)
{
    const SinewSdifNotes *notes = &reader->notes;
    SinewImportRules rules = {notes->by_sinew ? SINEW_TRUST_ALWAYS : SINEW_TRUST_IF_CONSISTENT,
                              notes->already_sounding};

    if (reader->import.tracks->len == 0 && !reader->has_partial_frames &&
        reader->skipped->len > 0) {
        (void)sinew_fail(error, SINEW_ERROR_FORMAT, _("the file has no partials, only %s"),
                         reader->skipped->str);
        return NULL;
    }
    if (reader->skipped->len > 0)
        sinew_job_notice(reader->job, _("Data of these types was skipped: %s."),
                         reader->skipped->str);
    apply_labels(reader);
    if (reader->has_rbep)
        sinew_import_sort_by_index(&reader->import);

    SinewDocument *document = sinew_import_finish(&reader->import, rules, reader->job, error);
    if (document == NULL)
        return NULL;
    sinew_document_set_markers(document, (SinewMarker *)reader->markers->data,
                               reader->markers->len);
    if (sinew_check_rate(notes->rate_hz, NULL))
        sinew_document_set_rate(document, (guint)lrint(notes->rate_hz));
    else if (notes->rate_hz != 0)
        sinew_job_notice(reader->job, _("The file's sample rate of %g Hz was ignored."),
                         notes->rate_hz);
    return document;
}

SinewDocument *
sinew_sdif_parse(const guint8 *data, gsize size, SinewJob *job, GError **error)
{
    g_auto(Reader) reader = {
        .job = job,
        .import = sinew_import_new(),
        .streams = g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, stream_free),
        .labels = g_array_new(FALSE, FALSE, sizeof(Label)),
        .markers = g_array_new(FALSE, FALSE, sizeof(SinewMarker)),
        .marker_names = g_string_chunk_new(256),
        .skipped = g_string_new(NULL),
    };

    if (!walk(&reader, data, size, survey_frame, NULL, error))
        return NULL;
    g_hash_table_foreach(reader.streams, find_hop, &reader.notes);
    if (!walk(&reader, data, size, read_frame, job, error) || !end_open_chords(&reader, error))
        return NULL;
    return finish(&reader, error);
}
