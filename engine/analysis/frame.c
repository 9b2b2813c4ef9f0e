#include "analysis/frame.h"

#include "dsp/window.h"

/* The mean of the Hann window's square. */
#define WINDOW_POWER 0.375

SinewFrame *
sinew_frame_new(const SinewRemainder *remainder, int window_cells)
{
    SinewFrame *frame = g_new0(SinewFrame, 1);
    guint length = window_cells * remainder->cell_frames;

    frame->remainder = remainder;
    frame->window_cells = window_cells;
    frame->hop_cells = window_cells / SINEW_FRAME_OVERLAP;
    frame->fft = sinew_fft_new(length);
    frame->n_bins = (int)frame->fft->n_bins;
    frame->bin_width = SINEW_TAU / window_cells;
    frame->power = g_new(float, frame->n_bins);
    frame->samples = g_new(float, (gsize)length * remainder->n_channels);

    for (int taper = 0; taper < SINEW_N_TAPERS; taper++) {
        frame->spectra[taper] = g_new(float complex, (gsize)frame->n_bins * remainder->n_channels);
        frame->tapers[taper] = g_new(float, length);
    }
    for (guint i = 0; i < length; i++) {
        double u = (double)i / length - 0.5;
        double window = sinew_window_at(SINEW_WINDOW_HANN, u);

        frame->tapers[SINEW_TAPER_PLAIN][i] = (float)(window / length);
        frame->tapers[SINEW_TAPER_DERIVATIVE][i] = (float)(-G_PI * sin(SINEW_TAU * u) / length);
        frame->tapers[SINEW_TAPER_RAMPED][i] = (float)(u * window / length);
    }
    return frame;
}

void
sinew_frame_free(SinewFrame *frame)
{
    if (frame == NULL)
        return;
    for (int taper = 0; taper < SINEW_N_TAPERS; taper++) {
        g_free(frame->spectra[taper]);
        g_free(frame->tapers[taper]);
    }
    sinew_fft_free(frame->fft);
    g_free(frame->power);
    g_free(frame->samples);
    g_free(frame);
}

static const float complex *
transform(SinewFrame *frame, guint channel, SinewTaper taper)
{
    SinewFft *fft = frame->fft;
    gsize half = fft->size / 2;
    const float *samples = frame->samples + (gsize)channel * fft->size;
    const float *weights = frame->tapers[taper];
    float complex *spectrum = frame->spectra[taper] + (gsize)channel * fft->n_bins;

    /* The halves change places, which puts the centre at time 0. */
    for (gsize i = 0; i < half; i++)
        fft->samples[i] = samples[half + i] * weights[half + i];
    for (gsize i = 0; i < half; i++)
        fft->samples[half + i] = samples[i] * weights[i];
    sinew_fft_forward(fft);
    return memcpy(spectrum, fft->bins, fft->n_bins * sizeof *spectrum);
}

void
sinew_frame_move(SinewFrame *frame, int cell)
{
    float scale = (float)(2 * frame->window_cells / WINDOW_POWER);
    int n_bins = frame->n_bins;
    float *power = frame->power;

    frame->is_complete = FALSE;
    memset(power, 0, n_bins * sizeof *power);
    for (guint c = 0; c < frame->remainder->n_channels; c++) {
        sinew_remainder_read(frame->remainder, c, cell - frame->window_cells / 2,
                             frame->window_cells, frame->samples + (gsize)c * frame->fft->size);

        const float complex *bins = transform(frame, c, SINEW_TAPER_PLAIN);
        for (int k = 0; k < n_bins; k++)
            power[k] +=
                scale * (crealf(bins[k]) * crealf(bins[k]) + cimagf(bins[k]) * cimagf(bins[k]));
    }
}

void
sinew_frame_complete(SinewFrame *frame)
{
    for (guint c = 0; !frame->is_complete && c < frame->remainder->n_channels; c++) {
        transform(frame, c, SINEW_TAPER_DERIVATIVE);
        transform(frame, c, SINEW_TAPER_RAMPED);
    }
    frame->is_complete = TRUE;
}
