/* Whether the partials are the ones that the sound was made of, and so are good to edit. */
#include "dsp/fft.h"
#include "dsp/window.h"
#include "edit/transform.h"
#include "engine/analysis/measures.h"
#include "render/renderer.h"
#include "support/support.h"

static guint
count_partials(const SinewDocument *document)
{
    return sinew_document_summarize(document).n_partials;
}

/* The strongest partial that passes within 2 % of `hz` at `time`. */
static guint
find_partial(const SinewDocument *document, double time, double hz)
{
    double best = 0;
    guint id = 0;

    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);) {
        SinewBreakpoint point = sinew_partial_sample(it.partial, time);

        if (point.time == time && fabs(point.frequency / hz - 1) < 0.02 && point.amplitude > best) {
            best = point.amplitude;
            id = it.id;
        }
    }
    g_assert_cmpfloat(best, >, 0);
    return id;
}

static const SinewPartial *
assert_follows(const SinewDocument *document, Tone tone)
{
    double early = tone.start + 0.05, late = tone.end - 0.05;
    double lag = tone.glide_seconds > 0 ? 0 : 0.05 / (tone.end - tone.start);
    guint id = find_partial(document, early, sinew_lerp(tone.from_hz, tone.to_hz, lag));

    g_assert_cmpuint(id, ==,
                     find_partial(document, late, sinew_lerp(tone.to_hz, tone.from_hz, lag)));
    return sinew_document_get_partial(document, id);
}

/* 20·log10(‖|Y| − |ideal|‖ / ‖ideal‖). */
static double
compare_spectrograms(const SinewSound *ideal, const SinewSound *actual)
{
    g_autoptr(SinewFft) a = sinew_fft_new(2048);
    g_autoptr(SinewFft) b = sinew_fft_new(2048);
    g_autofree float *window = sinew_window_new(SINEW_WINDOW_HANN, 2048);
    double error = 0, total = 0;

    for (gint64 start = -1024; start + 1024 < (gint64)ideal->n_frames; start += 512) {
        sinew_sound_read(ideal, 0, start, 2048, a->samples);
        sinew_sound_read(actual, 0, start, 2048, b->samples);
        for (int i = 0; i < 2048; i++) {
            a->samples[i] *= window[i];
            b->samples[i] *= window[i];
        }
        sinew_fft_forward(a);
        sinew_fft_forward(b);
        for (guint k = 0; k < a->n_bins; k++) {
            error += pow(cabsf(a->bins[k]) - cabsf(b->bins[k]), 2);
            total += pow(cabsf(a->bins[k]), 2);
        }
    }
    return 10 * log10(error / total);
}

static void
check_vibrato(guint rate_hz, double seconds, Tone tone)
{
    g_autoptr(SinewSound) sound = make_silence(rate_hz, 1, seconds);
    g_autoptr(SinewSound) ideal = make_silence(rate_hz, 1, seconds);

    add_tone(sound, 0, tone);

    g_autoptr(SinewDocument) document = analyse(sound, 5000);
    g_assert_cmpuint(count_partials(document), ==, 16);
    g_assert_cmpfloat(measure_fit_db(document), >, 40);
    g_assert_cmpfloat_with_epsilon(measure_cancellation(document), 1, 0.005);
    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);) {
        g_assert_cmpfloat_with_epsilon(it.partial->box.start, tone.start, 0.02);
        g_assert_cmpfloat_with_epsilon(it.partial->box.end, tone.end, 0.02);
    }

    g_auto(SinewEdit) edit = sinew_edit_begin(document, NULL, SINEW_ALL_CHANNELS);
    sinew_edit_transpose(&edit, 7);
    tone.from_hz = tone.to_hz = tone.from_hz * sinew_semitones_to_ratio(7);
    add_tone(ideal, 0, tone);

    g_autoptr(SinewSound) transposed = render_partials(edit.document);
    double error_db = compare_spectrograms(ideal, transposed);
    g_test_message("transposed by a fifth: %.1f dB", error_db);
    g_assert_cmpfloat(error_db, <, -40);
}

static void
test_vibrato(void)
{
    check_vibrato(44100, 2, (Tone){0, 2, 0, 0.2, 220, 220, 0, 0.03, 5.5, 0, 16});
    check_vibrato(48000, 1.5, (Tone){0.2, 1.3, 0.03, 0.2, 330, 330, 0, 0.02, 6.5, 0, 16});
    check_vibrato(16000, 2, (Tone){0, 2, 0.05, 0.2, 130, 130, 0, 0.01, 5, 0, 16});
}

