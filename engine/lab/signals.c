#include "lab/signals.h"

#include "edit/generate/curve.h"
#include "edit/generate/examples.h"
#include "edit/generate/tone.h"
#include "edit/span.h"

#include <glib/gi18n-lib.h>

#define GLIDE_SECONDS 0.5
#define GLIDE_LOWEST_HZ 300.0
#define GLIDE_WIDEST_HZ 6500.0
#define GLIDE_PEAK 0.8

const char *
sinew_signal_get_label(SinewSignal signal)
{
    static const char *const labels[SINEW_N_SIGNALS] = {
        N_("Sine"),  N_("FM tone"), N_("Sawtooth"),   N_("Square wave"),
        N_("Chirp"), N_("Chord"),   N_("Sung vowel"), N_("Bell"),
    };

    return _(labels[signal]);
}

static SinewDocument *
new_empty(SinewTraits *traits)
{
    SinewDocument *document = sinew_document_new();

    sinew_document_set_rate(document, SINEW_SIGNAL_RATE_HZ);
    *traits = sinew_default_traits;
    traits->already_sounding = TRUE;
    return document;
}

/* Steady sines, for two seconds. */
static SinewDocument *
new_sines(const double *hz, guint n_sines)
{
    SinewTraits traits;
    SinewDocument *document = new_empty(&traits);

    for (guint i = 0; i < n_sines; i++) {
        SinewBreakpoint points[2] = {{0, hz[i], 0.8 / n_sines, .phase = -G_PI / 2}};

        points[1] = points[0];
        points[1].time = 2;
        sinew_document_add_drawn(document, points, G_N_ELEMENTS(points), &traits);
    }
    return document;
}

static SinewDocument *
new_from_example(SinewDocument *(*create)(void))
{
    g_autoptr(SinewDocument) example = create();
    SinewDocument *document = sinew_document_new_pure(example, 0, INFINITY, TRUE);

    sinew_document_set_rate(document, SINEW_SIGNAL_RATE_HZ);
    return document;
}

SinewDocument *
sinew_signal_new(SinewSignal signal)
{
    SinewTone tone = {.seconds = 2, .amplitude = 0.6, .frequency_hz = 220, .end_hz = 4220};

    switch (signal) {
    case SINEW_SIGNAL_SINE:
        return new_sines((const double[]){200}, 1);
    case SINEW_SIGNAL_CHORD:
        return new_sines((const double[]){220, 329.63, 440, 554.37, 659.26}, 5);
    case SINEW_SIGNAL_VOICE:
        return new_from_example(sinew_example_new_voice);
    case SINEW_SIGNAL_BELL:
        return new_from_example(sinew_example_new_bell);
    case SINEW_SIGNAL_SAW:
        tone.kind = SINEW_TONE_SAW;
        break;
    case SINEW_SIGNAL_SQUARE:
        tone.kind = SINEW_TONE_SQUARE;
        break;
    case SINEW_SIGNAL_CHIRP:
        tone.kind = SINEW_TONE_CHIRP;
        break;
    default:
        tone = SINEW_TONE_CLASSIC_FM;
    }
    return sinew_document_new_tone(&tone, SINEW_SIGNAL_RATE_HZ, NULL);
}

typedef struct {
    double acr, fcr, seconds;
} Glide;

static SinewBreakpoint
trace_glide(double time, gconstpointer user_data)
{
    const Glide *glide = user_data;

    return (SinewBreakpoint){
        .frequency = GLIDE_LOWEST_HZ + glide->fcr * (glide->fcr < 0 ? time - glide->seconds : time),
        .amplitude = GLIDE_PEAK * exp(glide->acr * (glide->acr > 0 ? time - glide->seconds : time)),
        .phase = -G_PI / 2,
    };
}

SinewDocument *
sinew_signal_new_glide(double acr, double fcr)
{
    Glide glide = {
        acr, fcr,
        1 / fmax(1 / GLIDE_SECONDS, fmax(fabs(acr) / log(1000), fabs(fcr) / GLIDE_WIDEST_HZ))};
    SinewTraits traits;
    SinewDocument *document = new_empty(&traits);

    sinew_document_add_curve(document, (SinewCurve){trace_glide, &glide, 0, glide.seconds, 1000},
                             &traits);
    return document;
}

static SinewPartial *
new_pure_partial(const SinewPartial *partial, SinewSpan span, guint n_mixed)
{
    g_autoptr(SinewPartial) slice = sinew_partial_new_slice(partial, span);
    g_autofree SinewBreakpoint *points = g_memdup2(slice->points, slice->n_points * sizeof *points);
    SinewTraits traits = partial->traits;

    for (gsize i = 0; i < slice->n_points; i++) {
        points[i].time -= span.start;
        points[i].noisiness = 0;
    }
    for (guint channel = 1; channel < n_mixed; channel++)
        traits.gains[0] += traits.gains[channel];
    traits.gains[0] /= (float)n_mixed;
    traits.already_sounding |= partial->box.start < span.start;
    return sinew_partial_new_clamped(points, slice->n_points, &traits);
}

SinewDocument *
sinew_document_new_pure(const SinewDocument *document, double start, double end, gboolean is_mono)
{
    SinewDocument *pure = sinew_document_new();
    guint n_channels = sinew_document_get_n_channels(document);
    SinewPartialIter it = sinew_document_iterate_box(document, (SinewBox){start, end, 0, INFINITY});

    sinew_document_set_rate(pure, sinew_document_get_rate(document));
    sinew_document_set_n_channels(pure, is_mono ? 1 : n_channels);
    while (sinew_partial_iter_next(&it)) {
        if (it.partial->traits.muted)
            continue;

        g_autoptr(SinewPartial) partial =
            new_pure_partial(it.partial, (SinewSpan){start, end}, is_mono ? n_channels : 1);
        sinew_document_add_partial(pure, partial);
    }
    return pure;
}
