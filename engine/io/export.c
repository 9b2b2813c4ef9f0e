/* Threads render chunks, which are written in order. */
#include "io/export.h"

#include "base/pipeline.h"
#include "dsp/block.h"
#include "io/failure.h"

#include <glib/gi18n-lib.h>

enum {
    CHUNK_FRAMES = 2 * SINEW_SYNTH_SPAN,
    SLOTS_PER_THREAD = 4,
};

typedef struct {
    gint64 first_frame, n_frames;
    gsize n_chunks;
    guint n_channels, n_threads, n_slots;
    SinewRenderer **renderers; /* by thread; all but the first are made on first use */
    SinewBlock *slots;         /* likewise empty until then */
    SinewJob *job;             /* of the pass */
    SinewSoundWriter *writer;  /* NULL while looking for the peak */
    float peak;
} Work;

static void
work_clear(Work *work)
{
    for (guint i = 0; i < work->n_threads; i++)
        g_clear_pointer(&work->renderers[i], sinew_renderer_free);
    for (guint i = 0; i < work->n_slots; i++)
        sinew_block_clear(&work->slots[i]);
    g_free(work->renderers);
    g_free(work->slots);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Work, work_clear)

static float
find_peak(float peak, float *const *channels, guint n_channels, gsize n_frames)
{
    for (guint channel = 0; channel < n_channels; channel++)
        peak = fmaxf(peak, sinew_find_peak(channels[channel], n_frames));
    return peak;
}

static double
get_normalizing_gain(float peak)
{
    return peak > 0 ? sinew_db_to_gain(SINEW_NORMALIZED_PEAK_DB) / peak : 1;
}

/* Chunks end where the synthesizer's spans do, so that no span is rendered twice. */
static gint64
get_chunk_start(const Work *work, gsize chunk)
{
    gint64 first = work->first_frame;

    return CLAMP((first / CHUNK_FRAMES + (gint64)chunk) * CHUNK_FRAMES, first,
                 first + work->n_frames);
}

static gsize
get_chunk_frames(const Work *work, gsize chunk)
{
    return get_chunk_start(work, chunk + 1) - get_chunk_start(work, chunk);
}

/* Partials often end all at once, which makes the last chunk the dearest. It is begun as early as
 * its slot can wait, while the other threads still have work. */
static gsize
get_early_item(const Work *work)
{
    return work->n_chunks - MIN(work->n_chunks, work->n_slots);
}

static gsize
get_chunk(const Work *work, gsize item)
{
    gsize early = get_early_item(work);

    return item < early ? item : item == early ? work->n_chunks - 1 : item - 1;
}

static gboolean
has_item(gsize item, gpointer work)
{
    return item < ((Work *)work)->n_chunks;
}

static void
render_item(gsize item, guint worker, gpointer data)
{
    Work *work = data;
    SinewRenderer **renderer = &work->renderers[worker];
    SinewBlock *slot = &work->slots[item % work->n_slots];
    gsize chunk = get_chunk(work, item);

    if (slot->channels[0] == NULL)
        *slot = sinew_block_new(work->n_channels, CHUNK_FRAMES);
    if (*renderer == NULL)
        *renderer = sinew_renderer_copy(work->renderers[0]);
    sinew_renderer_render(*renderer, get_chunk_start(work, chunk), get_chunk_frames(work, chunk),
                          slot->channels);
}

static gboolean
use_item(Work *work, gsize item, GError **error)
{
    float *const *channels = work->slots[item % work->n_slots].channels;
    gsize n_frames = get_chunk_frames(work, get_chunk(work, item));

    if (work->writer != NULL)
        return sinew_sound_writer_write(work->writer, channels, n_frames, error);
    work->peak = find_peak(work->peak, channels, work->n_channels, n_frames);
    return TRUE;
}

static gboolean
take_item(gsize item, gpointer data, GError **error)
{
    Work *work = data;
    gsize early = get_early_item(work);

    return sinew_job_report(work->job, (double)(item + 1) / (double)work->n_chunks, error) &&
           (item == early || use_item(work, item, error)) &&
           (item + 1 < work->n_chunks || use_item(work, early, error));
}

/* One pass over the sound, whose progress fills `from` to `to`. */
static gboolean
run_pass(Work *work, SinewJob *job, double from, double to, GError **error)
{
    g_autoptr(SinewJob) stage = sinew_job_new_stage(job, from, to);
    guint n_threads = (guint)MIN(work->n_threads, work->n_chunks);
    SinewPipeline pipeline = {n_threads, work->n_slots, has_item, render_item, take_item};

    work->job = stage;
    return sinew_pipeline_run(&pipeline, work, error);
}

