#include "io/import.h"

#include "base/order.h"

#include <glib/gi18n-lib.h>

/* Sets apart two breakpoints that a file has at one time, so that a jump stays a jump. */
#define NUDGE_SECONDS 1e-9

/* A time that is less than this before 0 is a rounding error. */
#define ROUNDING_SECONDS 1e-6

typedef struct {
    gboolean early, negative, unordered;
} Mendings;

static void
track_free(gpointer data)
{
    SinewImportTrack *track = data;

    g_clear_pointer(&track->points, g_array_unref);
    g_free(track);
}

SinewImport
sinew_import_new(void)
{
    return (SinewImport){.tracks = g_ptr_array_new_with_free_func(track_free)};
}

void
sinew_import_clear(SinewImport *import)
{
    g_clear_pointer(&import->tracks, g_ptr_array_unref);
}

static guint
hash_index(gconstpointer index)
{
    double value = *(const double *)index + 0.0; /* makes −0 into 0 */
    guint64 bits;

    memcpy(&bits, &value, sizeof bits);
    return (guint)((bits ^ (bits >> 32)) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15) >> 32);
}

GHashTable *
sinew_import_track_table_new(void)
{
    return g_hash_table_new(hash_index, g_double_equal);
}

SinewImportTrack *
sinew_import_add_track(SinewImport *import, double index, guint n_expected, GError **error)
{
    if (!isfinite(index)) {
        (void)sinew_fail(error, SINEW_ERROR_DAMAGED, _("a partial's index is not a finite number"));
        return NULL;
    }
    if (!sinew_budget_check(&import->budget, 0, n_expected, error) ||
        !sinew_budget_spend(&import->budget, 1, 0, error) ||
        !sinew_check_memory(2 * (guint64)n_expected * sizeof(SinewBreakpoint), error))
        return NULL;

    SinewImportTrack *track = g_new0(SinewImportTrack, 1);
    track->points = g_array_sized_new(FALSE, FALSE, sizeof(SinewBreakpoint), n_expected);
    track->index = index;
    g_ptr_array_add(import->tracks, track);
    return track;
}

static gboolean
check_value(double value, double limit, const char *name, GError **error)
{
    if (fabs(value) <= limit)
        return TRUE;
    if (!isfinite(value))
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the %s is %g, not a finite number"),
                          _(name), value);
    return sinew_fail(error, SINEW_ERROR_LIMIT, _("the %s is %g, but the limit is %.0f"), _(name),
                      value, limit);
}

gboolean
sinew_import_append(SinewImport *import, SinewImportTrack *track, const SinewBreakpoint *point,
                    GError **error)
{
    guint length = track->points->len;

    if (!check_value(point->time, SINEW_MAX_SECONDS, N_("time"), error) ||
        !check_value(point->frequency, SINEW_MAX_FREQUENCY_HZ, N_("frequency"), error) ||
        !check_value(point->amplitude, SINEW_MAX_AMPLITUDE, N_("amplitude"), error) ||
        !check_value(point->phase, DBL_MAX, N_("phase"), error) ||
        !check_value(point->noisiness, DBL_MAX, N_("noisiness"), error) ||
        !sinew_budget_spend(&import->budget, 0, 1, error))
        return FALSE;

    /* A long array may be about to double. */
    if (length % 65536 == 65535 && !sinew_check_memory(2 * (guint64)length * sizeof *point, error))
        return FALSE;
    g_array_append_vals(track->points, point, 1);
    return TRUE;
}

gboolean
sinew_import_append_silence(SinewImport *import, SinewImportTrack *track, SinewBreakpoint neighbour,
                            double time, GError **error)
{
    /* A phase of 0 may be a placeholder, and stays one. */
    if (neighbour.phase != 0)
        neighbour.phase += SINEW_TAU * neighbour.frequency * (time - neighbour.time);
    neighbour.time = time;
    neighbour.amplitude = 0;
    return sinew_import_append(import, track, &neighbour, error);
}

static int
compare_indices(gconstpointer a, gconstpointer b)
{
    return sinew_compare_doubles(&(*(SinewImportTrack *const *)a)->index,
                                 &(*(SinewImportTrack *const *)b)->index);
}

void
sinew_import_sort_by_index(SinewImport *import)
{
    g_ptr_array_sort(import->tracks, compare_indices);
}

/* Gives the same sound with positive values. */
static void
fold_negatives(SinewBreakpoint *point)
{
    if (point->frequency < 0)
        point->phase = -point->phase;
    if (point->amplitude < 0)
        point->phase += G_PI;
    point->frequency = fabs(point->frequency);
    point->amplitude = fabs(point->amplitude);
}

