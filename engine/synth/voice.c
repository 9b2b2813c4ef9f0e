/* A partial is taken to go on steadily beyond both ends. It may sound in stretches that are bounded
 * by the outer ends of its fades and by its crossings of half the sample rate, and the gate opens
 * and closes over one fade just inside each. */
#include "synth/voice.h"

#define FADE SINEW_FADE_SECONDS

static inline int
find_sample(const SinewTracer *tracer, double time, const SinewVoice *within)
{
    return sinew_sample_after(sinew_clock_get_position(tracer->clock, time), within->start,
                              within->end);
}

/* Each of the functions below fills in more of `voice`, narrows it, and passes it on. */

static inline void
trace_segments(SinewTracer *tracer, SinewVoice *voice)
{
    const SinewBreakpoint *points = tracer->partial->points;
    double start = sinew_clock_get_time(tracer->clock, voice->start);
    double end = sinew_clock_get_time(tracer->clock, voice->end);
    gsize n_points = tracer->partial->n_points;
    gsize first = tracer->segment;

    if (points[first].time > start || points[MIN(first + 2, n_points - 1)].time <= start)
        first = sinew_partial_find_segment(tracer->partial, start);
    else if (points[first + 1].time <= start)
        first++;

    gsize last = first + 1;

    while (last + 1 < n_points && points[last].time < end)
        last++;
    tracer->segment = (guint)last - 1;
    voice->points = &points[first];
    voice->n_points = last - first + 1;
    tracer->take(voice, tracer->user_data);
}

/* `point` is an end of the partial, and `start` the time of the fade's earlier end. */
static void
trace_held(const SinewTracer *tracer, SinewVoice voice, const SinewBreakpoint *point, double start)
{
    SinewBreakpoint points[] = {sinew_breakpoint_hold(*point, start),
                                sinew_breakpoint_hold(*point, start + FADE)};

    voice.points = points;
    voice.n_points = G_N_ELEMENTS(points);
    if (voice.start < voice.end && point->amplitude > 0)
        tracer->take(&voice, tracer->user_data);
}

/* From the time `start` to `end`, under a gate that is 0 at `closed` and changes by `direction` in
 * one fade. With direction 0 it is open. */
static void
trace_gated(SinewTracer *tracer, const SinewVoice *window, double start, double end, double closed,
            int direction)
{
    const SinewPartial *partial = tracer->partial;
    SinewVoice voice = *window;

    voice.start = find_sample(tracer, start, window);
    voice.end = find_sample(tracer, end, window);
    if (voice.start >= voice.end)
        return;
    if (direction != 0) {
        voice.gate_slope = direction / (FADE * tracer->clock.rate_hz);
        voice.gate = -voice.gate_slope * sinew_clock_get_position(tracer->clock, closed);
    }

    SinewVoice before = voice, after = voice;

    before.end = find_sample(tracer, partial->box.start, &voice);
    after.start = find_sample(tracer, partial->box.end, &voice);
    voice.start = before.end;
    voice.end = after.start;
    trace_held(tracer, before, partial->points, partial->box.start - FADE);
    if (voice.start < voice.end)
        trace_segments(tracer, &voice);
    trace_held(tracer, after, &partial->points[partial->n_points - 1], partial->box.end);
}

static void
trace_stretch(SinewTracer *tracer, const SinewVoice *window, double start, double end)
{
    double fade = MIN(FADE, (end - start) / 2);
    double opened = start + fade;
    double closing = MAX(end - fade, opened);

    if (fade <= 0)
        return;
    trace_gated(tracer, window, start, opened, start, 1);
    trace_gated(tracer, window, opened, closing, 0, 0);
    trace_gated(tracer, window, closing, end, end, -1);
}

/* Each stretch from `since` on that is below half the sample rate. Crossings more than a fade away
 * from the window make no difference to it. */
static void
trace_below_nyquist(SinewTracer *tracer, const SinewVoice *window, double since)
{
    const SinewPartial *partial = tracer->partial;
    double start = sinew_clock_get_time(tracer->clock, window->start) - FADE;
    double end = sinew_clock_get_time(tracer->clock, window->end) + FADE;
    const SinewBreakpoint *from = &partial->points[sinew_partial_find_segment(partial, start)];
    double limit_hz = tracer->clock.rate_hz / 2;

    for (; from < &partial->points[partial->n_points - 1] && from->time < end; from++) {
        if ((from[0].frequency < limit_hz) == (from[1].frequency < limit_hz))
            continue;

        double share = (limit_hz - from[0].frequency) / (from[1].frequency - from[0].frequency);
        double crossing = sinew_lerp(from[0].time, from[1].time, share);

        if (from[0].frequency < limit_hz)
            trace_stretch(tracer, window, since, crossing);
        since = crossing;
    }
    if (from->frequency < limit_hz)
        trace_stretch(tracer, window, since, partial->box.end + FADE);
}

void
sinew_tracer_run(SinewTracer *tracer, int start, int end)
{
    const SinewPartial *partial = tracer->partial;
    SinewVoice window = {partial,    tracer->member, .start = start,
                         .end = end, .gate = 1,      .rotation = tracer->rotation};
    double fade_start = partial->box.start - FADE;

    if (fade_start < 0 && partial->points[0].amplitude > 0 && !partial->traits.already_sounding)
        fade_start = 0;

    if (2 * partial->box.high >= tracer->clock.rate_hz) {
        if (2 * partial->box.low < tracer->clock.rate_hz)
            trace_below_nyquist(tracer, &window, fade_start);
    } else if (sinew_clock_get_position(tracer->clock, fade_start + FADE) < start &&
               sinew_clock_get_position(tracer->clock, partial->box.end) > end) {
        trace_segments(tracer, &window); /* the usual case, far from any fade */
    } else {
        trace_stretch(tracer, &window, fade_start, partial->box.end + FADE);
    }
}
