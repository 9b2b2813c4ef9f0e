/* Cutting a sound into parts of some twelve seconds, and making each ready to be stretched. A part
 * does not depend on the others, so the next ones are made on other threads meanwhile. */
#pragma once

#include "dsp/stream.h"
#include "vocoder/adaptive/lens.h"

/* Its frames are the sound's own. The first part starts before 0 and the last ends after the sound,
 * with what prediction makes of it there. */
typedef struct {
    gint64 start, end;
    gboolean is_last;
    GArray *onsets;    /* rising gint64 frames */
    GPtrArray *clicks; /* of SinewClick, which the layers are without */

    /* They start at frame `origin`, and repeat the last SINEW_PART_TAIL_WINDOWS of the part before.
     */
    SinewSound *layers[SINEW_N_LAYERS];
    gint64 origin;
} SinewPart;

/* In longest windows. */
#define SINEW_PART_TAIL_WINDOWS 10

typedef struct SinewCutter SinewCutter;

/* Fails unless there is the memory to cut such a sound. */
gboolean sinew_cutter_check(const SinewStream *sound, SinewJob *job, GError **error);

/* Keeps `sound`, which it reads from several threads, one at a time. `job` must outlive it. */
SinewCutter *sinew_cutter_new(SinewStream *sound, SinewJob *job);
void sinew_cutter_free(SinewCutter *cutter);

/* The next part, which lives until the next call. The caller may take its clicks. Once the job is
 * cancelled it may be wrong. */
SinewPart *sinew_cutter_next(SinewCutter *cutter);
