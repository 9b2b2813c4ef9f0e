/* The short-time Fourier transform and its inverse by overlap-add. A frame is placed by its centre,
 * which is its sample size / 2, and its phases are those at that centre: the bins of a steady
 * sinusoid's main lobe all have the same phase. */
#pragma once

#include "dsp/fft.h"
#include "dsp/overlap.h"
#include "model/sound.h"

/* One thread's transform. */
typedef struct {
    SinewFft *fft;
    guint size;
    guint n_bins;     /* size / 2 + 1; lower it to leave out the bins above */
    float *analysis;  /* the window */
    float *synthesis; /* the window again, or ones; divided by `size` */
} SinewStft;

SinewStft *sinew_stft_new(const SinewFraming *framing);
void sinew_stft_free(SinewStft *stft);

/* Writes the `n_bins` bins of one frame. The sound is silent beyond its ends. */
void sinew_stft_analyze(SinewStft *stft, const SinewSound *sound, guint channel, gint64 centre,
                        float complex *bins);

/* Adds one frame to `output`, as far as it lies inside. */
void sinew_stft_add(SinewStft *stft, const float complex *bins, SinewSound *output, guint channel,
                    gint64 centre);

/* Adds the product of the two windows to the mono sound `sum`, once for each frame. */
void sinew_stft_add_windows(const SinewStft *stft, SinewSound *sum, gint64 centre);

/* Divides every channel by that sum, after which unchanged frames have given their input back. */
void sinew_stft_normalize(SinewSound *output, const SinewSound *sum);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewStft, sinew_stft_free)
