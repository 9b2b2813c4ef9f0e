/* Threads render chunks into a ring. Whichever thread finds the oldest chunk ready writes it, while
 * the others go on rendering. */
#include "io/export.h"

#include "base/job.h"
#include "io/failure.h"

#include <glib/gi18n-lib.h>

enum {
    CHUNK_FRAMES = 2 * SINEW_SYNTH_SPAN,
    SLOTS_PER_THREAD = 4,
};

typedef struct {
    float *channels[SINEW_MAX_CHANNELS]; /* one allocation, made on first use */
    gboolean ready;
} Slot;

typedef struct {
    gint64 first_frame, n_frames;
    guint n_channels, n_threads, n_slots;
    SinewRenderer **renderers; /* by thread; all but the first are made on first use */
    Slot *slots;
    SinewSoundWriter *writer; /* NULL while looking for the peak */
    float peak;

    GMutex lock; /* guards the fields below, and each slot's `ready` */
    GCond progressed;
    gsize n_consumed; /* chunks */
    gboolean consuming;
    GError *failure;
} Pipeline;

static void
pipeline_clear(Pipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_threads; i++)
        g_clear_pointer(&pipeline->renderers[i], sinew_renderer_free);
    for (guint i = 0; i < pipeline->n_slots; i++)
        g_free(pipeline->slots[i].channels[0]);
    g_free(pipeline->renderers);
    g_free(pipeline->slots);
    g_mutex_clear(&pipeline->lock);
    g_cond_clear(&pipeline->progressed);
    g_clear_error(&pipeline->failure);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pipeline, pipeline_clear)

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
get_chunk_start(const Pipeline *pipeline, gsize chunk)
{
    gint64 first = pipeline->first_frame;

    return CLAMP((first / CHUNK_FRAMES + (gint64)chunk) * CHUNK_FRAMES, first,
                 first + pipeline->n_frames);
}

static gsize
get_chunk_frames(const Pipeline *pipeline, gsize chunk)
{
    return get_chunk_start(pipeline, chunk + 1) - get_chunk_start(pipeline, chunk);
}

/* With the lock held, which it lets go of while it works. */
static void
consume_ready_chunks(Pipeline *pipeline)
{
    while (!pipeline->consuming && pipeline->failure == NULL) {
        Slot *slot = &pipeline->slots[pipeline->n_consumed % pipeline->n_slots];
        GError *error = NULL;

        if (!slot->ready)
            return;

        gsize n_frames = get_chunk_frames(pipeline, pipeline->n_consumed);
        pipeline->consuming = TRUE;
        g_mutex_unlock(&pipeline->lock);
        if (pipeline->writer != NULL)
            sinew_sound_writer_write(pipeline->writer, slot->channels, n_frames, &error);
        else
            pipeline->peak =
                find_peak(pipeline->peak, slot->channels, pipeline->n_channels, n_frames);
        g_mutex_lock(&pipeline->lock);
        pipeline->consuming = slot->ready = FALSE;
        pipeline->n_consumed++;
        pipeline->failure = error;
        g_cond_broadcast(&pipeline->progressed);
    }
}

static gboolean
wait_for_slot(Pipeline *pipeline, gsize chunk)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pipeline->lock);

    while (pipeline->failure == NULL && chunk >= pipeline->n_consumed + pipeline->n_slots)
        g_cond_wait(&pipeline->progressed, &pipeline->lock);
    return pipeline->failure == NULL;
}

static void
render_chunk(gsize chunk, guint worker, gpointer data)
{
    Pipeline *pipeline = data;
    SinewRenderer **renderer = &pipeline->renderers[worker];
    Slot *slot = &pipeline->slots[chunk % pipeline->n_slots];

    if (!wait_for_slot(pipeline, chunk))
        return;
    if (slot->channels[0] == NULL) {
        slot->channels[0] = g_new(float, (gsize)CHUNK_FRAMES * pipeline->n_channels);
        for (guint channel = 1; channel < pipeline->n_channels; channel++)
            slot->channels[channel] = slot->channels[channel - 1] + CHUNK_FRAMES;
    }
    if (*renderer == NULL)
        *renderer = sinew_renderer_copy(pipeline->renderers[0]);
    sinew_renderer_render(*renderer, get_chunk_start(pipeline, chunk),
                          get_chunk_frames(pipeline, chunk), slot->channels);

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pipeline->lock);
    slot->ready = TRUE;
    consume_ready_chunks(pipeline);
}

