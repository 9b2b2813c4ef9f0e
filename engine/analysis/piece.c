#include "analysis/piece.h"

#include "analysis/prune.h"

/* A new segment lasts at least this long, and this much of a cycle: a shorter one would draw the
 * waveform, not its envelope. */
#define LEAST_SEGMENT_CELLS 4
#define LEAST_SEGMENT_RADIANS 1.5

struct SinewBench {
    SinewRemainder *remainder;
    const SinewTrackKernels *kernels;
    SinewCarrier carrier;
    SinewFit *fit;
};

SinewBench *
sinew_bench_new(SinewRemainder *remainder, int max_cells)
{
    SinewBench *bench = g_new(SinewBench, 1);
    gsize room = max_cells + SINEW_SLACK_CELLS;
    float *arrays = g_new(float, 5 * room);

    bench->remainder = remainder;
    bench->kernels = sinew_track_kernels_get(sinew_cpu_get_instructions());
    bench->carrier = (SinewCarrier){
        0, 0, arrays, arrays + room, arrays + 2 * room, arrays + 3 * room, arrays + 4 * room};
    bench->fit = sinew_fit_new(remainder, bench->kernels, max_cells);
    return bench;
}

void
sinew_bench_free(SinewBench *bench)
{
    if (bench == NULL)
        return;
    g_free(bench->carrier.amplitude);
    sinew_fit_free(bench->fit);
    g_free(bench);
}

/* From 0 to 1, evenly spread over the passes, and unrelated from one place to the next. */
static double
pick_fraction(int cell, guint pass)
{
    return (guint32)((guint32)cell * 0x6c8e9cf5U + pass * 0x9e3779b9U) / 0x1p32;
}

static int
pick_growth(const SinewKnot *knots, int n_knots, int cell, guint pass)
{
    double typical = (double)(knots[n_knots - 1].cell - knots[0].cell) / (n_knots - 1);
    double length = MIN(typical, SINEW_MAX_GROWTH_CELLS) * (0.1 + 0.9 * pick_fraction(cell, pass));

    return CLAMP((int)length, LEAST_SEGMENT_CELLS, SINEW_MAX_GROWTH_CELLS);
}

/* Copies the knots into the fit, with more between and around them that leave the sound as it is.
 */
static void
load_exploring(SinewFit *fit, const SinewKnot *knots, int n_knots, guint pass)
{
    const SinewKnot *last = &knots[n_knots - 1];
    int n_cells = fit->remainder->n_cells, n = 0;

    if (!fit->holds_first && knots->cell > 0)
        fit->knots[n++] = sinew_knot_fade(
            knots, MAX(knots->cell - pick_growth(knots, n_knots, knots->cell, pass), 0));
    for (const SinewKnot *from = knots; from < last; from++) {
        int length = from[1].cell - from->cell;
        int head = (int)(length * (0.2 + 0.6 * pick_fraction(from->cell, pass)) + 0.5);
        int shorter = MIN(head, length - head);

        fit->knots[n++] = *from;
        if (shorter >= LEAST_SEGMENT_CELLS && shorter * from->frequency >= LEAST_SEGMENT_RADIANS)
            fit->knots[n++] = sinew_knots_interpolate(from, from + 1, from->cell + head);
    }
    fit->knots[n++] = *last;
    if (!fit->holds_last && last->cell < n_cells)
        fit->knots[n++] = sinew_knot_fade(
            last, MIN(last->cell + pick_growth(knots, n_knots, last->cell, pass), n_cells));
    fit->n_knots = n;
}

/* Adds `sign` times the fit's knots to the remainder, and gathers their target if there is one. */
static void
mix_fit(SinewBench *bench, const float *gains, float sign, SinewTarget *target)
{
    SinewRemainder *remainder = bench->remainder;
    SinewCarrier *carrier = &bench->carrier;

    bench->kernels->trace(bench->fit->knots, bench->fit->n_knots, remainder->cell_frames, carrier);
    if (target != NULL) {
        memset(target->real, 0, (carrier->n_cells + SINEW_SLACK_CELLS) * sizeof(float));
        memset(target->imaginary, 0, (carrier->n_cells + SINEW_SLACK_CELLS) * sizeof(float));
    }
    for (guint c = 0; c < remainder->n_channels; c++) {
        if (gains[c] != 0 && target != NULL)
            bench->kernels->lift(remainder, c, sign * gains[c], carrier, target);
        else if (gains[c] != 0)
            bench->kernels->mix(remainder, c, sign * gains[c], carrier);
    }
    if (carrier->first_cell + carrier->n_cells == remainder->n_cells)
        sinew_remainder_clear_overhang(remainder);
}

void
sinew_bench_work(SinewBench *bench, SinewPiece *piece, SinewWork work, double price, guint pass)
{
    SinewFit *fit = bench->fit;
    const SinewTrack *track = piece->track;
    const SinewKnot *knots = sinew_track_get_knots(track) + piece->first;
    int n_knots = (int)(piece->last - piece->first + 1);

    fit->price = price;
    fit->holds_first = piece->first > 0;
    fit->holds_last = piece->last < track->knots->len - 1;
    if (work == SINEW_WORK_EXPLORE) {
        load_exploring(fit, knots, n_knots, pass);
    } else {
        memcpy(fit->knots, knots, n_knots * sizeof *knots);
        fit->n_knots = n_knots;
    }
    if (!sinew_work_changes_knots(work)) {
        mix_fit(bench, track->gains, work == SINEW_WORK_SUBTRACT ? -1 : 1, NULL);
        return;
    }

    mix_fit(bench, track->gains, 1, &fit->target);
    sinew_fit_improve(fit, FALSE);
    if (work != SINEW_WORK_FIT) {
        sinew_prune_knots(fit);
        sinew_prune_ends(fit);
        sinew_fit_improve(fit, TRUE);
    }
    mix_fit(bench, track->gains, -1, NULL);

    piece->knots = g_memdup2(fit->knots, fit->n_knots * sizeof *knots);
    piece->n_knots = fit->n_knots;
}
