/* The partials that sound in a span, each with what is remembered of it from earlier spans. Its
 * memory grows with their number, not with the document. */
#pragma once

#include "model/time-index.h"

/* A stretch of a partial in which, at x samples after `time`, the phase in turns is a cubic in x
 * and the amplitude has risen by slope·x. */
typedef struct {
    double time; /* seconds */
    double amplitude, slope;
    double phase[4]; /* lowest power first */
} SinewSegment;

typedef struct {
    const SinewPartial *partial;
    guint last_segment; /* where tracing stopped */

    /* A segment that makes each of a run of spans one frame. It is kept, since tracing and
     * describing it again would cost more than the frame does. */
    gint64 kept_start, kept_end; /* the frames from and before which those spans start */
    SinewSegment kept;
} SinewMember;

typedef struct {
    SinewMember *members;           /* in an order that depends on the document alone */
    const SinewTimeEntry **entries; /* of each */
    guint n_members, room;
} SinewMemberList;

typedef struct {
    SinewTimeIndex *index;
    SinewMemberList now, spare;
} SinewRoster;

/* Keeps `index`. Nobody is on it yet. */
SinewRoster sinew_roster_new(SinewTimeIndex *index);
void sinew_roster_clear(SinewRoster *roster);

/* Lists those that sound between two times. Those that were listed before keep what they had. */
void sinew_roster_move(SinewRoster *roster, double start, double end);

static inline gboolean
sinew_member_is_kept(const SinewMember *member, gint64 span_origin)
{
    return member->kept_start <= span_origin && span_origin < member->kept_end;
}