static gboolean
choose_range(Work *work, const SinewExportOptions *options, GError **error)
{
    guint rate_hz = sinew_renderer_get_rate(work->renderers[0]);
    gint64 end_frame = sinew_renderer_get_n_frames(work->renderers[0]);
    double end = options->end != 0 ? options->end : (double)end_frame / rate_hz;

    if (!sinew_check_length(end, error))
        return FALSE;
    if (!(options->start >= 0 && (options->start < end || (options->start == 0 && end == 0))))
        return sinew_fail(error, SINEW_ERROR_INVALID,
                          _("there is nothing to export from %g s to %g s"), options->start, end);
    work->first_frame = llrint(options->start * rate_hz);
    work->n_frames = llrint(end * rate_hz) - work->first_frame;
    work->n_chunks = (work->first_frame % CHUNK_FRAMES + work->n_frames - 1) / CHUNK_FRAMES + 1;
    return TRUE;
}

static gboolean
export_document(SinewDocument *document, const char *path, const SinewExportOptions *options,
                SinewExportReport *report, SinewJob *job, GError **error)
{
    g_autoptr(SinewJob) preparing = sinew_job_new_stage(job, 0, 0.01);
    guint n_threads = sinew_job_get_n_threads(job);
    g_auto(Work) work = {
        .n_channels = sinew_document_get_n_channels(document),
        .n_threads = n_threads,
        .n_slots = n_threads > 1 ? n_threads * SLOTS_PER_THREAD : 1,
        .renderers = g_new0(SinewRenderer *, n_threads),
        .slots = g_new0(SinewBlock, (gsize)n_threads * SLOTS_PER_THREAD),
    };
    SinewRenderOptions render = options->render;

    /* A ring of chunks can be in hand, and the early one a ring beyond those. */
    render.sweep_frames = (gsize)2 * work.n_slots * CHUNK_FRAMES;
    work.renderers[0] = sinew_renderer_new_full(document, &render, preparing, error);
    if (work.renderers[0] == NULL || !choose_range(&work, options, error))
        return FALSE;

    SinewSoundShape shape = {sinew_renderer_get_rate(work.renderers[0]), work.n_channels,
                             work.n_frames, options->samples};
    g_autoptr(SinewSoundWriter) writer = sinew_sound_writer_new(path, &shape, job, error);
    if (writer == NULL || (options->normalize && !run_pass(&work, job, 0, 0.5, error)))
        return FALSE;
    sinew_sound_writer_set_gain(writer, get_normalizing_gain(work.peak));
    work.writer = writer;
    return run_pass(&work, job, options->normalize ? 0.5 : 0, 1, error) &&
           sinew_sound_writer_commit(writer, report, error);
}

gboolean
sinew_export(SinewDocument *document, const char *path, const SinewExportOptions *options,
             SinewExportReport *report, SinewJob *job, GError **error)
{
    return export_document(document, path, options, report, job, error) ||
           sinew_name_file_in_error(error, path);
}

gboolean
sinew_document_export(SinewDocument *document, const char *path, guint rate_hz,
                      SinewSampleFormat samples, double *peak, SinewJob *job, GError **error)
{
    g_return_val_if_fail(document != NULL && path != NULL, FALSE);

    SinewExportOptions options = {.render.synth.rate_hz = rate_hz, .samples = samples};
    SinewExportReport report;

    if (!sinew_export(document, path, &options, &report, job, error))
        return FALSE;
    if (peak != NULL)
        *peak = report.peak;
    if (report.clipped)
        sinew_job_notice(job, _("The sound peaks at %+.1f dB, and was clipped."),
                         sinew_gain_to_db(report.peak));
    return TRUE;
}

static gboolean
save_sound(const SinewSound *sound, const char *path, const SinewExportOptions *options,
           SinewExportReport *report, SinewJob *job, GError **error)
{
    SinewSoundShape shape = {sound->rate_hz, sound->n_channels, sound->n_frames, options->samples};
    g_autoptr(SinewSoundWriter) writer = sinew_sound_writer_new(path, &shape, job, error);

    if (writer == NULL)
        return FALSE;
    if (options->normalize)
        sinew_sound_writer_set_gain(
            writer, get_normalizing_gain(
                        find_peak(0, sound->channels, sound->n_channels, sound->n_frames)));
    for (gsize start = 0; start < sound->n_frames; start += CHUNK_FRAMES) {
        SinewBlock rest = sinew_block_from(sound->channels, sound->n_channels, start);

        if (!sinew_sound_writer_write(writer, rest.channels,
                                      MIN(CHUNK_FRAMES, sound->n_frames - start), error) ||
            !sinew_job_report(job, (double)start / (double)sound->n_frames, error))
            return FALSE;
    }
    return sinew_sound_writer_commit(writer, report, error);
}

gboolean
sinew_sound_save_full(const SinewSound *sound, const char *path, const SinewExportOptions *options,
                      SinewExportReport *report, SinewJob *job, GError **error)
{
    return save_sound(sound, path, options, report, job, error) ||
           sinew_name_file_in_error(error, path);
}

gboolean
sinew_sound_save(const SinewSound *sound, const char *path, SinewSampleFormat samples,
                 SinewExportReport *report, SinewJob *job, GError **error)
{
    return sinew_sound_save_full(sound, path, &(SinewExportOptions){.samples = samples}, report,
                                 job, error);
}
