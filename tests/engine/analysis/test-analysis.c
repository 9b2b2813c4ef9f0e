/* The analyser's promises to its caller: any sound, the settings, threads and cancelling. */
#include "engine/analysis/measures.h"

/* Notes over noise, which can use any number of breakpoints. */
static SinewSound *
make_busy_sound(guint rate_hz, guint n_channels, double seconds)
{
    SinewSound *sound = make_silence(rate_hz, n_channels, seconds);

    for (guint c = 0; c < n_channels; c++) {
        add_tone(sound, c, (Tone){0, seconds, 0, 0.2, 150, 170, .phase = c, .n_harmonics = 3});
        add_tone(sound, c, (Tone){seconds / 3, seconds, 0.01, 0.1, 260 + 9 * c, .to_hz = 260});
        add_noise(sound, c, 0.003);
    }
    return sound;
}

static void
assert_well_formed(SinewDocument *document, SinewSound *sound, double density)
{
    double seconds = sinew_sound_get_seconds(sound), start = 0;

    g_assert_true(sinew_document_get_source(document)->sound == sound);
    g_assert_cmpuint(sinew_document_get_own_rate(document), ==, sound->rate_hz);
    g_assert_cmpuint(sinew_document_get_n_channels(document), ==, sound->n_channels);
    g_assert_cmpfloat(sinew_document_summarize(document).n_points, <=, density * seconds);
    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);) {
        g_assert_cmpuint(it.partial->n_points, >=, 2);
        g_assert_cmpfloat(it.partial->box.start, >=, start);
        g_assert_cmpfloat(it.partial->box.end, <=, seconds);
        g_assert_cmpfloat(it.partial->box.high, <=, sound->rate_hz / 2.0);
        start = it.partial->box.start;
    }
}

static void
test_recordings(void)
{
    g_autoptr(GArray) recordings = load_recordings();
    double total_lead_db = 0;

    if (recordings == NULL)
        return;
    for (guint i = 0; i < recordings->len; i++) {
        const Recording *recording = &g_array_index(recordings, Recording, i);
        g_autoptr(SinewDocument) document = analyse(recording->sound, 5000);
        double fit_db = measure_fit_db(document);

        g_test_message("%s: %.1f dB", recording->name, fit_db);
        assert_well_formed(document, recording->sound, 5000);
        g_assert_cmpfloat(fit_db, >=, MAX(recording->peer_db, 20));
        g_assert_cmpfloat(measure_cancellation(document), <, 1.25);
        total_lead_db += fit_db - recording->peer_db;
    }
    g_assert_cmpfloat(total_lead_db / recordings->len, >=, 10);
}

static void
test_rates_and_channels(void)
{
    static const struct {
        guint rate_hz, n_channels;
    } cases[] = {{SINEW_MIN_RATE_HZ, 1},
                 {8000, SINEW_MAX_CHANNELS},
                 {11025, 3},
                 {96000, 2},
                 {SINEW_MAX_RATE_HZ, 1}};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(SinewSound) sound = make_busy_sound(cases[i].rate_hz, cases[i].n_channels, 0.4);
        g_autoptr(SinewDocument) document = analyse(sound, 0);

        assert_well_formed(document, sound, SINEW_DEFAULT_DENSITY);
        g_assert_cmpfloat(measure_fit_db(document), >, 20);
    }
}

static void
test_few_samples(void)
{
    for (gsize n_frames = 0; n_frames < 3000; n_frames += 1 + n_frames / 2) {
        g_autoptr(SinewSound) sound = make_busy_sound(44100, 2, (double)n_frames / 44100);
        g_autoptr(SinewDocument) document = analyse(sound, 0);

        assert_well_formed(document, sound, SINEW_DEFAULT_DENSITY);
        if (n_frames > 0)
            g_assert_cmpfloat(measure_fit_db(document), >=, n_frames > 500 ? 10 : 0);
    }
}

