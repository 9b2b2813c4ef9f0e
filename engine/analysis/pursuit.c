#include "analysis/pursuit.h"

#include "analysis/bridge.h"
#include "analysis/budget.h"
#include "analysis/refine.h"
#include "analysis/seed.h"
#include "analysis/tracker.h"

typedef struct {
    guint least_peaks; /* of a new track */
    int n_explorations;
    gboolean fills_budget; /* or else the price only rises, which leaves room for later rounds */
} Round;

/* Long tracks come first and settle. A short one found beside them would keep some of their sound.
 */
static const Round rounds[] = {{8, 3, FALSE}, {4, 1, TRUE}, {1, 4, TRUE}};

/* Pruning goes on until the knots are this near the budget; whole tracks then make up the rest. */
#define TOLERATED_EXCESS 1.005
#define MAX_TIGHTENINGS 24
#define TIGHTENING 0.98 /* of the aim, from one pass to the next */

/* A sound needs no more tracks when the remainder is this small a share of it, and is far smaller
 * still in most blocks. What is left are the corners of its partials. */
#define EXPLAINED_SHARE 1e-3
#define EXPLAINED_BLOCK_SHARE 1e-5
#define EXPLAINED_BLOCKS 0.7

/* The time that a discovery takes, and the work after the last round, in passes. */
#define DISCOVERY_PASSES 4
#define CLOSING_PASSES 3

typedef struct {
    SinewRemainder *remainder;
    SinewPrice *price;
    double budget, resolution_hz;
    const float *sound_powers; /* by block */
    GPtrArray *tracks;
    guint32 last_link;
    guint n_passes;

    SinewJob *job;
    GError **error;
    double progress, planned_passes;
} Pursuit;

/* The part of the job for the next `n_passes` of work. Some is always left, for the passes that
 * could not be planned. */
static SinewJob *
begin_stage(Pursuit *pursuit, double n_passes)
{
    double from = pursuit->progress;

    pursuit->progress = from + MIN(n_passes / pursuit->planned_passes, (1 - from) / 2);
    return sinew_job_new_stage(pursuit->job, from, pursuit->progress);
}

static gboolean
run_pass(Pursuit *pursuit, GPtrArray *tracks, SinewWork work)
{
    gboolean is_light = !sinew_work_changes_knots(work);
    g_autoptr(SinewJob) stage = begin_stage(pursuit, is_light ? 0 : 1);

    return sinew_refine_tracks(tracks, pursuit->remainder, pursuit->price, work,
                               is_light ? 0 : pursuit->n_passes++, stage, pursuit->error);
}

/* The tracks that the remainder's spectra show, or NULL if cancelled. */
static GPtrArray *
find_seeds(Pursuit *pursuit, guint least_peaks)
{
    g_autoptr(SinewJob) choosing = begin_stage(pursuit, DISCOVERY_PASSES - 2);
    g_autoptr(SinewResolution) resolution = sinew_resolution_new(
        pursuit->remainder, pursuit->price, pursuit->resolution_hz, choosing, pursuit->error);
    if (resolution == NULL)
        return NULL;

    g_autoptr(SinewJob) tracking = begin_stage(pursuit, 1);
    g_autoptr(GArray) peaks =
        sinew_track_peaks(resolution, pursuit->price, tracking, pursuit->error);
    if (peaks == NULL)
        return NULL;
    sinew_bridge_chains(peaks, sinew_job_get_cancellable(pursuit->job));

    SinewSeeder seeder = {pursuit->remainder, pursuit->price, least_peaks, pursuit->last_link};
    GPtrArray *seeds = sinew_seed_tracks(&seeder, peaks, sinew_job_get_cancellable(pursuit->job));
    pursuit->last_link = seeder.last_link;
    return seeds;
}

