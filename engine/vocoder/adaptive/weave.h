/* Stretching the layers side by side, each with its own window and with identity phase locking. A
 * partial that passes from one layer to another takes its phase along. */
#pragma once

#include "vocoder/adaptive/parts.h"
#include "vocoder/time-map.h"

/* What is known of the input so far. */
typedef struct {
    const SinewPart *part;
    GArray *onsets;    /* as far back as the part's layers go */
    SinewTimeMap *map; /* in frames */
} SinewWeaveInput;

typedef struct SinewWeave SinewWeave;

/* `input` must outlive it, and may move on between frames. `n_frames` is the output's length. */
SinewWeave *sinew_weave_new(const SinewWeaveInput *input, double lowest_ratio, gint64 n_frames);
void sinew_weave_free(SinewWeave *weave);

/* The centre of the next frame in the output, which never falls; G_MAXINT64 after the last. */
gint64 sinew_weave_get_target(const SinewWeave *weave);

/* Adds that frame to `output`, which starts at frame `origin`. */
void sinew_weave_add_frame(SinewWeave *weave, SinewSound *output, gint64 origin);
