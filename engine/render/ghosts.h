/* A ghost is what a partial leaves behind in the residual. The partial hid it until it was moved,
 * lowered or deleted; now it is heard as a faint copy at the old time and pitch. */
#pragma once

#include "base/job.h"
#include "model/document.h"

/* The places where a ghost can be heard, as SinewBox in the source's own time and frequency. There
 * are none once each has become a region of gain 0. Returns NULL if it was cancelled. */
GArray *sinew_find_ghosts(SinewDocument *document, SinewJob *job, GError **error);
