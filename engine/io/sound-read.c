/* Sounds come in through libsndfile, which trusts a header more than is safe. */
#include "base/job.h"
#include "io/input.h"
#include "io/sound-header.h"
#include "model/sound.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <sinew/file.h>
#include <sndfile.h>

enum {
    BLOCK_FRAMES = 4096,
    /* A header that promises more samples than this for each byte is checked by decoding. */
    PLAUSIBLE_SAMPLES_PER_BYTE = 32,
};

typedef struct {
    const char *path;
    SinewInput input;
    SinewHeaderPatch patch;
    SNDFILE *file;
    SF_INFO info;
    float *block;
} Reader;

static void
reader_clear(Reader *reader)
{
    g_clear_pointer(&reader->file, sf_close);
    sinew_input_clear(&reader->input);
    g_free(reader->block);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static sf_count_t
get_length(void *data)
{
    return (sf_count_t)((Reader *)data)->input.size;
}

static sf_count_t
tell(void *data)
{
    return ftello(((Reader *)data)->input.stream);
}

static sf_count_t
seek(sf_count_t offset, int whence, void *data)
{
    return fseeko(((Reader *)data)->input.stream, offset, whence) == 0 ? tell(data) : -1;
}

static sf_count_t
read_patched(void *bytes, sf_count_t count, void *data)
{
    Reader *reader = data;
    sf_count_t start = tell(data);
    gsize n_read = fread(bytes, 1, count, reader->input.stream);

    sinew_header_patch_apply(&reader->patch, bytes, start, n_read);
    return (sf_count_t)n_read;
}

/* These have no header, and libsndfile knows them by their names. */
static gboolean
is_known_by_name(const char *path)
{
    g_autofree char *name = g_ascii_strdown(path, -1);

    return g_str_has_suffix(name, ".gsm") || g_str_has_suffix(name, ".vox") ||
           g_str_has_suffix(name, ".sd2");
}

static gboolean
open_decoder(Reader *reader, GError **error)
{
    static GMutex lock; /* libsndfile keeps the cause of a failed opening in a global */
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    SF_VIRTUAL_IO functions = {get_length, seek, read_patched, NULL, tell};

    g_clear_pointer(&reader->file, sf_close);
    reader->info = (SF_INFO){0};
    seek(0, SEEK_SET, reader);
    reader->file = is_known_by_name(reader->path)
                       ? sf_open(reader->path, SFM_READ, &reader->info)
                       : sf_open_virtual(&functions, SFM_READ, &reader->info, reader);
    if (reader->file == NULL && sf_error(NULL) == SF_ERR_UNRECOGNISED_FORMAT)
        return sinew_fail(error, SINEW_ERROR_FORMAT,
                          _("this is not a sound, nor a file of partials that Sinew reads"));
    if (reader->file == NULL)
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the sound is damaged or cut short (%s)"),
                          sf_strerror(NULL));
    return sinew_check_rate(reader->info.samplerate, error) &&
           sinew_check_channels(reader->info.channels, error);
}

/* How many frames to make room for. A number past the limits is left for the sound to refuse. */
static gboolean
count_frames(Reader *reader, sf_count_t *n_frames, SinewJob *job, GError **error)
{
    const SF_INFO info = reader->info;
    sf_count_t limit =
        MIN(SINEW_MAX_SAMPLES / info.channels, (sf_count_t)SINEW_MAX_SECONDS * info.samplerate);
    sf_count_t plausible = get_length(reader) * PLAUSIBLE_SAMPLES_PER_BYTE / info.channels;

    *n_frames = MAX(info.frames, 0);
    if (info.frames <= plausible || (info.frames > limit && info.frames != SF_COUNT_MAX))
        return TRUE;

    sf_count_t n_read;
    for (*n_frames = 0; *n_frames <= limit; *n_frames += n_read) {
        if (!sinew_job_report(job, 0, error))
            return FALSE;
        if ((n_read = sf_readf_float(reader->file, reader->block, BLOCK_FRAMES)) <= 0)
            break;
    }
    return open_decoder(reader, error);
}

