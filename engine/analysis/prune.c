/* Near its optimum the error is a quadratic form H in the knots, so the cost of a change is known
 * without looking at the sound. A knot is superfluous when it lies on the segment between its
 * neighbours, which is a linear constraint A·x = miss on the changes x to those three knots. The
 * cheapest change that meets it is H⁻¹Aᵀm, with m = (A·H⁻¹Aᵀ)⁻¹·miss, and it costs m·miss. */
#include "analysis/prune.h"

/* A merged segment keeps its δ well within ±π. */
#define MAX_CORRECTION 2.0

/* Knots further away make up for part of a change too. */
#define MERGE_COST_SHARE 0.9
#define SILENCE_COST_SHARE 0.85

/* A track pays for this many knots besides its own, so that few long ones win over many short. */
#define TRACK_KNOTS 3.0

typedef struct {
    int before, after; /* the neighbours that are left, or −1 */
    gboolean is_stale;
    double cost;
    SinewColumn changes[2]; /* to the neighbours */
} Candidate;

/* A neighbour's part in the constraint. */
typedef struct {
    SinewMatrix follows; /* how it moves with the middle knot, negated */
    SinewMatrix yields;  /* how it moves with m */
} Side;

typedef struct {
    SinewMatrix stiffness;  /* of the middle knot, once the neighbours follow it */
    SinewMatrix coupling;   /* of the middle knot to the constraint, negated */
    SinewMatrix compliance; /* A·H⁻¹Aᵀ */
} System;

/* `cross` couples the neighbour to the middle knot; `weight` is its part of A. */
static inline __attribute__((always_inline)) Side
eliminate_side(System *system, SinewMatrix diagonal, SinewCurves freedom, SinewMatrix cross,
               SinewMatrix weight)
{
    SinewMatrix inverse = sinew_matrix_invert(diagonal, freedom);
    Side side = {sinew_matrix_multiply(inverse, cross),
                 sinew_matrix_multiply(inverse, sinew_matrix_transpose(weight))};

    system->stiffness = sinew_matrix_subtract(
        system->stiffness, sinew_matrix_multiply(sinew_matrix_transpose(cross), side.follows));
    system->coupling =
        sinew_matrix_add(system->coupling, sinew_matrix_multiply(weight, side.follows));
    system->compliance =
        sinew_matrix_add(system->compliance, sinew_matrix_multiply(weight, side.yields));
    return side;
}

/* How the knot at the start of a segment sets the value and the slope at u. For the knot at the
 * end, count u and the length from there, so that the length is negative. */
static inline SinewMatrix
get_weight(double u, double length)
{
    double v = 1 - u;

    return (SinewMatrix){.a = {v, v * v * (1 + 2 * u)},
                         .b = {0, length * u * v * v},
                         .c = {0, -6 * u * v / length},
                         .d = {0, v * (1 - 3 * u)}};
}

static void
appraise(const SinewFit *fit, Candidate *candidates, int index)
{
    Candidate *candidate = &candidates[index];
    int before = candidate->before, after = candidate->after;
    const SinewKnot *from = &fit->knots[before], *knot = &fit->knots[index],
                    *to = &fit->knots[after];
    double length = to->cell - from->cell, elapsed = knot->cell - from->cell;

    candidate->is_stale = FALSE;
    candidate->cost = INFINITY;
    if (length > SINEW_MAX_SEGMENT_CELLS)
        return;

    double u = elapsed / length;
    double first = sinew_knots_get_correction(from, knot);
    double second = sinew_knots_get_correction(knot, to);
    double detour = knot->frequency - sinew_lerp(from->frequency, to->frequency, u);
    double correction = first + second + detour * length / 2;
    SinewColumn miss = {
        .value = {knot->amplitude - sinew_lerp(from->amplitude, to->amplitude, u),
                  first + detour * elapsed / 2 - correction * u * u * (3 - 2 * u)},
        .slope = {0, detour - correction * 6 * u * (1 - u) / length},
    };

    const SinewStiffness *left = &fit->stiffness[before], *right = &fit->stiffness[index];
    const SinewCurves one = {1, 1};
    SinewMatrix before_diagonal = left->head, after_diagonal = right->tail;
    if (before > 0)
        before_diagonal =
            sinew_matrix_add(left->head, fit->stiffness[candidates[before].before].tail);
    if (after < fit->n_knots - 1)
        after_diagonal = sinew_matrix_add(right->tail, fit->stiffness[after].head);

    System system = {sinew_matrix_add(left->tail, right->head), {.a = one, .d = one}, {.a = {0}}};
    Side sides[] = {
        eliminate_side(&system, before_diagonal, sinew_fit_get_freedom(fit, before), left->cross,
                       get_weight(u, length)),
        eliminate_side(&system, after_diagonal, sinew_fit_get_freedom(fit, after),
                       sinew_matrix_transpose(right->cross), get_weight(1 - u, -length)),
    };
    SinewMatrix middle = sinew_matrix_multiply(sinew_matrix_invert(system.stiffness, one),
                                               sinew_matrix_transpose(system.coupling));
    SinewMatrix compliance =
        sinew_matrix_add(system.compliance, sinew_matrix_multiply(system.coupling, middle));
    SinewColumn m = sinew_matrix_apply(sinew_matrix_invert(compliance, one), miss);
    SinewCurves cost = m.value * miss.value + m.slope * miss.slope;

    for (int i = 0; i < 2; i++) {
        SinewColumn change =
            sinew_column_add(sinew_matrix_apply(sides[i].yields, m),
                             sinew_matrix_apply(sides[i].follows, sinew_matrix_apply(middle, m)));

        candidate->changes[i] = change;
        correction += (i == 0 ? -1 : 1) * change.value[SINEW_CURVE_PHASE] -
                      change.slope[SINEW_CURVE_PHASE] * length / 2;
    }
    if (fabs(correction) < MAX_CORRECTION)
        candidate->cost = MERGE_COST_SHARE * (cost[0] + cost[1]) +
                          sinew_fit_get_correction_cost(fit, correction) -
                          sinew_fit_get_correction_cost(fit, first) -
                          sinew_fit_get_correction_cost(fit, second);
}

