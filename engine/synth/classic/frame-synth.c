#include "synth/classic/frame-synth.h"

#include "dsp/fft.h"
#include "synth/classic/slope-table.h"
#include "synth/noise.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    SinewSinusoid sinusoid; /* in the latest frame, with its slopes in the output's time */
    double advance;         /* of its phase since it began */
} Track;

struct SinewFrameSynth {
    SinewFrameSettings settings;
    double rate_hz;
    SinewSlopeTable *table;
    SinewFft *fft;
    GArray *tracks;
    gint64 n_frames_made;

    guint reach;
    double *pending;     /* the frames so far, added over the latest one's reach */
    double *window_sums; /* over one hop */
};

SinewFrameSynth *
sinew_frame_synth_new_full(guint rate_hz, const SinewFrameSettings *settings, GError **error)
{
    if (!sinew_check_rate(rate_hz, error) || !sinew_frame_settings_check(settings, error))
        return NULL;

    SinewFrameSynth *synth = g_new(SinewFrameSynth, 1);
    guint reach = sinew_frame_settings_get_reach(settings);

    *synth = (SinewFrameSynth){
        .settings = *settings,
        .rate_hz = rate_hz,
        .table = sinew_slope_table_new(settings, rate_hz),
        .fft = sinew_fft_new(settings->size * settings->padding),
        .tracks = g_array_new(FALSE, TRUE, sizeof(Track)),
        .reach = reach,
        .pending = g_new0(double, reach),
        .window_sums = sinew_frame_settings_sum_windows(settings),
    };
    return synth;
}

SinewFrameSynth *
sinew_frame_synth_new(guint rate_hz, const char *settings, GError **error)
{
    SinewFrameSettings values = sinew_default_frame_settings;

    if (settings != NULL && !sinew_frame_settings_parse(&values, settings, error))
        return NULL;
    return sinew_frame_synth_new_full(rate_hz, &values, error);
}

void
sinew_frame_synth_free(SinewFrameSynth *synth)
{
    if (synth == NULL)
        return;
    sinew_slope_table_free(synth->table);
    sinew_fft_free(synth->fft);
    g_array_unref(synth->tracks);
    g_free(synth->pending);
    g_free(synth->window_sums);
    g_free(synth);
}

guint
sinew_frame_synth_get_hop(const SinewFrameSynth *synth)
{
    return synth->settings.hop;
}

guint
sinew_frame_synth_get_delay(const SinewFrameSynth *synth)
{
    return synth->reach / 2;
}

/* How far the phase turns from the centre of one frame to that of the next. */
static double
get_advance(const SinewFrameSynth *synth, const SinewSinusoid *from, const SinewSinusoid *to)
{
    double seconds = synth->settings.hop / synth->rate_hz;

    switch (synth->settings.lobes) {
    case SINEW_LOBES_STATIONARY:
        return SINEW_TAU * from->frequency * seconds;
    case SINEW_LOBES_QUASI_STATIONARY:
        return G_PI * (from->frequency + to->frequency) * seconds;
    default:
        return (SINEW_TAU * from->frequency + G_PI * from->frequency_slope * seconds) * seconds;
    }
}

/* Moves a track on to this frame, and returns its phase there. */
static double
continue_track(SinewFrameSynth *synth, guint index, SinewSinusoid next)
{
    Track *track = &g_array_index(synth->tracks, Track, index);
    double stretch = sinew_frame_settings_get_stretch(&synth->settings);

    next.amplitude_slope /= stretch;
    next.frequency_slope /= stretch;
    if (sinew_sinusoid_is_silent(&track->sinusoid))
        track->advance = 0;
    else
        track->advance =
            sinew_wrap_phase(track->advance + get_advance(synth, &track->sinusoid, &next));
    track->sinusoid = next;

    if (synth->settings.phase == SINEW_PHASE_RANDOM)
        return G_PI * sinew_noise_random(sinew_noise_scramble(index), synth->n_frames_made);
    return next.phase + (synth->settings.phase == SINEW_PHASE_COHERENT ? track->advance : 0);
}

