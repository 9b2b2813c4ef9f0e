#include "synth/voice.h"

/* Slopes are taken over at least this many samples, which keeps them finite. */
#define MIN_LENGTH 1e-6

SinewPiece *
sinew_voice_append(SinewVoice *voice)
{
    if (voice->n_pieces == voice->capacity) {
        voice->capacity = MAX(2 * voice->capacity, 64);
        voice->pieces = g_renew(SinewPiece, voice->pieces, voice->capacity);
    }
    return &voice->pieces[voice->n_pieces++];
}

void
sinew_voice_clear(SinewVoice *voice)
{
    g_clear_pointer(&voice->pieces, g_free);
    voice->n_pieces = voice->capacity = 0;
}

static inline double
to_samples(const SinewVoice *voice, double seconds)
{
    return seconds * voice->rate_hz - (double)voice->origin;
}

static inline void
append_segment(SinewVoice *voice, const SinewBreakpoint *from, double seconds_per_sample)
{
    if (from[0].amplitude == 0 && from[1].amplitude == 0)
        return;

    SinewPiece *piece = sinew_voice_append(voice);
    double per_sample = 1 / MAX((from[1].time - from[0].time) * voice->rate_hz, MIN_LENGTH);
    double rise = (from[1].frequency - from[0].frequency) * seconds_per_sample;
    double correction = sinew_segment_phase_correction(from) * (1 / SINEW_TAU) * per_sample;

    piece->start = to_samples(voice, from[0].time);
    piece->end = to_samples(voice, from[1].time);
    piece->phase[0] = from[0].phase * (1 / SINEW_TAU);
    piece->phase[1] = from[0].frequency * seconds_per_sample;
    piece->phase[2] = (rise / 2 + 3 * correction) * per_sample;
    piece->phase[3] = -2 * correction * per_sample * per_sample;
    piece->amplitude[0] = from[0].amplitude;
    piece->amplitude[1] = (from[1].amplitude - from[0].amplitude) * per_sample;
    piece->is_shaped = from[0].noisiness > 0 || from[1].noisiness > 0;
    if (piece->is_shaped) {
        piece->gate[0] = 1;
        piece->gate[1] = 0;
        piece->noisiness[0] = from[0].noisiness;
        piece->noisiness[1] = (from[1].noisiness - from[0].noisiness) * per_sample;
    }
}

/* The segment between `point` and a copy of it that is `seconds` later or earlier and has
 * `amplitude`, if it meets `wanted`. */
static void
append_extension(SinewVoice *voice, const SinewBreakpoint *point, double seconds, double amplitude,
                 SinewInterval wanted)
{
    SinewBreakpoint ends[2] = {*point, *point};
    SinewBreakpoint *outer = &ends[seconds > 0];

    outer->time += seconds;
    outer->amplitude = amplitude;
    outer->phase += SINEW_TAU * point->frequency * (outer->time - point->time);
    if (ends[0].time < wanted.end && ends[1].time > wanted.start && seconds != 0)
        append_segment(voice, ends, 1 / voice->rate_hz);
}

/* Whether the fade-in has to take the start of the document, for lack of room before the partial.
 */
static inline gboolean
fades_in_from_zero(const SinewPartial *partial)
{
    return partial->box.start < SINEW_FADE_SECONDS && partial->points[0].amplitude > 0 &&
           !partial->traits.already_sounding;
}

/* Whole segments and fades, as many as meet `wanted`. */
static void
append_ungated(SinewVoice *voice, SinewInterval wanted, guint *segment)
{
    const SinewPartial *partial = voice->partial;
    const SinewBreakpoint *points = partial->points;
    double seconds_per_sample = 1 / voice->rate_hz;
    gsize last = partial->n_points - 1;

    if (wanted.start < partial->box.start) {
        if (fades_in_from_zero(partial))
            append_extension(voice, points, -points->time, points->amplitude, wanted);
        else
            append_extension(voice, points, -SINEW_FADE_SECONDS, 0, wanted);
    }
    if (last > 0 && wanted.start < partial->box.end) {
        gsize i = *segment;

        if (points[i].time > wanted.start || points[i + 1].time <= wanted.start)
            i = sinew_partial_find_segment(partial, wanted.start);
        for (; i < last && points[i].time < wanted.end; i++) {
            append_segment(voice, &points[i], seconds_per_sample);
            *segment = (guint)i;
        }
    }
    if (wanted.end > partial->box.end)
        append_extension(voice, &points[last], SINEW_FADE_SECONDS, 0, wanted);
}

