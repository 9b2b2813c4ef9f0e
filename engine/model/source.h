/* The recording that a document was analysed from. The residual is this sound less the synthesis of
 * the partials as analysed. It is derived whenever it is needed, never stored, so an untouched
 * document gives its recording back whatever the synthesizer. */
#pragma once

#include "model/box.h"
#include "model/sound.h"

#include <sinew/document.h>
#include <sinew/job.h>

typedef struct SinewSourceCache SinewSourceCache;

/* Immutable, but for the cache, which any thread may use through the functions below. */
typedef struct {
    SinewSound *sound;
    SinewDocument *analysed; /* the partials as analysed; it has no source itself */
    SinewSourceCache *cache;
} SinewSource;

SinewSource *sinew_source_new(SinewSound *sound, SinewDocument *analysed);
SinewSource *sinew_source_ref(SinewSource *source);
void sinew_source_unref(SinewSource *source);

/* What is done to a residual that makes it slow to derive. */
typedef struct {
    double stretch;
    double semitones;
} SinewReshaping;

typedef SinewSound *(*SinewDeriveFunc)(SinewSource *source, SinewReshaping reshaping, SinewJob *job,
                                       GError **error);

/* A new reference to such a residual. A source remembers the few that were used last, and otherwise
 * calls `derive`, or waits for another thread that has just done so. */
SinewSound *sinew_source_derive(SinewSource *source, SinewReshaping reshaping,
                                SinewDeriveFunc derive, SinewJob *job, GError **error);
gboolean sinew_source_remembers(SinewSource *source, SinewReshaping reshaping);

/* How a document plays its residual. Time t of the source sounds at `offset` + `stretch`·t. */
typedef struct {
    double gain; /* linear */
    gboolean muted;
    double offset;    /* seconds; may be negative */
    double stretch;   /* 1 leaves the length alone */
    double semitones; /* of transposition */
} SinewResidual;

#define SINEW_RESIDUAL_UNCHANGED ((SinewResidual){.gain = 1, .stretch = 1})

/* A part of the residual that is turned down, in the source's own time and frequency. */
typedef struct {
    SinewBox box;
    double gain; /* linear, from 0 to 1 */
} SinewResidualRegion;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewSource, sinew_source_unref)
