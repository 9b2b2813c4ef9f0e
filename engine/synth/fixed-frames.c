#include "synth/fixed-frames.h"

#include "synth/noise.h"

#define HOP SINEW_SYNTH_FIXED_HOP

static void
read_gate(const SinewVoice *voice, gpointer gate)
{
    *(double *)gate = voice->gate + voice->gate_slope * voice->start;
}

double
sinew_fixed_frames_get_gate(SinewTracer tracer, int sample)
{
    double gate = 0;

    tracer.take = read_gate;
    tracer.user_data = &gate;
    sinew_tracer_run(&tracer, sample, sample + 1);
    return gate;
}

/* A voice that keeps the values of `middle`, the partial at the sample `centre`. */
static void
trace_stationary(const SinewTracer *tracer, SinewBreakpoint middle, int centre, int start, int end)
{
    middle.amplitude *= sinew_fixed_frames_get_gate(*tracer, centre);

    SinewBreakpoint points[] = {
        sinew_breakpoint_hold(middle, sinew_clock_get_time(tracer->clock, start)),
        sinew_breakpoint_hold(middle, sinew_clock_get_time(tracer->clock, end)),
    };

    if (middle.amplitude > 0)
        tracer->take(&(SinewVoice){tracer->partial, tracer->member, points, 2, start, end,
                                   .gate = 1, .rotation = tracer->rotation},
                     tracer->user_data);
}

void
sinew_fixed_frames_trace(SinewTracer *tracer, int layer, const SinewSynthSettings *settings)
{
    guint64 seed = ~sinew_noise_seed(tracer->partial);

    for (int centre = layer * HOP; centre <= SINEW_SYNTH_SPAN; centre += 2 * HOP) {
        double time = sinew_clock_get_time(tracer->clock, centre);
        SinewBreakpoint middle =
            sinew_breakpoint_hold(sinew_partial_sample(tracer->partial, time), time);
        int start = MAX(centre - HOP, 0);
        int end = MIN(centre + HOP, SINEW_SYNTH_SPAN);

        if (settings->phase == SINEW_PHASE_RESET)
            tracer->rotation = -middle.phase;
        else if (settings->phase == SINEW_PHASE_RANDOM)
            tracer->rotation = G_PI * sinew_noise_random(seed, tracer->clock.origin + centre);

        if (settings->method == SINEW_METHOD_STATIONARY)
            trace_stationary(tracer, middle, centre, start, end);
        else
            sinew_tracer_run(tracer, start, end);
    }
}

void
sinew_fixed_frames_overlap(float *even, const float *odd, gsize n_samples)
{
    for (gsize n = 0; n < n_samples; n++) {
        float even_share = fabsf((float)(n % (2 * HOP)) / HOP - 1);

        even[n] = odd[n] + even_share * (even[n] - odd[n]);
    }
}
