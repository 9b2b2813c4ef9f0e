#include "engine/io/files.h"
#include "io/export.h"

#include <signal.h>

typedef struct {
    int status;
    char *out, *err;
} Run;

static void
run_clear(Run *run)
{
    g_free(run->out);
    g_free(run->err);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

/* Starts sinew-cli in the test's folder, after the shell commands in `setup`. */
static GSubprocess *
start(const char *setup, const char *arguments)
{
    g_autofree char *script = g_strdup_printf("%s\nexec \"$SINEW_CLI\" %s", setup, arguments);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);

    g_subprocess_launcher_set_cwd(launcher, test_path(""));
    g_subprocess_launcher_setenv(launcher, "LC_ALL", "C.UTF-8", TRUE);
    return g_subprocess_launcher_spawn(launcher, NULL, "sh", "-c", script, NULL);
}

static Run
run_after(const char *setup, const char *arguments)
{
    g_autoptr(GSubprocess) process = start(setup, arguments);
    Run run;

    g_assert_true(g_subprocess_communicate_utf8(process, NULL, NULL, &run.out, &run.err, NULL));
    g_test_message("sinew-cli %s: %s", arguments, run.err);
    g_assert_true(g_subprocess_get_if_exited(process));
    run.status = g_subprocess_get_exit_status(process);
    return run;
}

static void
assert_contains(const char *text, const char *words)
{
    if (strstr(text, words) == NULL)
        g_assert_cmpstr(text, ==, words);
}

/* It must succeed, and print `words` on stderr, or nothing for NULL. */
static void
succeed(const char *arguments, const char *words)
{
    g_auto(Run) run = run_after("", arguments);

    g_assert_cmpint(run.status, ==, 0);
    g_assert_cmpstr(run.out, ==, "");
    if (words == NULL)
        g_assert_cmpstr(run.err, ==, "");
    else
        assert_contains(run.err, words);
}

static void
fail_after(const char *setup, const char *arguments, int status, const char *words)
{
    g_auto(Run) run = run_after(setup, arguments);

    g_assert_cmpint(run.status, ==, status);
    g_assert_cmpstr(run.out, ==, "");
    assert_contains(run.err, words);
    g_assert_cmpstr(strchr(run.err, '\n'), ==, "\n");
}

static void
write_tone(double seconds)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, seconds, 440, 440, 0.5);
    test_save(document, test_path("tone.txt"), NULL);
}

static SinewSound *
load_sound(const char *name)
{
    SinewSound *sound = sinew_sound_load(test_path(name), NULL, NULL);

    g_assert_nonnull(sound);
    return sound;
}

static void
test_info(void)
{
    write_tone(1.5);

    g_auto(Run) json = run_after("", "info tone.txt --json");
    assert_contains(json.out, "\"partials\": 1,\n  \"breakpoints\": 2,\n  \"duration\": 1.5,\n"
                              "  \"channels\": 1,\n");
    assert_contains(json.out, "\"min_frequency\": 440,\n  \"max_frequency\": 440,\n"
                              "  \"max_amplitude\": 0.5,\n");

    g_auto(Run) text = run_after("", "info tone.txt");
    assert_contains(text.out, "1.500 s");
}

static void
test_names_stay_text(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    sinew_document_set_markers(document, &(SinewMarker){1, "\"\\\x1b[2J\n\xc2\x9b"}, 1);
    test_save(document, test_path("\x1b%s\xff.sinew"), NULL);

    g_auto(Run) json = run_after("", "info --json *.sinew");
    assert_contains(json.out, "\"file\": \"\\u001b%s\xef\xbf\xbd.sinew\"");
    assert_contains(json.out, "\"name\": \"\\\"\\\\\\u001b[2J\\u000a\\u009b\"");
    assert_contains(json.out, "\"min_frequency\": 0,");

    g_auto(Run) text = run_after("", "info *.sinew");
    g_assert_null(strchr(text.out, '\x1b'));
    fail_after("", "info 'two\nlines'", 1, "two\\u000alines: No such file");
}