static gboolean
store_block(SinewSound *sound, gsize start, const float *block, gsize n_frames, GError **error)
{
    for (gsize i = start; i < start + n_frames; i++) {
        for (guint channel = 0; channel < sound->n_channels; channel++) {
            float sample = sound->channels[channel][i] = *block++;

            if (fabsf(sample) <= SINEW_MAX_AMPLITUDE)
                continue;
            return sinew_fail(error, isfinite(sample) ? SINEW_ERROR_LIMIT : SINEW_ERROR_DAMAGED,
                              _("the sample at %.6f s in channel %u is %g, but must be a number "
                                "within ±%.0f"),
                              (double)i / sound->rate_hz, channel + 1, sample, SINEW_MAX_AMPLITUDE);
        }
    }
    return TRUE;
}

/* Shortens the sound to what could be decoded. */
static gboolean
decode(Reader *reader, SinewSound *sound, SinewJob *job, GError **error)
{
    gsize done = 0;

    while (done < sound->n_frames) {
        sf_count_t wanted = (sf_count_t)MIN(BLOCK_FRAMES, sound->n_frames - done);
        sf_count_t n_read = sf_readf_float(reader->file, reader->block, wanted);

        if (n_read <= 0)
            break;
        if (!store_block(sound, done, reader->block, n_read, error) ||
            !sinew_job_report(job, (double)done / (double)sound->n_frames, error))
            return FALSE;
        done += n_read;
    }
    sound->n_frames = done;
    return done > 0 || sinew_fail(error, SINEW_ERROR_DAMAGED, _("the sound has no samples"));
}

/* libsndfile mends a length that runs past the end of the file, and says so only in its log. */
static gboolean
log_tells_of_cut(SNDFILE *file)
{
    char log[16384] = "";

    sf_command(file, SFC_GET_LOG_INFO, log, sizeof log);
    return g_regex_match_simple("^ *(riff|Data Size) *: \\d+ \\(should be|truncated|"
                                "lacks an end-of-stream|without an End-Of-Stream",
                                log, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

static SinewSound *
read_sound(Reader *reader, SinewJob *job, GError **error)
{
    sf_count_t n_frames;

    if (!sinew_input_open(&reader->input, reader->path, error))
        return NULL;
    reader->patch = sinew_header_patch_find(&reader->input);
    reader->block = g_new(float, BLOCK_FRAMES *SINEW_MAX_CHANNELS);
    if (!open_decoder(reader, error) || !count_frames(reader, &n_frames, job, error))
        return NULL;

    g_autoptr(SinewSound) sound =
        sinew_sound_new(reader->info.samplerate, reader->info.channels, n_frames, error);
    if (sound == NULL || !decode(reader, sound, job, error))
        return NULL;

    /* A FLAC file that was written to a pipe does not know its length, and is whole. */
    gboolean streamed = reader->info.frames == SF_COUNT_MAX &&
                        (reader->info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC;
    if (reader->patch.size > 0 && !reader->patch.cut_short)
        sinew_job_notice(job,
                         _("The sound's header gives no length, as when a recording is cut off. "
                           "The %.3f s that the file holds were read."),
                         sinew_sound_get_seconds(sound));
    else if (((sf_count_t)sound->n_frames < reader->info.frames && !streamed) ||
             reader->patch.cut_short || log_tells_of_cut(reader->file))
        sinew_job_notice(job,
                         _("The sound is cut short. The %.3f s that the file holds were read."),
                         sinew_sound_get_seconds(sound));
    return g_steal_pointer(&sound);
}

SinewSound *
sinew_sound_load(const char *path, SinewJob *job, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);

    g_auto(Reader) reader = {.path = path};
    SinewSound *sound = read_sound(&reader, job, error);

    if (sound == NULL)
        sinew_prefix_error_with_path(error, path);
    return sound;
}
