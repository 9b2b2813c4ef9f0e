#include "base/units.h"
#include "dsp/read-ahead.h"
#include "dsp/resample.h"
#include "support/support.h"

/* A sine in channel 0 and its negative in channel 1, which notes how it is read. */
typedef struct {
    double cycles_per_frame, unwanted_cycles;
    gboolean is_in_order;
    gint64 next, lowest, highest;
    guint n_starts;
} Tone;

static float
get_sine(double cycles_per_frame, gint64 frame)
{
    return (float)sin(SINEW_TAU * cycles_per_frame * (double)frame);
}

static void
read_tone(gpointer data, gint64 start, gsize n_frames, float *const *channels)
{
    Tone *tone = data;

    g_assert_true(!tone->is_in_order || start == 0 || start == tone->next);
    tone->n_starts += start == 0;
    tone->next = start + (gint64)n_frames;
    tone->lowest = MIN(tone->lowest, start);
    tone->highest = MAX(tone->highest, tone->next);
    for (gint64 i = 0; i < (gint64)n_frames; i++) {
        channels[0][i] = get_sine(tone->cycles_per_frame, start + i) +
                         get_sine(tone->unwanted_cycles, start + i);
        channels[1][i] = -channels[0][i];
    }
}

static void
keep(gpointer data)
{
}

static SinewStream *
tone_stream_new(Tone *tone, guint rate_hz, gint64 n_frames)
{
    return sinew_stream_new(
        &(SinewStream){rate_hz, 2, n_frames, tone->is_in_order, read_tone, tone, keep});
}

static SinewSound *
read_sound(SinewStream *stream, gint64 start, gsize n_frames)
{
    SinewSound *sound = sinew_sound_new(stream->rate_hz, 2, n_frames, NULL);

    sinew_stream_read(stream, start, n_frames, sound->channels);
    return sound;
}

/* In both channels, and in every stretch of 500 frames, so that no seam can hide. */
static void
assert_is_sine(const SinewSound *sound, gint64 start, double cycles_per_frame, double min_db)
{
    enum {
        N = 500
    };

    for (gsize first = 0; first + N <= sound->n_frames; first += N) {
        for (guint channel = 0; channel < 2; channel++) {
            float expected[N];

            for (gint64 i = 0; i < N; i++)
                expected[i] = (channel ? -1.0F : 1.0F) *
                              get_sine(cycles_per_frame, start + (gint64)first + i);
            g_assert_cmpfloat(test_snr_db(expected, sound->channels[channel] + first, N), >,
                              min_db);
        }
    }
}

static void
test_silent_outside(void)
{
    Tone tone = {.cycles_per_frame = 0.11};
    g_autoptr(SinewStream) stream = tone_stream_new(&tone, 8000, 100);
    g_autoptr(SinewSound) sound = read_sound(stream, -50, 200);

    for (gint64 i = 0; i < 200; i++)
        g_assert_cmpfloat(sound->channels[0][i], ==,
                          i >= 50 && i < 150 ? get_sine(0.11, i - 50) : 0);
    g_assert_cmpint(tone.lowest, ==, 0);
    g_assert_cmpint(tone.highest, ==, 100);
}

static void
test_buffer_goes_back(void)
{
    enum {
        REACH = 2500
    };
    Tone tone = {0.11, .is_in_order = TRUE};
    g_autoptr(SinewStream) source = tone_stream_new(&tone, 8000, 100000);
    g_autoptr(SinewStream) stream = sinew_stream_new_buffered(source, 1024, REACH, NULL);

    for (gint64 end = 5000; end < 90000; end += 777) {
        g_autoptr(SinewSound) ahead = read_sound(stream, end - 500, 500);
        g_autoptr(SinewSound) behind = read_sound(stream, end - REACH, 500);

        assert_is_sine(ahead, end - 500, 0.11, 200);
        assert_is_sine(behind, end - REACH, 0.11, 200);
    }
    g_assert_cmpuint(tone.n_starts, ==, 1);

    g_autoptr(SinewSound) early = read_sound(stream, 30000, 5000);
    assert_is_sine(early, 30000, 0.11, 200);
    g_assert_cmpuint(tone.n_starts, ==, 2);
}

static void
test_buffer_gives_up(void)
{
    Tone tone = {0.11, .is_in_order = TRUE};
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(SinewStream) source = tone_stream_new(&tone, 8000, 100000);
    g_autoptr(SinewStream) stream = sinew_stream_new_buffered(source, 1024, 0, cancellable);
    g_autoptr(SinewSound) early = read_sound(stream, 0, 1000);

    g_cancellable_cancel(cancellable);

    g_autoptr(SinewSound) late = read_sound(stream, 90000, 1000);
    g_assert_cmpfloat(sinew_find_peak(late->channels[0], late->n_frames), ==, 0);
    g_assert_cmpint(tone.highest, ==, 1024);
}

