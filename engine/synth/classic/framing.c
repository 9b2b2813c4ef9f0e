#include "synth/classic/framing.h"

#include "dsp/resample.h"
#include "model/time-index.h"
#include "synth/classic/frame-synth.h"
#include "synth/fixed-frames.h"

/* Gives each partial an index among the sinusoids, which it keeps for as long as it sounds. */
typedef struct {
    SinewTimeIndex *index;
    const SinewTimeEntry **found;
    guint *slots;      /* by id: 1 + its index, or 0 */
    GArray *sinusoids; /* of the frame being made */
    GArray *previous;  /* those of the frame before */

    guint channel;
    double rate_hz;
    gint64 hop;    /* of analysis */
    gint64 length; /* of the document, in samples */
} Framer;

/* The phase at `time`, unwrapped from the start of segment `first`, which is not later. Beyond its
 * ends a partial keeps its frequency. */
static double
get_unwrapped_phase(const SinewPartial *partial, gsize first, double time)
{
    const SinewBreakpoint *from = &partial->points[first];
    const SinewBreakpoint *last = &partial->points[partial->n_points - 1];
    double phase = from->phase;

    for (; from < last && from[1].time <= time; from++)
        phase += sinew_segment_phase_advance(from) + sinew_segment_phase_correction(from);

    double elapsed = time - from->time;
    phase += SINEW_TAU * from->frequency * elapsed;
    if (from == last || elapsed <= 0)
        return phase;

    /* The rest of the turn is known to within π, and the partial knows the angle itself. */
    phase += G_PI * sinew_segment_frequency_slope(from) * elapsed * elapsed;
    return phase + sinew_wrap_phase(sinew_partial_sample(partial, time).phase - phase);
}

static double
get_amplitude(const Framer *framer, const SinewPartial *partial, gint64 sample)
{
    SinewTracer tracer = {.clock = {framer->rate_hz, sample}, .partial = partial};

    return partial->traits.gains[framer->channel] * sinew_fixed_frames_get_gate(tracer, 0) *
           sinew_partial_sample(partial, sinew_clock_get_time(tracer.clock, 0)).amplitude;
}

/* The sinusoid that fits the partial around the sample `fitted`, as it is at `centre`. */
static SinewSinusoid
fit_sinusoid(const Framer *framer, const SinewPartial *partial, gint64 fitted, gint64 centre)
{
    double step = (double)framer->hop / framer->rate_hz;
    double time = (double)fitted / framer->rate_hz;
    double later = (double)(centre - fitted) / framer->rate_hz;
    gsize first = sinew_partial_find_segment(partial, time - step);
    double before = get_unwrapped_phase(partial, first, time - step);
    double phase = get_unwrapped_phase(partial, first, time);
    double after = get_unwrapped_phase(partial, first, time + step);
    double hz = (after - before) / (2 * SINEW_TAU * step);
    double fcr = (after - 2 * phase + before) / (SINEW_TAU * step * step);
    double slope = (get_amplitude(framer, partial, fitted + framer->hop) -
                    get_amplitude(framer, partial, fitted - framer->hop)) /
                   (2 * step);

    return (SinewSinusoid){
        .amplitude = get_amplitude(framer, partial, fitted) + slope * later,
        .frequency = fmax(hz + fcr * later, 0),
        .phase = phase + (SINEW_TAU * hz + G_PI * fcr * later) * later,
        .amplitude_slope = slope,
        .frequency_slope = fcr,
    };
}

static gboolean
was_sounding(const Framer *framer, guint slot)
{
    return slot < framer->previous->len &&
           !sinew_sinusoid_is_silent(&g_array_index(framer->previous, SinewSinusoid, slot));
}

