#include "dsp/fft.h"

#include <fftw3.h>

typedef struct {
    fftwf_plan forward, inverse;
} Plans;

typedef struct {
    SinewFft buffers;
    const Plans *plans;
} Transform;

GMutex *
sinew_fft_get_planner_lock(void)
{
    static GMutex lock;

    return &lock;
}

/* FFTW_ESTIMATE plans at once, and picks the same algorithm, with the same rounding, every run. */
static const Plans *
get_plans(const SinewFft *fft)
{
    static GHashTable *by_size;
    GMutex *lock = sinew_fft_get_planner_lock();

    g_mutex_lock(lock);
    if (by_size == NULL)
        by_size = g_hash_table_new(NULL, NULL);

    Plans *plans = g_hash_table_lookup(by_size, GUINT_TO_POINTER(fft->size));
    if (plans == NULL) {
        int size = (int)fft->size;

        plans = g_new(Plans, 1);
        plans->forward = fftwf_plan_dft_r2c_1d(size, fft->samples, fft->bins, FFTW_ESTIMATE);
        plans->inverse = fftwf_plan_dft_c2r_1d(size, fft->bins, fft->samples, FFTW_ESTIMATE);
        g_hash_table_insert(by_size, GUINT_TO_POINTER(fft->size), plans);
    }
    g_mutex_unlock(lock);
    return plans;
}

SinewFft *
sinew_fft_new(guint size)
{
    g_return_val_if_fail(size >= 2, NULL);

    enum {
        ALIGNMENT_BYTES = 64
    };
    Transform *transform = g_new(Transform, 1);
    SinewFft *fft = &transform->buffers;

    fft->size = size;
    fft->n_bins = size / 2 + 1;
    fft->samples = g_aligned_alloc0(size, sizeof(float), ALIGNMENT_BYTES);
    fft->bins = g_aligned_alloc0(fft->n_bins, sizeof(float complex), ALIGNMENT_BYTES);
    transform->plans = get_plans(fft);
    return fft;
}

void
sinew_fft_free(SinewFft *fft)
{
    if (fft == NULL)
        return;
    g_aligned_free(fft->samples);
    g_aligned_free(fft->bins);
    g_free(fft);
}

void
sinew_fft_forward(SinewFft *fft)
{
    fftwf_execute_dft_r2c(((Transform *)fft)->plans->forward, fft->samples, fft->bins);
}

void
sinew_fft_inverse(SinewFft *fft)
{
    fftwf_execute_dft_c2r(((Transform *)fft)->plans->inverse, fft->bins, fft->samples);
}