static void
test_render(void)
{
    write_tone(1);
    succeed("render tone.txt -o a.wav", NULL);

    g_autoptr(SinewSound) whole = load_sound("a.wav");
    g_assert_cmpuint(whole->rate_hz, ==, 48000);
    g_assert_cmpuint(whole->n_channels, ==, 1);
    g_assert_cmpfloat_with_epsilon(whole->channels[0][1001],
                                   0.5 * cos(SINEW_TAU * 440 * 1001 / 48000), 1e-4);

    succeed("render tone.txt -o b.flac --rate 8000 --start 0,25 --end 0.5 --format pcm16 "
            "--method oscillator --threads 3",
            NULL);

    g_autoptr(SinewSound) part = load_sound("b.flac");
    g_assert_cmpuint(part->n_frames, ==, 2000);
    g_assert_cmpfloat_with_epsilon(part->channels[0][7], 0.5 * cos(SINEW_TAU * 440 * 2007 / 8000),
                                   1e-4);

    succeed("render tone.txt -o c.wav --phase random", NULL);

    g_autoptr(SinewSound) incoherent = load_sound("c.wav");
    g_assert_cmpfloat(test_snr_db(whole->channels[0], incoherent->channels[0], 48000), <, 3);
}

static void
test_overs(void)
{
    write_tone(0.1);
    succeed("convert tone.txt -o loud.sinew --gain 12", NULL);
    succeed("render loud.sinew -o a.wav --format pcm16",
            "+5.98 dB, and was clipped. Use --normalize");
    succeed("render loud.sinew -o a.wav --normalize", "to peak at -1.00 dB");
    succeed("render loud.sinew -o a.wav --quiet", NULL);
}

static void
test_convert(void)
{
    write_tone(1);
    succeed("convert tone.txt -o a.sdif --transpose -12 --shift 30 --stretch 2 --gain -20", NULL);

    g_autoptr(SinewDocument) document = test_load(test_path("a.sdif"), NULL);
    SinewSummary summary = sinew_document_summarize(document);
    g_assert_cmpfloat_with_epsilon(summary.box.low, 250, 1e-9);
    g_assert_cmpfloat_with_epsilon(summary.box.end, 2, 1e-9);
    g_assert_cmpfloat_with_epsilon(summary.peak_amplitude, 0.05, 1e-9);

    succeed("convert tone.txt -o b.sdif --sdif 1trc", NULL);
    succeed("convert tone.txt -o b.txt --text frames", NULL);

    g_autoptr(GBytes) sdif = test_read_file(test_path("b.sdif"));
    g_autoptr(GBytes) text = test_read_file(test_path("b.txt"));
    g_assert_nonnull(memmem(g_bytes_get_data(sdif, NULL), g_bytes_get_size(sdif), "1TRC", 4));
    assert_contains(g_bytes_get_data(text, NULL), "par-text-frame-format");
}

static void
test_analyze_and_render_back(void)
{
    write_tone(0.5);
    succeed("render tone.txt -o in.wav --rate 16000", NULL);
    succeed("analyze in.wav -o a.sinew --density 1000 --resolution 100", NULL);
    succeed("render a.sinew -o all.wav", NULL);
    succeed("render a.sinew -o sines.wav --no-residual", NULL);
    succeed("render a.sinew -o rest.wav --only-residual", NULL);
    succeed("analyze in.wav -o a.sdif", "cannot hold the residual");

    g_autoptr(SinewSound) in = load_sound("in.wav");
    g_autoptr(SinewSound) all = load_sound("all.wav");
    g_autoptr(SinewSound) sines = load_sound("sines.wav");
    g_autoptr(SinewSound) rest = load_sound("rest.wav");
    g_assert_cmpuint(all->n_frames, ==, in->n_frames);
    g_assert_cmpfloat(test_snr_db(in->channels[0], all->channels[0], in->n_frames), >, 120);
    g_assert_cmpfloat(test_snr_db(in->channels[0], sines->channels[0], in->n_frames), >, 20);
    for (gsize i = 0; i < in->n_frames; i++)
        g_assert_cmpfloat_with_epsilon(sines->channels[0][i] + rest->channels[0][i],
                                       in->channels[0][i], 1e-6);
}

