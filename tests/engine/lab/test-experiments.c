/* The Phase Lab's experiments: each shows its effect, and its figure is that of its sounds. */
#include "lab/experiment.h"
#include "support/support.h"

static SinewTrial
make_trial(SinewExperimentId id, guint preset)
{
    const SinewExperiment *experiment = sinew_experiment_get(id);

    return sinew_trial_make(experiment, &experiment->presets[preset]);
}

/* `choice` names the value of a list, and is NULL for a number. */
static void
set(SinewTrial *trial, const char *label, double value, const char *choice)
{
    for (guint i = 0; i < trial->experiment->n_settings; i++) {
        const SinewSetting *setting = &trial->experiment->settings[i];

        if (!g_str_equal(setting->label, label))
            continue;
        while (choice != NULL && !g_str_equal(setting->get_choice((guint)value), choice))
            g_assert_cmpfloat(++value, <=, setting->range.most);
        trial->values[i] = value;
        return;
    }
    g_assert_not_reached();
}

static SinewOutcome *
run_after(const SinewTrial *trial, const SinewOutcome *previous)
{
    g_autoptr(SinewJob) job = sinew_job_new(1, NULL, NULL, NULL);
    g_autoptr(GError) error = NULL;
    SinewOutcome *outcome = sinew_trial_run(trial, previous, job, &error);

    g_assert_no_error(error);
    g_autofree char *summary = sinew_figure_dup_summary(outcome->figure);
    g_test_message("%s\n%s", outcome->figure->caption, summary);
    return outcome;
}

static SinewOutcome *
run(SinewTrial trial)
{
    return run_after(&trial, NULL);
}

static void
assert_refused(SinewTrial trial, const char *words)
{
    g_autoptr(SinewJob) job = sinew_job_new(1, NULL, NULL, NULL);
    g_autoptr(GError) error = NULL;

    g_assert_null(sinew_trial_run(&trial, NULL, job, &error));
    g_assert_error(error, SINEW_ERROR, SINEW_ERROR_INVALID);
    if (strstr(error->message, words) == NULL)
        g_assert_cmpstr(error->message, ==, words);
}

static const SinewFigureRow *
get_row(const SinewOutcome *outcome, guint row)
{
    return outcome->figure->rows->pdata[row];
}

static const SinewPlot *
get_plot(const SinewOutcome *outcome, guint row, guint column)
{
    return get_row(outcome, row)->plots->pdata[column];
}

static const SinewPlotCurve *
get_front_curve(const SinewPlot *plot)
{
    return &g_array_index(plot->curves, SinewPlotCurve, plot->curves->len - 1);
}

static SinewPlotPoint
find_top(const SinewPlotCurve *curve)
{
    gsize top = 0;

    for (gsize i = 0; i < curve->n_values; i++)
        if (curve->values[i] > curve->values[top])
            top = i;
    return (SinewPlotPoint){curve->first + (double)top * curve->step, curve->values[top]};
}

static void
test_frames(void)
{
    g_autoptr(SinewOutcome) pops = run(make_trial(SINEW_EXPERIMENT_FRAMES, 0));
    g_autoptr(SinewOutcome) rough = run(make_trial(SINEW_EXPERIMENT_FRAMES, 1));
    g_autoptr(SinewOutcome) lucky = run(make_trial(SINEW_EXPERIMENT_FRAMES, 2));

    g_assert_cmpfloat_with_epsilon(pops->errors_db[0], 3, 0.2);
    g_assert_cmpfloat(pops->errors_db[1], <, -90);
    g_assert_cmpfloat(rough->errors_db[0], >, 0);
    g_assert_cmpfloat(rough->errors_db[1], <, -90);
    g_assert_cmpfloat(lucky->errors_db[0], <, -90);
    g_assert_cmpstr(get_row(pops, 0)->result, ==, "Error +3.1 dB");

    /* The waveform is the sound itself, and it jumps at the marks and nowhere else. */
    const SinewPlot *waveform = get_plot(pops, 0, 0);
    const SinewPlotCurve *curve = get_front_curve(waveform);
    guint n_jumps = 0;

    g_assert_cmpmem(curve->values, curve->n_values * sizeof(float),
                    &pops->sounds[0]->channels[0][lrint(curve->first * 16)],
                    curve->n_values * sizeof(float));
    for (gsize i = 1; i < curve->n_values; i++)
        if (fabsf(curve->values[i] - curve->values[i - 1]) > 0.1) {
            double mark = g_array_index(waveform->marks, double, n_jumps++);

            g_assert_cmpfloat_with_epsilon(mark, curve->first + (i - 0.5) * curve->step, 1e-6);
        }
    g_assert_cmpuint(n_jumps, >=, 3);
    g_assert_cmpuint(n_jumps, ==, waveform->marks->len);

    /* A sound that repeats 125 times a second has no 200 Hz: the nearest that it has is 250. */
    SinewPlotPoint corrected = find_top(get_front_curve(get_plot(pops, 1, 1)));
    g_assert_cmpfloat_with_epsilon(corrected.x, 0.2, 0.003);
    g_assert_cmpfloat_with_epsilon(corrected.y, sinew_gain_to_db(0.8), 0.3);
    g_assert_cmpfloat_with_epsilon(find_top(get_front_curve(get_plot(pops, 0, 1))).x, 0.25, 0.003);
}

