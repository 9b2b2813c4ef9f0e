#include "synth/synth.h"

#include "synth/fixed-frames.h"
#include "synth/ifft.h"
#include "synth/oscillator.h"

#include <string.h>

#ifdef __SSE2__
#include <pmmintrin.h>
#endif

#define SPAN SINEW_SYNTH_SPAN

/* Stands for a layer of fixed frames where there are none. */
#define WHOLE_VOICES (-1)

struct SinewSynth {
    SinewSynthSettings settings; /* with a rate */
    SinewRoster roster;
    gboolean has_jumped; /* to this span, as after a seek or between the chunks of an export */
    SinewTracer tracer;
    guint n_channels;

    /* One of these two takes the voices. */
    SinewIfft *ifft;
    double *oscillator_sums;

    gsize n_samples;  /* in a span, all channels together */
    float *samples;   /* of the span at the tracer's origin */
    float *odd_layer; /* NULL without fixed frames */
};

static void
add_to_oscillator(const SinewVoice *voice, gpointer user_data)
{
    SinewSynth *synth = user_data;

    sinew_oscillator_add(voice, synth->tracer.clock, synth->n_channels, synth->oscillator_sums);
}

static SinewSynth *
synth_new(SinewTimeIndex *index, guint n_channels, const SinewSynthSettings *settings)
{
    SinewSynth *synth = g_new0(SinewSynth, 1);

    synth->settings = *settings;
    synth->roster = sinew_roster_new(index);
    synth->tracer.clock = (SinewClock){settings->rate_hz, .origin = 1 /* where no span starts */};
    synth->n_channels = n_channels;
    synth->n_samples = (gsize)n_channels * SPAN;
    synth->samples = g_new(float, synth->n_samples);
    if (settings->method == SINEW_METHOD_OSCILLATOR) {
        synth->oscillator_sums = g_new0(double, synth->n_samples);
        synth->tracer.take = add_to_oscillator;
        synth->tracer.user_data = synth;
    } else {
        synth->ifft = sinew_ifft_new(n_channels, settings->kernels);
        synth->tracer.take = sinew_ifft_add;
        synth->tracer.user_data = synth->ifft;
    }
    if (settings->method == SINEW_METHOD_STATIONARY || settings->phase != SINEW_PHASE_COHERENT)
        synth->odd_layer = g_new(float, synth->n_samples);
    return synth;
}

SinewSynth *
sinew_synth_new(SinewDocument *document, const SinewSynthSettings *settings)
{
    g_return_val_if_fail(document != NULL && settings != NULL, NULL);

    SinewSynthSettings chosen = *settings;
    g_autoptr(SinewTimeIndex) index = sinew_time_index_new(document);

    if (chosen.rate_hz == 0)
        chosen.rate_hz = sinew_document_get_rate(document);
    return synth_new(index, sinew_document_get_n_channels(document), &chosen);
}

SinewSynth *
sinew_synth_copy(const SinewSynth *synth)
{
    return synth_new(synth->roster.index, synth->n_channels, &synth->settings);
}

void
sinew_synth_free(SinewSynth *synth)
{
    if (synth == NULL)
        return;
    sinew_roster_clear(&synth->roster);
    sinew_ifft_free(synth->ifft);
    g_free(synth->oscillator_sums);
    g_free(synth->samples);
    g_free(synth->odd_layer);
    g_free(synth);
}

static void
finish_voices(SinewSynth *synth, float *samples)
{
    if (synth->ifft != NULL) {
        sinew_ifft_finish(synth->ifft, &synth->roster.now, samples);
        return;
    }
    for (gsize i = 0; i < synth->n_samples; i++) {
        samples[i] = (float)synth->oscillator_sums[i];
        synth->oscillator_sums[i] = 0;
    }
}

/* Right if the breakpoints are evenly spaced. */
static guint
guess_segment(const SinewPartial *partial, double time)
{
    SinewBox box = partial->box;

    if (time <= box.start || time >= box.end)
        return 0;
    return (guint)MIN((time - box.start) / (box.end - box.start) * (double)(partial->n_points - 1),
                      (double)(partial->n_points - 2));
}

