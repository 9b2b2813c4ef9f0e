/* caller → preparer thread → mixing thread → ring → audio callback
 *
 * The mixing thread fills the ring well ahead of the device, so that a busy machine makes no gap.
 * When something changes, it takes back all but the next moment and mixes that again, so that the
 * change is soon heard. For each step in the ring it keeps the mixer's report, by which the caller
 * learns what is being heard. */
#include "playback/player.h"

#include "playback/preparer.h"
#include "playback/priority.h"

#define KEPT_SECONDS 0.025     /* of the ring, when the rest is taken back */
#define MIN_AHEAD_SECONDS 0.04 /* just after a change, and whenever nothing can be taken back */
#define MAX_AHEAD_SECONDS 0.35
#define SLACK_SECONDS 0.02   /* added to the first two after each gap, until the sound next rests */
#define WARM_UP_SECONDS 0.05 /* of silence, while a new stream fills its buffers in a rush */
#define TOP_UP_US (3 * G_TIME_SPAN_MILLISECOND)
#define RETRY_US G_TIME_SPAN_SECOND
#define LINGER_US (20 * G_TIME_SPAN_SECOND) /* an idle device stays open, to start at once */

enum {
    N_REPORTS = SINEW_RING_FRAMES / SINEW_STEP_FRAMES
};

struct SinewPlayer {
    GThread *thread;
    SinewPreparer *preparer;

    /* The mixing thread's own. */
    SinewMixer *mixer; /* NULL until the output runs */
    gint64 retry_us;
    guint n_output_gaps;
    double slack_seconds;
    SinewFeed *feed;   /* as it was last given to the mixer */
    gint64 changed_us; /* when the mixer last followed a change */

    GMutex lock; /* guards the rest */
    GCond changed;
    gboolean is_ending;
    gboolean has_news; /* for the mixer */
    SinewTransport transport;
    SinewControls controls;
    char *device_name;
    gboolean wants_other_device;
    gint64 last_use_us;
    SinewOutput *output;
    SinewOutputState device;
    guint n_gaps;
    SinewMixReport reports[N_REPORTS];
    gint64 n_steps;        /* that have been written to this output */
    gint64 n_steps_polled; /* whose peaks have been handed out */
};

static gboolean
is_in_use(const SinewPlayer *player)
{
    return player->transport.is_playing || player->controls.touch != SINEW_TOUCH_NONE;
}

/* −1 if none has been heard yet. */
static gint64
find_heard_step(SinewPlayer *player)
{
    gint64 n_heard = player->output != NULL ? sinew_output_get_status(player->output).n_heard : -1;

    return n_heard < 0 ? -1 : MIN(n_heard / SINEW_STEP_FRAMES, player->n_steps - 1);
}

/* Until the last cue is heard, that is where playing is said to be. */
static SinewMixReport
get_report(const SinewPlayer *player, gint64 step)
{
    if (step >= 0 && player->reports[step % N_REPORTS].cue == player->transport.cue)
        return player->reports[step % N_REPORTS];
    return (SinewMixReport){.cue = player->transport.cue, .seconds = player->transport.cue_seconds};
}

static void
cue(SinewPlayer *player, double seconds)
{
    player->transport.cue++;
    player->transport.cue_seconds = seconds;
}

static void
close_output(SinewPlayer *player)
{
    cue(player, get_report(player, find_heard_step(player)).seconds);
    g_clear_pointer(&player->output, sinew_output_close);
    g_clear_pointer(&player->mixer, sinew_mixer_free);
    g_clear_pointer(&player->feed, sinew_feed_unref);
    player->n_steps = player->n_steps_polled = 0;
}

/* Opens, closes or retries the output as needed. */
static void
tend_output(SinewPlayer *player, gint64 now_us)
{
    if (is_in_use(player))
        player->last_use_us = now_us;
    if (player->output != NULL) {
        SinewOutputState state = sinew_output_get_status(player->output).state;

        /* When the device has been lost, each retry that finds none says nothing new. */
        if (state != SINEW_OUTPUT_OPENING &&
            (state != SINEW_OUTPUT_MISSING || player->device != SINEW_OUTPUT_LOST))
            player->device = state;
        if (state >= SINEW_OUTPUT_MISSING) {
            close_output(player);
            player->retry_us = now_us + RETRY_US;
        }
    }

    gboolean is_wanted =
        now_us - player->last_use_us < LINGER_US || player->device != SINEW_OUTPUT_RUNNING;
    if (player->output != NULL && (!is_wanted || player->wants_other_device))
        close_output(player);
    if (player->output == NULL && is_wanted && now_us >= player->retry_us) {
        player->output = sinew_output_open(player->device_name);
        player->wants_other_device = FALSE;
    }
}

