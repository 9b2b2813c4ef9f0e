/* Finding what lies under the pointer. */
#pragma once

#include "edit/gesture/viewport.h"
#include "edit/selection.h"
#include "model/document.h"

/* A breakpoint of a partial, or the segment that starts at it. */
typedef struct {
    guint id;
    gsize index;
} SinewPick;

/* A document as someone sees it. */
typedef struct {
    SinewDocument *document;
    const SinewViewport *viewport;
    int channel;                /* −1 for all */
    const SinewSelection *only; /* the partials that are shown, or NULL for all */
} SinewSight;

gboolean sinew_sight_shows(const SinewSight *sight, guint id, const SinewPartial *partial);

/* The nearest segment within `reach` pixels. Of two that are about as near, the louder wins. */
gboolean sinew_pick_segment(const SinewSight *sight, SinewPixel pixel, double reach,
                            SinewPick *pick);

/* The nearest breakpoint within `reach` pixels, among those that have room for a handle. */
gboolean sinew_pick_breakpoint(const SinewSight *sight, SinewPixel pixel, double reach,
                               SinewPick *pick);

/* Whether a breakpoint is far enough from a neighbour to be shown as a handle. */
gboolean sinew_breakpoint_has_handle(const SinewPartial *partial, gsize index,
                                     const SinewViewport *viewport);
