/* Each step turns every bin of the spectrum by a random angle, the same on both sides so that the
 * stereo image stays, and overlap-adds the result. Such grains add in power, not in amplitude. */
#include "playback/hiss.h"

#include "base/units.h"
#include "dsp/fft.h"
#include "dsp/window.h"

#include <string.h>

enum {
    GRAIN_STEPS = 4,
    GRAIN_FRAMES = GRAIN_STEPS * SINEW_STEP_FRAMES,
    N_BINS = GRAIN_FRAMES / 2 + 1,
};

/* The mean square of the window, and the sum of the squares of its overlapping copies. */
#define WINDOW_POWER 0.375f
#define OVERLAP_POWER (WINDOW_POWER * GRAIN_STEPS)

struct SinewHiss {
    SinewFft *fft;
    float *window;
    GRand *random;
    gboolean is_empty;
    float complex spectra[2][N_BINS]; /* a bin of magnitude m adds 2m² to the power */
    float overlap[2][GRAIN_FRAMES];
};

SinewHiss *
sinew_hiss_new(void)
{
    SinewHiss *hiss = g_new0(SinewHiss, 1);

    hiss->fft = sinew_fft_new(GRAIN_FRAMES);
    hiss->window = sinew_window_new(SINEW_WINDOW_HANN, GRAIN_FRAMES);
    hiss->random = g_rand_new_with_seed(1);
    hiss->is_empty = TRUE;
    return hiss;
}

void
sinew_hiss_free(SinewHiss *hiss)
{
    sinew_fft_free(hiss->fft);
    g_free(hiss->window);
    g_rand_free(hiss->random);
    g_free(hiss);
}

void
sinew_hiss_reset(SinewHiss *hiss)
{
    memset(hiss->overlap, 0, sizeof hiss->overlap);
}

void
sinew_hiss_add_residual(SinewHiss *hiss, SinewFeed *feed, double frame, double ratio)
{
    gint64 start = llround(frame) - GRAIN_FRAMES / 2;
    float scale = 1 / (GRAIN_FRAMES * sqrtf(WINDOW_POWER * (float)ratio));
    SinewStep parts[GRAIN_STEPS];

    for (guint part = 0; part < GRAIN_STEPS; part++)
        if (!sinew_feed_read_residual(feed, start + part * SINEW_STEP_FRAMES, &parts[part]))
            return;
    for (guint side = 0; side < 2; side++) {
        for (guint i = 0; i < GRAIN_FRAMES; i++)
            hiss->fft->samples[i] =
                parts[i / SINEW_STEP_FRAMES].sides[side][i % SINEW_STEP_FRAMES] * hiss->window[i];
        sinew_fft_forward(hiss->fft);
        for (guint bin = 1; bin < N_BINS - 1 && bin / ratio < N_BINS - 1; bin++)
            hiss->spectra[side][bin] += scale * hiss->fft->bins[lround(bin / ratio)];
    }
    hiss->is_empty = FALSE;
}

static float complex
random_turn(SinewHiss *hiss)
{
    return cexpf(I * (float)g_rand_double_range(hiss->random, -G_PI, G_PI));
}

void
sinew_hiss_add_band(SinewHiss *hiss, double frequency, const float amplitudes[2])
{
    glong bin = lround(CLAMP(frequency * GRAIN_FRAMES, 1, N_BINS - 2));
    float complex turn = random_turn(hiss);

    for (guint side = 0; side < 2; side++)
        hiss->spectra[side][bin] += amplitudes[side] / 2 * turn;
    hiss->is_empty = FALSE;
}

static void
add_grain(SinewHiss *hiss)
{
    float scale = 1 / sqrtf(OVERLAP_POWER);

    for (guint bin = 0; bin < N_BINS; bin++) {
        float complex turn = scale * random_turn(hiss);

        hiss->spectra[0][bin] *= turn;
        hiss->spectra[1][bin] *= turn;
    }
    for (guint side = 0; side < 2; side++) {
        memcpy(hiss->fft->bins, hiss->spectra[side], sizeof hiss->spectra[side]);
        sinew_fft_inverse(hiss->fft);
        for (guint i = 0; i < GRAIN_FRAMES; i++)
            hiss->overlap[side][i] += hiss->fft->samples[i] * hiss->window[i];
    }
    memset(hiss->spectra, 0, sizeof hiss->spectra);
    hiss->is_empty = TRUE;
}

void
sinew_hiss_add_step(SinewHiss *hiss, SinewStep *step)
{
    const gsize n_later = GRAIN_FRAMES - SINEW_STEP_FRAMES;

    if (!hiss->is_empty)
        add_grain(hiss);
    for (guint side = 0; side < 2; side++) {
        float *overlap = hiss->overlap[side];

        for (guint i = 0; i < SINEW_STEP_FRAMES; i++)
            step->sides[side][i] += overlap[i];
        memmove(overlap, overlap + SINEW_STEP_FRAMES, n_later * sizeof *overlap);
        memset(overlap + n_later, 0, SINEW_STEP_FRAMES * sizeof *overlap);
    }
}
