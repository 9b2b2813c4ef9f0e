#include "synth/ifft.h"

#include "dsp/fft.h"
#include "synth/kernels.h"

#include <string.h>

#define N_SIZES 6
#define MAX_BINS (SINEW_SYNTH_SPAN + 2 * SINEW_LOBE_SIZE)

G_STATIC_ASSERT(SINEW_MIN_FRAME << (N_SIZES - 1) == SINEW_SYNTH_SPAN);

struct SinewIfft {
    const SinewKernels *kernels;
    const SinewLobeTable *table;
    guint n_channels;
    float *samples; /* the vector oscillator's sum */

    /* By frame size, from the smallest. Each is made when it is first needed. */
    SinewFrameBank banks[N_SIZES];
    SinewFft *ffts[N_SIZES];

    /* One spectrum, from SINEW_BAND_MARGIN bins below 0 Hz. */
    float real[MAX_BINS], imaginary[MAX_BINS];
};

SinewIfft *
sinew_ifft_new(guint n_channels, const SinewKernels *kernels)
{
    SinewIfft *ifft = g_new0(SinewIfft, 1);

    ifft->kernels = kernels != NULL ? kernels : sinew_kernels_get(0);
    ifft->table = sinew_lobe_table_get();
    ifft->n_channels = n_channels;
    ifft->samples = g_aligned_alloc0(n_channels, SINEW_SYNTH_SPAN * sizeof(float), 64);
    return ifft;
}

void
sinew_ifft_free(SinewIfft *ifft)
{
    if (ifft == NULL)
        return;
    for (int rank = 0; rank < N_SIZES; rank++) {
        g_aligned_free(ifft->banks[rank].bands);
        g_free(ifft->banks[rank].is_used);
        sinew_fft_free(ifft->ffts[rank]);
    }
    g_aligned_free(ifft->samples);
    g_free(ifft);
}

static const SinewFrameBank *
get_bank(SinewIfft *ifft, int size)
{
    int rank = __builtin_ctz((guint)size / SINEW_MIN_FRAME);
    SinewFrameBank *bank = &ifft->banks[rank];

    if (G_UNLIKELY(bank->bands == NULL)) {
        gsize n_bands = sinew_frame_bank_locate(ifft->n_channels, 0, size);

        bank->bands = g_aligned_alloc0(n_bands, sizeof(SinewBand), alignof(SinewBand));
        bank->is_used = g_malloc0(n_bands);
        ifft->ffts[rank] = sinew_fft_new(2 * size);
    }
    return bank;
}

void
sinew_ifft_add(SinewIfft *ifft, const SinewVoice *voice)
{
    SinewTile tiles[SINEW_MAX_TILES];
    guint n_tiles = sinew_voice_tile(voice, tiles);

    for (const SinewTile *tile = tiles; tile < tiles + n_tiles; tile++) {
        if (tile->is_frame)
            ifft->kernels->add_envelope(ifft->table, voice, tile, get_bank(ifft, tile->size));
        else
            ifft->kernels->oscillate(voice, tile, ifft->samples);
    }
}

/* Returns FALSE if no band of the frame is in use. */
static gboolean
gather_lobes(SinewIfft *ifft, SinewBand *bands, guint8 *is_used, int n_bands)
{
    const guint8 *first = memchr(is_used, TRUE, n_bands);

    if (first == NULL)
        return FALSE;
    for (gssize band = first - is_used; band < n_bands; band++)
        if (is_used[band])
            ifft->kernels->add_lobe(ifft->table, &bands[band], &ifft->real[SINEW_BAND_BINS * band],
                                    &ifft->imaginary[SINEW_BAND_BINS * band]);
    memset(is_used, FALSE, n_bands);
    return TRUE;
}

/* What lies beyond 0 Hz and half the sample rate folds back, conjugated. The bins at those two
 * frequencies are their own mirror images. */
static void
move_spectrum(SinewIfft *ifft, gssize size, float *restrict bins)
{
    float *real = &ifft->real[SINEW_BAND_MARGIN];
    float *imaginary = &ifft->imaginary[SINEW_BAND_MARGIN];

    for (int i = 0; i <= SINEW_BAND_MARGIN; i++) {
        real[i] += real[-i];
        imaginary[i] -= imaginary[-i];
    }
    for (int i = 0; i < SINEW_LOBE_SIZE; i++) {
        real[size - i] += real[size + i];
        imaginary[size - i] -= imaginary[size + i];
    }
    for (gssize bin = 0; bin <= size; bin++) {
        bins[2 * bin] = real[bin];
        bins[2 * bin + 1] = imaginary[bin];
    }
    memset(ifft->real, 0, (size + 2 * SINEW_LOBE_SIZE) * sizeof(float));
    memset(ifft->imaginary, 0, (size + 2 * SINEW_LOBE_SIZE) * sizeof(float));
}

/* The centre of the frame is at the start of the transform, so its first half is at the end. */
static void
add_frame(const float *transform, const float *unwindow, int size, float *restrict samples)
{
    int half = size / 2;

    for (int n = 0; n < half; n++) {
        samples[n] += transform[3 * half + n] * unwindow[n];
        samples[half + n] += transform[n] * unwindow[half + n];
    }
}

static void
finish_bank(SinewIfft *ifft, const SinewFrameBank *bank, SinewFft *fft, float *samples)
{
    int size = (int)fft->size / 2;
    int n_bands = sinew_count_bands(size);
    gsize first_band = 0;

    for (gsize start = 0; start < (gsize)ifft->n_channels * SINEW_SYNTH_SPAN; start += size) {
        if (gather_lobes(ifft, &bank->bands[first_band], &bank->is_used[first_band], n_bands)) {
            move_spectrum(ifft, size, (float *)fft->bins);
            sinew_fft_inverse(fft);
            add_frame(fft->samples, &ifft->table->unwindow[size], size, &samples[start]);
        }
        first_band += n_bands;
    }
}

void
sinew_ifft_finish(SinewIfft *ifft, float *samples)
{
    gsize n_bytes = sizeof(float) * ifft->n_channels * SINEW_SYNTH_SPAN;

    memcpy(samples, ifft->samples, n_bytes);
    memset(ifft->samples, 0, n_bytes);
    for (int rank = 0; rank < N_SIZES; rank++)
        if (ifft->ffts[rank] != NULL)
            finish_bank(ifft, &ifft->banks[rank], ifft->ffts[rank], samples);
}
