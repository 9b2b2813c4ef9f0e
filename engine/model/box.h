/* A rectangle of time and frequency. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
    double start, end; /* seconds */
    double low, high;  /* hertz */
} SinewBox;

/* Holds nothing, meets nothing, and changes nothing in a union. */
#define SINEW_BOX_EMPTY ((SinewBox){INFINITY, -INFINITY, INFINITY, -INFINITY})

static inline gboolean
sinew_box_is_empty(SinewBox box)
{
    return box.start > box.end;
}

static inline SinewBox
sinew_box_union(SinewBox a, SinewBox b)
{
    return (SinewBox){MIN(a.start, b.start), MAX(a.end, b.end), MIN(a.low, b.low),
                      MAX(a.high, b.high)};
}

static inline gboolean
sinew_box_meets(SinewBox a, SinewBox b)
{
    return a.start <= b.end && b.start <= a.end && a.low <= b.high && b.low <= a.high;
}
