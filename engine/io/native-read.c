/* Threads read and check records, and unpack their partials. The document is built in order. */
#include "base/pipeline.h"
#include "io/native-partials.h"
#include "io/native-records.h"
#include "io/native.h"

#include <glib/gi18n-lib.h>

/* No edit takes a setting of the residual this far. */
#define FAR 1e9

enum {
    BYTES_PER_THREAD = 512 * 1024, /* that make it worth starting */
    THREAD_ROOM_BYTES = 160 << 20, /* of address space, for its stack and its heap */
    MAX_THREADS = 8,
    SLOTS_PER_THREAD = 4,
};

typedef struct {
    SinewRecordPlace place;
    gboolean is_last;
    GVariant *fields; /* NULL if it could not be read */
    char *name;
    GPtrArray *partials; /* that it stores */
    GError *failure;
} Record;

typedef struct {
    SinewJob *job;
    SinewRecordPlace next;
    gboolean has_no_next; /* the file ends, or there is no telling where its next record is */
    Record records[MAX_THREADS * SLOTS_PER_THREAD];
    guint n_slots;

    SinewSound *sound;
    gsize n_samples; /* read so far, channel after channel */
    SinewDocument *analysed, *document;
    SinewBudget budget;
    gboolean ended;
} Reader;

static void
record_clear(Record *record)
{
    g_clear_pointer(&record->fields, g_variant_unref);
    g_clear_pointer(&record->name, g_free);
    g_clear_pointer(&record->partials, g_ptr_array_unref);
    g_clear_error(&record->failure);
}

