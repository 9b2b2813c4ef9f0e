#include "vocoder/adaptive/adaptive.h"

#include "vocoder/adaptive/clicks.h"
#include "vocoder/adaptive/ends.h"
#include "vocoder/adaptive/layers.h"
#include "vocoder/adaptive/onsets.h"
#include "vocoder/adaptive/weave.h"

#define JOINING_SECONDS 0.004

/* The sound with room for `lead` frames at either end. */
static SinewSound *
copy_with_room(const SinewSound *sound, gint64 lead, GError **error)
{
    SinewSound *copy =
        sinew_sound_new(sound->rate_hz, sound->n_channels, sound->n_frames + 2 * lead, error);

    for (guint channel = 0; copy != NULL && channel < sound->n_channels; channel++)
        sinew_sound_read(sound, channel, -lead, copy->n_frames, copy->channels[channel]);
    return copy;
}

/* The same samples without that room. */
static SinewSound
get_middle(const SinewSound *roomy, gint64 lead)
{
    SinewSound middle = *roomy;

    middle.n_frames -= 2 * lead;
    for (guint channel = 0; channel < middle.n_channels; channel++)
        middle.channels[channel] += lead;
    return middle;
}

/* A click within `reach` of an onset is the tip of its attack. At the same time they move as one.
 */
static void
join_clicks(GArray *onsets, const GPtrArray *clicks, gint64 lead, gint64 reach)
{
    for (guint i = 0, j = 0; i < onsets->len && j < clicks->len;) {
        gint64 *onset = &g_array_index(onsets, gint64, i);
        gint64 peak = ((const SinewClick *)clicks->pdata[j])->peak + lead;

        if (ABS(peak - *onset) <= reach)
            *onset = peak;
        if (peak < *onset)
            j++;
        else
            i++;
    }
}

/* Whether the sound begins with an attack, rather than with a tone that prediction has continued.
 */
static gboolean
has_attack(const SinewSound *middle, gint64 n_frames)
{
    double before = 0, after = 0;

    for (guint channel = 0; channel < middle->n_channels; channel++) {
        const float *first = middle->channels[channel];

        for (gint64 i = 0; i < n_frames; i++) {
            before += (double)first[-1 - i] * first[-1 - i];
            after += (double)first[i] * first[i];
        }
    }
    return after > 2 * before;
}

/* Drops the onsets that come only of what prediction could not continue. */
static void
drop_false_onsets(GArray *onsets, gint64 lead, const SinewSound *middle)
{
    gint64 blur = sinew_layer_get_size(SINEW_N_LAYERS - 1, middle->rate_hz);
    gint64 first = has_attack(middle, 2 * blur) ? -blur : blur;

    for (guint i = onsets->len; i-- > 0;) {
        gint64 frame = g_array_index(onsets, gint64, i) - lead;

        if (frame <= first || frame >= (gint64)middle->n_frames - blur)
            g_array_remove_index(onsets, i);
    }
}

gboolean
sinew_adaptive_stretch(const SinewSound *sound, const SinewTimeMap *map, SinewSound *output,
                       SinewJob *job, GError **error)
{
    if (output->n_frames == 0)
        return TRUE;

    gint64 lead = sinew_layer_get_size(0, sound->rate_hz) * 3 / 2;
    g_autoptr(SinewSound) roomy = copy_with_room(sound, lead, error);
    if (roomy == NULL)
        return FALSE;

    SinewSound middle = get_middle(roomy, lead);
    g_autoptr(SinewJob) lifting = sinew_job_new_stage(job, 0, 0.05);
    g_autoptr(GPtrArray) clicks = sinew_clicks_lift(&middle, lifting, error);
    if (clicks == NULL)
        return FALSE;
    for (guint channel = 0; channel < middle.n_channels; channel++)
        sinew_continue_ends(middle.channels[channel], middle.n_frames, lead, middle.rate_hz);

    g_autoptr(SinewJob) searching = sinew_job_new_stage(job, 0.05, 0.1);
    g_autoptr(GArray) onsets = sinew_onsets_find(roomy, searching, error);
    if (onsets == NULL)
        return FALSE;

    drop_false_onsets(onsets, lead, &middle);
    join_clicks(onsets, clicks, lead, (gint64)(JOINING_SECONDS * sound->rate_hz));

    g_autoptr(SinewJob) splitting = sinew_job_new_stage(job, 0.1, 0.5);
    g_autoptr(GPtrArray) layers = sinew_layers_split(roomy, onsets, splitting, error);
    if (layers == NULL)
        return FALSE;

    double reach = sinew_layer_get_size(SINEW_ATTACK_LAYER, sound->rate_hz) / 2.0, highest;
    g_autofree SinewTimeMap *bent =
        sinew_onsets_bend_map(onsets, lead, map, (gint64)sound->n_frames, reach);
    SinewWeave weave = {.layers = layers, .onsets = onsets, .lead = lead, .map = bent};
    g_autoptr(SinewJob) weaving = sinew_job_new_stage(job, 0.5, 1);

    sinew_time_map_get_range(map, &weave.lowest_ratio, &highest);
    if (!sinew_weave(&weave, output, weaving, error))
        return FALSE;
    sinew_clicks_place(clicks, map, output);
    return TRUE;
}
