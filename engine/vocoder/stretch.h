/* Time stretch and pitch shift by any method. docs/stretching.md explains them. */
#pragma once

#include "dsp/overlap.h"
#include "dsp/stream.h"
#include "vocoder/time-map.h"

#include <sinew/stretch.h>

#define SINEW_MIN_STRETCH_RATIO 0.1
#define SINEW_MAX_STRETCH_RATIO 20.0
#define SINEW_MAX_STRETCH_SEMITONES 48.0

typedef enum {
    SINEW_STRETCH_AUTO,
    SINEW_STRETCH_NONE,
    SINEW_STRETCH_STANDARD,
    SINEW_STRETCH_PUCKETTE,
    SINEW_STRETCH_IDENTITY,
    SINEW_STRETCH_SCALED,
    SINEW_STRETCH_INTERPOLATE,
    SINEW_STRETCH_RESAMPLE,
    SINEW_N_STRETCH_METHODS
} SinewStretchMethod;

typedef struct {
    SinewStretchMethod method;
    double ratio;     /* with a time map, the ratio after its last point */
    double semitones; /* 0 for `resample`, whose pitch follows its speed */

    const SinewTimePoint *points; /* the time map, in seconds; it starts at (0, 0) by itself */
    guint n_points;

    /* For the methods that have frames. The window serves for analysis and for synthesis. */
    SinewWindowShape window;
    guint size;          /* in samples; 0 for about 45 ms */
    double hop;          /* in samples of the input; 0 to choose one that is safe */
    gboolean is_locking; /* whether `puckette` locks each bin to its neighbours */
} SinewStretchSettings;

#define SINEW_STRETCH_SETTINGS_INIT                                                                \
    {                                                                                              \
        .ratio = 1, .window = SINEW_WINDOW_HANN, .is_locking = TRUE                                \
    }

/* The name on the command line, and the translated one for the interface. */
const char *sinew_stretch_method_get_name(SinewStretchMethod method);
const char *sinew_stretch_method_get_label(SinewStretchMethod method);

/* Whether the method heeds the window, the size and the hop. */
gboolean sinew_stretch_method_has_frames(SinewStretchMethod method);

/* Whether the settings can work on a sound of this rate; it is quick. `job`, which may be NULL,
 * gets a notice about those that work badly, such as a hop too long for unwrapping. */
gboolean sinew_stretch_check(const SinewStretchSettings *settings, guint rate_hz, SinewJob *job,
                             GError **error);

/* As sinew_stretch(), after sinew_stretch_check(). */
SinewSound *sinew_stretch_full(SinewSound *sound, const SinewStretchSettings *settings,
                               SinewJob *job, GError **error);

/* What the automatic method makes of `input`, whose settings must pass sinew_stretch_check(). It is
 * read in order, and takes the same memory whatever the length. Whoever reads it must watch `job`:
 * once that is cancelled, the samples are of no use. */
SinewStream *sinew_stretch_stream_new(SinewStream *input, const SinewStretchSettings *settings,
                                      SinewJob *job, GError **error);