/* Removes what comes before time 0, where the partial then starts. */
static void
cut_at_zero(GArray *array)
{
    SinewBreakpoint *points = (SinewBreakpoint *)array->data;
    guint n_early = 0;

    while (n_early < array->len && points[n_early].time < 0)
        n_early++;
    if (n_early < array->len && points[n_early].time > 0) {
        SinewBreakpoint *from = &points[--n_early];
        double u = -from[0].time / (from[1].time - from[0].time);

        from->time = 0;
        from->frequency = sinew_lerp(from[0].frequency, from[1].frequency, u);
        from->amplitude = sinew_lerp(from[0].amplitude, from[1].amplitude, u);
        from->noisiness = sinew_lerp(from[0].noisiness, from[1].noisiness, u);
        from->phase = from[1].phase - sinew_segment_phase_advance(from);
    }
    g_array_remove_range(array, 0, n_early);
}

static void
mend(SinewImportTrack *track, Mendings *mendings)
{
    SinewBreakpoint *points = sinew_import_track_get_points(track);
    gboolean unordered = FALSE;

    for (guint i = 0; i < track->points->len; i++) {
        if (points[i].frequency < 0 || points[i].amplitude < 0) {
            fold_negatives(&points[i]);
            mendings->negative = TRUE;
        }
        if (points[i].time < 0 && points[i].time > -ROUNDING_SECONDS)
            points[i].time = 0;
        unordered |= i > 0 && points[i].time < points[i - 1].time;
    }
    if (unordered)
        g_array_sort(track->points, sinew_compare_doubles);
    mendings->unordered |= unordered;

    if (track->points->len > 0 && points[0].time < 0) {
        cut_at_zero(track->points);
        mendings->early = TRUE;
    }
    for (guint i = 1; i < track->points->len; i++)
        if (points[i].time <= points[i - 1].time)
            points[i].time = points[i - 1].time + NUDGE_SECONDS;
}

/* Returns whether the file's phases can be used at all. */
static gboolean
mend_all(SinewImport *import, SinewPhaseTrust trust, SinewJob *job)
{
    SinewPhaseEvidence evidence = {0};
    Mendings mendings = {0};

    for (guint i = 0; i < import->tracks->len; i++) {
        SinewImportTrack *track = import->tracks->pdata[i];

        mend(track, &mendings);
        if (trust == SINEW_TRUST_IF_CONSISTENT)
            sinew_phase_evidence_add(&evidence, sinew_import_track_get_points(track),
                                     track->points->len);
    }
    if (mendings.early)
        sinew_job_notice(job, _("What the file has before time 0 was skipped."));
    if (mendings.negative)
        sinew_job_notice(job, _("Negative frequencies or amplitudes were made positive."));
    if (mendings.unordered)
        sinew_job_notice(job, _("Breakpoints that were out of order were sorted by time."));
    if (trust != SINEW_TRUST_IF_CONSISTENT || sinew_phase_evidence_is_good(&evidence))
        return trust != SINEW_TRUST_NEVER;
    sinew_job_notice(job, _("The file's phases do not fit its frequencies, so they were worked out "
                            "from the frequencies instead."));
    return FALSE;
}

SinewDocument *
sinew_import_finish(SinewImport *import, SinewImportRules rules, SinewJob *job, GError **error)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    gboolean has_phases = mend_all(import, rules.trust, job);
    SinewBudget budget = {0};

    for (guint i = 0; i < import->tracks->len; i++) {
        SinewImportTrack *track = import->tracks->pdata[i];
        g_autoptr(GArray) array = g_steal_pointer(&track->points);
        SinewBreakpoint *points = (SinewBreakpoint *)array->data;
        SinewTraits traits = sinew_default_traits;

        if (array->len == 0)
            continue;
        if (!sinew_budget_spend(&budget, 1, array->len, error))
            return NULL;
        if (!has_phases || (rules.trust == SINEW_TRUST_IF_CONSISTENT &&
                            sinew_phases_are_unusable(points, array->len)))
            sinew_breakpoints_integrate_phases(points, array->len);
        traits.label = track->label;
        traits.already_sounding = rules.already_sounding && points[0].time == 0;

        g_autoptr(SinewPartial) partial = sinew_partial_new_clamped(points, array->len, &traits);
        sinew_document_add_partial(document, partial);
    }
    return sinew_job_report(job, 1, error) ? g_steal_pointer(&document) : NULL;
}
