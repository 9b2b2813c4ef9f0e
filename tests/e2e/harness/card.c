#include "e2e/harness/card.h"

#include "engine/render/recording.h"

#include <glib/gstdio.h>
#include <math.h>
#include <signal.h>
#include <sys/prctl.h>

#define PATIENCE_US (60 * G_TIME_SPAN_SECOND)

struct CardTape {
    char *path;
    GSubprocess *recorder;
};

static GSubprocess *replacement; /* of the desktop's sound server */

static void
nap(gint64 since_us, const char *awaited)
{
    if (g_get_monotonic_time() - since_us > PATIENCE_US)
        g_error("gave up waiting for %s", awaited);
    g_usleep(5000);
}

static void
end_with_parent(gpointer unused)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

/* `output` is the path for its standard output, or NULL. */
static GSubprocess *
start(const char *command, const char *output)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    g_autoptr(GError) error = NULL;

    g_subprocess_launcher_set_stdout_file_path(launcher, output != NULL ? output : "/dev/null");
    g_subprocess_launcher_set_child_setup(launcher, end_with_parent, NULL, NULL);

    GSubprocess *process = g_subprocess_launcher_spawn(launcher, &error, "sh", "-c", command, NULL);
    g_assert_no_error(error);
    return process;
}

CardTape *
card_tape_new(void)
{
    static guint n_tapes;
    CardTape *tape = g_new(CardTape, 1);

    tape->path = g_strdup_printf("%s/tape-%u.raw", g_getenv("XDG_RUNTIME_DIR"), n_tapes++);
    tape->recorder = start("exec parec --raw --device=card.monitor --format=float32ne --channels=2"
                           " --rate=" G_STRINGIFY(CARD_RATE_HZ) " --latency-msec=10",
                           tape->path);
    card_tape_wait(tape, 0.05);
    return tape;
}

void
card_tape_free(CardTape *tape)
{
    g_subprocess_force_exit(tape->recorder);
    g_subprocess_wait(tape->recorder, NULL, NULL);
    g_object_unref(tape->recorder);
    g_unlink(tape->path);
    g_free(tape->path);
    g_free(tape);
}

gsize
card_tape_get_n_frames(const CardTape *tape)
{
    GStatBuf status;

    g_assert_no_errno(g_stat(tape->path, &status));
    return status.st_size / (2 * sizeof(float));
}

void
card_tape_wait(const CardTape *tape, double seconds)
{
    gsize end = card_tape_get_n_frames(tape) + (gsize)(seconds * CARD_RATE_HZ);

    for (gint64 since_us = g_get_monotonic_time(); card_tape_get_n_frames(tape) < end;)
        nap(since_us, "the recording");
}

SinewSound *
card_tape_read(const CardTape *tape, gsize first)
{
    g_autofree float *samples = NULL;
    gsize size;

    g_assert_true(g_file_get_contents(tape->path, (char **)&samples, &size, NULL));

    SinewSound *sound = sinew_sound_new(CARD_RATE_HZ, 2, size / (2 * sizeof(float)) - first, NULL);
    for (guint side = 0; side < 2; side++)
        for (gsize i = 0; i < sound->n_frames; i++)
            sound->channels[side][i] = samples[2 * (first + i) + side];
    return sound;
}

static gint64
find_onset(const SinewSound *sound)
{
    gsize frame = 0;

    while (frame < sound->n_frames && fabsf(sound->channels[0][frame]) < 0.01)
        frame++;
    return (gint64)frame;
}

gboolean
card_tape_holds(const CardTape *tape, const SinewSound *sound, double tolerance)
{
    g_autoptr(SinewSound) heard = card_tape_read(tape, 0);
    g_autofree float *expected = g_new(float, heard->n_frames);
    gint64 delay = find_onset(heard) - find_onset(sound);

    if (delay + (gint64)sound->n_frames > (gint64)heard->n_frames)
        return FALSE;
    for (guint side = 0; side < 2; side++) {
        sinew_sound_read(sound, side % sound->n_channels, -delay, heard->n_frames, expected);
        for (gsize i = 0; i < heard->n_frames; i++) {
            if (fabsf(heard->channels[side][i] - expected[i]) > tolerance) {
                g_test_message("the card differs from frame %ld on", (glong)i - (glong)delay);
                return FALSE;
            }
        }
    }
    return TRUE;
}

void
card_await_tone(double hz, double amplitude)
{
    g_autoptr(CardTape) tape = card_tape_new();
    g_autofree char *awaited = g_strdup_printf("%g Hz at an amplitude of %g", hz, amplitude);

    for (gint64 since_us = g_get_monotonic_time();; nap(since_us, awaited)) {
        gsize first = card_tape_get_n_frames(tape);

        card_tape_wait(tape, 0.1);
        g_autoptr(SinewSound) heard = card_tape_read(tape, first);
        if (fabs(sinew_db_to_gain(test_tone_db(heard, hz)) - amplitude) < 0.01)
            return;
    }
}

static void
signal_server(int number)
{
    const char *pid = replacement != NULL ? g_subprocess_get_identifier(replacement)
                                          : g_getenv("DESKTOP_SOUND_PID");
    guint64 value = 0;

    g_assert_nonnull(pid);
    g_assert_true(g_ascii_string_to_unsigned(pid, 10, 2, G_MAXINT, &value, NULL));
    g_assert_no_errno(kill((pid_t)value, number));
}

static void
await_server(gboolean answers)
{
    for (gint64 since_us = g_get_monotonic_time();; nap(since_us, "the sound server")) {
        g_autoptr(GSubprocess) query = start("exec pactl info", NULL);

        if (g_subprocess_wait_check(query, NULL, NULL) == answers)
            return;
    }
}

void
card_freeze(void)
{
    signal_server(SIGSTOP);
}

void
card_thaw(void)
{
    signal_server(SIGCONT);
}

void
card_unplug(void)
{
    signal_server(SIGKILL);
    await_server(FALSE);
}

void
card_plug_in(void)
{
    g_clear_object(&replacement);
    replacement = start(
        "rm -f \"$XDG_RUNTIME_DIR/sound\"; exec pulseaudio -n --daemonize=no --exit-idle-time=-1"
        " --use-pid-file=no --realtime=no --high-priority=no --disable-shm=yes"
        " -L 'module-null-sink sink_name=card format=float32le channels=2 norewinds=1"
        " rate=" G_STRINGIFY(CARD_RATE_HZ) "'"
                                           " -L \"module-native-protocol-unix "
                                           "socket=$XDG_RUNTIME_DIR/sound auth-anonymous=1\"",
        NULL);
    await_server(TRUE);
}