static void
test_crossing_chirps(void)
{
    static const Tone pairs[][2] = {
        {{0, 2, 0, 0.3, 500, .to_hz = 1500}, {0, 2, 0, 0.3, 1500, .to_hz = 500}},
        {{0, 1, 0.02, 0.3, 400, .to_hz = 4000}, {0, 1, 0.02, 0.3, 4000, 400, .phase = 2}},
        {{0, 2, 0.01, 0.4, 800, .to_hz = 1200}, {0, 2, 0.01, 0.1, 1200, 800, .phase = 1}},
        {{0, 2, 0, 0.3, 200, .to_hz = 3000}, {0, 2, 0, 0.3, 1000, .to_hz = 1000}},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        g_autoptr(SinewSound) sound = make_silence(44100, 1, pairs[i][0].end);

        add_tone(sound, 0, pairs[i][0]);
        add_tone(sound, 0, pairs[i][1]);

        g_autoptr(SinewDocument) document = analyse(sound, 5000);
        g_assert_cmpuint(count_partials(document), ==, 2);
        assert_follows(document, pairs[i][0]);
        assert_follows(document, pairs[i][1]);
    }
}

static void
test_slide(void)
{
    static const Tone slides[] = {
        {0, 1, 0, 0.5, 700, .to_hz = 520},
        {0.1, 0.9, 0.005, 0.5, 700, 520, .glide_seconds = 0.3},
        {0, 1, 0.02, 0.5, 700, 520, .glide_seconds = 0.1},
        {0.1, 0.9, 0, 0.5, 700, 520, .glide_seconds = 0.03},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(slides); i++) {
        g_autoptr(SinewSound) sound = make_silence(44100, 1, 1);

        add_tone(sound, 0, slides[i]);

        g_autoptr(SinewDocument) document = analyse(sound, 5000);
        g_assert_cmpuint(count_partials(document), ==, 1);
        assert_follows(document, slides[i]);
    }
}

static void
test_hiss_stays_in_the_residual(void)
{
    const Tone slide = {0, 1, 0.02, 0.5, 700, .to_hz = 520};
    g_autoptr(SinewSound) sound = make_silence(44100, 1, 1);

    add_tone(sound, 0, slide);
    add_noise(sound, 0, 0.01);

    g_autoptr(SinewDocument) document = analyse(sound, 0);
    g_assert_cmpuint(count_partials(document), ==, 1);
    g_assert_cmpuint(assert_follows(document, slide)->n_points, <, 20);
}

static void
test_attack_is_sharp(void)
{
    const gsize onset = 13337, millisecond = 44;
    g_autoptr(SinewSound) sound = make_silence(44100, 1, 1);
    double before = 0, after = 0;

    for (gsize i = onset; i < sound->n_frames; i++) {
        double t = (double)(i - onset) / sound->rate_hz;

        for (int k = 1; k <= 5; k++)
            sound->channels[0][i] += (float)(0.1 * exp(-4 * k * t) * sin(2700 * pow(k, 1.3) * t));
    }

    g_autoptr(SinewDocument) document = analyse(sound, 0);
    g_autoptr(SinewSound) partials = render_partials(document);

    for (gsize i = 0; i < onset - millisecond; i++)
        before += pow(partials->channels[0][i], 2);
    for (gsize i = onset; i < onset + 10 * millisecond; i++)
        after += pow(partials->channels[0][i], 2);
    g_assert_cmpfloat(before, <, 1e-3 * after);
    g_assert_cmpfloat(
        test_snr_db(sound->channels[0] + onset, partials->channels[0] + onset, 10 * millisecond), >,
        20);
}

/* Of the sinusoid at `hz`, through a Hann window over the whole sound. */
static double
measure_level_db(const SinewSound *sound, double hz)
{
    double complex sum = 0;

    for (gsize i = 0; i < sound->n_frames; i++)
        sum += sinew_window_at(SINEW_WINDOW_HANN, (double)i / (double)sound->n_frames - 0.5) *
               sound->channels[0][i] * cexp(-I * SINEW_TAU * hz * (double)i / sound->rate_hz);
    return sinew_gain_to_db(cabs(sum));
}

