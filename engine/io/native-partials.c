#include "io/native-partials.h"

#include "io/native-records.h"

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

    columns->lengths = sinew_record_get_array(fields, "lengths", "au", sizeof(guint32), &n);
    columns->labels = sinew_record_get_array(fields, "labels", "ai", sizeof(gint32), &n_labels);
    columns->links = sinew_record_get_array(fields, "links", "au", sizeof(guint32), &n_links);
    columns->flags = sinew_record_get_array(fields, "flags", "au", sizeof(guint32), &n_flags);
    columns->gains = sinew_record_get_array(fields, "gains", "au", sizeof(float), &n_gains);
    columns->points = sinew_record_get_array(fields, "points", "a(ddddd)", sizeof(SinewBreakpoint),
                                             &columns->n_points);
    columns->n_stored = n;
    if (n_labels != n || n_links != n || n_flags != n || n_gains != n * SINEW_MAX_CHANNELS)
        return sinew_record_fail_field(error, "partials");
    for (gsize i = 0; i < n_gains; i++)
        if (!isfinite(columns->gains[i]))
            return sinew_record_fail_field(error, "gains");
    return TRUE;
}

static SinewPartial *
take_partial(Columns *columns, GError **error)
{
    if (*columns->lengths > columns->n_points) {
        sinew_record_fail_field(error, "lengths");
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

GPtrArray *
sinew_native_unpack_partials(GVariant *fields, GError **error)
{
    Columns columns;

    if (!get_columns(fields, &columns, error))
        return NULL;

    GPtrArray *partials =
        g_ptr_array_new_full((guint)columns.n_stored, (GDestroyNotify)sinew_partial_unref);

    while (columns.n_stored > 0) {
        SinewPartial *partial = take_partial(&columns, error);

        if (partial == NULL)
            return partials;
        g_ptr_array_add(partials, partial);
    }
    if (columns.n_points > 0)
        sinew_record_fail_field(error, "lengths");
    return partials;
}
