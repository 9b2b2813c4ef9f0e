#include "listen.h"

#include "dsp/window.h"
#include "synth/synth.h"

#include <complex.h>

SinewSound *
listen_to(SinewDocument *document, double seconds)
{
    guint rate_hz = sinew_document_get_rate(document);
    SinewSound *sound = sinew_sound_new(rate_hz, sinew_document_get_n_channels(document),
                                        (gsize)(seconds * rate_hz), NULL);
    g_autoptr(SinewSynth) synth =
        sinew_synth_new(document, &(SinewSynthSettings){.method = SINEW_METHOD_OSCILLATOR});

    sinew_synth_render(synth, 0, sound->n_frames, sound->channels);
    return sound;
}

double
listen_snr_db(SinewDocument *expected, SinewDocument *actual, SinewSpan span)
{
    g_autoptr(SinewSound) a = listen_to(expected, span.end);
    g_autoptr(SinewSound) b = listen_to(actual, span.end);
    gsize first = (gsize)(span.start * a->rate_hz);

    return test_snr_db(a->channels[0] + first, b->channels[0] + first, a->n_frames - first);
}

double
listen_amplitude(SinewDocument *document, guint channel, double hz, SinewSpan span)
{
    g_autoptr(SinewSound) sound = listen_to(document, span.end);
    double complex sum = 0;
    double total_weight = 0;

    for (gsize i = (gsize)(span.start * sound->rate_hz); i < sound->n_frames; i++) {
        double time = (double)i / sound->rate_hz;
        double weight = sinew_window_at(SINEW_WINDOW_BLACKMAN_HARRIS,
                                        (time - span.start) / (span.end - span.start) - 0.5);

        sum += weight * sound->channels[channel][i] * cexp(-I * SINEW_TAU * hz * time);
        total_weight += weight;
    }
    return 2 * cabs(sum) / total_weight;
}

/* The third difference all but removes a low tone, and magnifies a step. */
void
listen_assert_smooth(SinewDocument *document)
{
    g_autoptr(SinewSound) sound = listen_to(document, sinew_document_get_duration(document) + 0.02);
    const float *x = sound->channels[0];
    double roughest = 0;

    for (gsize i = 3; i < sound->n_frames; i++)
        roughest = fmax(roughest, fabsf(x[i] - 3 * x[i - 1] + 3 * x[i - 2] - x[i - 3]));
    g_assert_cmpfloat(roughest, <, 0.01);
}

void
listen_assert_as_drawn(const SinewDocument *document)
{
    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);)
        for (gsize i = 0; i + 1 < it.partial->n_points; i++)
            g_assert_cmpfloat(fabs(sinew_segment_phase_correction(&it.partial->points[i])), <,
                              1e-6);
}

SinewDocument *
listen_new_tone(double hz)
{
    SinewDocument *draft = sinew_document_new();

    test_add_glide(draft, 0.1, 0.9, hz, hz, 0.5);
    return draft;
}

guint
listen_add_measured(SinewDocument *draft, double hz, double amplitude)
{
    SinewBreakpoint points[81];

    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        double elapsed = 0.01 * (double)i, angle = SINEW_TAU * 5 * elapsed;

        points[i] =
            (SinewBreakpoint){0.1 + elapsed, hz * (1 + 0.02 * sin(angle)), amplitude,
                              .phase = hz * (SINEW_TAU * elapsed + 0.02 * (1 - cos(angle)) / 5)};
    }

    g_autoptr(SinewPartial) partial =
        sinew_partial_new(points, G_N_ELEMENTS(points), SINEW_PHASES_MEASURED, NULL);
    return sinew_document_add_partial(draft, partial);
}

void
listen_add_source(SinewDocument *draft)
{
    g_autoptr(SinewSound) sound =
        sinew_sound_new(1000, sinew_document_get_n_channels(draft), 1000, NULL);
    g_autoptr(SinewDocument) analysed = sinew_document_copy(draft);
    g_autoptr(SinewSource) source = sinew_source_new(sound, analysed);

    sinew_document_set_source(draft, source);
    sinew_document_set_markers(draft, &(SinewMarker){0.25, "onset"}, 1);
}

SinewEdit
listen_begin_span(const SinewDocument *document, double start, double end)
{
    g_autoptr(SinewSelection) selection = sinew_selection_new();

    sinew_selection_add_span(selection, 0, (SinewSpan){start, end});
    return sinew_edit_begin(document, selection, SINEW_ALL_CHANNELS);
}
