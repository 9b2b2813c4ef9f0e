#include "io/native-records.h"
#include "io/native.h"

/* A record ends once it has this many, so that memory stays small and Cancel is quick. */
enum {
    RECORD_SAMPLES = 1 << 16,
    RECORD_POINTS = 1 << 12,
    RECORD_SLOTS = 1 << 12,
};

G_STATIC_ASSERT(sizeof(SinewBreakpoint) == 5 * sizeof(double));
G_STATIC_ASSERT(sizeof(SinewResidualRegion) == 5 * sizeof(double));

typedef struct {
    SinewRecordWriter records;
    double done_bytes, total_bytes; /* estimates, for progress */
} Writer;

static gboolean
finish_record(Writer *writer, const char *name, GVariantDict *fields, gsize n_bytes, GError **error)
{
    sinew_record_write(&writer->records, name, fields);
    writer->done_bytes += (double)n_bytes;
    return sinew_sink_drain(writer->records.sink, writer->done_bytes / writer->total_bytes, error);
}

static void
put_array(GVariantDict *fields, const char *key, const char *type, const void *elements, gsize n,
          gsize element_size)
{
    g_variant_dict_insert_value(
        fields, key, g_variant_new_fixed_array(G_VARIANT_TYPE(type), elements, n, element_size));
}

static gboolean
write_sound(Writer *writer, const SinewSound *sound, GError **error)
{
    GVariantDict fields;

    g_variant_dict_init(&fields, NULL);
    g_variant_dict_insert(&fields, "rate", "u", sound->rate_hz);
    g_variant_dict_insert(&fields, "channels", "u", sound->n_channels);
    g_variant_dict_insert(&fields, "frames", "t", (guint64)sound->n_frames);
    sinew_record_write(&writer->records, "sound", &fields);

    for (guint channel = 0; channel < sound->n_channels; channel++) {
        for (gsize start = 0; start < sound->n_frames; start += RECORD_SAMPLES) {
            gsize n = MIN(RECORD_SAMPLES, sound->n_frames - start);

            g_variant_dict_init(&fields, NULL);
            put_array(&fields, "floats", "u", sound->channels[channel] + start, n, sizeof(float));
            if (!finish_record(writer, "samples", &fields, n * sizeof(float), error))
                return FALSE;
        }
    }
    return TRUE;
}

static void
write_settings(Writer *writer, const char *name, const SinewDocument *document)
{
    SinewResidual residual = sinew_document_get_residual(document);
    guint n_regions, n_markers;
    const SinewResidualRegion *regions = sinew_document_get_regions(document, &n_regions);
    const SinewMarker *markers = sinew_document_get_markers(document, &n_markers);
    GVariantBuilder marker_list;
    GVariantDict fields;

    g_variant_builder_init(&marker_list, G_VARIANT_TYPE("a(ds)"));
    for (guint i = 0; i < n_markers; i++)
        g_variant_builder_add(&marker_list, "(ds)", markers[i].time, markers[i].name);

    g_variant_dict_init(&fields, NULL);
    g_variant_dict_insert(&fields, "rate", "u", sinew_document_get_own_rate(document));
    g_variant_dict_insert(&fields, "channels", "u", sinew_document_get_n_channels(document));
    g_variant_dict_insert(&fields, "markers", "a(ds)", &marker_list);
    g_variant_dict_insert(&fields, "residual-gain", "d", residual.gain);
    g_variant_dict_insert(&fields, "residual-muted", "b", residual.muted);
    g_variant_dict_insert(&fields, "residual-offset", "d", residual.offset);
    g_variant_dict_insert(&fields, "residual-stretch", "d", residual.stretch);
    g_variant_dict_insert(&fields, "residual-semitones", "d", residual.semitones);
    put_array(&fields, "residual-regions", "(ddddd)", regions, n_regions, sizeof *regions);
    sinew_record_write(&writer->records, name, &fields);
}

/* The partials of one record, field by field. */
typedef struct {
    guint n_slots, n_stored;
    guint8 slots[RECORD_SLOTS];
    guint32 lengths[RECORD_SLOTS];
    gint32 labels[RECORD_SLOTS];
    guint32 links[RECORD_SLOTS];
    guint32 flags[RECORD_SLOTS];
    float gains[RECORD_SLOTS][SINEW_MAX_CHANNELS];
    GArray *points;
} Batch;

