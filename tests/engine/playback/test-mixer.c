#include "engine/render/recording.h"
#include "playback/mixer.h"
#include "playback/ring.h"
#include "playback/warp.h"

#define RATE_HZ 48000
#define LOW_HZ 203.0 /* a whole number of cycles fits none of the jumps below */

/* A mixer with a tape recorder in place of a device. */
typedef struct {
    SinewMixer *mixer;
    SinewFeed *feed;
    SinewTransport transport;
    SinewControls controls;
    SinewMixReport report;
    GArray *tapes[2];
} Desk;

static void
desk_load(Desk *desk, SinewDocument *document)
{
    g_clear_pointer(&desk->feed, sinew_feed_unref);
    desk->feed =
        sinew_feed_new(document, &(SinewRenderOptions){.synth.rate_hz = RATE_HZ}, NULL, NULL);
}

static void
desk_play(Desk *desk, double seconds)
{
    desk->transport = (SinewTransport){TRUE, desk->transport.cue + 1, seconds};
}

/* Playing from the start. */
static Desk
desk_new(SinewDocument *document)
{
    Desk desk = {sinew_mixer_new(RATE_HZ), .controls = SINEW_CONTROLS_DEFAULT};

    for (guint side = 0; side < 2; side++)
        desk.tapes[side] = g_array_new(FALSE, FALSE, sizeof(float));
    desk_load(&desk, document);
    desk_play(&desk, 0);
    return desk;
}