static void
test_slopes(void)
{
    g_autoptr(SinewOutcome) fine = run(make_trial(SINEW_EXPERIMENT_SLOPES, 0));
    g_autoptr(SinewOutcome) coarse = run(make_trial(SINEW_EXPERIMENT_SLOPES, 1));
    g_autoptr(SinewOutcome) vibrato = run(make_trial(SINEW_EXPERIMENT_SLOPES, 2));

    g_assert_cmpfloat(fine->errors_db[0], >, -10);
    g_assert_cmpfloat(fine->errors_db[1], <, -45);
    g_assert_cmpfloat(coarse->errors_db[1], >, fine->errors_db[1] + 15);
    g_assert_cmpfloat(vibrato->errors_db[1], <, vibrato->errors_db[0] - 10);
    g_assert_cmpstr(get_row(fine, 2)->result, ==, "+3300 Hz/s, −1.0 /s");

    /* Halfway through, the spectrogram is brightest at the glide's frequency. */
    const SinewPlot *spectrogram = get_plot(fine, 1, 2);
    const SinewPlotMap *map = &spectrogram->map;
    guint brightest = 0;

    for (guint y = 0; y < map->height; y++)
        if (map->db[y * map->width + map->width / 2] >
            map->db[brightest * map->width + map->width / 2])
            brightest = y;
    g_assert_cmpfloat_with_epsilon(spectrogram->y.to * (1 - (brightest + 0.5) / map->height),
                                   0.3 + 3.3 * 0.25, 0.03);

    /* The table is exact at a node, such as its middle, and not between two. */
    map = &get_plot(coarse, 2, 0)->map;
    g_assert_cmpfloat(map->db[map->width * map->height / 2], <, -100);
    g_assert_cmpfloat(map->db[map->width * map->height / 2 + 5], >, -30);
}

static void
test_stretching(void)
{
    SinewTrial classic = make_trial(SINEW_EXPERIMENT_STRETCHING, 2);

    for (guint preset = 0; preset < 3; preset++) {
        g_autoptr(SinewOutcome) outcome = run(make_trial(SINEW_EXPERIMENT_STRETCHING, preset));

        g_assert_cmpfloat(outcome->errors_db[1], <, outcome->errors_db[0] - 6);
        g_assert_null(outcome->notice);
    }

    g_autoptr(SinewOutcome) exercise = run(classic);
    g_assert_cmpuint(exercise->sounds[1]->n_frames, ==, 22400);
    g_assert_nonnull(strstr(exercise->figure->caption, "32 ms · analysis hop 8 ms"));

    /* With nothing to do, every method gives the original back, and the measure says so. */
    set(&classic, "Ratio", 1, NULL);
    for (guint choice = 0; choice <= 8; choice++) {
        set(&classic, "Method A", choice, NULL);

        g_autoptr(SinewOutcome) outcome = run(classic);
        g_assert_cmpfloat(outcome->errors_db[0], <, -60);
    }

    set(&classic, "Analysis hop", 20, NULL);
    g_autoptr(SinewOutcome) risky = run(classic);
    g_assert_nonnull(risky->notice);
}

