#include "io/phases.h"

/* The mean of cos δ is 1 for phases that fit exactly, and 0 for unrelated ones. */
#define MIN_FILE_AGREEMENT 0.6
#define MIN_PARTIAL_AGREEMENT 0.3

/* Corrections that move a partial's mean frequency by more than this share, about 3 cents, and by
 * more than this many standard errors, are no accident of measuring. */
#define MAX_DETUNING 0.0017
#define MAX_STANDARD_ERRORS 6
#define MAX_DETUNED_SHARE 0.5

/* Fewer segments than this agree or drift by chance too often. */
#define MIN_SEGMENTS 16

typedef struct {
    double weight, agreement;
    double n_segments; /* as many of equal weight as would be worth the same */
    gboolean detuned, constant;
} Verdict;

static Verdict
examine(const SinewBreakpoint *points, gsize n_points)
{
    Verdict verdict = {.constant = TRUE};
    double squared_weights = 0, drift = 0, squared_drift = 0, advance = 0;

    for (gsize i = 0; i + 1 < n_points; i++) {
        double weight =
            points[i].amplitude * points[i + 1].amplitude * (points[i + 1].time - points[i].time);
        double correction = sinew_segment_phase_correction(&points[i]);

        verdict.constant &= points[i + 1].phase == points[i].phase;
        verdict.weight += weight;
        verdict.agreement += weight * cos(correction);
        squared_weights += weight * weight;
        drift += weight * correction;
        squared_drift += weight * correction * correction;
        advance += weight * sinew_segment_phase_advance(&points[i]);
    }
    if (squared_weights > 0) {
        double mean = drift / verdict.weight;
        double variance = squared_drift / verdict.weight - mean * mean;

        verdict.n_segments = verdict.weight * verdict.weight / squared_weights;
        verdict.detuned =
            fabs(drift) > MAX_DETUNING * advance &&
            mean * mean * verdict.n_segments > MAX_STANDARD_ERRORS * MAX_STANDARD_ERRORS * variance;
    }
    return verdict;
}

void
sinew_phase_evidence_add(SinewPhaseEvidence *evidence, const SinewBreakpoint *points,
                         gsize n_points)
{
    Verdict verdict = examine(points, n_points);

    /* A constant phase is a placeholder, which says nothing about the other partials. */
    if (verdict.constant)
        return;
    evidence->weight += verdict.weight;
    evidence->agreement += verdict.agreement;
    evidence->detuned += verdict.detuned ? verdict.weight : 0;
}

gboolean
sinew_phase_evidence_is_good(const SinewPhaseEvidence *evidence)
{
    return evidence->agreement >= MIN_FILE_AGREEMENT * evidence->weight &&
           evidence->detuned <= MAX_DETUNED_SHARE * evidence->weight;
}

gboolean
sinew_phases_are_unusable(const SinewBreakpoint *points, gsize n_points)
{
    Verdict verdict = examine(points, n_points);

    return verdict.constant ||
           (verdict.n_segments >= MIN_SEGMENTS &&
            (verdict.detuned || verdict.agreement < MIN_PARTIAL_AGREEMENT * verdict.weight));
}