static void
batch_store(Batch *batch, const SinewPartial *partial)
{
    const SinewTraits *traits = &partial->traits;
    guint i = batch->n_stored++;

    batch->lengths[i] = (guint32)partial->n_points;
    batch->labels[i] = traits->label;
    batch->links[i] = traits->link;
    batch->flags[i] = (traits->muted ? SINEW_FLAG_MUTED : 0) |
                      (traits->already_sounding ? SINEW_FLAG_ALREADY_SOUNDING : 0);
    memcpy(batch->gains[i], traits->gains, sizeof traits->gains);
    g_array_append_vals(batch->points, partial->points, (guint)partial->n_points);
}

static gboolean
write_batch(Writer *writer, Batch *batch, GError **error)
{
    gsize n = batch->n_stored, n_points = batch->points->len;
    GVariantDict fields;

    g_variant_dict_init(&fields, NULL);
    put_array(&fields, "slots", "y", batch->slots, batch->n_slots, sizeof(guint8));
    put_array(&fields, "lengths", "u", batch->lengths, n, sizeof(guint32));
    put_array(&fields, "labels", "i", batch->labels, n, sizeof(gint32));
    put_array(&fields, "links", "u", batch->links, n, sizeof(guint32));
    put_array(&fields, "flags", "u", batch->flags, n, sizeof(guint32));
    put_array(&fields, "gains", "u", batch->gains, n * SINEW_MAX_CHANNELS, sizeof(float));
    put_array(&fields, "points", "(ddddd)", batch->points->data, n_points, sizeof(SinewBreakpoint));
    batch->n_slots = batch->n_stored = 0;
    g_array_set_size(batch->points, 0);
    return finish_record(writer, "partials", &fields, n_points * sizeof(SinewBreakpoint), error);
}

/* `analysed` has been written before, or is NULL. */
static gboolean
write_document(Writer *writer, const char *name, const SinewDocument *document,
               const SinewDocument *analysed, GError **error)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SinewBreakpoint));
    g_autofree Batch *batch = g_new0(Batch, 1);
    guint n_ids = sinew_document_get_n_ids(document);

    batch->points = points;
    write_settings(writer, name, document);
    for (guint id = 0; id < n_ids; id++) {
        const SinewPartial *partial = sinew_document_get_partial(document, id);
        SinewSlot slot = SINEW_SLOT_STORED;

        if (partial == NULL)
            slot = SINEW_SLOT_EMPTY;
        else if (analysed != NULL && partial == sinew_document_get_partial(analysed, id))
            slot = SINEW_SLOT_AS_ANALYSED;
        else
            batch_store(batch, partial);
        batch->slots[batch->n_slots++] = (guint8)slot;

        if ((batch->n_slots == RECORD_SLOTS || points->len >= RECORD_POINTS || id + 1 == n_ids) &&
            !write_batch(writer, batch, error))
            return FALSE;
    }
    return TRUE;
}

static double
estimate_bytes(const SinewDocument *document)
{
    const SinewSource *source = sinew_document_get_source(document);
    gsize n_points = sinew_document_summarize(document).n_points, n_samples = 0;

    if (source != NULL) {
        n_points += sinew_document_summarize(source->analysed).n_points;
        n_samples = source->sound->n_frames * source->sound->n_channels;
    }
    return (double)n_points * sizeof(SinewBreakpoint) + (double)n_samples * sizeof(float) + 1;
}

gboolean
sinew_native_write(const SinewDocument *document, SinewSink *sink, GError **error)
{
    Writer writer = {sinew_record_writer_start(sink), 0, estimate_bytes(document)};
    const SinewSource *source = sinew_document_get_source(document);
    GVariantDict no_fields;

    if (source != NULL && (!write_sound(&writer, source->sound, error) ||
                           !write_document(&writer, "analysed", source->analysed, NULL, error)))
        return FALSE;
    if (!write_document(&writer, "document", document, source ? source->analysed : NULL, error))
        return FALSE;
    g_variant_dict_init(&no_fields, NULL);
    return finish_record(&writer, "end", &no_fields, 0, error);
}

GBytes *
sinew_native_to_bytes(const SinewDocument *document)
{
    SinewSink sink = {.buffer = g_string_new(NULL)};

    sinew_native_write(document, &sink, NULL);
    return g_string_free_to_bytes(sink.buffer);
}
