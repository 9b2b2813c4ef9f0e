/* The real transform of 2S points is done as a complex one of S, whose real and imaginary outputs
 * are the even and the odd samples. FFTW's own real transforms take longer to plan than a short
 * document takes to render. */
#include "synth/spectrum.h"

#include "dsp/fft.h"

#include <fftw3.h>
#include <string.h>

/* For one frame size, shared by all threads. The arrays have an entry for each sample. */
typedef struct {
    fftwf_plan plan;
    float *cosines, *sines; /* of the delay of one sample, by bin */
    float *unwindow;        /* also halves, since the real transform counts each bin twice */
} Transform;

static Transform *
transform_new(SinewFrameSpectrum *spectrum, int size)
{
    Transform *transform = g_new(Transform, 1);

    g_mutex_lock(sinew_fft_get_planner_lock());
    transform->plan =
        fftwf_plan_dft_1d(size, (fftwf_complex *)spectrum->packed,
                          (fftwf_complex *)spectrum->transformed, FFTW_BACKWARD, FFTW_ESTIMATE);
    g_mutex_unlock(sinew_fft_get_planner_lock());
    transform->cosines = g_new(float, size);
    transform->sines = g_new(float, size);
    transform->unwindow = g_new(float, size);
    for (int i = 0; i < size; i++) {
        transform->cosines[i] = (float)cos(G_PI * i / size);
        transform->sines[i] = (float)sin(G_PI * i / size);
        transform->unwindow[i] = (float)(0.5 / sinew_lobe_window(2.0 * i / size - 1));
    }
    return transform;
}

static const Transform *
get_transform(SinewFrameSpectrum *spectrum, int rank)
{
    static Transform *by_rank[SINEW_N_FRAME_SIZES];

    if (g_once_init_enter(&by_rank[rank]))
        g_once_init_leave(&by_rank[rank], transform_new(spectrum, SINEW_MIN_FRAME << rank));
    return by_rank[rank];
}

/* What lies beyond 0 Hz and half the sample rate folds back, conjugated. The bins at those two
 * frequencies are their own mirror images. */
static void
fold(float *real, float *imaginary, int size)
{
    for (int i = 0; i <= SINEW_BAND_MARGIN; i++) {
        real[i] += real[-i];
        imaginary[i] -= imaginary[-i];
    }
    for (int i = 0; i < SINEW_LOBE_SIZE; i++) {
        real[size - i] += real[size + i];
        imaginary[size - i] -= imaginary[size + i];
    }
}

/* With Y the conjugate of X at S − k, bin k becomes (X + Y) + i·(X − Y)·exp(iπk/S). */
static void
pack(const float *real, const float *imaginary, gssize size, const Transform *transform,
     float *restrict packed)
{
    for (gssize k = 0; k < size; k++) {
        float cosine = transform->cosines[k], sine = transform->sines[k];
        float odd_real = real[k] - real[size - k];
        float odd_imaginary = imaginary[k] + imaginary[size - k];

        packed[2 * k] = real[k] + real[size - k] - (odd_real * sine + odd_imaginary * cosine);
        packed[2 * k + 1] =
            imaginary[k] - imaginary[size - k] + (odd_real * cosine - odd_imaginary * sine);
    }
}

/* The centre of the frame is at the start of the transform, so its first half is at the end. */
static void
add_frame(const float *transformed, const float *unwindow, gssize half, float *restrict samples)
{
    for (gssize n = 0; n < half; n++)
        samples[n] += transformed[3 * half + n] * unwindow[n];
    for (gssize n = 0; n < half; n++)
        samples[half + n] += transformed[n] * unwindow[half + n];
}

void
sinew_frame_spectrum_render(SinewFrameSpectrum *spectrum, int rank, float *samples)
{
    const Transform *transform = get_transform(spectrum, rank);
    int size = SINEW_MIN_FRAME << rank;
    float *real = &spectrum->real[SINEW_BAND_MARGIN];
    float *imaginary = &spectrum->imaginary[SINEW_BAND_MARGIN];

    fold(real, imaginary, size);
    pack(real, imaginary, size, transform, spectrum->packed);
    memset(spectrum->real, 0, (size + 2 * SINEW_LOBE_SIZE) * sizeof(float));
    memset(spectrum->imaginary, 0, (size + 2 * SINEW_LOBE_SIZE) * sizeof(float));
    fftwf_execute_dft(transform->plan, (fftwf_complex *)spectrum->packed,
                      (fftwf_complex *)spectrum->transformed);
    add_frame(spectrum->transformed, transform->unwindow, size / 2, samples);
}