/* Exactly the part of the partial in `part`, under a gate that is closed at the time `closed` and
 * opens over one fade on either side; or under none, if that time is infinite. */
static void
append_gated(SinewVoice *voice, SinewInterval part, double closed, guint *segment)
{
    gsize first = voice->n_pieces;

    if (part.start >= part.end)
        return;
    append_ungated(voice, part, segment);
    for (SinewPiece *piece = &voice->pieces[first]; first < voice->n_pieces; first++, piece++) {
        sinew_piece_move_start(piece, MAX(piece->start, to_samples(voice, part.start)));
        piece->end = MIN(piece->end, to_samples(voice, part.end));
        if (isinf(closed))
            continue;
        if (!piece->is_shaped)
            piece->noisiness[0] = piece->noisiness[1] = 0;
        piece->is_shaped = TRUE;
        piece->gate[1] = (closed < part.end ? 1 : -1) / (SINEW_FADE_SECONDS * voice->rate_hz);
        piece->gate[0] = (piece->start - to_samples(voice, closed)) * piece->gate[1];
    }
}

static SinewInterval
intersect(SinewInterval interval, double start, double end)
{
    return (SinewInterval){MAX(interval.start, start), MIN(interval.end, end)};
}

/* What is `wanted` of a stretch in which the partial may sound, fading just inside its ends. */
static void
append_stretch(SinewVoice *voice, SinewInterval stretch, SinewInterval wanted, guint *segment)
{
    if (fades_in_from_zero(voice->partial))
        stretch.start = MAX(stretch.start, 0);

    double fade = MIN(SINEW_FADE_SECONDS, (stretch.end - stretch.start) / 2);
    double opened = stretch.start + fade;
    double closing = MAX(stretch.end - fade, opened);

    if (fade <= 0)
        return;
    append_gated(voice, intersect(wanted, stretch.start, opened), stretch.start, segment);
    append_gated(voice, intersect(wanted, opened, closing), INFINITY, segment);
    append_gated(voice, intersect(wanted, closing, stretch.end), stretch.end, segment);
}

/* Each stretch below half the sample rate. Crossings more than a fade away make no difference. */
static void
append_stretches(SinewVoice *voice, SinewInterval wanted, guint *segment)
{
    const SinewPartial *partial = voice->partial;
    const SinewBreakpoint *last = &partial->points[partial->n_points - 1];
    const SinewBreakpoint *from =
        &partial->points[sinew_partial_find_segment(partial, wanted.start - SINEW_FADE_SECONDS)];
    double limit_hz = voice->rate_hz / 2;
    double since = -INFINITY;

    for (; from < last && from->time < wanted.end + SINEW_FADE_SECONDS; from++) {
        if ((from[0].frequency < limit_hz) == (from[1].frequency < limit_hz))
            continue;

        double share = (limit_hz - from[0].frequency) / (from[1].frequency - from[0].frequency);
        double crossing = sinew_lerp(from[0].time, from[1].time, share);

        if (from[0].frequency < limit_hz)
            append_stretch(voice, (SinewInterval){since, crossing}, wanted, segment);
        since = crossing;
    }
    if (from->frequency < limit_hz)
        append_stretch(voice, (SinewInterval){since, INFINITY}, wanted, segment);
}

void
sinew_voice_trace(SinewVoice *voice, const SinewPartial *partial, SinewInterval wanted,
                  guint *segment)
{
    voice->partial = partial;
    voice->n_pieces = 0;
    voice->n_outputs = 0;
    for (guint channel = 0; channel < voice->n_channels; channel++)
        if (partial->traits.gains[channel] != 0)
            voice->outputs[voice->n_outputs++] =
                (SinewOutput){channel, partial->traits.gains[channel]};

    if (voice->n_outputs == 0 || 2 * partial->box.low >= voice->rate_hz)
        return;
    if (2 * partial->box.high >= voice->rate_hz ||
        (wanted.start < SINEW_FADE_SECONDS && fades_in_from_zero(partial)))
        append_stretches(voice, wanted, segment);
    else
        append_ungated(voice, wanted, segment);
}
