#include "analysis/analysis.h"

#include "analysis/pursuit.h"
#include "analysis/twins.h"
#include "model/document.h"

#include <glib/gi18n-lib.h>

/* Tracks are first found in at least this much detail, and then simplified. Found coarsely, they
 * come in fragments. */
#define LEAST_FIRST_DENSITY 2000.0

static gboolean
check_settings(double density, double resolution_hz, GError **error)
{
    if (!(density >= 0 && isfinite(density))) {
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                    _("the density is %g, but must be a positive number of breakpoints per second"),
                    density);
        return FALSE;
    }
    if (!(resolution_hz >= 0 && isfinite(resolution_hz))) {
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                    _("the resolution is %g, but must be a positive number of hertz"),
                    resolution_hz);
        return FALSE;
    }
    return TRUE;
}

static int
compare_starts(gconstpointer a, gconstpointer b)
{
    const SinewKnot *first = sinew_track_get_knots(*(SinewTrack *const *)a);
    const SinewKnot *second = sinew_track_get_knots(*(SinewTrack *const *)b);

    if (first->cell != second->cell)
        return first->cell - second->cell;
    return (first->frequency > second->frequency) - (first->frequency < second->frequency);
}

static SinewDocument *
make_document(SinewSound *sound, const SinewRemainder *remainder, GPtrArray *tracks)
{
    g_autoptr(SinewDocument) analysed = sinew_document_new();

    sinew_document_set_rate(analysed, sound->rate_hz);
    sinew_document_set_n_channels(analysed, sound->n_channels);
    g_ptr_array_sort(tracks, compare_starts);
    sinew_tracks_relink(tracks);
    for (guint i = 0; i < tracks->len; i++) {
        g_autoptr(SinewPartial) partial = sinew_track_to_partial(tracks->pdata[i], remainder);

        sinew_document_add_partial(analysed, partial);
        sinew_track_free(g_steal_pointer(&tracks->pdata[i]));
    }

    SinewDocument *document = sinew_document_copy(analysed);
    g_autoptr(SinewSource) source = sinew_source_new(sound, analysed);
    sinew_document_set_source(document, source);
    return document;
}

SinewDocument *
sinew_analyze(SinewSound *sound, double density, double resolution_hz, SinewJob *job,
              GError **error)
{
    g_return_val_if_fail(sound != NULL, NULL);

    if (!check_settings(density, resolution_hz, error))
        return NULL;

    g_autoptr(SinewRemainder) remainder = sinew_remainder_new(sound, error);
    if (remainder == NULL)
        return NULL;

    double seconds = sinew_sound_get_seconds(sound);
    double budget = (density > 0 ? density : SINEW_DEFAULT_DENSITY) * seconds;
    budget = CLAMP(budget, 1, SINEW_MAX_BREAKPOINTS); /* one knot makes no track */

    g_autoptr(SinewJob) pricing = sinew_job_new_stage(job, 0, 0.01);
    g_autoptr(SinewPrice) price = sinew_price_new(
        remainder, MAX(budget, LEAST_FIRST_DENSITY * seconds), density == 0, pricing, error);
    if (price == NULL)
        return NULL;

    g_autoptr(SinewJob) finding = sinew_job_new_stage(job, 0.01, 1);
    g_autoptr(GPtrArray) tracks =
        sinew_pursue_tracks(remainder, price, budget, resolution_hz, finding, error);

    return tracks != NULL ? make_document(sound, remainder, tracks) : NULL;
}