static void
test_removing_one_tone(void)
{
    g_autoptr(SinewSound) sound = make_silence(44100, 1, 2);

    add_tone(sound, 0, (Tone){0, 2, 0, 0.3, 440, .to_hz = 440});
    add_tone(sound, 0, (Tone){0, 2, 0, 0.2, 523, .to_hz = 523});
    add_noise(sound, 0, 0.02);
    for (int density = 0; density <= 5000; density += 5000) {
        g_autoptr(SinewDocument) document = analyse(sound, density);
        g_autoptr(SinewDocument) edited = sinew_document_copy(document);

        sinew_document_set_partial(edited, find_partial(document, 1, 440), NULL);

        g_autoptr(SinewSound) result = sinew_render_sound(edited, NULL, NULL, NULL);
        double drop_db = measure_level_db(sound, 440) - measure_level_db(result, 440);
        g_test_message("the removed tone falls by %.1f dB", drop_db);
        g_assert_cmpfloat(drop_db, >, 40);
        g_assert_cmpfloat_with_epsilon(measure_level_db(result, 523), measure_level_db(sound, 523),
                                       0.1);
    }
}

static void
test_stereo(void)
{
    const Tone inverted = {0, 1, 0.02, 0.2, 300, .to_hz = 300},
               panned = {0, 1, 0.02, 0.2, 700, .to_hz = 800};
    const Tone right = {0, 1, 0.02, 0.2, 1300, .to_hz = 1300},
               wide = {0, 1, 0.02, 0.2, 2000, .to_hz = 2000};
    g_autoptr(SinewSound) sound = make_silence(32000, 2, 1);

    add_tone(sound, 0, inverted);
    add_tone(sound, 1, (Tone){0, 1, 0.02, -0.2, 300, .to_hz = 300});
    add_tone(sound, 0, panned);
    add_tone(sound, 1, (Tone){0, 1, 0.02, 0.05, 700, .to_hz = 800});
    add_tone(sound, 1, right);
    add_tone(sound, 0, wide);
    add_tone(sound, 1, (Tone){0, 1, 0.02, 0.2, 2000, 2000, .phase = 1});

    g_autoptr(SinewDocument) document = analyse(sound, 0);
    g_assert_cmpuint(count_partials(document), ==, 5);
    g_assert_cmpfloat(measure_fit_db(document), >, 50);

    const float *gains = assert_follows(document, inverted)->traits.gains;
    g_assert_cmpfloat_with_epsilon(gains[0] * gains[1], -1, 1e-3);
    gains = assert_follows(document, panned)->traits.gains;
    g_assert_cmpfloat_with_epsilon(gains[1] / gains[0], 0.25, 1e-3);
    g_assert_cmpfloat(assert_follows(document, right)->traits.gains[0], ==, 0);

    g_autoptr(SinewSelection) twins = sinew_selection_new();
    sinew_selection_add(twins, find_partial(document, 0.5, wide.from_hz));
    sinew_selection_add_linked(twins, document);
    g_assert_cmpuint(sinew_selection_get_n_partials(twins), ==, 2);
}

/* A loud passage must not take all the breakpoints from a quiet one. */
static void
test_quiet_passage(void)
{
    const Tone quiet = {5, 6, 0.02, 1e-3, 300, 400, .n_harmonics = 3};
    g_autoptr(SinewSound) sound = make_silence(8000, 1, 6);

    add_tone(sound, 0, (Tone){0, 1, 0.02, 0.5, 200, 200, 0, 0.03, 6, 0, 8});
    add_tone(sound, 0, quiet);

    g_autoptr(SinewDocument) document = analyse(sound, 200);
    assert_follows(document, quiet);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tracks/vibrato", test_vibrato);
    g_test_add_func("/tracks/crossing-chirps", test_crossing_chirps);
    g_test_add_func("/tracks/slide", test_slide);
    g_test_add_func("/tracks/hiss-stays-in-the-residual", test_hiss_stays_in_the_residual);
    g_test_add_func("/tracks/attack-is-sharp", test_attack_is_sharp);
    g_test_add_func("/tracks/removing-one-tone", test_removing_one_tone);
    g_test_add_func("/tracks/stereo", test_stereo);
    g_test_add_func("/tracks/quiet-passage", test_quiet_passage);
    return g_test_run();
}
