#include "io/flatten.h"

#include <glib/gi18n-lib.h>

#define NEGLIGIBLE_RADIANS 1e-3

typedef struct {
    gboolean phases, noise, labels, muted;
} Findings;

/* Returns whether the partial is nothing but noise. */
static gboolean
inspect(const SinewPartial *partial, Findings *found)
{
    gboolean all_noise = TRUE;

    found->labels |= partial->traits.label != 0;
    found->muted |= partial->traits.muted;
    found->phases |= fabs(partial->points[0].phase) > NEGLIGIBLE_RADIANS;
    for (gsize i = 0; i < partial->n_points; i++) {
        const SinewBreakpoint *point = &partial->points[i];

        found->noise |= point->noisiness > 0;
        all_noise &= point->noisiness == 1;
        if (!found->phases && i + 1 < partial->n_points)
            found->phases = fabs(sinew_segment_phase_correction(point)) > NEGLIGIBLE_RADIANS;
    }
    return all_noise;
}

/* The mean of the channels' gains, with one sign, so that opposite channels do not cancel. */
static double
get_mono_gain(const SinewTraits *traits, guint n_channels)
{
    double sum = 0;

    for (guint channel = 0; channel < n_channels; channel++)
        sum += sum != 0 ? copysign(traits->gains[channel], sum) : traits->gains[channel];
    return sum / n_channels;
}

static SinewPartial *
mix_to_mono(SinewPartial *partial, guint n_channels)
{
    double gain = get_mono_gain(&partial->traits, n_channels);

    if (gain == 1)
        return sinew_partial_ref(partial);

    g_autofree SinewBreakpoint *points =
        g_memdup2(partial->points, partial->n_points * sizeof *points);
    for (gsize i = 0; i < partial->n_points; i++) {
        points[i].amplitude *= fabs(gain);
        points[i].phase += gain < 0 ? G_PI : 0;
    }
    return sinew_partial_new_clamped(points, partial->n_points, &partial->traits);
}

static void
name_losses(const SinewDocument *document, SinewHolds holds, Findings found, SinewJob *job)
{
    guint rate_hz = sinew_document_get_rate(document), n_markers;

    sinew_document_get_markers(document, &n_markers);
    if (sinew_document_get_source(document) != NULL)
        sinew_job_notice(job, _("This format cannot hold the residual or the recording, so only "
                                "the partials were written. A .sinew file holds everything."));
    if (!(holds & SINEW_HOLDS_MIX) && sinew_document_get_n_channels(document) > 1)
        sinew_job_notice(job, _("This format has one channel, so the channels were mixed."));
    if (!(holds & SINEW_HOLDS_MIX) && found.muted)
        sinew_job_notice(job, _("This format cannot mute partials, so muted ones were left out."));
    if (!(holds & SINEW_HOLDS_PHASES) && found.phases)
        sinew_job_notice(job, _("This format cannot hold phases, so the waveform will differ."));
    if (!(holds & SINEW_HOLDS_NOISE) && found.noise)
        sinew_job_notice(job, _("This format cannot hold noisiness, so noisy partials became pure "
                                "tones, and bands of noise were left out."));
    if (!(holds & SINEW_HOLDS_LABELS) && found.labels)
        sinew_job_notice(job, _("This format cannot hold the partials' labels."));
    if (!(holds & SINEW_HOLDS_MARKERS) && n_markers > 0)
        sinew_job_notice(job, _("This format cannot hold markers."));
    if (!(holds & SINEW_HOLDS_RATE) && rate_hz != SINEW_DEFAULT_RATE_HZ)
        sinew_job_notice(job, _("This format cannot hold the sample rate of %u Hz."), rate_hz);
}

GPtrArray *
sinew_flatten(const SinewDocument *document, SinewHolds holds, SinewJob *job)
{
    GPtrArray *partials = g_ptr_array_new_with_free_func((GDestroyNotify)sinew_partial_unref);
    guint n_channels = sinew_document_get_n_channels(document);
    Findings found = {0};

    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);) {
        if (inspect(it.partial, &found) && !(holds & SINEW_HOLDS_NOISE))
            continue;
        if (holds & SINEW_HOLDS_MIX)
            g_ptr_array_add(partials, sinew_partial_ref(it.partial));
        else if (!it.partial->traits.muted)
            g_ptr_array_add(partials, mix_to_mono(it.partial, n_channels));
    }
    name_losses(document, holds, found, job);
    return partials;
}