static void
reader_clear(Reader *reader)
{
    for (guint i = 0; i < reader->n_slots; i++)
        record_clear(&reader->records[i]);
    g_clear_pointer(&reader->sound, sinew_sound_unref);
    g_clear_pointer(&reader->analysed, sinew_document_unref);
    g_clear_pointer(&reader->document, sinew_document_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static gboolean
is_between(double value, double low, double high)
{
    return value >= low && value <= high;
}

static gboolean
read_sound(Reader *reader, const Record *record, GError **error)
{
    GVariant *fields = record->fields;
    guint32 rate_hz = 0, n_channels = 0;
    guint64 n_frames = 0;

    g_variant_lookup(fields, "rate", "u", &rate_hz);
    g_variant_lookup(fields, "channels", "u", &n_channels);
    g_variant_lookup(fields, "frames", "t", &n_frames);
    if (reader->sound != NULL || reader->document != NULL)
        return sinew_record_fail_field(error, "sound");
    if (!sinew_check_channels(n_channels, error))
        return FALSE;
    if (n_frames > record->place.input->size / sizeof(float) / n_channels)
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is cut short or damaged"));
    reader->sound = sinew_sound_new(rate_hz, n_channels, n_frames, error);
    return reader->sound != NULL;
}

static gboolean
read_samples(Reader *reader, GVariant *fields, GError **error)
{
    const SinewSound *sound = reader->sound;
    gsize n;
    const float *samples = sinew_record_get_array(fields, "floats", "au", sizeof(float), &n);

    if (sound == NULL || n == 0 || reader->n_samples == sound->n_frames * sound->n_channels ||
        n > sound->n_frames - reader->n_samples % sound->n_frames)
        return sinew_record_fail_field(error, "samples");
    if (!isfinite(sinew_find_peak(samples, n)))
        return sinew_record_fail_field(error, "samples");
    memcpy(sound->channels[reader->n_samples / sound->n_frames] +
               reader->n_samples % sound->n_frames,
           samples, n * sizeof *samples);
    reader->n_samples += n;
    return TRUE;
}

static gboolean
read_markers(SinewDocument *draft, GVariant *fields, GError **error)
{
    g_autoptr(GVariant) list = g_variant_lookup_value(fields, "markers", G_VARIANT_TYPE("a(ds)"));
    g_autoptr(GArray) markers = g_array_new(FALSE, FALSE, sizeof(SinewMarker));

    for (gsize i = 0; list != NULL && i < g_variant_n_children(list); i++) {
        SinewMarker marker;

        g_variant_get_child(list, i, "(d&s)", &marker.time, &marker.name);
        if (!isfinite(marker.time))
            return sinew_record_fail_field(error, "markers");
        g_array_append_val(markers, marker);
    }
    sinew_document_set_markers(draft, (SinewMarker *)markers->data, markers->len);
    return TRUE;
}

static gboolean
read_residual(SinewDocument *draft, GVariant *fields, GError **error)
{
    SinewResidual residual = SINEW_RESIDUAL_UNCHANGED;
    gsize n_regions;
    const SinewResidualRegion *regions =
        sinew_record_get_array(fields, "residual-regions", "a(ddddd)", sizeof *regions, &n_regions);

    g_variant_lookup(fields, "residual-gain", "d", &residual.gain);
    g_variant_lookup(fields, "residual-muted", "b", &residual.muted);
    g_variant_lookup(fields, "residual-offset", "d", &residual.offset);
    g_variant_lookup(fields, "residual-stretch", "d", &residual.stretch);
    g_variant_lookup(fields, "residual-semitones", "d", &residual.semitones);
    if (!is_between(residual.gain, 0, FAR) || !is_between(residual.stretch, DBL_MIN, FAR) ||
        !is_between(residual.offset, -FAR, FAR) || !is_between(residual.semitones, -FAR, FAR))
        return sinew_record_fail_field(error, "residual");
    for (gsize i = 0; i < n_regions; i++) {
        SinewBox box = regions[i].box;

        if (isnan(box.start) || isnan(box.end) || isnan(box.low) || isnan(box.high) ||
            !is_between(regions[i].gain, 0, 1))
            return sinew_record_fail_field(error, "residual-regions");
    }
    sinew_document_set_residual(draft, residual);
    sinew_document_set_regions(draft, regions, (guint)n_regions);
    return TRUE;
}

static gboolean
start_document(Reader *reader, SinewDocument **draft, GVariant *fields, GError **error)
{
    guint32 rate_hz = 0, n_channels = 1;

    if (*draft != NULL || reader->document != NULL)
        return sinew_record_fail_field(error, "document");
    g_variant_lookup(fields, "rate", "u", &rate_hz);
    g_variant_lookup(fields, "channels", "u", &n_channels);
    if ((rate_hz != 0 && !sinew_check_rate(rate_hz, error)) ||
        !sinew_check_channels(n_channels, error))
        return FALSE;

    reader->budget = (SinewBudget){0};
    *draft = sinew_document_new();
    sinew_document_set_rate(*draft, rate_hz);
    sinew_document_set_n_channels(*draft, n_channels);
    return read_markers(*draft, fields, error) && read_residual(*draft, fields, error);
}

static gboolean
pass_failure_on(Record *record, GError **error)
{
    g_propagate_error(error, g_steal_pointer(&record->failure));
    return FALSE;
}

static gboolean
spend(Reader *reader, const GPtrArray *partials, GError **error)
{
    guint64 n_points = 0;

    for (guint i = 0; i < partials->len; i++)
        n_points += ((const SinewPartial *)partials->pdata[i])->n_points;
    return sinew_budget_spend(&reader->budget, partials->len, n_points, error);
}

/* A failure to unpack is told at the id where it happened. */
static gboolean
read_partials(Reader *reader, Record *record, GError **error)
{
    SinewDocument *draft = reader->document != NULL ? reader->document : reader->analysed;
    gsize n_slots;
    const guint8 *slots =
        sinew_record_get_array(record->fields, "slots", "ay", sizeof *slots, &n_slots);
    guint n_used = 0;

    if (draft == NULL || n_slots > G_MAXINT - sinew_document_get_n_ids(draft))
        return sinew_record_fail_field(error, "partials");
    if (record->partials == NULL)
        return pass_failure_on(record, error);
    if (!spend(reader, record->partials, error))
        return FALSE;

    for (gsize i = 0; i < n_slots; i++) {
        guint id = sinew_document_get_n_ids(draft);
        SinewPartial *partial = NULL;

        if (slots[i] == SINEW_SLOT_STORED && n_used < record->partials->len) {
            partial = record->partials->pdata[n_used++];
        } else if (slots[i] == SINEW_SLOT_STORED && record->failure != NULL) {
            pass_failure_on(record, error);
            return sinew_fail_at(error, _("partial %u: "), id);
        } else if (slots[i] == SINEW_SLOT_AS_ANALYSED && reader->analysed != NULL) {
            partial = sinew_document_get_partial(reader->analysed, id);
        }
        if (slots[i] != SINEW_SLOT_EMPTY && partial == NULL)
            return sinew_record_fail_field(error,
                                           slots[i] == SINEW_SLOT_STORED ? "lengths" : "slots");
        sinew_document_add_partial(draft, partial);
    }
    return (n_used == record->partials->len && record->failure == NULL) ||
           sinew_record_fail_field(error, "lengths");
}

static gboolean
read_end(Reader *reader, const Record *record, GError **error)
{
    SinewSound *sound = reader->sound;

    if (!record->is_last)
        return sinew_fail(error, SINEW_ERROR_DAMAGED,
                          _("the file is damaged: there is more after its end"));
    if (reader->document == NULL || (sound == NULL) != (reader->analysed == NULL) ||
        (sound != NULL && reader->n_samples != sound->n_frames * sound->n_channels))
        return sinew_record_fail_field(error, "end");
    if (sound != NULL) {
        g_autoptr(SinewSource) source = sinew_source_new(sound, reader->analysed);
        sinew_document_set_source(reader->document, source);
    }
    reader->ended = TRUE;
    return TRUE;
}

static gboolean
read_record(Reader *reader, Record *record, GError **error)
{
    const char *name = record->name;

    if (record->fields == NULL)
        return pass_failure_on(record, error);
    if (g_str_equal(name, "sound"))
        return read_sound(reader, record, error);
    if (g_str_equal(name, "samples"))
        return read_samples(reader, record->fields, error);
    if (g_str_equal(name, "analysed"))
        return start_document(reader, &reader->analysed, record->fields, error);
    if (g_str_equal(name, "document"))
        return start_document(reader, &reader->document, record->fields, error);
    if (g_str_equal(name, "partials"))
        return read_partials(reader, record, error);
    if (g_str_equal(name, "end"))
        return read_end(reader, record, error);
    sinew_job_notice(reader->job, _("The file holds extras from a newer version of Sinew, which "
                                    "were skipped."));
    return TRUE;
}

/* A record that cannot be found is an item too, whose failure is told in its turn. */
static gboolean
find_record(gsize item, gpointer data)
{
    Reader *reader = data;
    Record *record = &reader->records[item % reader->n_slots];
    guint64 file_size = reader->next.input->size;

    if (reader->has_no_next)
        return FALSE;
    record->place = reader->next;

    /* All the slots may hold records of this size, and their partials take as much again. */
    gboolean is_found = sinew_record_measure(&record->place, &reader->next, &record->failure) &&
                        sinew_check_memory(2 * MIN(record->place.size * reader->n_slots, file_size),
                                           &record->failure);

    record->is_last = !is_found || reader->next.position == file_size;
    reader->has_no_next = record->is_last;
    return TRUE;
}

static void
unpack_record(gsize item, guint worker, gpointer data)
{
    Reader *reader = data;
    Record *record = &reader->records[item % reader->n_slots];
    g_autoptr(GVariant) whole =
        record->failure == NULL ? sinew_record_read(&record->place, &record->failure) : NULL;

    if (whole == NULL)
        return;
    g_variant_get(whole, "(s@a{sv})", &record->name, &record->fields);
    if (g_str_equal(record->name, "partials"))
        record->partials = sinew_native_unpack_partials(record->fields, &record->failure);
}

static gboolean
use_record(gsize item, gpointer data, GError **error)
{
    Reader *reader = data;
    Record *record = &reader->records[item % reader->n_slots];
    SinewRecordPlace place = record->place;

    if (!sinew_job_report(reader->job, (double)place.position / (double)place.input->size, error))
        return FALSE;
    if (!read_record(reader, record, error))
        return sinew_fail_at(error, _("byte %llu: "), (unsigned long long)place.position);
    record_clear(record);
    return TRUE;
}

/* One, where the others might take the room that the document needs. */
static guint
count_threads(const SinewInput *input, SinewJob *job)
{
    guint64 n_threads =
        MIN(input->size / BYTES_PER_THREAD, MIN(sinew_job_get_n_threads(job), MAX_THREADS));

    return n_threads > 1 &&
                   sinew_check_memory(2 * input->size + n_threads * THREAD_ROOM_BYTES, NULL)
               ? (guint)n_threads
               : 1;
}

SinewDocument *
sinew_native_read(const SinewInput *input, SinewJob *job, GError **error)
{
    guint n_threads = count_threads(input, job);
    g_auto(Reader) reader = {.job = job,
                             .n_slots = n_threads > 1 ? n_threads * SLOTS_PER_THREAD : 1};
    SinewPipeline pipeline = {n_threads, reader.n_slots, find_record, unpack_record, use_record};

    if (!sinew_record_find_first(input, &reader.next, error) ||
        !sinew_check_memory(input->size, error) || !sinew_pipeline_run(&pipeline, &reader, error))
        return NULL;
    if (!reader.ended) {
        (void)sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is cut short or damaged"));
        g_prefix_error(error, _("byte %llu: "), (unsigned long long)input->size);
        return NULL;
    }
    return g_steal_pointer(&reader.document);
}

SinewDocument *
sinew_native_from_bytes(GBytes *bytes, GError **error)
{
    SinewInput input = {.size = g_bytes_get_size(bytes), .memory = g_bytes_get_data(bytes, NULL)};

    return sinew_native_read(&input, NULL, error);
}
