/* Every change of sound, be it an edit, a seek, a stop or a loop point, is a cross-fade from one
 * voice to a new one. A change that comes during a cross-fade waits for its end, so there are never
 * more than two voices, and their gains add up to 1. */
#include "playback/mixer.h"

#include "playback/bank.h"
#include "playback/warp.h"

#define TONE_AMPLITUDE 0.15f
#define SCRUB_LINGER_SECONDS 0.12 /* after the last move */
#define FOLLOW_SECONDS 0.015      /* how far a held sound lags behind the pointer */
#define MIN_LOOP_FADES 6

typedef enum {
    VOICE_SILENT,
    VOICE_EXACT,
    VOICE_WARPED,
    VOICE_HELD,
} VoiceKind;

typedef struct {
    VoiceKind kind;
    SinewFeed *feed;
    SinewMotion motion;
    SinewWarp *warp;
} Voice;

/* How far the mixer has followed the wishes. */
typedef struct {
    guint cue;
    double position; /* of playing, in frames */
    gboolean has_ended;
    double volume; /* negative before the first step */
} Progress;

/* All that there is to the mixer before a step in which one plain voice sounds, or none. */
typedef struct {
    gboolean is_valid;
    VoiceKind kind;
    Progress progress;
} Mark;

struct SinewMixer {
    double rate_hz;
    gint64 fade_frames;

    Voice current, outgoing;
    gint64 n_faded;     /* frames since the last cross-fade began */
    gint64 entry_delay; /* how many of them the current voice waits for */

    Progress progress;

    SinewTouch touch;
    double touch_seconds;
    double still_seconds; /* since `touch_seconds` changed */
    SinewBank *tone;

    gint64 n_steps;
    gint64 first_marked_step;
    SinewFeed *marked_feed; /* of every mark since then */
    Mark marks[SINEW_MIXER_MEMORY];
};

typedef struct {
    double start, end; /* frames */
} Loop;

SinewMixer *
sinew_mixer_new(guint rate_hz)
{
    SinewMixer *mixer = g_new0(SinewMixer, 1);

    mixer->rate_hz = rate_hz;
    mixer->n_faded = mixer->fade_frames = llround(SINEW_CROSSFADE_SECONDS * rate_hz);
    mixer->current.warp = sinew_warp_new();
    mixer->outgoing.warp = sinew_warp_new();
    mixer->tone = sinew_bank_new();
    mixer->progress.volume = -1;
    return mixer;
}

static void
voice_silence(Voice *voice)
{
    voice->kind = VOICE_SILENT;
    g_clear_pointer(&voice->feed, sinew_feed_unref);
    sinew_warp_reset(voice->warp);
}

void
sinew_mixer_free(SinewMixer *mixer)
{
    voice_silence(&mixer->current);
    voice_silence(&mixer->outgoing);
    sinew_warp_free(mixer->current.warp);
    sinew_warp_free(mixer->outgoing.warp);
    sinew_bank_free(mixer->tone);
    g_clear_pointer(&mixer->marked_feed, sinew_feed_unref);
    g_free(mixer);
}

static gboolean
is_moving(VoiceKind kind)
{
    return kind == VOICE_EXACT || kind == VOICE_WARPED;
}

static gboolean
is_unwarped(const SinewControls *controls)
{
    return controls->speed == 1 && controls->semitones == 0;
}

static gint64
count_fade_frames_left(const SinewMixer *mixer)
{
    return mixer->entry_delay + mixer->fade_frames - mixer->n_faded;
}

static VoiceKind
choose_kind(const SinewMixer *mixer, const SinewFeed *feed, const SinewTransport *transport,
            const SinewControls *controls)
{
    if (feed == NULL)
        return VOICE_SILENT;
    if (controls->touch == SINEW_TOUCH_FREEZE)
        return VOICE_HELD;
    if (controls->touch == SINEW_TOUCH_SCRUB)
        return mixer->still_seconds < SCRUB_LINGER_SECONDS ? VOICE_HELD : VOICE_SILENT;
    if (!transport->is_playing || mixer->progress.has_ended)
        return VOICE_SILENT;
    return is_unwarped(controls) ? VOICE_EXACT : VOICE_WARPED;
}