static gboolean
discover(Pursuit *pursuit, guint least_peaks)
{
    g_autoptr(GPtrArray) seeds = find_seeds(pursuit, least_peaks);

    if (seeds == NULL || !run_pass(pursuit, seeds, SINEW_WORK_SUBTRACT) ||
        !run_pass(pursuit, seeds, SINEW_WORK_PRUNE))
        return FALSE;
    g_ptr_array_extend_and_steal(pursuit->tracks, g_steal_pointer(&seeds));
    return TRUE;
}

static gboolean
is_explained(const Pursuit *pursuit)
{
    g_autofree float *powers = sinew_remainder_measure_blocks(pursuit->remainder);
    double sound = 0, left = 0;
    int n_sounding = 0, n_explained = 0;

    for (int i = 0; i < sinew_remainder_count_blocks(pursuit->remainder); i++) {
        double faintest = sinew_price_get_faintest(pursuit->price, i * SINEW_BLOCK_CELLS);

        sound += pursuit->sound_powers[i];
        left += powers[i];
        if (pursuit->sound_powers[i] > faintest * faintest) {
            n_sounding++;
            n_explained += powers[i] < EXPLAINED_BLOCK_SHARE * pursuit->sound_powers[i];
        }
    }
    return left <= EXPLAINED_SHARE * sound && n_explained >= EXPLAINED_BLOCKS * n_sounding;
}

static gboolean
run_round(Pursuit *pursuit, const Round *round)
{
    if (!is_explained(pursuit) && !discover(pursuit, round->least_peaks))
        return FALSE;
    for (int i = 0; i < round->n_explorations; i++) {
        if (round->fills_budget || sinew_count_knots(pursuit->tracks) > pursuit->budget)
            sinew_budget_steer(pursuit->price, pursuit->tracks, pursuit->budget);
        if (!run_pass(pursuit, pursuit->tracks, SINEW_WORK_EXPLORE))
            return FALSE;
    }
    return TRUE;
}

static gboolean
enforce_budget(Pursuit *pursuit)
{
    for (int i = 0; i < MAX_TIGHTENINGS &&
                    sinew_count_knots(pursuit->tracks) > pursuit->budget * TOLERATED_EXCESS;
         i++) {
        sinew_budget_steer(pursuit->price, pursuit->tracks, pursuit->budget * pow(TIGHTENING, i));
        if (!run_pass(pursuit, pursuit->tracks, SINEW_WORK_PRUNE))
            return FALSE;
    }

    g_autoptr(GPtrArray) evicted =
        sinew_budget_evict(pursuit->price, pursuit->tracks, pursuit->budget);
    return run_pass(pursuit, evicted, SINEW_WORK_RESTORE);
}

GPtrArray *
sinew_pursue_tracks(SinewRemainder *remainder, SinewPrice *price, double budget,
                    double resolution_hz, SinewJob *job, GError **error)
{
    g_autoptr(GPtrArray) tracks = sinew_tracks_new();
    g_autofree float *powers = sinew_remainder_measure_blocks(remainder);
    Pursuit pursuit = {remainder,     price,          budget,
                       resolution_hz, powers,         tracks,
                       .job = job,    .error = error, .planned_passes = CLOSING_PASSES};

    g_autoptr(SinewTrack) offset =
        budget > 3 ? sinew_seed_offset(remainder, price->mean_power) : NULL;

    if (offset != NULL)
        pursuit.budget -= offset->knots->len;
    for (gsize i = 0; i < G_N_ELEMENTS(rounds); i++)
        pursuit.planned_passes += DISCOVERY_PASSES + rounds[i].n_explorations;
    for (gsize i = 0; i < G_N_ELEMENTS(rounds); i++)
        if (!run_round(&pursuit, &rounds[i]))
            return NULL;
    if (!enforce_budget(&pursuit) || !run_pass(&pursuit, tracks, SINEW_WORK_FIT))
        return NULL;
    if (offset != NULL)
        g_ptr_array_add(tracks, g_steal_pointer(&offset));
    return sinew_job_report(job, 1, error) ? g_steal_pointer(&tracks) : NULL;
}