static void
desk_clear(Desk *desk)
{
    sinew_mixer_free(desk->mixer);
    sinew_feed_unref(desk->feed);
    g_array_unref(desk->tapes[0]);
    g_array_unref(desk->tapes[1]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Desk, desk_clear)

static void
desk_run(Desk *desk, double seconds)
{
    for (gint64 done = 0; done < llround(seconds * RATE_HZ); done += SINEW_STEP_FRAMES) {
        SinewStep step;

        desk->report =
            sinew_mixer_mix(desk->mixer, desk->feed, &desk->transport, &desk->controls, &step);
        for (guint side = 0; side < 2; side++)
            g_array_append_vals(desk->tapes[side], step.sides[side], SINEW_STEP_FRAMES);
    }
}

/* Goes back as far as it can, up to `n_steps`, and returns how far that was. */
static gint64
desk_rewind(Desk *desk, gint64 n_steps)
{
    gint64 next = desk->tapes[0]->len / SINEW_STEP_FRAMES;
    gint64 restart = sinew_mixer_find_restart(desk->mixer, next - n_steps);

    sinew_mixer_rewind(desk->mixer, restart);
    for (guint side = 0; side < 2; side++)
        g_array_set_size(desk->tapes[side], restart * SINEW_STEP_FRAMES);
    return next - restart;
}

static const float *
get_tape(const Desk *desk, guint side)
{
    return (const float *)desk->tapes[side]->data;
}

static const float *
get_last(const Desk *desk, double seconds)
{
    return get_tape(desk, 0) + desk->tapes[0]->len - (gsize)(seconds * RATE_HZ);
}

static double
measure_last(const Desk *desk, double seconds, double hz)
{
    return test_measure_tone(get_last(desk, seconds), (gsize)(seconds * RATE_HZ), RATE_HZ, hz);
}

static void
assert_falls_silent(Desk *desk)
{
    desk_run(desk, 0.04);
    g_assert_cmpfloat(test_measure_rms(get_last(desk, 0.01), RATE_HZ / 100), ==, 0);
}

/* A tone of amplitude 0.5 at 400 Hz bends by 0.0014 from sample to sample; cut off, by up to 0.5.
 */
static void
assert_no_click(const Desk *desk, gsize first)
{
    const float *tape = get_tape(desk, 0);

    for (gsize i = first + 2; i < desk->tapes[0]->len; i++)
        if (!(fabsf(tape[i] - 2 * tape[i - 1] + tape[i - 2]) < 0.004))
            g_error("a click at frame %zu", i);
}

static SinewDocument *
tone_new(double hz, double seconds)
{
    SinewDocument *document = sinew_document_new();

    test_add_glide(document, 0, seconds, hz, hz, 0.5);
    return document;
}

/* It starts and stops abruptly. */
static SinewDocument *
recorded_tone_new(double hz, gsize n_frames)
{
    g_autoptr(SinewSound) sound = sinew_sound_new(RATE_HZ, 1, n_frames, NULL);

    test_add_tone(sound, hz, 0.5);
    return sinew_document_new_for_sound(sound);
}

static void
test_plays_the_export(void)
{
    for (guint n_channels = 1; n_channels <= 2; n_channels++) {
        g_autoptr(SinewDocument) document = test_recording_new(n_channels);

        test_add_glide(document, 0.2, 0.8, 100, 9000, 0.2);
        g_autoptr(SinewSound) export = test_render(document, SINEW_LAYER_RESULT, RATE_HZ);
        g_auto(Desk) desk = desk_new(document);

        desk_run(&desk, 0.9);
        g_assert_false(desk.report.has_ended);
        desk_run(&desk, 0.2);
        g_assert_true(desk.report.has_ended);
        for (guint side = 0; side < 2; side++)
            for (gsize i = 0; i < desk.tapes[side]->len; i++)
                g_assert_cmpfloat(get_tape(&desk, side)[i], ==,
                                  i < export->n_frames ? export->channels[side % n_channels][i]
                                                       : 0);
    }
}

static void
test_mixes_down(void)
{
    g_autoptr(SinewSound) sound = sinew_sound_new(RATE_HZ, 4, 1000, NULL);
    g_autoptr(SinewDocument) document = sinew_document_new_for_sound(sound);

    for (guint channel = 0; channel < 4; channel++)
        sound->channels[channel][channel] = sound->channels[channel][10] = 1;

    g_auto(Desk) desk = desk_new(document);
    desk_run(&desk, 0.01);
    g_assert_cmpmem(get_tape(&desk, 0), 16, ((float[]){0.5f, 0, 0.25f, 0.25f}), 16);
    g_assert_cmpmem(get_tape(&desk, 1), 16, ((float[]){0, 0.5f, 0.25f, 0.25f}), 16);
    g_assert_cmpfloat(get_tape(&desk, 0)[10], ==, 1);
}

static void
test_edit(void)
{
    g_autoptr(SinewDocument) before = tone_new(LOW_HZ, 1);
    g_autoptr(SinewDocument) after = tone_new(311, 1);
    g_autoptr(SinewSound) export = test_render(after, SINEW_LAYER_RESULT, RATE_HZ);
    g_auto(Desk) desk = desk_new(before);

    desk_run(&desk, 0.3);
    gsize settled = desk.tapes[0]->len + (gsize)(SINEW_CROSSFADE_SECONDS * RATE_HZ);
    desk_load(&desk, after);
    desk_run(&desk, 0.1);

    assert_no_click(&desk, 0);
    for (gsize i = settled; i < desk.tapes[0]->len; i++)
        g_assert_cmpfloat(get_tape(&desk, 0)[i], ==, export->channels[0][i]);
}

/* As in a drag, which changes the document faster than a cross-fade. */
static void
test_edits_leave_the_rest_alone(void)
{
    g_autoptr(SinewDocument) document = tone_new(LOW_HZ, 1);
    g_autoptr(SinewSound) export = test_render(document, SINEW_LAYER_RESULT, RATE_HZ);
    g_auto(Desk) desk = desk_new(document);

    for (guint i = 0; i < 40; i++) {
        desk_run(&desk, 0.005);
        desk_load(&desk, document);
    }
    g_assert_cmpfloat(test_snr_db(export->channels[0], get_tape(&desk, 0), desk.tapes[0]->len), >,
                      120);
}

static void
test_seek_and_stop(void)
{
    g_autoptr(SinewDocument) document = tone_new(LOW_HZ, 2);
    g_auto(Desk) desk = desk_new(document);

    desk_run(&desk, 0.1);
    desk_play(&desk, 1.23);
    desk_run(&desk, 0.1);
    g_assert_cmpfloat_with_epsilon(desk.report.seconds, 1.33, 0.006);
    desk.transport.is_playing = FALSE;
    assert_falls_silent(&desk);
    desk_play(&desk, 0.5);
    desk_run(&desk, 0.1);
    g_assert_cmpfloat_with_epsilon(measure_last(&desk, 0.05, LOW_HZ), 0.5, 0.005);
    assert_no_click(&desk, 0);
}

static void
test_loop(void)
{
    static const struct {
        double start, end;
    } ranges[] = {{0.1, 0.23}, {0, 0.13}, {0.002, 0.13}, {0.1, 0.25}, {0, 0}};
    g_autoptr(SinewDocument) document = recorded_tone_new(LOW_HZ, RATE_HZ / 4);
    const float *source = sinew_document_get_source(document)->sound->channels[0];

    for (gsize r = 0; r < G_N_ELEMENTS(ranges); r++) {
        gsize start = llround(ranges[r].start * RATE_HZ);
        gsize end = ranges[r].end > 0 ? llround(ranges[r].end * RATE_HZ) : RATE_HZ / 4;
        gsize fade = (gsize)(SINEW_CROSSFADE_SECONDS * RATE_HZ);
        g_auto(Desk) desk = desk_new(document);

        desk.controls.loops = TRUE;
        desk.controls.loop_start = ranges[r].start;
        desk.controls.loop_end = ranges[r].end;
        desk_run(&desk, 1.5);
        assert_no_click(&desk, 0);

        /* Every turn has exactly the loop's length, and is the sound itself but at the seam. */
        for (gsize i = end; i < desk.tapes[0]->len; i++) {
            gsize frame = start + (i - start) % (end - start);

            if (frame >= fade && frame < end - fade)
                g_assert_cmpfloat(get_tape(&desk, 0)[i], ==, source[frame]);
        }
    }
}

static void
test_rewinding_changes_nothing(void)
{
    g_autoptr(SinewDocument) document = recorded_tone_new(LOW_HZ, RATE_HZ / 4);

    for (gboolean loops = FALSE; loops <= TRUE; loops++) {
        g_auto(Desk) straight = desk_new(document);
        g_auto(Desk) rewound = desk_new(document);
        gint64 n_rewound = 0;

        straight.controls.loops = rewound.controls.loops = loops;
        desk_run(&straight, 2);
        while (rewound.tapes[0]->len < straight.tapes[0]->len) {
            desk_run(&rewound, 0.35);
            n_rewound += desk_rewind(&rewound, 63);
        }
        g_assert_cmpint(n_rewound, >, 5000);
        g_assert_cmpmem(get_tape(&straight, 0), 2 * RATE_HZ * sizeof(float), get_tape(&rewound, 0),
                        2 * RATE_HZ * sizeof(float));
    }
}

static void
test_a_b_keeps_its_place(void)
{
    g_autoptr(SinewDocument) a = recorded_tone_new(LOW_HZ, RATE_HZ / 4);
    g_autoptr(SinewDocument) b = recorded_tone_new(311, RATE_HZ / 4);
    g_auto(Desk) desk = desk_new(a);

    desk.controls.loops = TRUE;
    for (guint i = 0; i < 100; i++) {
        desk_run(&desk, 0.035);
        desk_load(&desk, i % 2 == 0 ? b : a);
    }
    assert_no_click(&desk, 0);
    g_assert_cmpfloat_with_epsilon(desk.report.seconds,
                                   fmod((double)desk.tapes[0]->len / RATE_HZ, 0.25), 1e-9);
}

static void
test_speed_and_pitch(void)
{
    g_autoptr(SinewDocument) document = tone_new(LOW_HZ, 1);
    g_auto(Desk) desk = desk_new(document);

    desk.controls.speed = 0.25;
    desk_run(&desk, 0.4);
    g_assert_cmpfloat_with_epsilon(desk.report.seconds, 0.1, 1e-3);
    g_assert_cmpfloat_with_epsilon(measure_last(&desk, 0.3, LOW_HZ), 0.5, 1e-3);

    desk.controls.speed = 1;
    desk.controls.semitones = 7;
    desk_run(&desk, 0.4);
    g_assert_cmpfloat_with_epsilon(desk.report.seconds, 0.5, 1e-3);
    g_assert_cmpfloat_with_epsilon(measure_last(&desk, 0.3, LOW_HZ * exp2(7 / 12.0)), 0.5, 1e-3);

    desk.controls.speed = 4;
    desk_run(&desk, 0.2);
    g_assert_true(desk.report.has_ended);
    assert_no_click(&desk, 0);
}

static void
test_pitch_does_not_alias(void)
{
    g_autoptr(SinewDocument) document = tone_new(15000, 1);
    g_auto(Desk) desk = desk_new(document);

    desk.controls.semitones = 12;
    assert_falls_silent(&desk);
}

static void
test_noise_keeps_its_level(void)
{
    g_autoptr(SinewSound) sound = sinew_sound_new(RATE_HZ, 1, RATE_HZ, NULL);
    g_autoptr(SinewDocument) recorded = sinew_document_new_for_sound(sound);
    g_autoptr(SinewDocument) noisy = sinew_document_new();
    SinewBreakpoint points[] = {{0, 3000, 0.1 * G_SQRT2, 0, 1}, {1, 3000, 0.1 * G_SQRT2, 0, 1}};
    g_autoptr(SinewPartial) partial = sinew_partial_new(points, 2, SINEW_PHASES_INTEGRATED, NULL);

    test_add_noise(sound, 0.1);
    sinew_document_add_partial(noisy, partial);
    for (guint i = 0; i < 2; i++) {
        g_auto(Desk) desk = desk_new(i == 0 ? recorded : noisy);

        desk.controls.speed = 0.25;
        desk.controls.semitones = -5;
        desk_run(&desk, 3);
        g_assert_cmpfloat_with_epsilon(
            sinew_gain_to_db(test_measure_rms(get_last(&desk, 2), 2 * RATE_HZ)), -20, 1);
    }
}

static void
touch(Desk *desk, SinewTouch kind, double seconds, double hz)
{
    desk->controls.touch = kind;
    desk->controls.touch_seconds = seconds;
    desk->controls.touch_hz = hz;
}

static void
test_freeze_and_scrub(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    test_add_glide(document, 0, 2, 200, 400, 0.5);
    g_auto(Desk) desk = desk_new(document);

    desk_run(&desk, 0.2);
    double interrupted = desk.report.seconds;
    touch(&desk, SINEW_TOUCH_FREEZE, 1.5, 0);
    desk_run(&desk, 1);
    g_assert_cmpfloat_with_epsilon(measure_last(&desk, 0.8, 350), 0.5, 1e-3);

    for (guint i = 0; i < 30; i++) {
        touch(&desk, SINEW_TOUCH_SCRUB, 0.5 - i * 1e-5, 0);
        desk_run(&desk, 0.016);
    }
    g_assert_cmpfloat_with_epsilon(measure_last(&desk, 0.2, 250), 0.5, 1e-2);
    desk_run(&desk, 0.12);
    assert_falls_silent(&desk);
    g_assert_cmpfloat(desk.report.seconds, ==, interrupted);

    touch(&desk, SINEW_TOUCH_NONE, 0, 0);
    desk_run(&desk, 0.1);
    g_assert_cmpfloat_with_epsilon(desk.report.seconds, interrupted + 0.1, 0.006);
    assert_no_click(&desk, 0);
}

static void
test_the_loudest_are_held(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    for (guint i = 0; i < 2 * SINEW_WARP_MAX_PARTIALS; i++)
        test_add_glide(document, 0, 1, 5000 + i, 5000 + i, 1e-5);
    test_add_glide(document, 0, 1, LOW_HZ, LOW_HZ, 0.5);

    g_auto(Desk) desk = desk_new(document);
    touch(&desk, SINEW_TOUCH_FREEZE, 0.5, 0);
    desk_run(&desk, 0.06);
    g_assert_cmpfloat_with_epsilon(measure_last(&desk, 0.05, LOW_HZ), 0.5, 1e-2);
}

static void
test_tone(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    g_auto(Desk) desk = desk_new(document);

    for (guint hz = 200; hz <= 600; hz += 200) {
        touch(&desk, SINEW_TOUCH_TONE, 0, hz);
        desk_run(&desk, 0.2);
        g_assert_cmpfloat_with_epsilon(measure_last(&desk, 0.15, hz), 0.15, 1e-3);
    }
    touch(&desk, SINEW_TOUCH_TONE, 0, 30000);
    assert_falls_silent(&desk);
    assert_no_click(&desk, 0);
}

static void
test_volume_and_clipping(void)
{
    g_autoptr(SinewDocument) document = tone_new(LOW_HZ, 1);
    g_auto(Desk) desk = desk_new(document);

    desk_run(&desk, 0.1);
    desk.controls.volume = 0.1;
    desk_run(&desk, 0.1);
    g_assert_cmpfloat_with_epsilon(desk.report.peaks[1], 0.05, 1e-4);
    assert_no_click(&desk, 0);

    desk.controls.volume = 3;
    desk_run(&desk, 0.1);
    g_assert_cmpfloat_with_epsilon(desk.report.peaks[0], 1.5, 1e-3);
    for (gsize i = 0; i < desk.tapes[0]->len; i++)
        g_assert_cmpfloat(fabsf(get_tape(&desk, 0)[i]), <=, 1);
}

static void
test_anything_in_any_order(void)
{
    g_autoptr(SinewDocument) long_tone = tone_new(LOW_HZ, 1);
    g_autoptr(SinewDocument) short_tone = tone_new(150, 0.2);
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_auto(Desk) desk = desk_new(long_tone);

    for (guint i = 0; i < 1500; i++) {
        double seconds = g_rand_double_range(random, 0, 1.1);
        gboolean coin = g_rand_boolean(random);

        desk_rewind(&desk, g_rand_int_range(random, -8, 6));
        switch (g_rand_int_range(random, 0, 8)) {
        case 0:
            desk_load(&desk, coin ? long_tone : short_tone);
            break;
        case 1:
            desk.transport.is_playing = coin;
            break;
        case 2:
            desk.controls.loops = coin;
            desk.controls.loop_start = seconds;
            desk.controls.loop_end = seconds + g_rand_double_range(random, -0.01, 0.1);
            break;
        case 3:
            desk.controls.speed = coin ? 1 : exp2(g_rand_double_range(random, -3, 3));
            break;
        case 4:
            touch(&desk, coin ? SINEW_TOUCH_NONE : g_rand_int_range(random, 0, 4), seconds, 200);
            break;
        default:
            desk_play(&desk, coin ? 0 : seconds);
        }
        desk_run(&desk, g_rand_double_range(random, 0.001, 0.03));
    }
    assert_no_click(&desk, 0);
}

static void
test_ring(void)
{
    g_autofree SinewRing *ring = g_new0(SinewRing, 1);
    float samples[2 * 300];
    guint n_written = 0, n_read = 0;

    while (n_read < 2 * SINEW_RING_FRAMES) {
        SinewStep step;

        for (guint i = 0; i < SINEW_STEP_FRAMES; i++, n_written++) {
            step.sides[0][i] = (float)n_written;
            step.sides[1][i] = -(float)n_written;
        }
        sinew_ring_write(ring, &step);
        sinew_ring_write(ring, &(SinewStep){0});
        g_assert_true(sinew_ring_take_back(ring, 1));

        gsize n_held = sinew_ring_read(ring, samples, n_written % 3 == 0 ? 300 : 235, 2);
        for (gsize i = 0; i < n_held; i++, n_read++)
            g_assert_true(samples[2 * i] == n_read && samples[2 * i + 1] == -(float)n_read);
        g_assert_cmpuint(ring->fill, ==, n_written - n_read);
        g_assert_false(sinew_ring_take_back(ring, ring->fill / SINEW_STEP_FRAMES + 1));
    }
    g_assert_cmpuint(sinew_ring_read(ring, samples, 300, 1), ==, n_written - n_read);
    g_assert_cmpfloat(test_measure_rms(samples, 300), ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mixer/plays-the-export", test_plays_the_export);
    g_test_add_func("/mixer/mixes-down", test_mixes_down);
    g_test_add_func("/mixer/edit", test_edit);
    g_test_add_func("/mixer/edits-leave-the-rest-alone", test_edits_leave_the_rest_alone);
    g_test_add_func("/mixer/seek-and-stop", test_seek_and_stop);
    g_test_add_func("/mixer/loop", test_loop);
    g_test_add_func("/mixer/rewinding-changes-nothing", test_rewinding_changes_nothing);
    g_test_add_func("/mixer/a-b-keeps-its-place", test_a_b_keeps_its_place);
    g_test_add_func("/mixer/speed-and-pitch", test_speed_and_pitch);
    g_test_add_func("/mixer/pitch-does-not-alias", test_pitch_does_not_alias);
    g_test_add_func("/mixer/noise-keeps-its-level", test_noise_keeps_its_level);
    g_test_add_func("/mixer/freeze-and-scrub", test_freeze_and_scrub);
    g_test_add_func("/mixer/the-loudest-are-held", test_the_loudest_are_held);
    g_test_add_func("/mixer/tone", test_tone);
    g_test_add_func("/mixer/volume-and-clipping", test_volume_and_clipping);
    g_test_add_func("/mixer/anything-in-any-order", test_anything_in_any_order);
    g_test_add_func("/ring/wraps-around", test_ring);
    return g_test_run();
}