/* One pass over the sound, whose progress fills `from` to `to`. */
static gboolean
run_pass(Pipeline *pipeline, SinewJob *job, double from, double to, GError **error)
{
    g_autoptr(SinewJob) stage = sinew_job_new_stage(job, from, to);
    gsize n_chunks =
        (pipeline->first_frame % CHUNK_FRAMES + pipeline->n_frames + CHUNK_FRAMES - 1) /
        CHUNK_FRAMES;

    pipeline->n_consumed = 0;
    if (!sinew_job_run_parallel(stage, n_chunks, render_chunk, pipeline, error))
        return FALSE;
    if (pipeline->failure == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&pipeline->failure));
    return FALSE;
}

static gboolean
choose_range(Pipeline *pipeline, const SinewExportOptions *options, guint rate_hz, GError **error)
{
    gint64 end_frame = sinew_renderer_get_n_frames(pipeline->renderers[0]);
    double end = options->end != 0 ? options->end : (double)end_frame / rate_hz;

    if (!(end <= SINEW_MAX_SECONDS + 1))
        return sinew_fail(error, SINEW_ERROR_LIMIT,
                          _("the sound would last %.0f s, but the limit is %.0f s"), end,
                          SINEW_MAX_SECONDS);
    if (!(options->start >= 0 && (options->start < end || (options->start == 0 && end == 0))))
        return sinew_fail(error, SINEW_ERROR_INVALID,
                          _("there is nothing to export from %g s to %g s"), options->start, end);
    pipeline->first_frame = llrint(options->start * rate_hz);
    pipeline->n_frames = llrint(end * rate_hz) - pipeline->first_frame;
    return TRUE;
}

static gboolean
export_document(SinewDocument *document, const char *path, const SinewExportOptions *options,
                SinewExportReport *report, SinewJob *job, GError **error)
{
    g_autoptr(SinewJob) preparing = sinew_job_new_stage(job, 0, 0.01);
    guint n_threads = sinew_job_get_n_threads(job);
    g_auto(Pipeline) pipeline = {

        .n_channels = sinew_document_get_n_channels(document),
        .n_threads = n_threads,
        .n_slots = n_threads > 1 ? n_threads * SLOTS_PER_THREAD : 1,
        .renderers = g_new0(SinewRenderer *, n_threads),
        .slots = g_new0(Slot, (gsize)n_threads * SLOTS_PER_THREAD),
    };
    guint rate_hz = options->render.synth.rate_hz;

    g_mutex_init(&pipeline.lock);
    g_cond_init(&pipeline.progressed);
    if (rate_hz == 0)
        rate_hz = sinew_document_get_rate(document);
    if (!sinew_check_rate(rate_hz, error))
        return FALSE;

    SinewRenderOptions render = options->render;

    render.sweep_frames = (gsize)pipeline.n_slots * CHUNK_FRAMES;
    pipeline.renderers[0] = sinew_renderer_new_full(document, &render, preparing, error);
    if (pipeline.renderers[0] == NULL || !choose_range(&pipeline, options, rate_hz, error))
        return FALSE;

    SinewSoundShape shape = {rate_hz, pipeline.n_channels, pipeline.n_frames, options->samples};
    g_autoptr(SinewSoundWriter) writer = sinew_sound_writer_new(path, &shape, job, error);
    if (writer == NULL || (options->normalize && !run_pass(&pipeline, job, 0, 0.5, error)))
        return FALSE;
    sinew_sound_writer_set_gain(writer, get_normalizing_gain(pipeline.peak));
    pipeline.writer = writer;
    return run_pass(&pipeline, job, options->normalize ? 0.5 : 0, 1, error) &&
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
        float *channels[SINEW_MAX_CHANNELS];

        for (guint channel = 0; channel < sound->n_channels; channel++)
            channels[channel] = sound->channels[channel] + start;
        if (!sinew_sound_writer_write(writer, channels, MIN(CHUNK_FRAMES, sound->n_frames - start),
                                      error) ||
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