/* Called with the lock, which it lets go of meanwhile. */
static void
mix_step(SinewPlayer *player, SinewRing *ring)
{
    SinewTransport transport = player->transport;
    SinewControls controls = player->controls;
    SinewStep step;

    g_mutex_unlock(&player->lock);
    SinewMixReport report =
        sinew_mixer_mix(player->mixer, player->feed, &transport, &controls, &step);
    sinew_ring_write(ring, &step);
    g_mutex_lock(&player->lock);

    player->reports[player->n_steps++ % N_REPORTS] = report;
}

static gint64
count_steps(double seconds, guint rate_hz)
{
    return MIN(llround(seconds * rate_hz / SINEW_STEP_FRAMES), SINEW_MIXER_MEMORY - 2);
}

/* Takes back what has been overtaken by a new feed or by the caller's wishes. */
static void
follow_changes(SinewPlayer *player, SinewRing *ring, guint rate_hz, gboolean is_warm)
{
    gint64 earliest = (gint64)(ring->n_read / SINEW_STEP_FRAMES) +
                      count_steps(KEPT_SECONDS + player->slack_seconds, rate_hz);
    gint64 restart = sinew_mixer_find_restart(player->mixer, earliest);
    g_autoptr(SinewFeed) feed =
        sinew_preparer_dup_feed(player->preparer, get_report(player, restart - 1).seconds);

    if (!is_warm)
        g_clear_pointer(&feed, sinew_feed_unref);
    if ((feed == player->feed && !player->has_news) ||
        !sinew_ring_take_back(ring, player->n_steps - restart))
        return;

    sinew_mixer_rewind(player->mixer, restart);
    player->n_steps = restart;
    g_clear_pointer(&player->feed, sinew_feed_unref);
    player->feed = g_steal_pointer(&feed);
    player->has_news = FALSE;
    player->changed_us = g_get_monotonic_time();
}

/* The lead builds up with time, so that a drag does not render what its next move takes back. */
static double
choose_ahead_seconds(const SinewPlayer *player)
{
    double seconds = MIN_AHEAD_SECONDS + player->slack_seconds;

    if (sinew_controls_can_rewind(&player->controls))
        seconds += 3.0 * (double)(g_get_monotonic_time() - player->changed_us) / G_USEC_PER_SEC;
    return fmin(seconds, MAX_AHEAD_SECONDS);
}

/* Returns FALSE if the ring has all that it should. */
static gboolean
top_up(SinewPlayer *player)
{
    SinewOutputStatus status = sinew_output_get_status(player->output);
    SinewRing *ring = sinew_output_get_ring(player->output);
    gboolean is_warm = (double)status.n_heard >= WARM_UP_SECONDS * status.rate_hz;

    if (status.rate_hz == 0)
        return FALSE;
    if (player->mixer == NULL)
        player->mixer = sinew_mixer_new(status.rate_hz);
    sinew_preparer_set_rate(player->preparer, is_in_use(player) ? status.rate_hz : 0);

    if (!is_warm || !is_in_use(player)) {
        player->slack_seconds = 0;
    } else if (status.n_gaps != player->n_output_gaps) {
        player->slack_seconds += SLACK_SECONDS;
        player->n_gaps++;
    }
    player->n_output_gaps = status.n_gaps;

    follow_changes(player, ring, status.rate_hz, is_warm);
    if ((gint64)ring->fill / SINEW_STEP_FRAMES >=
        count_steps(choose_ahead_seconds(player), status.rate_hz))
        return FALSE;
    mix_step(player, ring);
    return TRUE;
}

