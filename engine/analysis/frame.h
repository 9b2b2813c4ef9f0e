/* Spectra of the remainder through a Hann window of one length. One thread each. */
#pragma once

#include "analysis/remainder.h"
#include "dsp/fft.h"

/* Frames follow each other at this fraction of their window. */
#define SINEW_FRAME_OVERLAP 4

/* With u running from −½ to ½ across the window w. */
typedef enum {
    SINEW_TAPER_PLAIN,      /* w(u) */
    SINEW_TAPER_DERIVATIVE, /* w′(u) */
    SINEW_TAPER_RAMPED,     /* u·w(u) */
    SINEW_N_TAPERS
} SinewTaper;

typedef struct {
    const SinewRemainder *remainder;
    int window_cells, hop_cells;
    int n_bins;
    double bin_width; /* radians per cell */

    /* By channel, then by bin. Phases are those at the window's centre. */
    float complex *spectra[SINEW_N_TAPERS];

    /* By bin, for all channels together. For noise, it is the energy of one degree of freedom. */
    float *power;

    /* private */
    SinewFft *fft;
    float *tapers[SINEW_N_TAPERS];
    float *samples;
    gboolean is_complete;
} SinewFrame;

/* `window_cells` is a multiple of SINEW_FRAME_OVERLAP. */
SinewFrame *sinew_frame_new(const SinewRemainder *remainder, int window_cells);
void sinew_frame_free(SinewFrame *frame);

/* Centres the window on the start of `cell`, and sets `power` and the plain spectra. */
void sinew_frame_move(SinewFrame *frame, int cell);

/* Sets the other spectra too, for the place of the last move, unless it has done so already. */
void sinew_frame_complete(SinewFrame *frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewFrame, sinew_frame_free)
