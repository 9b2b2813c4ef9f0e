#include "io/sound-write.h"

#include "base/cpu.h"
#include "base/job.h"
#include "io/atomic-file.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <sndfile.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    BLOCK_FRAMES = 16384, /* the Vorbis encoder overflows its stack on much longer writes */
};

#define MAX_32_BIT_FILE_BYTES (G_MAXUINT32 - 65536.0) /* leaves room for the header */
#define VORBIS_QUALITY 0.8
#define VORBIS_MAX_RATE_HZ 200000

struct SinewSoundWriter {
    SinewAtomicFile *file;
    GError *failure; /* the first; some encoders do not pass theirs on */
    SNDFILE *encoder;
    guint n_channels;
    int n_bits; /* 0 for floats */
    gboolean clips;
    GRand *dither; /* for 16 bits */
    SinewExportReport report;
    float *floats;
    int *integers;
};

static sf_count_t
get_length(void *data)
{
    struct stat status;

    return fstat(sinew_atomic_file_get_fd(((SinewSoundWriter *)data)->file), &status) == 0
               ? status.st_size
               : -1;
}

static sf_count_t
seek(sf_count_t offset, int whence, void *data)
{
    return lseek(sinew_atomic_file_get_fd(((SinewSoundWriter *)data)->file), offset, whence);
}

static sf_count_t
tell(void *data)
{
    return seek(0, SEEK_CUR, data);
}

static sf_count_t
write_bytes(const void *bytes, sf_count_t count, void *data)
{
    SinewSoundWriter *writer = data;

    return writer->failure == NULL &&
                   sinew_atomic_file_write(writer->file, bytes, count, &writer->failure)
               ? count
               : 0;
}

static gboolean
check_encoder(SinewSoundWriter *writer, gboolean succeeded, GError **error)
{
    if (writer->failure != NULL) {
        g_propagate_error(error, g_error_copy(writer->failure));
        return FALSE;
    }
    return succeeded || sinew_fail(error, SINEW_ERROR_FORMAT, _("the sound cannot be encoded (%s)"),
                                   sf_strerror(writer->encoder));
}

static int
count_bits(SinewFormat format, SinewSampleFormat samples)
{
    if (format == SINEW_FORMAT_OGG || samples == SINEW_SAMPLES_FLOAT)
        return 0;
    if (samples == SINEW_SAMPLES_PCM16)
        return 16;
    return samples == SINEW_SAMPLES_PCM24 || format == SINEW_FORMAT_FLAC ? 24 : 0;
}

/* Fills `info` for libsndfile, or fails if the format cannot hold such a sound. */
static gboolean
choose_encoding(SinewFormat format, const SinewSoundShape *shape, SF_INFO *info, SinewJob *job,
                GError **error)
{
    static const int containers[SINEW_N_FORMATS] = {
        [SINEW_FORMAT_WAV] = SF_FORMAT_WAV,   [SINEW_FORMAT_FLAC] = SF_FORMAT_FLAC,
        [SINEW_FORMAT_AIFF] = SF_FORMAT_AIFF, [SINEW_FORMAT_OGG] = SF_FORMAT_OGG,
        [SINEW_FORMAT_CAF] = SF_FORMAT_CAF,   [SINEW_FORMAT_W64] = SF_FORMAT_W64,
        [SINEW_FORMAT_RF64] = SF_FORMAT_RF64,
    };
    int n_bits = count_bits(format, shape->samples);
    double n_bytes = (double)shape->n_frames * shape->n_channels * (n_bits > 0 ? n_bits : 32) / 8;
    int encoding = n_bits == 16 ? SF_FORMAT_PCM_16 : SF_FORMAT_PCM_24;

    if (n_bits == 0)
        encoding = format == SINEW_FORMAT_OGG ? SF_FORMAT_VORBIS : SF_FORMAT_FLOAT;
    if (format == SINEW_FORMAT_FLAC && n_bits == 0)
        return sinew_fail(error, SINEW_ERROR_INVALID,
                          _("FLAC cannot hold floating-point samples; use 16 or 24 bits"));
    if (format == SINEW_FORMAT_AIFF && n_bytes > MAX_32_BIT_FILE_BYTES / 2)
        return sinew_fail(error, SINEW_ERROR_LIMIT,
                          _("the sound is too long for AIFF, which ends at 2 GB; use WAV or CAF"));
    if (format == SINEW_FORMAT_WAV && n_bytes > MAX_32_BIT_FILE_BYTES) {
        sinew_job_notice(job, _("The sound is too long for plain WAV, so it is written as RF64."));
        format = SINEW_FORMAT_RF64;
    }

    *info = (SF_INFO){.samplerate = (int)shape->rate_hz,
                      .channels = (int)shape->n_channels,
                      .format = containers[format] | encoding};
    if (!sf_format_check(info) ||
        (format == SINEW_FORMAT_OGG && shape->rate_hz > VORBIS_MAX_RATE_HZ))
        return sinew_fail(error, SINEW_ERROR_INVALID,
                          ngettext("%s cannot hold %u channel at %u Hz",
                                   "%s cannot hold %u channels at %u Hz", shape->n_channels),
                          _(sinew_formats[format].description), shape->n_channels, shape->rate_hz);
    return TRUE;
}