static gpointer
run_mixing_thread(gpointer data)
{
    SinewPlayer *player = data;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&player->lock);

    sinew_hurry_this_thread();
    while (!player->is_ending) {
        gint64 now_us = g_get_monotonic_time();

        tend_output(player, now_us);
        if (player->output == NULL && player->retry_us <= now_us)
            g_cond_wait(&player->changed, &player->lock);
        else if (player->output == NULL)
            g_cond_wait_until(&player->changed, &player->lock, player->retry_us);
        else if (!top_up(player))
            g_cond_wait_until(&player->changed, &player->lock, now_us + TOP_UP_US);
    }
    close_output(player);
    return NULL;
}

SinewPlayer *
sinew_player_new(void)
{
    SinewPlayer *player = g_new0(SinewPlayer, 1);

    g_mutex_init(&player->lock);
    g_cond_init(&player->changed);
    player->preparer = sinew_preparer_new();
    player->controls = SINEW_CONTROLS_DEFAULT;
    player->last_use_us = g_get_monotonic_time();
    player->thread = g_thread_new("sinew-mixer", run_mixing_thread, player);
    return player;
}

/* Takes the lock for a change, of which the mixing thread learns when the locker is freed. */
static GMutexLocker *
begin_change(SinewPlayer *player)
{
    GMutexLocker *locker = g_mutex_locker_new(&player->lock);

    player->has_news = TRUE;
    g_cond_signal(&player->changed);
    return locker;
}

void
sinew_player_free(SinewPlayer *player)
{
    GMutexLocker *locker = begin_change(player);

    player->is_ending = TRUE;
    g_mutex_locker_free(locker);
    g_thread_join(player->thread);

    sinew_preparer_free(player->preparer);
    g_free(player->device_name);
    g_cond_clear(&player->changed);
    g_mutex_clear(&player->lock);
    g_free(player);
}

void
sinew_player_set_document(SinewPlayer *player, SinewDocument *document,
                          const SinewRenderOptions *options)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&player->lock);

    /* So that what is played next cannot start with the old document. */
    if (!is_in_use(player))
        sinew_preparer_set_rate(player->preparer, 0);
    sinew_preparer_request(player->preparer, document,
                           options != NULL ? options : &(SinewRenderOptions){0});
}

void
sinew_player_set_controls(SinewPlayer *player, const SinewControls *controls)
{
    g_return_if_fail(controls->speed > 0 && controls->volume >= 0);

    g_autoptr(GMutexLocker) locker = begin_change(player);
    player->controls = *controls;
}

void
sinew_player_set_device(SinewPlayer *player, const char *name)
{
    g_autoptr(GMutexLocker) locker = begin_change(player);

    if (g_strcmp0(name, player->device_name) == 0)
        return;
    g_free(player->device_name);
    player->device_name = g_strdup(name);
    player->wants_other_device = TRUE;
}

void
sinew_player_play(SinewPlayer *player, double seconds)
{
    g_autoptr(GMutexLocker) locker = begin_change(player);

    player->transport.is_playing = TRUE;
    cue(player, fmax(seconds, 0));
}

void
sinew_player_stop(SinewPlayer *player)
{
    g_autoptr(GMutexLocker) locker = begin_change(player);

    player->transport.is_playing = FALSE;
}

static void
collect_peaks(SinewPlayer *player, gint64 heard_step, float peaks[2])
{
    gint64 step = MAX(player->n_steps_polled, player->n_steps - N_REPORTS);

    for (; step <= heard_step; step++)
        for (guint side = 0; side < 2; side++)
            peaks[side] = fmaxf(peaks[side], player->reports[step % N_REPORTS].peaks[side]);
    player->n_steps_polled = step;
}

SinewPlayerStatus
sinew_player_poll(SinewPlayer *player, GError **error)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&player->lock);
    GError *failure = sinew_preparer_take_error(player->preparer);
    gint64 heard_step = find_heard_step(player);
    SinewMixReport heard = get_report(player, heard_step);

    if (heard.has_ended || failure != NULL)
        player->transport.is_playing = FALSE;
    if (failure != NULL)
        g_propagate_error(error, failure);

    SinewPlayerStatus status = {
        .is_playing = player->transport.is_playing,
        .seconds = heard.seconds,
        .is_preparing = sinew_preparer_is_slow(player->preparer),
        .device = player->device,
        .n_gaps = player->n_gaps,
    };
    collect_peaks(player, heard_step, status.peaks);
    return status;
}