static void
fill_frame(Framer *framer, gint64 centre)
{
    /* Frames at the ends carry on from the nearest that lies wholly within the document. */
    gint64 fitted = MAX(MIN(centre, framer->length - 1 - framer->hop), framer->hop);
    guint n_found =
        sinew_time_index_find(framer->index, (double)(fitted - framer->hop) / framer->rate_hz,
                              (double)(fitted + framer->hop) / framer->rate_hz, framer->found);
    GArray *sinusoids = framer->previous;
    guint vacant = 0;

    framer->previous = framer->sinusoids;
    framer->sinusoids = g_array_set_size(sinusoids, 0);
    for (guint i = 0; i < n_found; i++) {
        SinewSinusoid sinusoid = fit_sinusoid(framer, framer->found[i]->partial, fitted, centre);
        guint *slot = &framer->slots[framer->found[i]->id];

        if (sinew_sinusoid_is_silent(&sinusoid)) {
            *slot = 0;
            continue;
        }
        if (*slot != 0) {
            sinusoid.phase = g_array_index(framer->previous, SinewSinusoid, *slot - 1).phase;
        } else {
            while (was_sounding(framer, vacant))
                vacant++;
            *slot = ++vacant;
        }
        g_array_set_size(sinusoids, MAX(sinusoids->len, *slot));
        g_array_index(sinusoids, SinewSinusoid, *slot - 1) = sinusoid;
    }
}

static gboolean
render_channel(Framer *framer, const SinewFrameSettings *settings, SinewSound *sound, SinewJob *job,
               GError **error)
{
    g_autoptr(SinewFrameSynth) synth = sinew_frame_synth_new_full(sound->rate_hz, settings, error);
    if (synth == NULL)
        return FALSE;

    g_autofree float *samples = g_new(float, settings->hop);
    gint64 hop = settings->hop, delay = sinew_frame_synth_get_delay(synth);
    gint64 length = (gint64)sound->n_frames;

    for (gint64 k = -(delay / hop); k * hop - delay < length; k++) {
        gint64 start = k * hop - delay;
        double done = (double)MAX(start, 0) / (double)MAX(length, 1);

        fill_frame(framer, k * framer->hop);
        if (!sinew_frame_synth_next(synth, (SinewSinusoid *)framer->sinusoids->data,
                                    framer->sinusoids->len, samples, error) ||
            !sinew_job_report(job, (framer->channel + done) / sound->n_channels, error))
            return FALSE;
        for (gint64 n = MAX(start, 0); n < MIN(start + hop, length); n++)
            sound->channels[framer->channel][n] = samples[n - start];
    }
    return TRUE;
}

SinewSound *
sinew_render_frames(SinewDocument *document, guint rate_hz, const SinewFrameSettings *settings,
                    SinewJob *job, GError **error)
{
    if (!sinew_frame_settings_check(settings, error))
        return NULL;

    double seconds = sinew_document_get_duration(document);
    double stretch = sinew_frame_settings_get_stretch(settings);
    g_autoptr(SinewSound) sound =
        sinew_sound_new(rate_hz, sinew_document_get_n_channels(document),
                        (gsize)sinew_count_frames(seconds * stretch, rate_hz), error);
    if (sound == NULL)
        return NULL;

    guint n_ids = sinew_document_get_n_ids(document);
    g_autoptr(SinewTimeIndex) index = sinew_time_index_new(document);
    g_autofree const SinewTimeEntry **found = g_new(const SinewTimeEntry *, n_ids);

    for (guint channel = 0; channel < sound->n_channels; channel++) {
        g_autofree guint *slots = g_new0(guint, n_ids);
        g_autoptr(GArray) even = g_array_new(FALSE, TRUE, sizeof(SinewSinusoid));
        g_autoptr(GArray) odd = g_array_new(FALSE, TRUE, sizeof(SinewSinusoid));
        Framer framer = {
            .index = index,
            .found = found,
            .slots = slots,
            .sinusoids = even,
            .previous = odd,
            .channel = channel,
            .rate_hz = rate_hz,
            .hop = settings->analysis_hop != 0 ? settings->analysis_hop : settings->hop,
            .length = sinew_count_frames(seconds, rate_hz),
        };

        if (!render_channel(&framer, settings, sound, job, error))
            return NULL;
    }
    return g_steal_pointer(&sound);
}