/* Partials lie scattered in memory, so ask for those after the `current` one ahead of time. */
static inline void
prefetch(SinewSynth *synth, guint current)
{
    enum {
        AHEAD = 6,
        N_POINTS = 20,
        LINE_BYTES = 64
    };

    if (current + 2 * AHEAD >= synth->roster.now.n_members)
        return;

    const SinewMember *later = &synth->roster.now.members[current + 2 * AHEAD];
    SinewMember *sooner = &synth->roster.now.members[current + AHEAD];

    if (synth->has_jumped)
        sooner->last_segment =
            guess_segment(sooner->partial, sinew_clock_get_time(synth->tracer.clock, 0));

    gsize first = sooner->last_segment;
    gsize n_bytes = MIN(sooner->partial->n_points - first, N_POINTS) * sizeof(SinewBreakpoint);

    for (gsize i = 0; i < sizeof(SinewPartial) + 2 * LINE_BYTES; i += LINE_BYTES)
        __builtin_prefetch((const char *)later->partial + i);
    for (gsize i = 0; i < n_bytes; i += LINE_BYTES)
        __builtin_prefetch((const char *)&sooner->partial->points[first] + i);
}

/* `layer` is 0 or 1 for every other fixed frame, or WHOLE_VOICES. */
static void
mix_layer(SinewSynth *synth, int layer, float *samples)
{
    SinewTracer *tracer = &synth->tracer;

    if (synth->ifft != NULL)
        sinew_ifft_begin(synth->ifft, tracer->clock);
    for (guint i = 0; i < synth->roster.now.n_members; i++) {
        SinewMember *member = &synth->roster.now.members[i];

        if (sinew_member_is_kept(member, tracer->clock.origin))
            continue;
        prefetch(synth, i);
        tracer->partial = member->partial;
        tracer->member = member;
        tracer->segment = member->last_segment;
        if (layer == WHOLE_VOICES)
            sinew_tracer_run(tracer, 0, SPAN);
        else
            sinew_fixed_frames_trace(tracer, layer, &synth->settings);
        member->last_segment = tracer->segment;
    }
    finish_voices(synth, samples);
}

static void
make_span(SinewSynth *synth, gint64 origin)
{
#ifdef __SSE2__
    /* Denormal numbers can be a hundred times slower here, so take them as zero. */
    unsigned int callers_mode = _mm_getcsr();

    _mm_setcsr(callers_mode | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
#endif
    synth->has_jumped = origin != synth->tracer.clock.origin + SPAN;
    synth->tracer.clock.origin = origin;
    sinew_roster_move(&synth->roster, sinew_clock_get_time(synth->tracer.clock, 0),
                      sinew_clock_get_time(synth->tracer.clock, SPAN));
    if (synth->odd_layer == NULL) {
        mix_layer(synth, WHOLE_VOICES, synth->samples);
    } else {
        mix_layer(synth, 0, synth->samples);
        mix_layer(synth, 1, synth->odd_layer);
        sinew_fixed_frames_overlap(synth->samples, synth->odd_layer, synth->n_samples);
    }
#ifdef __SSE2__
    _mm_setcsr(callers_mode);
#endif
}

void
sinew_synth_render(SinewSynth *synth, gint64 start_frame, gsize n_frames, float *const *channels)
{
    for (gsize done = 0; done < n_frames;) {
        gint64 frame = start_frame + (gint64)done;
        gint64 offset = frame & (SPAN - 1);
        gsize n_copied = MIN(n_frames - done, (gsize)(SPAN - offset));

        if (synth->tracer.clock.origin != frame - offset)
            make_span(synth, frame - offset);
        for (gsize channel = 0; channel < synth->n_channels; channel++)
            memcpy(&channels[channel][done], &synth->samples[channel * SPAN + offset],
                   n_copied * sizeof(float));
        done += n_copied;
    }
}
