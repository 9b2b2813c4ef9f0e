/* One filter would spend its taps on the treble, and span too little time to tell the partials of a
 * low chord apart. So the bass of its prediction is replaced with one made from every few samples.
 */
#include "vocoder/adaptive/ends.h"

#include "dsp/window.h"
#include "vocoder/adaptive/predict.h"

enum {
    BASS_RATE_HZ = 5500, /* the least at which the bass is sampled */
    BASS_ORDER = 192,
    WHOLE_ORDER = 256,
    FADE_STRIDES = 32,
    SMOOTHING_STRIDES = 4, /* the low-pass window's reach on either side */
};

/* Writes the bass of `known` but for `reach` samples at either end. */
static void
find_bass(const float *known, gsize n_known, gsize reach, float *restrict bass)
{
    g_autofree float *window = sinew_window_new(SINEW_WINDOW_BLACKMAN_HARRIS, (guint)(2 * reach));
    float sum = 0;

    for (gsize tap = 0; tap < 2 * reach; tap++)
        sum += window[tap];
    for (gsize tap = 0; tap < 2 * reach; tap++) {
        float weight = window[tap] / sum;

        for (gsize i = reach; i < n_known - reach; i++)
            bass[i] += weight * known[i - reach + tap];
    }
}

/* Continues `bass` from sample `end` up to `n_all`, learning from sample `start` on. */
static void
continue_bass(float *bass, gsize start, gsize end, gsize n_all, gsize stride)
{
    g_autofree float *picked = g_new(float, n_all / stride + 1);

    for (gsize first = start; first < start + stride; first++) {
        gsize n_known = (end - first + stride - 1) / stride;
        gsize n_picked = (n_all - first + stride - 1) / stride;

        for (gsize i = 0; i < n_known; i++)
            picked[i] = bass[first + i * stride];
        sinew_predict(picked + n_known - 1, 1, n_known, BASS_ORDER, picked + n_known,
                      n_picked - n_known);
        for (gsize i = n_known; i < n_picked; i++)
            bass[first + i * stride] = picked[i];
    }
}

static void
replace_bass(float *whole, gsize n_known, gsize n_all, gsize stride)
{
    gsize reach = SMOOTHING_STRIDES * stride;
    g_autofree float *rough = g_new0(float, n_all);

    find_bass(whole, n_all, reach, rough);

    g_autofree float *bass = g_memdup2(rough, n_all * sizeof *rough);

    continue_bass(bass, reach, n_known - reach, n_all, stride);
    for (gsize i = n_known; i < n_all - reach; i++) {
        float fade = MIN((float)(i - n_known) / (float)(FADE_STRIDES * stride), 1);

        whole[i] += fade * (bass[i] - rough[i]);
    }
}

/* `edge` is the outermost sample, and `step` leads away from the sound. */
static void
continue_end(float *edge, gssize step, gsize n_known, gsize n_more, gsize stride)
{
    g_autofree float *whole = g_new(float, n_known + n_more);

    for (gsize i = 0; i < n_known; i++)
        whole[n_known - 1 - i] = edge[-step * (gssize)i];
    sinew_predict(whole + n_known - 1, 1, n_known, WHOLE_ORDER, whole + n_known, n_more);
    if (stride > 1 && n_known > BASS_ORDER * stride)
        replace_bass(whole, n_known, n_known + n_more, stride);
    for (gsize i = 0; i < n_more; i++)
        edge[step * (gssize)(i + 1)] = whole[n_known + i];
}

void
sinew_continue_ends(float *samples, gsize n_samples, gsize n_more, guint rate_hz)
{
    gsize n_known = MIN(n_samples, n_more / 2), stride = rate_hz / BASS_RATE_HZ;

    continue_end(samples, -1, n_known, n_more, stride);
    continue_end(samples + n_samples - 1, 1, n_known, n_more, stride);
}
