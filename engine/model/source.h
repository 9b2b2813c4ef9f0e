/* The recording that a document was analysed from. The residual is this sound less the synthesis of
 * the partials as analysed. It is derived whenever it is needed, never stored, so an untouched
 * document gives its recording back whatever the synthesizer. */
#pragma once

#include "model/box.h"
#include "model/sound.h"

#include <sinew/document.h>

/* Immutable. */
typedef struct {
    SinewSound *sound;
    SinewDocument *analysed; /* the partials as analysed; it has no source itself */
} SinewSource;

SinewSource *sinew_source_new(SinewSound *sound, SinewDocument *analysed);
SinewSource *sinew_source_ref(SinewSource *source);
void sinew_source_unref(SinewSource *source);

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
