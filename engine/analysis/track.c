#include "analysis/track.h"

SinewTrack *
sinew_track_new(const float *gains, guint n_channels, guint32 link)
{
    SinewTrack *track = g_malloc(sizeof *track + n_channels * sizeof *gains);

    track->knots = g_array_new(FALSE, FALSE, sizeof(SinewKnot));
    track->link = link;
    memcpy(track->gains, gains, n_channels * sizeof *gains);
    return track;
}

void
sinew_track_free(SinewTrack *track)
{
    if (track == NULL)
        return;
    g_array_unref(track->knots);
    g_free(track);
}

GPtrArray *
sinew_tracks_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)sinew_track_free);
}

void
sinew_tracks_close_gaps(GPtrArray *tracks)
{
    guint n_kept = 0;

    for (guint i = 0; i < tracks->len; i++) {
        SinewTrack *track = g_steal_pointer(&tracks->pdata[i]);

        if (track != NULL)
            tracks->pdata[n_kept++] = track;
    }
    g_ptr_array_set_size(tracks, (int)n_kept);
}

SinewKnot
sinew_knots_interpolate(const SinewKnot *from, const SinewKnot *to, int cell)
{
    double length = to->cell - from->cell;
    double elapsed = cell - from->cell;
    double u = elapsed / length;
    double drawn = sinew_lerp(from->frequency, to->frequency, u);
    double correction = sinew_knots_get_correction(from, to);

    return (SinewKnot){
        .cell = cell,
        .amplitude = (float)sinew_lerp(from->amplitude, to->amplitude, u),
        .frequency = drawn + correction * 6 * u * (1 - u) / length,
        .phase = from->phase + (from->frequency + drawn) / 2 * elapsed +
                 correction * u * u * (3 - 2 * u),
    };
}

SinewKnot
sinew_knot_fade(const SinewKnot *knot, int cell)
{
    return (SinewKnot){cell, 0, knot->frequency,
                       knot->phase + knot->frequency * (cell - knot->cell)};
}

double
sinew_knots_get_energy(const SinewKnot *knots, guint n_knots)
{
    double energy = 0;

    for (guint i = 0; i + 1 < n_knots; i++) {
        double from = knots[i].amplitude, to = knots[i + 1].amplitude;

        energy += (from * from + from * to + to * to) / 3 * (knots[i + 1].cell - knots[i].cell);
    }
    return energy;
}

SinewPartial *
sinew_track_to_partial(const SinewTrack *track, const SinewRemainder *remainder)
{
    const SinewKnot *knots = sinew_track_get_knots(track);
    guint n_knots = track->knots->len;
    double cell_seconds = sinew_remainder_get_cell_seconds(remainder);
    double duration = (double)remainder->n_frames / remainder->rate_hz;
    g_autofree SinewBreakpoint *points = g_new(SinewBreakpoint, n_knots);
    SinewTraits traits = sinew_default_traits;
    float top_gain = 0;

    for (guint c = 0; c < remainder->n_channels; c++)
        top_gain = MAX(top_gain, fabsf(track->gains[c]));
    for (guint c = 0; c < remainder->n_channels; c++)
        traits.gains[c] = track->gains[c] / top_gain;
    traits.link = track->link;
    traits.already_sounding = knots[0].amplitude > 0;

    for (guint i = 0; i < n_knots; i++)
        points[i] = (SinewBreakpoint){
            .time = knots[i].cell * cell_seconds,
            .frequency = knots[i].frequency / (SINEW_TAU * cell_seconds),
            .amplitude = knots[i].amplitude * top_gain * remainder->scale,
            .phase = knots[i].phase,
        };

    /* The last cell may end after the sound does. */
    if (points[n_knots - 1].time > duration) {
        g_autoptr(SinewPartial) end = sinew_partial_new_clamped(&points[n_knots - 2], 2, &traits);

        points[n_knots - 1] = sinew_partial_sample(end, duration);
    }
    return sinew_partial_new_clamped(points, n_knots, &traits);
}