static double
find_end(const SinewMixer *mixer, const SinewFeed *feed, const SinewControls *controls)
{
    return fmax((double)feed->n_frames, floor(controls->min_seconds * mixer->rate_hz));
}

static Loop
find_loop(const SinewMixer *mixer, const SinewFeed *feed, const SinewControls *controls)
{
    Loop loop = {0, find_end(mixer, feed, controls)};

    if (controls->loop_end > controls->loop_start)
        loop = (Loop){round(controls->loop_start * mixer->rate_hz),
                      round(controls->loop_end * mixer->rate_hz)};
    loop.end =
        fmax(loop.end, loop.start + MIN_LOOP_FADES * (double)mixer->fade_frames * controls->speed);
    return loop;
}

/* The cross-fade at a loop point ends with the loop, so that each turn has the loop's length. */
static gint64
count_frames_to_seam(const SinewMixer *mixer, Loop loop, double speed)
{
    return (gint64)floor((loop.end - mixer->progress.position) / speed) - mixer->fade_frames;
}

static void
start_voice(SinewMixer *mixer, VoiceKind kind, double frame, gint64 entry_delay)
{
    Voice voice = mixer->outgoing;

    voice_silence(&voice);
    voice.kind = kind;
    voice.motion.frame = kind == VOICE_EXACT ? round(frame) : frame;
    mixer->outgoing = mixer->current;
    mixer->current = voice;
    mixer->entry_delay = entry_delay;
    mixer->n_faded = 0;
}

static void
change_voice(SinewMixer *mixer, VoiceKind kind, const SinewControls *controls)
{
    double frame =
        kind == VOICE_HELD ? controls->touch_seconds * mixer->rate_hz : mixer->progress.position;

    start_voice(mixer, kind, frame, 0);

    /* From silence at time 0, the sound starts as an export does. */
    if (mixer->outgoing.kind == VOICE_SILENT && kind == VOICE_EXACT && frame == 0)
        mixer->n_faded = mixer->fade_frames;
}

/* The new turn fades in over what comes before the loop. Before time 0 there is nothing, and a
 * recording may begin abruptly, so there it waits until the old turn has faded out. */
static void
turn_loop(SinewMixer *mixer, VoiceKind kind, Loop loop, double speed)
{
    double frame = loop.start - fmax(loop.end - mixer->progress.position, 0);

    start_voice(mixer, kind, frame, frame < 0 ? (gint64)ceil(-frame / speed) : 0);
}

/* Starts the voice that is wanted, if it is another, and returns for how many frames it can run. */
static gint64
steer(SinewMixer *mixer, SinewFeed *feed, const SinewTransport *transport,
      const SinewControls *controls)
{
    gboolean is_cued = transport->cue != mixer->progress.cue;
    gint64 n_free = G_MAXINT64;

    if (is_cued) {
        mixer->progress.cue = transport->cue;
        mixer->progress.position = round(transport->cue_seconds * mixer->rate_hz);
        mixer->progress.has_ended = FALSE;
    }

    VoiceKind kind = choose_kind(mixer, feed, transport, controls);
    if (is_moving(kind) && controls->loops) {
        Loop loop = find_loop(mixer, feed, controls);

        n_free = count_frames_to_seam(mixer, loop, controls->speed);
        if (n_free <= 0)
            turn_loop(mixer, kind, loop, controls->speed);
        else if (n_free < mixer->fade_frames && !is_cued && is_moving(mixer->current.kind))
            return n_free; /* the seam is about to bring in whatever is new */
    } else if (is_moving(kind) && mixer->progress.position >= find_end(mixer, feed, controls)) {
        mixer->progress.has_ended = TRUE;
        kind = VOICE_SILENT;
    }

    Voice *voice = &mixer->current;
    gboolean is_other = kind != voice->kind || (is_cued && is_moving(kind)) ||
                        (kind == VOICE_EXACT && feed != voice->feed);
    if (is_other && n_free > 0)
        change_voice(mixer, kind, controls);

    if (kind != VOICE_SILENT && feed != voice->feed) {
        g_clear_pointer(&voice->feed, sinew_feed_unref);
        voice->feed = sinew_feed_ref(feed);
    }
    voice->motion.speed = is_moving(kind) ? controls->speed : 0;
    voice->motion.ratio = sinew_semitones_to_ratio(controls->semitones);
    return count_fade_frames_left(mixer) > 0 ? count_fade_frames_left(mixer) : n_free;
}