static gboolean
open_encoder(SinewSoundWriter *writer, const char *path, const SinewSoundShape *shape,
             SinewJob *job, GError **error)
{
    SF_VIRTUAL_IO functions = {get_length, seek, NULL, write_bytes, tell};
    double quality = VORBIS_QUALITY;
    SinewFormat format;
    SF_INFO info;

    if (!sinew_format_for_output(path, &format, NULL) ||
        sinew_formats[format].kind != SINEW_FILE_SOUND)
        return sinew_fail(error, SINEW_ERROR_FORMAT,
                          _("the extension is not that of a sound that Sinew writes; use .wav, "
                            ".flac, .aiff or .ogg"));
    if (!choose_encoding(format, shape, &info, job, error) ||
        (writer->file = sinew_atomic_file_new(path, error)) == NULL)
        return FALSE;

    writer->n_bits = count_bits(format, shape->samples);
    writer->clips = writer->n_bits > 0 || format == SINEW_FORMAT_OGG;
    writer->encoder = sf_open_virtual(&functions, SFM_WRITE, &info, writer);
    if (!check_encoder(writer, writer->encoder != NULL, error))
        return FALSE;

    /* The PEAK chunk holds the time of day, which would make equal exports differ. */
    if ((info.format & SF_FORMAT_TYPEMASK) != SF_FORMAT_RF64)
        sf_command(writer->encoder, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
    if (format == SINEW_FORMAT_OGG)
        sf_command(writer->encoder, SFC_SET_VBR_ENCODING_QUALITY, &quality, sizeof quality);
    /* Without this, a FLAC or Ogg file that gets no samples gets no header. */
    if (shape->n_frames == 0)
        sf_command(writer->encoder, SFC_UPDATE_HEADER_NOW, NULL, 0);
    return TRUE;
}

SinewSoundWriter *
sinew_sound_writer_new(const char *path, const SinewSoundShape *shape, SinewJob *job,
                       GError **error)
{
    g_autoptr(SinewSoundWriter) writer = g_new0(SinewSoundWriter, 1);
    gsize block_size = (gsize)BLOCK_FRAMES * shape->n_channels;

    if (!open_encoder(writer, path, shape, job, error))
        return NULL;
    writer->n_channels = shape->n_channels;
    writer->report.gain = 1;
    writer->floats = g_new(float, block_size);
    writer->integers = g_new(int, block_size);
    if (writer->n_bits == 16)
        writer->dither = g_rand_new_with_seed(1);
    return g_steal_pointer(&writer);
}

void
sinew_sound_writer_free(SinewSoundWriter *writer)
{
    g_clear_pointer(&writer->encoder, sf_close);
    g_clear_pointer(&writer->file, sinew_atomic_file_free);
    g_clear_pointer(&writer->dither, g_rand_free);
    g_clear_error(&writer->failure);
    g_free(writer->floats);
    g_free(writer->integers);
    g_free(writer);
}

void
sinew_sound_writer_set_gain(SinewSoundWriter *writer, double gain)
{
    writer->report.gain = gain;
}

SINEW_VECTORIZED static void
scale(const float *restrict from, gsize n_frames, double gain, float *restrict to, gsize stride)
{
    if (stride == 1)
        for (gsize i = 0; i < n_frames; i++)
            to[i] = (float)(from[i] * gain);
    else
        for (gsize i = 0; i < n_frames; i++)
            to[i * stride] = (float)(from[i] * gain);
}

SINEW_VECTORIZED static guint
count_overs(const float *samples, gsize n_samples)
{
    guint n_overs = 0;

    for (gsize i = 0; i < n_samples; i++)
        n_overs += fabsf(samples[i]) > 1;
    return n_overs;
}

/* Interleaves, scales and measures. Returns FALSE if a sample is not finite. */
static gboolean
gather(SinewSoundWriter *writer, float *const *channels, gsize start, gsize n_frames)
{
    gsize n_samples = n_frames * writer->n_channels;

    for (guint channel = 0; channel < writer->n_channels; channel++)
        scale(channels[channel] + start, n_frames, writer->report.gain, writer->floats + channel,
              writer->n_channels);

    float peak = sinew_find_peak(writer->floats, n_samples);

    writer->report.peak = fmax(writer->report.peak, peak);
    writer->report.n_overs += peak > 1 ? count_overs(writer->floats, n_samples) : 0;
    return isfinite(peak);
}

/* Triangular, over ±1 step. */
static double
next_dither(GRand *generator)
{
    guint32 bits = g_rand_int(generator);

    return ((double)(bits >> 16) - (double)(bits & 0xffff)) / 65536;
}

/* libsndfile's own conversion wraps overs, and scales differently from its reading. It takes
 * integers of any width in the top bits of an int. Silence gets no dither. */
static void
quantise(SinewSoundWriter *writer, gsize n_samples)
{
    const double full_scale = 1 << (writer->n_bits - 1);
    const int step = 1 << (32 - writer->n_bits);

    for (gsize i = 0; i < n_samples; i++) {
        double level = writer->floats[i] * full_scale;

        if (writer->dither != NULL && level != 0)
            level += next_dither(writer->dither);
        writer->integers[i] = (int)lrint(CLAMP(level, -full_scale, full_scale - 1)) * step;
    }
}

static sf_count_t
encode(SinewSoundWriter *writer, gsize n_frames)
{
    gsize n_samples = n_frames * writer->n_channels;

    if (writer->n_bits > 0) {
        quantise(writer, n_samples);
        return sf_writef_int(writer->encoder, writer->integers, (sf_count_t)n_frames);
    }
    for (gsize i = 0; writer->clips && i < n_samples; i++)
        writer->floats[i] = CLAMP(writer->floats[i], -1, 1);
    return sf_writef_float(writer->encoder, writer->floats, (sf_count_t)n_frames);
}

gboolean
sinew_sound_writer_write(SinewSoundWriter *writer, float *const *channels, gsize n_frames,
                         GError **error)
{
    for (gsize start = 0; start < n_frames; start += BLOCK_FRAMES) {
        gsize n = MIN(BLOCK_FRAMES, n_frames - start);

        if (!gather(writer, channels, start, n))
            return sinew_fail(error, SINEW_ERROR_INVALID,
                              _("the sound has a sample that is not a finite number"));
        if (!check_encoder(writer, encode(writer, n) == (sf_count_t)n, error))
            return FALSE;
    }
    return TRUE;
}

gboolean
sinew_sound_writer_commit(SinewSoundWriter *writer, SinewExportReport *report, GError **error)
{
    writer->report.clipped = writer->clips && writer->report.n_overs > 0;
    if (report != NULL)
        *report = writer->report;
    return check_encoder(writer, sf_close(g_steal_pointer(&writer->encoder)) == 0, error) &&
           sinew_atomic_file_commit(writer->file, SINEW_REPEATABLE, error);
}
