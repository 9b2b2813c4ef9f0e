#include "files.h"
#include "io/export.h"

#include <sndfile.h>

enum {
    RATE_HZ = 44100,
    N_FRAMES = 40000,
};

static SinewSound *
make_tone(guint rate_hz, guint n_channels, double amplitude)
{
    SinewSound *sound = sinew_sound_new(rate_hz, n_channels, N_FRAMES, NULL);

    for (guint channel = 0; channel < n_channels; channel++)
        for (gsize i = 0; i < N_FRAMES; i++)
            sound->channels[channel][i] =
                (float)(amplitude * sin(0.05 * (channel + 1) * (double)i));
    return sound;
}

static SinewSound *
load(const char *path, SinewJob *job)
{
    g_autoptr(GError) error = NULL;
    SinewSound *sound = sinew_sound_load(path, job, &error);

    g_assert_no_error(error);
    return sound;
}

static SinewSound *
save_and_load(const SinewSound *sound, const char *name, SinewSampleFormat samples,
              SinewExportReport *report)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SinewJob) job = test_job_new();

    sinew_sound_save(sound, test_path(name), samples, report, job, &error);
    g_assert_no_error(error);

    SinewSound *loaded = load(test_path(name), job);
    g_assert_null(sinew_job_get_notices(job)[0]);
    g_assert_cmpuint(loaded->n_frames, ==, sound->n_frames);
    g_assert_cmpuint(loaded->n_channels, ==, sound->n_channels);
    g_assert_cmpuint(loaded->rate_hz, ==, sound->rate_hz);
    return loaded;
}

static void
test_every_format_comes_back(void)
{
    static const struct {
        const char *name;
        SinewSampleFormat samples;
        double min_db, max_db;
    } cases[] = {
        {"a.wav", SINEW_SAMPLES_PCM16, 86, 88},
        {"a.wav", SINEW_SAMPLES_PCM24, 139, 142},
        {"a.WAV", SINEW_SAMPLES_FLOAT, 300, INFINITY},
        {"a.wav", SINEW_SAMPLES_BEST, 300, INFINITY},
        {"a.flac", SINEW_SAMPLES_PCM16, 86, 88},
        {"a.flac", SINEW_SAMPLES_BEST, 139, 142},
        {"a.aif", SINEW_SAMPLES_PCM24, 139, 142},
        {"a.aiff", SINEW_SAMPLES_FLOAT, 300, INFINITY},
        {"a.ogg", SINEW_SAMPLES_BEST, 25, 80},
        {"a.caf", SINEW_SAMPLES_PCM24, 139, 142},
        {"a.w64", SINEW_SAMPLES_PCM16, 86, 88},
        {"a.rf64", SINEW_SAMPLES_BEST, 300, INFINITY},
    };
    g_autoptr(SinewSound) tone = make_tone(RATE_HZ, 2, 0.5);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(SinewSound) loaded = save_and_load(tone, cases[i].name, cases[i].samples, NULL);
        double snr_db = test_snr_db(tone->channels[1], loaded->channels[1], N_FRAMES);

        g_assert_cmpfloat(snr_db, >=, cases[i].min_db);
        g_assert_cmpfloat(snr_db, <=, cases[i].max_db);
    }
}

static void
test_extreme_shapes(void)
{
    g_autoptr(SinewSound) wide = make_tone(SINEW_MAX_RATE_HZ, SINEW_MAX_CHANNELS, 0.5);
    g_autoptr(SinewSound) loaded = save_and_load(wide, "a.wav", SINEW_SAMPLES_BEST, NULL);
    g_autoptr(SinewSound) plain = make_tone(RATE_HZ, 1, 0.5);
    const struct {
        const SinewSound *sound;
        const char *name;
    } impossible[] = {{wide, "b.flac"}, {wide, "b.ogg"}, {plain, "b.flac"}, {plain, "b.txt"}};

    g_assert_cmpmem(wide->channels[15], sizeof(float) * N_FRAMES, loaded->channels[15],
                    sizeof(float) * N_FRAMES);
    for (gsize i = 0; i < G_N_ELEMENTS(impossible); i++)
        g_assert_false(sinew_sound_save(impossible[i].sound, test_path(impossible[i].name),
                                        i == 2 ? SINEW_SAMPLES_FLOAT : SINEW_SAMPLES_BEST, NULL,
                                        NULL, NULL));
    plain->channels[0][5000] = NAN;
    g_assert_false(sinew_sound_save(plain, test_path("b.flac"), 0, NULL, NULL, NULL));
    g_assert_cmpuint(test_count_files(), ==, 1);
}

