#include "io/csv.h"

#include "io/flatten.h"

/* As briefly as reads back to the same value, and then a comma. */
static void
put_number(GString *text, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];

    if (g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.15g", value), NULL) != value)
        g_ascii_dtostr(digits, sizeof digits, value);
    g_string_append_c(g_string_append(text, digits), ',');
}

static void
put_partial(GString *text, guint index, const SinewPartial *partial, guint n_channels)
{
    g_autoptr(GString) traits = g_string_new(NULL);

    g_string_printf(traits, "%d,%d,", partial->traits.label, partial->traits.muted ? 1 : 0);
    for (guint channel = 0; channel < n_channels; channel++)
        put_number(traits, partial->traits.gains[channel]);
    traits->str[traits->len - 1] = '\n';

    for (gsize i = 0; i < partial->n_points; i++) {
        const SinewBreakpoint *point = &partial->points[i];

        g_string_append_printf(text, "%u,", index);
        put_number(text, point->time);
        put_number(text, point->frequency);
        put_number(text, point->amplitude);
        put_number(text, point->phase);
        put_number(text, point->noisiness);
        g_string_append(text, traits->str);
    }
}

gboolean
sinew_csv_write(const SinewDocument *document, SinewSink *sink, GError **error)
{
    SinewHolds holds =
        SINEW_HOLDS_PHASES | SINEW_HOLDS_NOISE | SINEW_HOLDS_LABELS | SINEW_HOLDS_MIX;
    g_autoptr(GPtrArray) partials = sinew_flatten(document, holds, sink->job);
    guint n_channels = sinew_document_get_n_channels(document);

    g_string_append(sink->buffer, "partial,time,frequency,amplitude,phase,noisiness,label,muted");
    for (guint channel = 0; channel < n_channels; channel++)
        g_string_append_printf(sink->buffer, ",gain_%u", channel + 1);
    g_string_append_c(sink->buffer, '\n');

    for (guint i = 0; i < partials->len; i++) {
        put_partial(sink->buffer, i, partials->pdata[i], n_channels);
        if (!sinew_sink_drain(sink, (double)i / partials->len, error))
            return FALSE;
    }
    return TRUE;
}