static void
test_overlap(void)
{
    const char *verdicts[] = {"Not constant", "Constant: 1", "Not constant"};

    for (guint preset = 0; preset < G_N_ELEMENTS(verdicts); preset++) {
        g_autoptr(SinewOutcome) outcome = run(make_trial(SINEW_EXPERIMENT_OVERLAP, preset));

        g_assert_cmpstr(get_row(outcome, 0)->result, ==, verdicts[preset]);
    }

    SinewTrial trial = make_trial(SINEW_EXPERIMENT_OVERLAP, 0);
    set(&trial, "Hop", 300, NULL);

    g_autoptr(SinewOutcome) outcome = run(trial);
    const SinewPlotCurve *sum = get_front_curve(get_plot(outcome, 0, 0));
    const SinewPlotCurve *ripples = get_front_curve(get_plot(outcome, 1, 1));

    g_assert_cmpstr(get_row(outcome, 0)->result, ==, "Constant: 1.5");
    g_assert_cmpfloat_with_epsilon(sum->values[sum->n_values / 2], 1.5, 1e-6);
    g_assert_cmpfloat_with_epsilon(ripples->values[600 - 1], sinew_gain_to_db(0.5), 1e-3);
}

static void
test_own_document(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewTrial trial = make_trial(SINEW_EXPERIMENT_FRAMES, 0);

    sinew_document_set_rate(document, 8000);
    sinew_document_set_n_channels(document, 2);
    test_add_glide(document, 0, 20, 300, 2300, 0.5);
    test_add_glide(document, 30, 31, 300, 300, 0.5);
    trial.values[SINEW_LAB_SOURCE] = SINEW_SOURCE_DOCUMENT;
    trial.document = document;
    trial.span = (SinewSpan){10, INFINITY};

    g_autoptr(SinewOutcome) first = run(trial);
    g_assert_cmpuint(first->sounds[1]->n_frames, ==, 8000 * SINEW_EXCERPT_SECONDS);
    g_assert_cmpfloat_with_epsilon(find_top(get_front_curve(get_plot(first, 1, 1))).x, 1.45, 0.005);

    trial.values[SINEW_LAB_POSITION] = 80;
    g_autoptr(SinewOutcome) moved = run_after(&trial, first);
    g_assert_true(moved->sounds[0] == first->sounds[0]);
    g_assert_cmpfloat_with_epsilon(find_top(get_front_curve(get_plot(moved, 1, 1))).x, 1.7, 0.005);

    trial.span.end = 11;
    g_autoptr(SinewOutcome) shorter = run_after(&trial, moved);
    g_assert_cmpuint(shorter->sounds[0]->n_frames, ==, 8000);

    trial.span = (SinewSpan){22, 23};
    assert_refused(trial, "nothing to hear in your document from 22.00 to 23.00 s");
    trial.document = NULL;
    assert_refused(trial, "your document is empty");
}

static void
test_refusals(void)
{
    const struct {
        SinewExperimentId id;
        const char *label;
        double value;
        const char *words;
    } cases[] = {
        {SINEW_EXPERIMENT_FRAMES, "Hop", 600, "longer than the window"},
        {SINEW_EXPERIMENT_FRAMES, "Hop", 100.5, "“Hop” must be a whole number"},
        {SINEW_EXPERIMENT_SLOPES, "Frequency slopes", 1, "“Frequency slopes” must be from 2"},
        {SINEW_EXPERIMENT_STRETCHING, "Ratio", 0, "“Ratio” must be from 0.1 to 20"},
        {SINEW_EXPERIMENT_STRETCHING, "Analysis hop", 50, "longer than the window"},
        {SINEW_EXPERIMENT_OVERLAP, "Hop", 1201, "longer than the window"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        SinewTrial trial = make_trial(cases[i].id, 0);

        set(&trial, cases[i].label, cases[i].value, NULL);
        assert_refused(trial, cases[i].words);
    }
}

/* Whatever the source, correcting the phase helps. */
static void
test_every_signal(void)
{
    SinewTrial trial = make_trial(SINEW_EXPERIMENT_FRAMES, 0);

    set(&trial, "Phase of A", 0, "Random");
    for (SinewSignal signal = 0; signal < SINEW_N_SIGNALS; signal++) {
        trial.values[SINEW_LAB_SOURCE] = signal;

        g_autoptr(SinewOutcome) outcome = run(trial);
        g_assert_cmpfloat_with_epsilon(outcome->errors_db[0], 3, 1);
        g_assert_cmpfloat(outcome->errors_db[1], <, -20);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/experiments/frames", test_frames);
    g_test_add_func("/experiments/slopes", test_slopes);
    g_test_add_func("/experiments/stretching", test_stretching);
    g_test_add_func("/experiments/overlap", test_overlap);
    g_test_add_func("/experiments/own-document", test_own_document);
    g_test_add_func("/experiments/refusals", test_refusals);
    g_test_add_func("/experiments/every-signal", test_every_signal);
    return g_test_run();
}
