/* Finding what lies under the pointer. */
#pragma once

#include "edit/selection.h"
#include "model/document.h"
#include "view/viewport.h"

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

/* Whether a partial near `pixel` can be aimed at: it is among the document's loudest, or has no
 * neighbour there. An analysed sound has faint partials nearly everywhere, which are not. */
gboolean sinew_pick_stands_out(const SinewSight *sight, SinewPixel pixel, guint id);
