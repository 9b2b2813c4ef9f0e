#include "dsp/resample.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <soxr.h>

enum {
    CHUNK_FRAMES = 65536 /* between two looks at the job */
};

typedef struct soxr Resampler;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Resampler, soxr_delete)

static Resampler *
resampler_new(double step, soxr_error_t *failure)
{
    /* libsoxr sets up shared tables without a lock when it first needs them. */
    static GMutex lock;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, 0);

    return soxr_create(step, 1, 1, failure, NULL, &quality, NULL);
}

gboolean
sinew_resample(const float *input, gsize n_input, double step, float *output, gsize n_output,
               SinewJob *job, GError **error)
{
    static const float silence[1024];
    soxr_error_t failure = NULL;
    g_autoptr(Resampler) resampler = resampler_new(step, &failure);

    for (gsize n_read = 0, n_written = 0; failure == NULL && n_written < n_output;) {
        gboolean ended = n_read >= n_input;
        gsize n_offered = ended ? G_N_ELEMENTS(silence) : MIN(n_input - n_read, CHUNK_FRAMES);
        gsize n_taken = 0, n_given = 0;

        failure = soxr_process(resampler, ended ? silence : input + n_read, n_offered, &n_taken,
                               output + n_written, n_output - n_written, &n_given);
        n_read += n_taken;
        n_written += n_given;
        if (!sinew_job_report(job, (double)n_written / (double)n_output, error))
            return FALSE;
    }
    if (failure != NULL)
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID, _("resampling failed: %s"), failure);
    return failure == NULL;
}

SinewSound *
sinew_sound_resample(SinewSound *sound, guint rate_hz, SinewJob *job, GError **error)
{
    if (rate_hz == sound->rate_hz)
        return sinew_sound_ref(sound);

    gsize n_frames = sinew_count_frames(sinew_sound_get_seconds(sound), rate_hz);
    g_autoptr(SinewSound) result = sinew_sound_new(rate_hz, sound->n_channels, n_frames, error);
    if (result == NULL)
        return NULL;

    for (guint channel = 0; channel < sound->n_channels; channel++) {
        g_autoptr(SinewJob) stage = sinew_job_new_stage(job, (double)channel / sound->n_channels,
                                                        (channel + 1.0) / sound->n_channels);

        if (!sinew_resample(sound->channels[channel], sound->n_frames,
                            (double)sound->rate_hz / rate_hz, result->channels[channel], n_frames,
                            stage, error))
            return NULL;
    }
    return g_steal_pointer(&result);
}

gint64
sinew_count_frames(double seconds, guint rate_hz)
{
    return (gint64)ceil(seconds * rate_hz - 1e-4);
}
