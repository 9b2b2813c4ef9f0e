#include "io/native-records.h"
#include "io/native.h"

#include <errno.h>
#include <glib/gi18n-lib.h>

/* No edit takes a setting of the residual this far. */
#define FAR 1e9

typedef struct {
    SinewRecordReader records;
    SinewJob *job;
    SinewSound *sound;
    gsize n_samples; /* read so far, channel after channel */
    SinewDocument *analysed, *document;
    SinewBudget budget;
    gboolean ended;
} Reader;

static void
reader_clear(Reader *reader)
{
    g_clear_pointer(&reader->sound, sinew_sound_unref);
    g_clear_pointer(&reader->analysed, sinew_document_unref);
    g_clear_pointer(&reader->document, sinew_document_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

/* The checksum was right, so whatever wrote this file is at fault. */
static gboolean
fail_field(GError **error, const char *key)
{
    return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is damaged: “%s” is not valid"), key);
}

/* An array that lives as long as `fields`. One that is missing is empty. */
static const void *
get_array(GVariant *fields, const char *key, const char *type, gsize element_size, gsize *n)
{
    g_autoptr(GVariant) array = g_variant_lookup_value(fields, key, G_VARIANT_TYPE(type));

    *n = 0;
    return array != NULL ? g_variant_get_fixed_array(array, n, element_size) : NULL;
}

static gboolean
is_between(double value, double low, double high)
{
    return value >= low && value <= high;
}

static gboolean
read_sound(Reader *reader, GVariant *fields, GError **error)
{
    guint32 rate_hz = 0, n_channels = 0;
    guint64 n_frames = 0;

    g_variant_lookup(fields, "rate", "u", &rate_hz);
    g_variant_lookup(fields, "channels", "u", &n_channels);
    g_variant_lookup(fields, "frames", "t", &n_frames);
    if (reader->sound != NULL || reader->document != NULL)
        return fail_field(error, "sound");
    if (!sinew_check_channels(n_channels, error))
        return FALSE;
    if (n_frames > reader->records.input->size / sizeof(float) / n_channels)
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is cut short or damaged"));
    reader->sound = sinew_sound_new(rate_hz, n_channels, n_frames, error);
    return reader->sound != NULL;
}

static gboolean
read_samples(Reader *reader, GVariant *fields, GError **error)
{
    const SinewSound *sound = reader->sound;
    gsize n;
    const float *samples = get_array(fields, "floats", "au", sizeof(float), &n);

    if (sound == NULL || n == 0 || reader->n_samples == sound->n_frames * sound->n_channels ||
        n > sound->n_frames - reader->n_samples % sound->n_frames)
        return fail_field(error, "samples");
    if (!isfinite(sinew_find_peak(samples, n)))
        return fail_field(error, "samples");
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
            return fail_field(error, "markers");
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
        get_array(fields, "residual-regions", "a(ddddd)", sizeof *regions, &n_regions);

    g_variant_lookup(fields, "residual-gain", "d", &residual.gain);
    g_variant_lookup(fields, "residual-muted", "b", &residual.muted);
    g_variant_lookup(fields, "residual-offset", "d", &residual.offset);
    g_variant_lookup(fields, "residual-stretch", "d", &residual.stretch);
    g_variant_lookup(fields, "residual-semitones", "d", &residual.semitones);
    if (!is_between(residual.gain, 0, FAR) || !is_between(residual.stretch, DBL_MIN, FAR) ||
        !is_between(residual.offset, -FAR, FAR) || !is_between(residual.semitones, -FAR, FAR))
        return fail_field(error, "residual");
    for (gsize i = 0; i < n_regions; i++) {
        SinewBox box = regions[i].box;

        if (isnan(box.start) || isnan(box.end) || isnan(box.low) || isnan(box.high) ||
            !is_between(regions[i].gain, 0, 1))
            return fail_field(error, "residual-regions");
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
        return fail_field(error, "document");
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

/* What is still to be used of a "partials" record. */
typedef struct {
    gsize n_stored, n_points;
    const guint32 *lengths, *links, *flags;
    const gint32 *labels;
    const float *gains;
    const SinewBreakpoint *points;
} Columns;

static gboolean
get_columns(GVariant *fields, Columns *columns, GError **error)
{
    gsize n, n_labels, n_links, n_flags, n_gains;

    columns->lengths = get_array(fields, "lengths", "au", sizeof(guint32), &n);
    columns->labels = get_array(fields, "labels", "ai", sizeof(gint32), &n_labels);
    columns->links = get_array(fields, "links", "au", sizeof(guint32), &n_links);
    columns->flags = get_array(fields, "flags", "au", sizeof(guint32), &n_flags);
    columns->gains = get_array(fields, "gains", "au", sizeof(float), &n_gains);
    columns->points =
        get_array(fields, "points", "a(ddddd)", sizeof(SinewBreakpoint), &columns->n_points);
    columns->n_stored = n;
    if (n_labels != n || n_links != n || n_flags != n || n_gains != n * SINEW_MAX_CHANNELS)
        return fail_field(error, "partials");
    for (gsize i = 0; i < n_gains; i++)
        if (!isfinite(columns->gains[i]))
            return fail_field(error, "gains");
    return TRUE;
}

static SinewPartial *
take_partial(Columns *columns, GError **error)
{
    if (columns->n_stored == 0 || *columns->lengths > columns->n_points) {
        fail_field(error, "lengths");
        return NULL;
    }

    guint32 length = *columns->lengths++, flags = *columns->flags++;
    SinewTraits traits = {
        .label = *columns->labels++,
        .link = *columns->links++,
        .muted = (flags & SINEW_FLAG_MUTED) != 0,
        .already_sounding = (flags & SINEW_FLAG_ALREADY_SOUNDING) != 0,
    };
    memcpy(traits.gains, columns->gains, sizeof traits.gains);

    SinewPartial *partial = sinew_partial_new_checked(columns->points, length, &traits, error);
    if (partial != NULL) {
        columns->gains += SINEW_MAX_CHANNELS;
        columns->points += length;
        columns->n_points -= length;
        columns->n_stored--;
    }
    return partial;
}

static gboolean
read_partials(Reader *reader, GVariant *fields, GError **error)
{
    SinewDocument *draft = reader->document != NULL ? reader->document : reader->analysed;
    gsize n_slots;
    const guint8 *slots = get_array(fields, "slots", "ay", sizeof *slots, &n_slots);
    Columns columns;

    if (draft == NULL || n_slots > G_MAXINT - sinew_document_get_n_ids(draft))
        return fail_field(error, "partials");
    if (!get_columns(fields, &columns, error) ||
        !sinew_budget_spend(&reader->budget, columns.n_stored, columns.n_points, error))
        return FALSE;

    for (gsize i = 0; i < n_slots; i++) {
        guint id = sinew_document_get_n_ids(draft);
        g_autoptr(SinewPartial) stored = NULL;
        SinewPartial *partial = NULL;

        if (slots[i] == SINEW_SLOT_STORED && !(partial = stored = take_partial(&columns, error)))
            return sinew_fail_at(error, _("partial %u: "), id);
        if (slots[i] == SINEW_SLOT_AS_ANALYSED && reader->analysed != NULL)
            partial = sinew_document_get_partial(reader->analysed, id);
        if (slots[i] != SINEW_SLOT_EMPTY && partial == NULL)
            return fail_field(error, "slots");
        sinew_document_add_partial(draft, partial);
    }
    return (columns.n_stored == 0 && columns.n_points == 0) || fail_field(error, "lengths");
}

static gboolean
read_end(Reader *reader, GError **error)
{
    SinewSound *sound = reader->sound;

    if (reader->records.position != reader->records.input->size)
        return sinew_fail(error, SINEW_ERROR_DAMAGED,
                          _("the file is damaged: there is more after its end"));
    if (reader->document == NULL || (sound == NULL) != (reader->analysed == NULL) ||
        (sound != NULL && reader->n_samples != sound->n_frames * sound->n_channels))
        return fail_field(error, "end");
    if (sound != NULL) {
        g_autoptr(SinewSource) source = sinew_source_new(sound, reader->analysed);
        sinew_document_set_source(reader->document, source);
    }
    reader->ended = TRUE;
    return TRUE;
}

static gboolean
read_record(Reader *reader, GError **error)
{
    g_autoptr(GVariant) record = sinew_record_read(&reader->records, error);
    g_autoptr(GVariant) fields = NULL;
    const char *name;

    if (record == NULL)
        return FALSE;
    g_variant_get(record, "(&s@a{sv})", &name, &fields);
    if (g_str_equal(name, "sound"))
        return read_sound(reader, fields, error);
    if (g_str_equal(name, "samples"))
        return read_samples(reader, fields, error);
    if (g_str_equal(name, "analysed"))
        return start_document(reader, &reader->analysed, fields, error);
    if (g_str_equal(name, "document"))
        return start_document(reader, &reader->document, fields, error);
    if (g_str_equal(name, "partials"))
        return read_partials(reader, fields, error);
    if (g_str_equal(name, "end"))
        return read_end(reader, error);
    sinew_job_notice(reader->job, _("The file holds extras from a newer version of Sinew, which "
                                    "were skipped."));
    return TRUE;
}

SinewDocument *
sinew_native_read(const SinewInput *input, SinewJob *job, GError **error)
{
    g_auto(Reader) reader = {.job = job};

    if (!sinew_record_reader_start(&reader.records, input, error))
        return NULL;
    while (!reader.ended) {
        guint64 position = reader.records.position;

        if (!sinew_job_report(job, (double)position / (double)input->size, error))
            return NULL;
        if (!read_record(&reader, error)) {
            g_prefix_error(error, _("byte %llu: "), (unsigned long long)position);
            return NULL;
        }
    }
    return g_steal_pointer(&reader.document);
}

SinewDocument *
sinew_native_from_bytes(GBytes *bytes, GError **error)
{
    gsize size;
    const void *data = g_bytes_get_data(bytes, &size);
    g_auto(SinewInput) input = {fmemopen((void *)data, MAX(size, 1), "rb"), size};

    if (input.stream == NULL) {
        (void)sinew_fail_with_errno(error, errno);
        return NULL;
    }
    return sinew_native_read(&input, NULL, error);
}
