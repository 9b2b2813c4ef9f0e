/* The settings of frame-by-frame synthesis. sinew/frames.h says what each means. */
#pragma once

#include "dsp/window.h"
#include "synth/synth.h"

typedef enum {
    SINEW_LOBES_STATIONARY,       /* no slopes; the phase advances by 2πfT */
    SINEW_LOBES_QUASI_STATIONARY, /* no slopes; by the integral of f from frame to frame */
    SINEW_LOBES_NON_STATIONARY,   /* both slopes; by 2πfT + πcT² */
} SinewLobes;

typedef enum {
    SINEW_JOIN_OVERLAPPED, /* whole frames are added, and divided by the sum of their windows */
    SINEW_JOIN_BUTTED,     /* the middle hop of each frame, with the window divided out */
} SinewJoin;

typedef enum {
    SINEW_GRID_UNIFORM,
    SINEW_GRID_NON_UNIFORM, /* nodes at the squares of evenly spaced numbers */
} SinewGrid;

typedef enum {
    SINEW_INTERPOLATION_NEAREST,
    SINEW_INTERPOLATION_LINEAR,
    SINEW_INTERPOLATION_CUBIC,
} SinewInterpolation;

/* The words for the values of each type, in their order. */
#define SINEW_LOBES_CHOICES "stationary|quasi-stationary|non-stationary"
#define SINEW_PHASE_CHOICES "coherent|reset|random"
#define SINEW_JOIN_CHOICES "overlapped|butted"
#define SINEW_GRID_CHOICES "uniform|non-uniform"
#define SINEW_INTERPOLATION_CHOICES "nearest|linear|cubic"

#define SINEW_MAX_FRAME_SIZE 8192
#define SINEW_MAX_PADDING 8
#define SINEW_MAX_LOBE_BINS 64
#define SINEW_MAX_TABLE_NODES 65
#define SINEW_MAX_ACR_RANGE 100000
#define SINEW_MAX_FCR_RANGE 1000000

typedef struct {
    SinewLobes lobes;
    SinewPhaseMode phase;
    SinewJoin join;
    SinewWindowShape window;
    guint size, padding, hop, analysis_hop, n_bins;

    guint acr_range, fcr_range;
    guint n_acr_nodes, n_fcr_nodes;
    SinewGrid grid;
    guint oversampling;
    SinewInterpolation magnitude_interpolation, phase_interpolation, frequency_interpolation;
} SinewFrameSettings;

extern const SinewFrameSettings sinew_default_frame_settings;

/* Sets one of them from its name and the text of its value. */
gboolean sinew_frame_settings_set(SinewFrameSettings *settings, const char *name, const char *text,
                                  GError **error);

/* Sets those in `text`, which is like "lobes=stationary hop=256". */
gboolean sinew_frame_settings_parse(SinewFrameSettings *settings, const char *text, GError **error);

/* Whether each is in range, and they can work together. */
gboolean sinew_frame_settings_check(const SinewFrameSettings *settings, GError **error);

/* How many times as long a sound comes out. */
static inline double
sinew_frame_settings_get_stretch(const SinewFrameSettings *settings)
{
    return settings->analysis_hop != 0 ? (double)settings->hop / settings->analysis_hop : 1;
}

/* How many samples around its centre a frame gives to the sound. */
static inline guint
sinew_frame_settings_get_reach(const SinewFrameSettings *settings)
{
    return settings->join == SINEW_JOIN_BUTTED ? settings->hop : settings->size;
}

/* The sum of the windows at each sample of a hop, from the start of a frame's reach. Free with
 * g_free(). */
double *sinew_frame_settings_sum_windows(const SinewFrameSettings *settings);
