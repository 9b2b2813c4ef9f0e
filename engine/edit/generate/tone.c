#include "edit/generate/tone.h"

#include "edit/generate/curve.h"
#include "edit/quantity.h"

#include <glib/gi18n-lib.h>

/* Sidebands weaker than this, against the tone's amplitude, are left out. */
static const double FAINTEST_SIDEBAND = 1e-6;
static const double LOWEST_HZ = 1;

static SinewTraits
make_traits(const SinewEdit *edit, const SinewTone *tone)
{
    SinewTraits traits = sinew_default_traits;

    for (int channel = 0; edit->channel >= 0 && channel < SINEW_MAX_CHANNELS; channel++)
        traits.gains[channel] = channel == edit->channel ? 1 : 0;
    traits.already_sounding = tone->start == 0;
    return traits;
}

/* Adds `weight`·A·sin 2π·`hz`·t, where the weight may be negative. */
static void
add_sine(SinewEdit *edit, const SinewTone *tone, double hz, double weight, guint harmonic)
{
    double amplitude = tone->amplitude * fabs(weight);
    SinewBreakpoint points[] = {
        {tone->start, hz, amplitude, .phase = weight > 0 ? -G_PI / 2 : G_PI / 2},
        {tone->start + tone->seconds, hz, .amplitude = amplitude},
    };
    SinewTraits traits = make_traits(edit, tone);

    traits.label = (gint32)harmonic;
    if (hz < sinew_edit_get_nyquist_hz(edit))
        sinew_selection_add(edit->selection,
                            sinew_document_add_drawn(edit->document, points, 2, &traits));
}

/* Sideband k lies at F + kG and has the weight Jₖ(I). One below 0 Hz folds back with its sign
 * changed, and if 2F/G is whole it lands on sideband −2F/G − k. */
static void
add_fm(SinewEdit *edit, const SinewTone *tone)
{
    int reach = (int)(tone->index + 5 * cbrt(tone->index)) + 6;
    double mirror = -2 * tone->frequency_hz / tone->modulator_hz;
    gboolean folds_onto_others = fabs(mirror - round(mirror)) < 1e-9;

    for (int k = -reach; k <= reach; k++) {
        double hz = tone->frequency_hz + k * tone->modulator_hz;
        double weight = hz > 0 ? jn(k, tone->index) : -jn(k, tone->index);
        double other = round(mirror) - k;

        if (folds_onto_others && fabs(other) <= reach) {
            if (other >= k)
                continue;
            weight -= jn((int)other, tone->index);
        }
        if (fabs(weight) >= FAINTEST_SIDEBAND)
            add_sine(edit, tone, fabs(hz), weight, 0);
    }
}

static void
add_harmonics(SinewEdit *edit, const SinewTone *tone)
{
    guint n_fitting = (guint)(sinew_edit_get_nyquist_hz(edit) / tone->frequency_hz);
    guint last = tone->n_harmonics > 0 ? MIN(tone->n_harmonics, n_fitting) : n_fitting;

    for (guint k = 1; k <= last; k++) {
        if (tone->kind == SINEW_TONE_SAW)
            add_sine(edit, tone, k * tone->frequency_hz, (k % 2 == 1 ? 2 : -2) / (G_PI * k), k);
        else if (k % 2 == 1)
            add_sine(edit, tone, k * tone->frequency_hz, 4 / (G_PI * k), k);
    }
}

static SinewBreakpoint
trace_chirp(double time, gconstpointer user_data)
{
    const SinewTone *tone = user_data;

    return (SinewBreakpoint){
        .frequency =
            tone->frequency_hz * pow(tone->end_hz / tone->frequency_hz, time / tone->seconds),
        .amplitude = tone->amplitude,
        .phase = -G_PI / 2,
    };
}

/* Straight segments of a semitone stay within a cent of the exponential curve. */
static void
add_chirp(SinewEdit *edit, const SinewTone *tone)
{
    double semitones = fabs(sinew_ratio_to_semitones(tone->end_hz / tone->frequency_hz));
    SinewCurve curve = {trace_chirp, tone, tone->start, tone->seconds,
                        tone->exponential ? (guint)semitones + 1 : 1};
    SinewTraits traits = make_traits(edit, tone);

    sinew_selection_add(edit->selection, sinew_document_add_curve(edit->document, curve, &traits));
}

static gboolean
check_tone(const SinewTone *tone, double nyquist_hz, GError **error)
{
    double highest_hz = nyquist_hz - LOWEST_HZ;

    if (!sinew_quantity_check(tone->start, 0, SINEW_MAX_SECONDS - 1, _("Start"), error) ||
        !sinew_quantity_check(tone->seconds, 0.001, SINEW_MAX_SECONDS - tone->start, _("Duration"),
                              error) ||
        !sinew_quantity_check(tone->amplitude, 0, SINEW_MAX_AMPLITUDE, _("Amplitude"), error) ||
        !sinew_quantity_check(tone->frequency_hz, LOWEST_HZ, highest_hz, _("Frequency"), error))
        return FALSE;
    if (tone->kind == SINEW_TONE_FM)
        return sinew_quantity_check(tone->modulator_hz, 0.01, highest_hz, _("Modulator"), error) &&
               sinew_quantity_check(tone->index, 0, SINEW_MAX_FM_INDEX, _("Index"), error);
    return tone->kind != SINEW_TONE_CHIRP ||
           sinew_quantity_check(tone->end_hz, LOWEST_HZ, nyquist_hz, _("End frequency"), error);
}

gboolean
sinew_edit_insert_tone(SinewEdit *edit, const SinewTone *tone, GError **error)
{
    if (!check_tone(tone, sinew_edit_get_nyquist_hz(edit), error))
        return FALSE;

    sinew_edit_take_selection(edit, sinew_selection_new());
    if (tone->kind == SINEW_TONE_FM)
        add_fm(edit, tone);
    else if (tone->kind == SINEW_TONE_CHIRP)
        add_chirp(edit, tone);
    else
        add_harmonics(edit, tone);
    return TRUE;
}

SinewDocument *
sinew_document_new_tone(const SinewTone *tone, guint rate_hz, GError **error)
{
    g_auto(SinewEdit) edit = {sinew_document_new(), sinew_selection_new(), SINEW_ALL_CHANNELS,
                              NULL};

    if (!sinew_check_rate(rate_hz, error))
        return NULL;
    sinew_document_set_rate(edit.document, rate_hz);
    return sinew_edit_insert_tone(&edit, tone, error) ? g_steal_pointer(&edit.document) : NULL;
}
