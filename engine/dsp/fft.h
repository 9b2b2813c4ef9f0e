/* Real Fourier transforms on FFTW. Plans are made once per size and shared by all threads; a
 * SinewFft is one thread's pair of buffers for them. Neither direction is normalised. */
#pragma once

#include <complex.h>
#include <glib.h>

typedef struct {
    guint size;
    guint n_bins;        /* size / 2 + 1 */
    float *samples;      /* `size` of them */
    float complex *bins; /* `n_bins` of them */
} SinewFft;

SinewFft *sinew_fft_new(guint size);
void sinew_fft_free(SinewFft *fft);

/* From `samples` to `bins`. */
void sinew_fft_forward(SinewFft *fft);

/* From `bins`, which it destroys, to `samples`. */
void sinew_fft_inverse(SinewFft *fft);

/* FFTW's planner is not thread-safe: hold this while making or destroying a plan of your own. */
GMutex *sinew_fft_get_planner_lock(void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewFft, sinew_fft_free)