static void
test_silence(void)
{
    g_autoptr(SinewSound) sound = make_silence(44100, 2, 1);
    g_autoptr(SinewDocument) document = analyse(sound, 5000);

    assert_well_formed(document, sound, 0);
}

/* Nothing here is a partial, but whatever is made of it must not be worse than nothing. */
static void
test_degenerate_sounds(void)
{
    for (int kind = 0; kind < 3; kind++) {
        g_autoptr(SinewSound) sound = make_silence(16000, 1, 0.5);

        for (gsize i = 0; i < sound->n_frames; i++) {
            const float constant = 0.5F, nyquist = i % 2 == 0 ? 1 : -1, click = i == 3000 ? 1 : 0;

            sound->channels[0][i] = (float[]){constant, nyquist, click}[kind];
        }

        g_autoptr(SinewDocument) document = analyse(sound, 0);
        assert_well_formed(document, sound, SINEW_DEFAULT_DENSITY);
        g_assert_cmpfloat(measure_fit_db(document), >=, 0);
    }
}

static void
test_offset(void)
{
    g_autoptr(SinewSound) sound = make_silence(16000, 2, 1);

    add_tone(sound, 0, (Tone){0, 1, 0, 0.3, 440, .to_hz = 440});
    for (gsize i = 0; i < sound->n_frames; i++) {
        sound->channels[0][i] += 0.3F;
        sound->channels[1][i] -= 0.1F;
    }

    g_autoptr(SinewDocument) document = analyse(sound, 0);
    g_assert_cmpuint(sinew_document_summarize(document).n_partials, ==, 2);
    g_assert_cmpfloat(sinew_document_summarize(document).box.low, ==, 0);
    g_assert_cmpfloat(measure_fit_db(document), >, 60);
}

static void
test_any_level(void)
{
    for (int decade = -20; decade <= 4; decade += 8) {
        g_autoptr(SinewSound) sound = make_silence(22050, 1, 0.5);

        add_tone(sound, 0, (Tone){0, 0.5, 0, pow(10, decade), 440, .to_hz = 440});

        g_autoptr(SinewDocument) document = analyse(sound, 0);
        g_assert_cmpuint(sinew_document_summarize(document).n_partials, ==, 1);
        g_assert_cmpfloat(measure_fit_db(document), >, 60);
    }
}

static void
test_density_is_a_cap(void)
{
    static const double densities[] = {0.1, 20, 100, 700, 5000, 1e300};
    g_autoptr(SinewSound) sound = make_busy_sound(16000, 2, 1);
    double last_db = -1;

    for (gsize i = 0; i < G_N_ELEMENTS(densities); i++) {
        g_autoptr(SinewDocument) document = analyse(sound, densities[i]);
        double fit_db = measure_fit_db(document);

        assert_well_formed(document, sound, densities[i]);
        g_assert_cmpfloat(fit_db, >, last_db);
        last_db = fit_db;
    }
}

static guint
count_strong_partials(SinewSound *sound, double resolution_hz)
{
    g_autoptr(SinewDocument) document = sinew_analyze(sound, 0, resolution_hz, NULL, NULL);
    guint n_strong = 0;

    assert_well_formed(document, sound, SINEW_DEFAULT_DENSITY);
    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);)
        n_strong += measure_energy(it.partial, 1) > 0.005;
    return n_strong;
}

/* Two tones 8 Hz apart are two partials at a fine resolution, and one that beats at a coarse one.
 */
static void
test_resolution(void)
{
    g_autoptr(SinewSound) sound = make_silence(16000, 1, 3);

    add_tone(sound, 0, (Tone){0, 3, 0.1, 0.4, 1000, .to_hz = 1000});
    add_tone(sound, 0, (Tone){0, 3, 0.1, 0.15, 1008, .to_hz = 1008});
    g_assert_cmpuint(count_strong_partials(sound, 6), ==, 2);
    g_assert_cmpuint(count_strong_partials(sound, 1e-9), ==, 2);
    g_assert_cmpuint(count_strong_partials(sound, 200), ==, 1);
    g_assert_cmpuint(count_strong_partials(sound, 1e9), ==, 1);
}