/* A real sound has the conjugate of each bin at the opposite frequency. Adding both is what folds
 * a lobe back at 0 Hz and at half the sample rate. */
static void
add_to_bin(SinewFft *fft, int bin, float complex value)
{
    guint wrapped = (guint)(bin + (int)fft->size) % fft->size;
    guint opposite = (fft->size - wrapped) % fft->size;

    if (wrapped < fft->n_bins)
        fft->bins[wrapped] += value;
    if (opposite < fft->n_bins)
        fft->bins[opposite] += conjf(value);
}

static void
add_lobe(SinewFrameSynth *synth, const SinewSinusoid *sinusoid, double phase)
{
    double padding = synth->settings.padding;
    guint n_bins = synth->settings.n_bins * synth->settings.padding;
    double centre = sinusoid->frequency / synth->rate_hz * synth->fft->size;
    int first = (int)ceil(centre - n_bins / 2.0);
    double complex turn = cexp(I * phase) / (2.0 * synth->fft->size);
    double complex lobe[SINEW_MAX_LOBE_BINS * SINEW_MAX_PADDING];

    sinew_slope_table_look_up(synth->table, sinusoid, (first - centre) / padding, 1 / padding,
                              n_bins, lobe);
    for (guint i = 0; i < n_bins; i++)
        add_to_bin(synth->fft, first + (int)i, (float complex)(turn * lobe[i]));
}

/* The centre of the frame is at the start of the transform, so its first half is at the end. */
static void
overlap_add(SinewFrameSynth *synth, float *samples)
{
    const SinewFft *fft = synth->fft;
    guint hop = synth->settings.hop, n_kept = synth->reach - hop;

    for (guint i = 0; i < synth->reach; i++)
        synth->pending[i] += fft->samples[(fft->size + i - synth->reach / 2) % fft->size];
    for (guint i = 0; i < hop; i++)
        samples[i] = (float)(synth->pending[i] / synth->window_sums[i]);
    memmove(synth->pending, &synth->pending[hop], n_kept * sizeof(double));
    memset(&synth->pending[n_kept], 0, hop * sizeof(double));
}

static gboolean
check_sinusoids(const SinewSinusoid *sinusoids, gsize n_sinusoids, GError **error)
{
    for (gsize i = 0; i < n_sinusoids; i++) {
        const SinewSinusoid *one = &sinusoids[i];

        if (one->frequency < 0 || !isfinite(one->amplitude + one->frequency + one->phase +
                                            one->amplitude_slope + one->frequency_slope)) {
            g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                        _("sinusoid %zu has a negative frequency, or a value that is not finite"),
                        i);
            return FALSE;
        }
    }
    return TRUE;
}

gboolean
sinew_frame_synth_next(SinewFrameSynth *synth, const SinewSinusoid *sinusoids, gsize n_sinusoids,
                       float *samples, GError **error)
{
    g_return_val_if_fail(synth != NULL && samples != NULL, FALSE);
    g_return_val_if_fail(n_sinusoids <= G_MAXINT && (sinusoids != NULL || n_sinusoids == 0), FALSE);

    if (!check_sinusoids(sinusoids, n_sinusoids, error))
        return FALSE;

    g_array_set_size(synth->tracks, (guint)n_sinusoids);
    memset(synth->fft->bins, 0, synth->fft->n_bins * sizeof(float complex));
    for (guint i = 0; i < n_sinusoids; i++) {
        double phase = continue_track(synth, i, sinusoids[i]);
        const SinewSinusoid *sinusoid = &g_array_index(synth->tracks, Track, i).sinusoid;

        if (!sinew_sinusoid_is_silent(sinusoid) && sinusoid->frequency < synth->rate_hz / 2)
            add_lobe(synth, sinusoid, phase);
    }
    sinew_fft_inverse(synth->fft);
    overlap_add(synth, samples);
    synth->n_frames_made++;
    return TRUE;
}