static void
test_wrong_calls(void)
{
    static const char *const calls[][2] = {
        {"play tone.txt", "no command"},
        {"info", "one file"},
        {"info tone.txt tone.txt", "one file"},
        {"render tone.txt", "-o"},
        {"render tone.txt -o a.wav --loud", "--loud"},
        {"render tone.txt -o a.xyz", "a.xyz: the extension"},
        {"render tone.txt -o a.sdif", "writes a sound"},
        {"render tone.txt -o a.wav --rate 0", "--rate"},
        {"render tone.txt -o a.wav --threads 1.5", "--threads"},
        {"render tone.txt -o a.wav --format mp3", "pcm16|pcm24|float"},
        {"render tone.txt -o a.wav --start 2 --end 1", "--end"},
        {"convert tone.txt -o a.txt --stretch 0", "--stretch"},
        {"convert tone.txt -o a.txt --gain nan", "--gain"},
        {"convert tone.txt -o a.txt --sdif 1trc", "does not apply"},
    };

    write_tone(1);
    for (gsize i = 0; i < G_N_ELEMENTS(calls); i++)
        fail_after("", calls[i][0], 2, calls[i][1]);
    g_assert_cmpuint(test_count_files(), ==, 1);
}

static void
assert_old_file_is_whole(guint n_files)
{
    g_autoptr(GBytes) old = test_read_file(test_path("old.wav"));

    g_assert_cmpstr(g_bytes_get_data(old, NULL), ==, "precious");
    g_assert_cmpuint(test_count_files(), ==, n_files);
}

static void
test_failures(void)
{
    write_tone(10);
    test_write_file("old.wav", "precious", -1);
    fail_after("", "render missing -o old.wav", 1, "missing: No such file");
    fail_after("", "render . -o old.wav", 1, ".: Is a directory");
    fail_after(": >empty", "analyze empty -o old.wav", 1, "empty: the file is empty");
    fail_after("mkfifo pipe", "info pipe", 1, "pipe: this is a pipe");
    fail_after("", "analyze tone.txt -o old.wav", 1, "tone.txt: ");
    fail_after("", "render tone.txt -o nowhere/a.wav", 1, "nowhere/a.wav: No such file");
    fail_after("", "render tone.txt -o old.wav --only-residual", 1,
               "tone.txt: there is no residual");
    fail_after("", "convert tone.txt -o old.wav --stretch 10000", 1, "the limit is 86400 s");
    fail_after("ulimit -f 64", "render tone.txt -o old.wav", 1, "old.wav: File too large");
    assert_old_file_is_whole(4);
}

/* Waits until the process has written this much, by the kernel's count. */
static void
wait_for_writing(GSubprocess *process, guint64 n_bytes)
{
    g_autofree char *path =
        g_strdup_printf("/proc/%s/fdinfo", g_subprocess_get_identifier(process));

    for (int fd = 0;; fd = (fd + 1) % 16) {
        g_autofree char *name = g_strdup_printf("%s/%d", path, fd), *info = NULL;

        g_assert_nonnull(g_subprocess_get_identifier(process));
        if (g_file_get_contents(name, &info, NULL, NULL) &&
            g_ascii_strtoull(info + strlen("pos:"), NULL, 10) >= n_bytes)
            return;
        g_usleep(200);
    }
}

static void
test_signals_leave_no_litter(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGKILL};

    signal(SIGINT, SIG_DFL); /* a shell ignores it for what it runs in the background */
    write_tone(80000);
    test_write_file("old.wav", "precious", -1);
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++) {
        g_autoptr(GSubprocess) process =
            start("", "render tone.txt -o old.wav --method oscillator");

        wait_for_writing(process, 100000);
        g_subprocess_send_signal(process, signals[i]);
        g_assert_true(g_subprocess_wait(process, NULL, NULL));
        g_assert_cmpint(g_subprocess_get_term_sig(process), ==, signals[i]);
        assert_old_file_is_whole(signals[i] != SIGKILL || test_has_unnamed_files() ? 2 : 3);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli/info", test_info);
    g_test_add_func("/cli/names-stay-text", test_names_stay_text);
    g_test_add_func("/cli/render", test_render);
    g_test_add_func("/cli/overs", test_overs);
    g_test_add_func("/cli/convert", test_convert);
    g_test_add_func("/cli/analyze-and-render-back", test_analyze_and_render_back);
    g_test_add_func("/cli/wrong-calls", test_wrong_calls);
    g_test_add_func("/cli/failures", test_failures);
    g_test_add_func("/cli/signals-leave-no-litter", test_signals_leave_no_litter);
    return g_test_run();
}
