#include "playback/warp.h"

#include "playback/bank.h"
#include "playback/hiss.h"

#include <string.h>

enum {
    N_RANKS = 32,  /* of loudness, 6 dB apart */
    HISS_STEPS = 2 /* from the start of a grain of noise to its middle */
};

typedef struct {
    guint id;
    guint rank; /* 0 is the loudest */
    const SinewPartial *partial;
} Candidate;

struct SinewWarp {
    SinewBank *bank;
    SinewHiss *hiss;
    GArray *candidates, *tones;
    gboolean has_started;
    SinewStep step;
    gsize n_unread; /* at the end of `step` */
};

SinewWarp *
sinew_warp_new(void)
{
    SinewWarp *warp = g_new0(SinewWarp, 1);

    warp->bank = sinew_bank_new();
    warp->hiss = sinew_hiss_new();
    warp->candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    warp->tones = g_array_new(FALSE, FALSE, sizeof(SinewTone));
    return warp;
}

void
sinew_warp_free(SinewWarp *warp)
{
    sinew_bank_free(warp->bank);
    sinew_hiss_free(warp->hiss);
    g_array_unref(warp->candidates);
    g_array_unref(warp->tones);
    g_free(warp);
}

void
sinew_warp_reset(SinewWarp *warp)
{
    sinew_bank_reset(warp->bank);
    sinew_hiss_reset(warp->hiss);
    warp->has_started = FALSE;
    warp->n_unread = 0;
}

/* The partials that sound at `time`, and how many of each rank there is room for. */
static void
find_candidates(SinewWarp *warp, const SinewDocument *document, double time, guint quotas[N_RANKS])
{
    SinewBox box = {time, time, 0, DBL_MAX};
    guint room = SINEW_WARP_MAX_PARTIALS;

    g_array_set_size(warp->candidates, 0);
    for (SinewPartialIter it = sinew_document_iterate_box(document, box);
         sinew_partial_iter_next(&it);) {
        if (it.partial->traits.muted || it.partial->peak_amplitude == 0)
            continue;

        int rank = -ilogb(it.partial->peak_amplitude);
        Candidate candidate = {it.id, CLAMP(rank, 0, N_RANKS - 1), it.partial};

        g_array_append_val(warp->candidates, candidate);
        quotas[candidate.rank]++;
    }
    for (guint rank = 0; rank < N_RANKS; rank++) {
        quotas[rank] = MIN(quotas[rank], room);
        room -= quotas[rank];
    }
}

static void
add_partial(SinewWarp *warp, const SinewFeed *feed, Candidate candidate, double time, double ratio)
{
    SinewBreakpoint point = sinew_partial_sample(candidate.partial, time);
    guint n_channels = sinew_document_get_n_channels(feed->document);
    SinewTone tone = {.id = candidate.id,
                      .frequency = point.frequency * ratio / feed->options.synth.rate_hz,
                      .phase = point.phase / SINEW_TAU};
    float noise[2];

    if (tone.frequency >= 0.5)
        return;
    for (guint side = 0; side < 2; side++) {
        double amplitude = 0;

        for (guint channel = 0; channel < n_channels; channel++)
            amplitude += point.amplitude * candidate.partial->traits.gains[channel] *
                         sinew_stereo_weight(channel, n_channels, side);
        tone.amplitudes[side] = (float)(amplitude * sqrt(1 - point.noisiness));
        noise[side] = (float)(amplitude * sqrt(point.noisiness));
    }
    g_array_append_val(warp->tones, tone);
    if (point.noisiness > 0)
        sinew_hiss_add_band(warp->hiss, tone.frequency, noise);
}

/* The step that starts at the motion's frame. */
static void
compute_step(SinewWarp *warp, SinewFeed *feed, SinewMotion motion)
{
    double advance = motion.speed * SINEW_STEP_FRAMES;
    double end_time = (motion.frame + advance) / feed->options.synth.rate_hz;

    g_array_set_size(warp->tones, 0);
    if (feed->has_partials) {
        guint quotas[N_RANKS] = {0};

        find_candidates(warp, feed->document, end_time, quotas);
        for (guint i = 0; i < warp->candidates->len; i++) {
            Candidate candidate = g_array_index(warp->candidates, Candidate, i);

            if (quotas[candidate.rank] > 0) {
                quotas[candidate.rank]--;
                add_partial(warp, feed, candidate, end_time, motion.ratio);
            }
        }
    }
    sinew_hiss_add_residual(warp->hiss, feed, motion.frame + HISS_STEPS * advance, motion.ratio);

    warp->step = (SinewStep){0};
    sinew_bank_add_step(warp->bank, (const SinewTone *)warp->tones->data, warp->tones->len,
                        feed->options.synth.phase, &warp->step);
    sinew_hiss_add_step(warp->hiss, &warp->step);
}

void
sinew_warp_read(SinewWarp *warp, SinewFeed *feed, SinewMotion motion, gsize n_frames,
                SinewStep *step)
{
    /* A step that nobody hears brings the oscillators to the document's own levels and phases. */
    if (!warp->has_started) {
        SinewMotion before = motion;

        before.frame -= motion.speed * SINEW_STEP_FRAMES;
        compute_step(warp, feed, before);
        warp->has_started = TRUE;
    }
    for (gsize done = 0, n = 0; done < n_frames; done += n) {
        if (warp->n_unread == 0) {
            compute_step(warp, feed, motion);
            warp->n_unread = SINEW_STEP_FRAMES;
        }
        n = MIN(n_frames - done, warp->n_unread);
        for (guint side = 0; side < 2; side++)
            memcpy(step->sides[side] + done,
                   warp->step.sides[side] + SINEW_STEP_FRAMES - warp->n_unread, n * sizeof(float));
        warp->n_unread -= n;
        motion.frame += motion.speed * (double)n;
    }
}