static void
voice_read(Voice *voice, gsize n_frames, SinewStep *step)
{
    if (voice->kind == VOICE_SILENT)
        *step = (SinewStep){0};
    else if (voice->kind == VOICE_EXACT)
        sinew_feed_read(voice->feed, (gint64)voice->motion.frame, n_frames, step);
    else
        sinew_warp_read(voice->warp, voice->feed, voice->motion, n_frames, step);
    voice->motion.frame += voice->motion.speed * (double)n_frames;
}

/* Half a cosine, from 0 to 1. */
static float
fade_in_gain(const SinewMixer *mixer, gint64 n_faded)
{
    double fraction = ((double)n_faded + 0.5) / (double)mixer->fade_frames;

    return (float)(0.5 - 0.5 * cos(G_PI * CLAMP(fraction, 0, 1)));
}

static void
mix_voices(SinewMixer *mixer, gsize offset, gsize n_frames, SinewStep *step)
{
    gboolean is_fading = count_fade_frames_left(mixer) > 0;
    SinewStep current, outgoing;

    voice_read(&mixer->current, n_frames, &current);
    voice_read(&mixer->outgoing, n_frames, &outgoing);
    for (gsize i = 0; i < n_frames; i++) {
        gint64 n_faded = mixer->n_faded + (gint64)i;
        float in = is_fading ? fade_in_gain(mixer, n_faded - mixer->entry_delay) : 1;
        float out = is_fading ? 1 - fade_in_gain(mixer, n_faded) : 0;

        for (guint side = 0; side < 2; side++)
            step->sides[side][offset + i] =
                in * current.sides[side][i] + out * outgoing.sides[side][i];
    }
    mixer->n_faded += (gint64)n_frames;
    if (count_fade_frames_left(mixer) <= 0)
        voice_silence(&mixer->outgoing);
    if (is_moving(mixer->current.kind))
        mixer->progress.position = mixer->current.motion.frame;
}

static void
follow_pointer(SinewMixer *mixer, const SinewControls *controls)
{
    double step_seconds = SINEW_STEP_FRAMES / mixer->rate_hz;
    gboolean is_still =
        controls->touch == SINEW_TOUCH_SCRUB && controls->touch_seconds == mixer->touch_seconds;
    SinewMotion *motion = &mixer->current.motion;

    mixer->still_seconds = is_still ? mixer->still_seconds + step_seconds : 0;
    mixer->touch = controls->touch;
    mixer->touch_seconds = controls->touch_seconds;
    if (mixer->current.kind == VOICE_HELD && controls->touch >= SINEW_TOUCH_SCRUB)
        motion->frame = sinew_lerp(controls->touch_seconds * mixer->rate_hz, motion->frame,
                                   exp(-step_seconds / FOLLOW_SECONDS));
}

static void
add_tone(SinewMixer *mixer, const SinewControls *controls, SinewStep *step)
{
    SinewTone tone = {.frequency = controls->touch_hz / mixer->rate_hz,
                      .amplitudes = {TONE_AMPLITUDE, TONE_AMPLITUDE}};
    gboolean sounds =
        controls->touch == SINEW_TOUCH_TONE && tone.frequency > 0 && tone.frequency < 0.5;

    sinew_bank_add_step(mixer->tone, &tone, sounds ? 1 : 0, SINEW_PHASE_COHERENT, step);
}