static void
test_overs_never_wrap(void)
{
    static const char *const names[] = {"a.wav", "a.flac", "a.aiff"};
    g_autoptr(SinewSound) loud = make_tone(RATE_HZ, 1, 1.5);
    SinewExportReport report;

    for (gsize i = 0; i < 2 * G_N_ELEMENTS(names); i++) {
        g_autoptr(SinewSound) loaded =
            save_and_load(loud, names[i / 2], SINEW_SAMPLES_PCM16 + i % 2, &report);

        g_assert_true(report.clipped);
        g_assert_cmpfloat_with_epsilon(report.peak, 1.5, 1e-4);
        for (gsize k = 0; k < N_FRAMES; k++)
            g_assert_cmpfloat_with_epsilon(loaded->channels[0][k],
                                           CLAMP(loud->channels[0][k], -1, 1), 1e-4);
    }

    g_autoptr(SinewSound) floats = save_and_load(loud, "a.wav", SINEW_SAMPLES_FLOAT, &report);
    g_assert_true(report.n_overs > 0 && !report.clipped);
    g_assert_cmpfloat(test_snr_db(loud->channels[0], floats->channels[0], N_FRAMES), >, 300);
}

/* Rounding alone would turn a tone of a quarter of a step into silence. */
static void
test_dither_keeps_a_faint_tone(void)
{
    g_autoptr(SinewSound) faint = make_tone(RATE_HZ, 1, 0.25 / 32768);
    g_autoptr(SinewSound) loaded = save_and_load(faint, "a.wav", SINEW_SAMPLES_PCM16, NULL);
    double product = 0, energy = 0;

    for (gsize i = 0; i < N_FRAMES; i++) {
        product += (double)faint->channels[0][i] * loaded->channels[0][i];
        energy += (double)faint->channels[0][i] * faint->channels[0][i];
    }
    g_assert_cmpfloat_with_epsilon(product / energy, 1, 0.05);
}

static void
test_long_wav_becomes_rf64(void)
{
    g_autoptr(SinewJob) job = test_job_new();
    g_autoptr(SinewSound) tone = make_tone(RATE_HZ, 2, 0.5);
    SinewSoundShape shape = {RATE_HZ, 2, G_GUINT64_CONSTANT(1) << 29, SINEW_SAMPLES_FLOAT};
    g_autoptr(SinewSoundWriter) writer =
        sinew_sound_writer_new(test_path("a.wav"), &shape, job, NULL);

    g_assert_true(sinew_sound_writer_write(writer, tone->channels, N_FRAMES, NULL));
    g_assert_true(sinew_sound_writer_commit(writer, NULL, NULL));

    g_autoptr(GBytes) bytes = test_read_file(test_path("a.wav"));
    g_assert_cmpmem(g_bytes_get_data(bytes, NULL), 4, "RF64", 4);
    g_assert_true(test_has_notice(job, "RF64"));
    g_assert_null(sinew_sound_writer_new(test_path("a.aiff"), &shape, job, NULL));
}

/* Straight through libsndfile, which refuses less than Sinew's writer. */
static guint8 *
encode(int format, int rate_hz, int n_channels, float odd_sample, gsize *size)
{
    SF_INFO info = {.samplerate = rate_hz, .channels = n_channels, .format = format};
    SNDFILE *file = sf_open(test_path("encoded"), SFM_WRITE, &info);
    g_autoptr(GRand) random = g_rand_new_with_seed(4);

    g_assert_nonnull(file);
    for (int i = 0; i < N_FRAMES; i++) {
        float frame[SINEW_MAX_CHANNELS + 1] = {i == 441 ? odd_sample
                                                        : (float)g_rand_double(random) / 2};

        sf_writef_float(file, frame, 1);
    }
    sf_close(file);
    return g_bytes_unref_to_data(test_read_file(test_path("encoded")), size);
}

