/* Whether a file's phases belong to its frequencies.
 *
 * A partial passes through its stored phases by a correction δ in each segment. Measured phases
 * need small corrections that cancel. Phases left over from before a resampling or an edit need
 * large ones, which sound rough, or steady ones, which sound out of tune. */
#pragma once

#include "model/partial.h"

typedef enum {
    SINEW_TRUST_NEVER, /* the format has no phases */
    SINEW_TRUST_IF_CONSISTENT,
    SINEW_TRUST_ALWAYS, /* Sinew wrote them */
} SinewPhaseTrust;

/* Sums over segments, each weighted by its energy. Start with zeros. */
typedef struct {
    double weight;
    double agreement; /* of cos δ */
    double detuned;   /* the weight of the partials that the corrections would put out of tune */
} SinewPhaseEvidence;

void sinew_phase_evidence_add(SinewPhaseEvidence *evidence, const SinewBreakpoint *points,
                              gsize n_points);

/* For a whole file, whose short and faint partials say little by themselves. */
gboolean sinew_phase_evidence_is_good(const SinewPhaseEvidence *evidence);

/* For one partial in a file that is good as a whole. TRUE only when it is beyond doubt. */
gboolean sinew_phases_are_unusable(const SinewBreakpoint *points, gsize n_points);