/* To the end, half-way and a quarter of the way, where it is dropped while it reads. */
static void
test_read_ahead(void)
{
    enum {
        N_FRAMES = 200000,
        STEP = 5000
    };
    Tone tone = {0.11, .is_in_order = TRUE};
    g_autoptr(SinewStream) source = tone_stream_new(&tone, 8000, N_FRAMES);
    SinewStream *stream = sinew_stream_new_read_ahead(source, 30000);

    for (gint64 end = N_FRAMES; end > N_FRAMES / 8; end /= 2) {
        for (gint64 start = 0; start < end; start += STEP) {
            g_autoptr(SinewSound) sound = read_sound(stream, start, STEP);

            assert_is_sine(sound, start, 0.11, 200);
        }
    }
    sinew_stream_unref(stream);
    g_assert_cmpuint(tone.n_starts, ==, 3);
    g_assert_cmpint(tone.next, <, N_FRAMES / 2);
}

static void
test_speed(void)
{
    const double step = 1.37;
    Tone tone = {0.11, .unwanted_cycles = 0.45, .is_in_order = TRUE}; /* which must not alias */
    g_autoptr(SinewStream) source = tone_stream_new(&tone, 8000, 60000);
    g_autoptr(SinewStream) stream = sinew_stream_new_at_speed(source, step, 43000);

    for (int pass = 0; pass < 2; pass++) {
        g_autoptr(SinewSound) edge = read_sound(stream, 0, 1000);
        g_autoptr(SinewSound) sound = read_sound(stream, 1000, 41000);

        assert_is_sine(sound, 1000, 0.11 * step, 100);
    }
}

static const guint rates_hz[][2] = {
    {44100, 48000}, {48000, 44100}, {44100, 48001}, {22050, 192000},
    {96000, 8000},  {1000, 768000}, {192000, 1001},
};

/* Ten hours in, where a resampler that had run from the start would have drifted. */
static void
test_rate(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        guint from_hz = rates_hz[i][0], to_hz = rates_hz[i][1];
        double hz = 0.3 * MIN(from_hz, to_hz);
        Tone tone = {hz / from_hz, .lowest = G_MAXINT64};
        g_autoptr(SinewStream) source = tone_stream_new(&tone, from_hz, 40000LL * from_hz);
        g_autoptr(SinewStream) stream = sinew_stream_new_at_rate(source, to_hz);
        gint64 start = 36000LL * to_hz + 12345, n_frames = 35000;
        g_autoptr(SinewSound) sound = read_sound(stream, start, n_frames);
        double reach = sinew_get_resampling_reach(from_hz, to_hz);

        g_assert_cmpint(stream->n_frames, ==, 40000LL * to_hz);
        assert_is_sine(sound, start, hz / to_hz, to_hz % 50 == 0 ? 120 : 90);
        g_assert_cmpfloat((double)tone.lowest / from_hz, >=, (double)start / to_hz - reach);
        g_assert_cmpfloat((double)tone.highest / from_hz, <=,
                          (double)(start + n_frames) / to_hz + reach);
    }
}

static void
test_rate_in_any_order(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);

    for (gsize i = 0; i < 4; i++) {
        Tone tone = {.cycles_per_frame = 0.11};
        g_autoptr(SinewStream) source = tone_stream_new(&tone, rates_hz[i][0], 60000);
        g_autoptr(SinewStream) stream = sinew_stream_new_at_rate(source, rates_hz[i][1]);
        g_autoptr(SinewSound) whole = read_sound(stream, 0, stream->n_frames + 3000);

        for (int j = 0; j < 15; j++) {
            gint64 start = g_rand_int_range(random, 0, (int)stream->n_frames);
            gsize size = sizeof(float) * g_rand_int_range(random, 1, 3000);
            g_autoptr(SinewSound) part = read_sound(stream, start, size / sizeof(float));

            g_assert_cmpmem(part->channels[1], size, whole->channels[1] + start, size);
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/stream/silent-outside", test_silent_outside);
    g_test_add_func("/stream/buffer-goes-back", test_buffer_goes_back);
    g_test_add_func("/stream/buffer-gives-up", test_buffer_gives_up);
    g_test_add_func("/stream/read-ahead", test_read_ahead);
    g_test_add_func("/stream/speed", test_speed);
    g_test_add_func("/stream/rate", test_rate);
    g_test_add_func("/stream/rate-in-any-order", test_rate_in_any_order);
    return g_test_run();
}
