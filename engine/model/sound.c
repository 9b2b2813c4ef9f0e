#include "model/sound.h"

#include "base/cpu.h"

#include <glib/gi18n-lib.h>
#include <string.h>

gboolean
sinew_check_rate(double rate_hz, GError **error)
{
    if (rate_hz >= SINEW_MIN_RATE_HZ && rate_hz <= SINEW_MAX_RATE_HZ)
        return TRUE;

    g_set_error(error, SINEW_ERROR, SINEW_ERROR_LIMIT,
                _("the sample rate is %.0f Hz, but must be from %d to %d Hz"), rate_hz,
                SINEW_MIN_RATE_HZ, SINEW_MAX_RATE_HZ);
    return FALSE;
}

gboolean
sinew_check_channels(gint64 n_channels, GError **error)
{
    if (n_channels >= 1 && n_channels <= SINEW_MAX_CHANNELS)
        return TRUE;

    g_set_error(error, SINEW_ERROR, SINEW_ERROR_LIMIT,
                _("there are %ld channels, but there must be from 1 to %d"), (glong)n_channels,
                SINEW_MAX_CHANNELS);
    return FALSE;
}

gboolean
sinew_check_length(double seconds, GError **error)
{
    if (seconds <= SINEW_MAX_SECONDS + 1)
        return TRUE;

    g_set_error(error, SINEW_ERROR, SINEW_ERROR_LIMIT,
                _("the sound would last %.0f s, but the limit is %.0f s"), seconds,
                SINEW_MAX_SECONDS);
    return FALSE;
}

/* Takes `samples`. */
static SinewSound *
new_with_samples(guint rate_hz, guint n_channels, gsize n_frames, float *samples)
{
    SinewSound *sound = g_atomic_rc_box_new0(SinewSound);

    sound->rate_hz = rate_hz;
    sound->n_channels = n_channels;
    sound->n_frames = n_frames;
    for (guint channel = 0; channel < n_channels; channel++)
        sound->channels[channel] = samples + channel * n_frames;
    return sound;
}

SinewSound *
sinew_sound_new(guint rate_hz, guint n_channels, gsize n_frames, GError **error)
{
    if (!sinew_check_rate(rate_hz, error) || !sinew_check_channels(n_channels, error))
        return NULL;

    double seconds = (double)n_frames / rate_hz;
    double max_seconds = MIN(SINEW_MAX_SECONDS, (double)SINEW_MAX_SAMPLES / n_channels / rate_hz);
    if (seconds > max_seconds) {
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_LIMIT,
                    _("the sound lasts %.0f s, but the limit at its rate and channels is %.0f s"),
                    seconds, max_seconds);
        return NULL;
    }

    float *samples = g_try_new0(float, MAX(n_frames * n_channels, 1));
    if (samples == NULL) {
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_LIMIT,
                    _("there is not enough memory for a sound of %.0f s"), seconds);
        return NULL;
    }
    return new_with_samples(rate_hz, n_channels, n_frames, samples);
}

SinewSound *
sinew_sound_new_scratch(guint rate_hz, guint n_channels, gsize n_frames)
{
    return new_with_samples(rate_hz, n_channels, n_frames,
                            g_new0(float, MAX(n_frames * n_channels, 1)));
}

SinewSound
sinew_sound_get_frames(const SinewSound *sound, gsize start, gsize n_frames)
{
    SinewSound frames = *sound;

    frames.n_frames = n_frames;
    for (guint channel = 0; channel < frames.n_channels; channel++)
        frames.channels[channel] += start;
    return frames;
}

SinewSound *
sinew_sound_ref(SinewSound *sound)
{
    return g_atomic_rc_box_acquire(sound);
}

static void
sound_clear(gpointer data)
{
    g_free(((SinewSound *)data)->channels[0]);
}

void
sinew_sound_unref(SinewSound *sound)
{
    g_atomic_rc_box_release_full(sound, sound_clear);
}

guint
sinew_sound_get_rate(const SinewSound *sound)
{
    return sound->rate_hz;
}

guint
sinew_sound_get_n_channels(const SinewSound *sound)
{
    return sound->n_channels;
}

gsize
sinew_sound_get_n_frames(const SinewSound *sound)
{
    return sound->n_frames;
}

float *
sinew_sound_get_channel(const SinewSound *sound, guint channel)
{
    g_return_val_if_fail(channel < sound->n_channels, NULL);

    return sound->channels[channel];
}

double
sinew_sound_get_seconds(const SinewSound *sound)
{
    return (double)sound->n_frames / sound->rate_hz;
}

/* Magnitudes are in the order of their bits, with NaN on top, and integers can be compared in
 * vectors. */
SINEW_VECTORIZED static guint32
find_peak_bits(const float *samples, gsize n_samples)
{
    guint32 peak = 0;

    for (gsize i = 0; i < n_samples; i++) {
        guint32 bits;

        memcpy(&bits, &samples[i], sizeof bits);
        peak = MAX(peak, bits & G_MAXINT32);
    }
    return peak;
}

float
sinew_find_peak(const float *samples, gsize n_samples)
{
    guint32 bits = find_peak_bits(samples, n_samples);
    float peak;

    memcpy(&peak, &bits, sizeof peak);
    return peak;
}

void
sinew_sound_read(const SinewSound *sound, guint channel, gint64 start, gsize n_frames,
                 float *samples)
{
    gint64 first = MAX(start, 0);
    gint64 end = MIN(start + (gint64)n_frames, (gint64)sound->n_frames);

    if (end - first < (gint64)n_frames)
        memset(samples, 0, n_frames * sizeof *samples);
    if (end > first)
        memcpy(samples + (first - start), sound->channels[channel] + first,
               (end - first) * sizeof *samples);
}

void
sinew_sound_read_all(const SinewSound *sound, gint64 start, gsize n_frames, float *const *channels)
{
    for (guint channel = 0; channel < sound->n_channels; channel++)
        sinew_sound_read(sound, channel, start, n_frames, channels[channel]);
}