static void
remove_knot(SinewFit *fit, Candidate *candidates, int index)
{
    const Candidate *candidate = &candidates[index];
    int before = candidate->before, after = candidate->after;

    sinew_fit_move_knot(fit, before, candidate->changes[0]);
    sinew_fit_move_knot(fit, after, candidate->changes[1]);
    fit->stiffness[before] = sinew_fit_get_stiffness(fit, &fit->knots[before], &fit->knots[after]);
    candidates[before].after = after;
    candidates[after].before = before;
    candidates[before].is_stale = candidates[after].is_stale = TRUE;
    if (before > 0)
        candidates[candidates[before].before].is_stale = TRUE;
    if (after < fit->n_knots - 1)
        candidates[candidates[after].after].is_stale = TRUE;
}

/* Removes each knot that is cheap, and cheaper than its neighbours. Returns whether there was one.
 */
static gboolean
remove_cheapest(SinewFit *fit, Candidate *candidates)
{
    int last = fit->n_knots - 1;
    gboolean found = FALSE;

    for (int i = candidates[0].after; i < last; i = candidates[i].after)
        if (candidates[i].is_stale)
            appraise(fit, candidates, i);
    for (int i = candidates[0].after; i < last; i = candidates[i].after) {
        const Candidate *candidate = &candidates[i];

        if (!candidate->is_stale && candidate->cost < fit->price &&
            candidate->cost <= candidates[candidate->before].cost &&
            candidate->cost <= candidates[candidate->after].cost) {
            remove_knot(fit, candidates, i);
            found = TRUE;
        }
    }
    return found;
}

void
sinew_prune_knots(SinewFit *fit)
{
    int last = fit->n_knots - 1, n_kept = 0;
    g_autofree Candidate *candidates = g_new(Candidate, fit->n_knots);

    for (int i = 0; i <= last; i++) {
        candidates[i] = (Candidate){i - 1, i < last ? i + 1 : -1, TRUE, .cost = INFINITY};
        if (i < last)
            fit->stiffness[i] = sinew_fit_get_stiffness(fit, &fit->knots[i], &fit->knots[i + 1]);
    }
    while (remove_cheapest(fit, candidates))
        continue;
    for (int i = 0; i >= 0; i = candidates[i].after)
        fit->knots[n_kept++] = fit->knots[i];
    fit->n_knots = n_kept;
}

static gboolean
is_held(const SinewFit *fit, int index)
{
    return sinew_fit_get_freedom(fit, index)[SINEW_CURVE_PHASE] == 0;
}

/* Silences as many knots as pays, going from `end` towards `other`, the two ends of a stretch. */
static void
trim(SinewFit *fit, int end, int other)
{
    SinewKnot *knots = fit->knots;
    int direction = other > end ? 1 : -1;
    int best = end;
    double energy = 0, best_saving = 0;

    if (knots[end].amplitude > 0 && is_held(fit, end))
        return;
    for (int i = end + direction; i != other && energy < fit->price * abs(other - end);
         i += direction) {
        double fade = knots[i].amplitude * knots[i].amplitude / 3.0 *
                      abs(knots[i + direction].cell - knots[i].cell);

        energy += sinew_knots_get_energy(&knots[MIN(i, i - direction)], 2);

        double saving = fit->price * abs(i - end) - SILENCE_COST_SHARE * (energy + fade);
        if (saving > best_saving) {
            best_saving = saving;
            best = i;
        }
    }
    for (int i = end; best != end && i != best + direction; i += direction)
        knots[i].amplitude = 0;
}

/* The knots between `from` and `to` all sound. */
static void
prune_stretch(SinewFit *fit, int from, int to)
{
    SinewKnot *knots = fit->knots;
    int n_knots = to - from + 1;

    if ((knots[from].amplitude == 0 || !is_held(fit, from)) &&
        (knots[to].amplitude == 0 || !is_held(fit, to)) &&
        sinew_knots_get_energy(&knots[from], n_knots) < fit->price * (n_knots + TRACK_KNOTS)) {
        for (int i = from; i <= to; i++)
            knots[i].amplitude = 0;
    } else {
        trim(fit, from, to);
        trim(fit, to, from);
    }
}

void
sinew_prune_ends(SinewFit *fit)
{
    for (int from = 0, to = 1; to < fit->n_knots; to++) {
        if (fit->knots[to].amplitude == 0 || to == fit->n_knots - 1) {
            prune_stretch(fit, from, to);
            from = to;
        }
    }
}
