/* Decides every sample that is played, with no thread and no device: it is told what is wanted, and
 * gets there without a click. */
#pragma once

#include "playback/feed.h"

/* How long one sound takes to give way to another. */
#define SINEW_CROSSFADE_SECONDS 0.008

/* How many steps a mixer can go back. */
#define SINEW_MIXER_MEMORY 128

typedef enum {
    SINEW_TOUCH_NONE,
    SINEW_TOUCH_TONE,   /* a plain tone, over whatever is playing */
    SINEW_TOUCH_SCRUB,  /* the document at a time, while that changes; playing waits meanwhile */
    SINEW_TOUCH_FREEZE, /* the same, but held */
} SinewTouch;

/* At speed 1, 0 semitones and volume 1, the samples are the renderer's, held within ±1. */
typedef struct {
    double speed; /* above 0 */
    double semitones;
    double volume; /* linear */

    double min_seconds; /* a shorter sound is followed by silence until then */
    gboolean loops;
    double loop_start, loop_end; /* seconds; the whole sound unless end > start */

    SinewTouch touch;
    double touch_seconds, touch_hz;
} SinewControls;

#define SINEW_CONTROLS_DEFAULT ((SinewControls){.speed = 1, .volume = 1})

typedef struct {
    gboolean is_playing;
    guint cue; /* change it to jump to `cue_seconds` */
    double cue_seconds;
} SinewTransport;

/* What holds at the end of a step. */
typedef struct {
    guint cue;      /* the last that was followed */
    double seconds; /* where playing has got to */
    gboolean has_ended;
    float peaks[2]; /* by side, before clipping */
} SinewMixReport;

typedef struct SinewMixer SinewMixer;

SinewMixer *sinew_mixer_new(guint rate_hz);
void sinew_mixer_free(SinewMixer *mixer);

/* Overwrites `step`. `feed` is at the mixer's rate, or NULL to wait for one. */
SinewMixReport sinew_mixer_mix(SinewMixer *mixer, SinewFeed *feed, const SinewTransport *transport,
                               const SinewControls *controls, SinewStep *step);

/* Steps that have been mixed but not yet heard can be mixed again with other wishes. They are
 * counted from 0. */

/* Whether that is so under these controls: oscillators that run freely cannot go back. */
gboolean sinew_controls_can_rewind(const SinewControls *controls);

/* The first step from `earliest` on that it can go back to; failing that, the next to be mixed. */
gint64 sinew_mixer_find_restart(const SinewMixer *mixer, gint64 earliest);

/* Makes such a step the next to be mixed. */
void sinew_mixer_rewind(SinewMixer *mixer, gint64 step);