static void
test_cut_short_gives_what_it_holds(void)
{
    static const int formats[] = {
        SF_FORMAT_WAV | SF_FORMAT_PCM_16,  SF_FORMAT_AIFF | SF_FORMAT_PCM_24,
        SF_FORMAT_RF64 | SF_FORMAT_FLOAT,  SF_FORMAT_W64 | SF_FORMAT_PCM_16,
        SF_FORMAT_AU | SF_FORMAT_ULAW,     SF_FORMAT_CAF | SF_FORMAT_PCM_16,
        SF_FORMAT_FLAC | SF_FORMAT_PCM_16, SF_FORMAT_OGG | SF_FORMAT_VORBIS,
    };

    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autoptr(SinewJob) job = test_job_new();
        gsize size;
        g_autofree guint8 *data = encode(formats[i], RATE_HZ, 1, 0, &size);
        g_autoptr(SinewSound) whole = load(test_path("encoded"), job);

        g_test_message("format %x", formats[i]);
        g_assert_null(sinew_job_get_notices(job)[0]);

        g_autoptr(SinewSound) part = load(test_write_file("cut", data, (gssize)size * 3 / 4), job);
        g_assert_true(test_has_notice(job, "cut short"));
        g_assert_cmpuint(part->n_frames, >, N_FRAMES / 4);
        g_assert_cmpuint(part->n_frames, <, N_FRAMES);
        g_assert_cmpmem(part->channels[0], part->n_frames * sizeof(float), whole->channels[0],
                        part->n_frames * sizeof(float));
    }
}

static void
test_zero_data_size_gives_what_it_holds(void)
{
    static const struct {
        int format;
        const char *chunk;
        gsize offset;
    } cases[] = {
        {SF_FORMAT_WAV, "data", 4},
        {SF_FORMAT_WAV | SF_ENDIAN_BIG, "data", 4},
        {SF_FORMAT_AIFF, "SSND", 4},
        {SF_FORMAT_RF64, "ds64", 16},
    };

    for (gsize i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
        g_autoptr(SinewJob) job = test_job_new();
        gsize size;
        g_autofree guint8 *data =
            encode(cases[i / 2].format | SF_FORMAT_PCM_16, RATE_HZ, 2, 0, &size);

        memset((guint8 *)memmem(data, size, cases[i / 2].chunk, 4) + cases[i / 2].offset, 0, 4);
        if (i % 2 == 1)
            memset(data + 4, 0, 4); /* the size of the whole */

        g_autoptr(SinewSound) sound = load(test_write_file("zero", data, (gssize)size), job);
        g_assert_cmpuint(sound->n_frames, ==, N_FRAMES);
        g_assert_true(test_has_notice(job, "gives no length"));
    }
}

static void
test_bad_sounds_are_refused(void)
{
    const int wav = SF_FORMAT_WAV | SF_FORMAT_FLOAT;
    const char *path = test_path("encoded");
    g_autoptr(GError) error = NULL;
    gsize size;

    g_free(encode(wav, RATE_HZ, 1, NAN, &size));
    test_assert_refused(path, SINEW_ERROR_DAMAGED, "0.010000 s in channel 1");
    g_free(encode(wav, RATE_HZ, 1, 1e30F, &size));
    test_assert_refused(path, SINEW_ERROR_LIMIT, "1e+30");
    g_free(encode(wav, 5, 1, 0, &size));
    test_assert_refused(path, SINEW_ERROR_LIMIT, "5 Hz");

    g_autofree guint8 *data = encode(wav, RATE_HZ, SINEW_MAX_CHANNELS + 1, 0, &size);
    test_assert_refused(path, SINEW_ERROR_LIMIT, "17 channels");
    test_assert_refused(test_write_file("a.wav", data, 30), SINEW_ERROR_DAMAGED, "cut short");
    test_assert_refused(test_write_file("b.wav", "", 0), SINEW_ERROR_FORMAT, "empty");
    test_assert_refused(test_write_file("c.wav", "Dear diary, today I", -1), SINEW_ERROR_FORMAT,
                        "not a sound");
    test_assert_refused(test_write_file("d.wav", "x", -1), SINEW_ERROR_FORMAT, "not a sound");
    g_assert_null(sinew_sound_load(test_path("missing.wav"), NULL, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sound/every-format-comes-back", test_every_format_comes_back);
    g_test_add_func("/sound/extreme-shapes", test_extreme_shapes);
    g_test_add_func("/sound/overs-never-wrap", test_overs_never_wrap);
    g_test_add_func("/sound/dither-keeps-a-faint-tone", test_dither_keeps_a_faint_tone);
    g_test_add_func("/sound/long-wav-becomes-rf64", test_long_wav_becomes_rf64);
    g_test_add_func("/sound/bad-sounds-are-refused", test_bad_sounds_are_refused);
    g_test_add_func("/sound/zero-data-size", test_zero_data_size_gives_what_it_holds);
    g_test_add_func("/sound/cut-short", test_cut_short_gives_what_it_holds);
    return g_test_run();
}