static void
assert_refused(SinewSound *sound, double density, double resolution_hz, const char *cause)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(sinew_analyze(sound, density, resolution_hz, NULL, &error));
    g_assert_error(error, SINEW_ERROR, SINEW_ERROR_INVALID);
    g_assert_nonnull(strstr(error->message, cause));
}

static void
test_bad_input(void)
{
    g_autoptr(SinewSound) sound = make_silence(8000, 2, 1);

    assert_refused(sound, -1, 0, "density");
    assert_refused(sound, NAN, 0, "density");
    assert_refused(sound, 0, -1, "resolution");
    assert_refused(sound, 0, INFINITY, "resolution");
    sound->channels[1][4000] = NAN;
    assert_refused(sound, 0, 0, "0.500 s");
}

static void
test_threads_agree(void)
{
    g_autoptr(SinewSound) sound = make_busy_sound(8000, 2, 3.5);
    g_autoptr(SinewJob) one = sinew_job_new(1, NULL, NULL, NULL);
    g_autoptr(SinewJob) many = sinew_job_new(5, NULL, NULL, NULL);
    g_autoptr(SinewDocument) first = sinew_analyze(sound, 1000, 0, one, NULL);
    g_autoptr(SinewDocument) second = sinew_analyze(sound, 1000, 0, many, NULL);

    g_assert_cmpuint(sinew_document_get_n_ids(first), >, 10);
    g_assert_cmpuint(sinew_document_get_n_ids(first), ==, sinew_document_get_n_ids(second));
    for (SinewPartialIter it = sinew_document_iterate(first); sinew_partial_iter_next(&it);) {
        const SinewPartial *other = sinew_document_get_partial(second, it.id);

        g_assert_cmpmem(it.partial->points, it.partial->n_points * sizeof(SinewBreakpoint),
                        other->points, other->n_points * sizeof(SinewBreakpoint));
    }
}

typedef struct {
    GCancellable *cancellable;
    double cancel_at, reached;
} Watcher;

static void
watch_progress(double fraction, gpointer data)
{
    Watcher *watcher = data;

    g_assert_cmpfloat(fraction, >, watcher->reached);
    watcher->reached = fraction;
    if (fraction >= watcher->cancel_at)
        g_cancellable_cancel(watcher->cancellable);
}

static void
test_progress_and_cancelling(void)
{
    g_autoptr(SinewSound) sound = make_busy_sound(8000, 1, 1.5);

    for (int step = 0; step <= 15; step++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        g_autoptr(GError) error = NULL;
        Watcher watcher = {cancellable, step * 0.07, 0};
        g_autoptr(SinewJob) job = sinew_job_new(1, cancellable, watch_progress, &watcher);
        g_autoptr(SinewDocument) document = sinew_analyze(sound, 500, 0, job, &error);

        if (watcher.cancel_at > 1) {
            g_assert_nonnull(document);
            g_assert_cmpfloat_with_epsilon(watcher.reached, 1, 1e-9);
        } else {
            g_assert_null(document);
            g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
            g_assert_cmpfloat(watcher.reached, <, watcher.cancel_at + 0.1);
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/analysis/recordings", test_recordings);
    g_test_add_func("/analysis/rates-and-channels", test_rates_and_channels);
    g_test_add_func("/analysis/few-samples", test_few_samples);
    g_test_add_func("/analysis/silence", test_silence);
    g_test_add_func("/analysis/degenerate-sounds", test_degenerate_sounds);
    g_test_add_func("/analysis/offset", test_offset);
    g_test_add_func("/analysis/any-level", test_any_level);
    g_test_add_func("/analysis/density-is-a-cap", test_density_is_a_cap);
    g_test_add_func("/analysis/resolution", test_resolution);
    g_test_add_func("/analysis/bad-input", test_bad_input);
    g_test_add_func("/analysis/threads-agree", test_threads_agree);
    g_test_add_func("/analysis/progress-and-cancelling", test_progress_and_cancelling);
    return g_test_run();
}
