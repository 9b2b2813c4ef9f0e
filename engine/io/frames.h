/* Cuts partials into frames, for the formats in which every live partial is in every frame:
 *
 *     while (sinew_frames_next(&frames))
 *         use(frames.time, frames.rows);
 *
 * The frames fall on the breakpoints where that is affordable. Otherwise the partials are
 * resampled, and a notice says so. */
#pragma once

#include "base/job.h"
#include "model/partial.h"

#define SINEW_FRAME_STEP_SECONDS 0.005

typedef enum {
    SINEW_SPACING_EVEN,
    SINEW_SPACING_ANY,
} SinewSpacing;

typedef struct {
    guint index; /* in the array of partials */
    SinewBreakpoint point;
    gsize passed; /* private: the partial's latest breakpoint */
} SinewFrameRow;

typedef struct {
    GArray *times; /* of all the frames, as doubles */
    double time, fraction;
    GArray *rows; /* of SinewFrameRow; the caller may reorder them */

    /* private */
    GPtrArray *partials;
    GArray *waiting; /* indices, the latest start first */
    guint next_frame;
    double tolerance;
} SinewFrames;

/* `partials` must outlive the frames. */
SinewFrames sinew_frames_start(GPtrArray *partials, SinewSpacing spacing, SinewJob *job);
gboolean sinew_frames_next(SinewFrames *frames);
void sinew_frames_clear(SinewFrames *frames);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SinewFrames, sinew_frames_clear)
