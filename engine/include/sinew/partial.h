/* A partial: one sinusoid whose amplitude and frequency change in straight segments. */
#pragma once

#include <sinew/base.h>

G_BEGIN_DECLS

typedef struct {
    double time;      /* seconds, from 0 */
    double frequency; /* hertz, from 0 */
    double amplitude; /* from 0; 1 is full scale */
    double phase;     /* radians, of a cosine */
    double noisiness; /* the share of the energy that is noise, from 0 to 1 */
} SinewBreakpoint;

typedef enum {
    SINEW_PHASES_INTEGRATED, /* keep the first phase; the others follow from the frequencies */
    SINEW_PHASES_MEASURED,   /* pass through every phase, by a smooth correction in each segment */
} SinewPhases;

/* Immutable, so any thread may use it. An end that is not silent fades by itself. */
typedef struct SinewPartial SinewPartial;

/* Copies one or more breakpoints whose times rise. Returns NULL if a value is out of range. */
SINEW_API SinewPartial *sinew_partial_new(const SinewBreakpoint *points, gsize n_points,
                                          SinewPhases phases, GError **error);
SINEW_API SinewPartial *sinew_partial_ref(SinewPartial *partial);
SINEW_API void sinew_partial_unref(SinewPartial *partial);

SINEW_API const SinewBreakpoint *sinew_partial_get_points(const SinewPartial *partial,
                                                          gsize *n_points);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewPartial, sinew_partial_unref)

G_END_DECLS
