/* Other programs' formats hold less than a document. This fits a document's partials to one, and
 * names to the user all that is lost. */
#pragma once

#include "base/job.h"
#include "model/document.h"

typedef enum {
    SINEW_HOLDS_PHASES = 1 << 0,
    SINEW_HOLDS_NOISE = 1 << 1,
    SINEW_HOLDS_LABELS = 1 << 2,
    SINEW_HOLDS_MARKERS = 1 << 3,
    SINEW_HOLDS_RATE = 1 << 4,
    SINEW_HOLDS_MIX = 1 << 5, /* muting, and a gain for each channel */
} SinewHolds;

/* The SinewPartials to write, in order of id. */
GPtrArray *sinew_flatten(const SinewDocument *document, SinewHolds holds, SinewJob *job);
