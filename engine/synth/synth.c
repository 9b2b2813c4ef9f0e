#include "synth/synth.h"

#include "model/time-index.h"
#include "synth/oscillator.h"

#include <string.h>

struct SinewSynth {
    SinewTimeIndex *index;
    GPtrArray *sounding;
    guint *segments;
    SinewVoice voice;
    double *sums;
};

SinewSynth *
sinew_synth_new(SinewDocument *document, const SinewSynthSettings *settings)
{
    SinewSynth *synth = g_new0(SinewSynth, 1);

    synth->index = sinew_time_index_new(document);
    synth->sounding = g_ptr_array_new();
    synth->segments = g_new0(guint, sinew_document_get_n_ids(document));
    synth->voice.rate_hz =
        settings->rate_hz ? settings->rate_hz : sinew_document_get_rate(document);
    synth->voice.n_channels = sinew_document_get_n_channels(document);
    synth->voice.origin = G_MININT64;
    synth->sums = g_new(double, synth->voice.n_channels *SINEW_SYNTH_SPAN);
    return synth;
}

void
sinew_synth_free(SinewSynth *synth)
{
    if (synth == NULL)
        return;
    sinew_time_index_free(synth->index);
    g_ptr_array_unref(synth->sounding);
    sinew_voice_clear(&synth->voice);
    g_free(synth->segments);
    g_free(synth->sums);
    g_free(synth);
}

static void
make_span(SinewSynth *synth, gint64 origin)
{
    SinewVoice *voice = &synth->voice;

    voice->origin = origin;
    memset(synth->sums, 0, sizeof(double) * voice->n_channels * SINEW_SYNTH_SPAN);
    sinew_time_index_find(synth->index, (double)origin / voice->rate_hz,
                          (double)(origin + SINEW_SYNTH_SPAN) / voice->rate_hz, synth->sounding);
    for (guint i = 0; i < synth->sounding->len; i++) {
        const SinewTimeEntry *entry = synth->sounding->pdata[i];

        sinew_voice_trace(voice, entry->partial, 0, SINEW_SYNTH_SPAN, &synth->segments[entry->id]);
        sinew_oscillator_add(voice, synth->sums);
    }
}

void
sinew_synth_render(SinewSynth *synth, gint64 start_frame, gsize n_frames, float *const *channels)
{
    for (gsize done = 0; done < n_frames; done++) {
        gint64 frame = start_frame + (gint64)done;
        gint64 offset = frame & (SINEW_SYNTH_SPAN - 1);

        if (synth->voice.origin != frame - offset)
            make_span(synth, frame - offset);
        for (guint channel = 0; channel < synth->voice.n_channels; channel++)
            channels[channel][done] = (float)synth->sums[channel * SINEW_SYNTH_SPAN + offset];
    }
}
