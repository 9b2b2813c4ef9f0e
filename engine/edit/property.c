#include "edit/property.h"

#include "edit/breakpoints.h"
#include "edit/mix.h"
#include "edit/span.h"
#include "edit/transform.h"

#include <glib/gi18n-lib.h>

static const double STRONG_DB = -20;

/* The mean frequency of the strong span that stays lowest. */
static double
find_pitch(const SinewSelection *selection, const SinewDocument *document, double peak)
{
    double least_peak = peak * sinew_db_to_gain(STRONG_DB);
    const SinewPartial *lowest = NULL;
    SinewSpan lowest_span = SINEW_SPAN_ALL;
    double lowest_hz = INFINITY;

    for (SinewSelectionIter it = sinew_selection_iterate(selection);
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(document, it.id);

        for (guint i = 0; partial != NULL && i < it.n_spans; i++) {
            SinewBox box = sinew_span_get_box(it.spans[i], partial);

            if (!sinew_box_is_empty(box) && box.high < lowest_hz &&
                sinew_span_get_peak(it.spans[i], partial) >= least_peak) {
                lowest = partial;
                lowest_span = it.spans[i];
                lowest_hz = box.high;
            }
        }
    }

    g_autoptr(SinewPartial) slice = sinew_partial_new_slice(lowest, lowest_span);
    return sinew_partial_get_mean_frequency(slice);
}

gboolean
sinew_selection_read_properties(const SinewSelection *selection, const SinewDocument *document,
                                double *values)
{
    SinewBox box = sinew_selection_get_box(selection, document);
    double peak = sinew_selection_get_peak(selection, document);

    if (sinew_box_is_empty(box))
        return FALSE;
    values[SINEW_PROPERTY_START] = box.start;
    values[SINEW_PROPERTY_END] = box.end;
    values[SINEW_PROPERTY_PITCH] = find_pitch(selection, document, peak);
    values[SINEW_PROPERTY_LEVEL] = peak > 0 ? sinew_gain_to_db(peak) : -INFINITY;
    values[SINEW_PROPERTY_PAN] = round(1000 * sinew_selection_get_pan(selection, document)) / 10;
    return TRUE;
}

void
sinew_edit_set_property(SinewEdit *edit, SinewProperty property, double value)
{
    double now[SINEW_N_PROPERTIES];

    if (!sinew_selection_read_properties(edit->selection, edit->document, now))
        return;

    double start = now[SINEW_PROPERTY_START], old = now[property];
    if (property == SINEW_PROPERTY_START)
        sinew_edit_move(edit, value - old, 1, 0);
    else if (property == SINEW_PROPERTY_PAN)
        sinew_edit_pan(edit, CLAMP(value / 100, -1, 1));
    else if (property == SINEW_PROPERTY_END && value > start && old > start)
        sinew_edit_stretch(edit, start, (value - start) / (old - start));
    else if (property == SINEW_PROPERTY_END)
        edit->notice = _("The selection must end after it starts.");
    else if (property == SINEW_PROPERTY_LEVEL && isfinite(old))
        sinew_edit_gain(edit, sinew_db_to_gain(value - old));
    else if (property == SINEW_PROPERTY_LEVEL)
        edit->notice = _("The selection is silent, so no gain can raise it.");
    else if (value >= 1 && value <= sinew_edit_get_nyquist_hz(edit) && old > 0)
        sinew_edit_transpose(edit, sinew_ratio_to_semitones(value / old));
    else
        edit->notice = _("The pitch must be from 1 Hz to half the sample rate.");
}