static void
apply_volume(SinewMixer *mixer, double volume, SinewStep *step, float peaks[2])
{
    double from = mixer->progress.volume < 0 ? volume : mixer->progress.volume;

    for (guint side = 0; side < 2; side++) {
        for (guint i = 0; i < SINEW_STEP_FRAMES; i++) {
            float gain = (float)sinew_lerp(from, volume, (double)i / SINEW_STEP_FRAMES);
            float sample = gain * step->sides[side][i];

            peaks[side] = fmaxf(peaks[side], fabsf(sample));
            step->sides[side][i] = CLAMP(sample, -1, 1);
        }
    }
    mixer->progress.volume = volume;
}

static void
mark_step(SinewMixer *mixer)
{
    const Voice *voice = &mixer->current;
    gboolean is_plain = count_fade_frames_left(mixer) <= 0 && mixer->touch == SINEW_TOUCH_NONE &&
                        (voice->kind == VOICE_SILENT || voice->kind == VOICE_EXACT);

    if (voice->kind == VOICE_EXACT && voice->feed != mixer->marked_feed) {
        g_clear_pointer(&mixer->marked_feed, sinew_feed_unref);
        mixer->marked_feed = sinew_feed_ref(voice->feed);
        mixer->first_marked_step = mixer->n_steps;
    }
    mixer->marks[mixer->n_steps % SINEW_MIXER_MEMORY] =
        (Mark){is_plain, voice->kind, mixer->progress};
    mixer->n_steps++;
    mixer->first_marked_step = MAX(mixer->first_marked_step, mixer->n_steps - SINEW_MIXER_MEMORY);
}

SinewMixReport
sinew_mixer_mix(SinewMixer *mixer, SinewFeed *feed, const SinewTransport *transport,
                const SinewControls *controls, SinewStep *step)
{
    mark_step(mixer);
    follow_pointer(mixer, controls);
    for (gint64 done = 0, n = 0; done < SINEW_STEP_FRAMES; done += n) {
        n = count_fade_frames_left(mixer);
        if (n <= 0)
            n = steer(mixer, feed, transport, controls);
        n = MIN(n, SINEW_STEP_FRAMES - done);
        mix_voices(mixer, done, n, step);
    }
    add_tone(mixer, controls, step);

    SinewMixReport report = {.cue = mixer->progress.cue,
                             .seconds = fmax(mixer->progress.position, 0) / mixer->rate_hz,
                             .has_ended = mixer->progress.has_ended};
    apply_volume(mixer, controls->volume, step, report.peaks);
    return report;
}

gboolean
sinew_controls_can_rewind(const SinewControls *controls)
{
    return controls->touch == SINEW_TOUCH_NONE && is_unwarped(controls);
}

gint64
sinew_mixer_find_restart(const SinewMixer *mixer, gint64 earliest)
{
    for (gint64 step = MAX(earliest, mixer->first_marked_step); step < mixer->n_steps; step++)
        if (mixer->marks[step % SINEW_MIXER_MEMORY].is_valid)
            return step;
    return mixer->n_steps;
}

void
sinew_mixer_rewind(SinewMixer *mixer, gint64 step)
{
    if (step == mixer->n_steps)
        return;

    Mark mark = mixer->marks[step % SINEW_MIXER_MEMORY];
    voice_silence(&mixer->current);
    voice_silence(&mixer->outgoing);
    sinew_bank_reset(mixer->tone);
    mixer->touch = SINEW_TOUCH_NONE;
    mixer->n_faded = mixer->entry_delay + mixer->fade_frames;
    mixer->progress = mark.progress;
    mixer->n_steps = step;
    mixer->current.kind = mark.kind;
    mixer->current.motion.frame = mark.progress.position;
    mixer->current.motion.speed = 1;
    if (mark.kind == VOICE_EXACT)
        mixer->current.feed = sinew_feed_ref(mixer->marked_feed);
}
