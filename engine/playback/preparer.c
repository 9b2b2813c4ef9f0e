#include "playback/preparer.h"

#include "render/residual.h"

#define HEAD_START_SECONDS 0.04 /* of a new feed, rendered before it is offered */
#define SLOW_US (200 * G_TIME_SPAN_MILLISECOND)

struct SinewPreparer {
    GThread *thread;
    GPtrArray *made; /* the thread's own references, which outlast all others */

    GMutex lock; /* guards the rest */
    GCond changed;
    gboolean is_ending;
    SinewDocument *document;
    SinewRenderOptions options;
    gboolean is_due;           /* the request has changed since the last feed was begun */
    GCancellable *cancellable; /* of the feed in hand, or NULL */
    gboolean is_withdrawn;     /* it must not be offered, even if it is finished */
    gint64 begun_us;
    double seconds;
    SinewFeed *feed;
    GError *error;
};

static void
free_unused_feeds(SinewPreparer *preparer)
{
    for (guint i = preparer->made->len; i-- > 0;)
        if (!sinew_feed_is_shared(preparer->made->pdata[i]))
            g_ptr_array_remove_index_fast(preparer->made, i);
}

/* Called with the lock, which it lets go of meanwhile. */
static void
make_feed(SinewPreparer *preparer, SinewDocument *document, SinewRenderOptions options)
{
    g_autoptr(GCancellable) cancellable = g_object_ref(preparer->cancellable);
    g_autoptr(SinewJob) job = sinew_job_new(1, cancellable, NULL, NULL);
    g_autoptr(GError) error = NULL;
    gint64 frame = llround(preparer->seconds * options.synth.rate_hz);
    SinewStep unheard;

    g_mutex_unlock(&preparer->lock);
    free_unused_feeds(preparer);

    SinewFeed *feed = sinew_feed_new(document, &options, job, &error);
    if (feed != NULL) {
        sinew_feed_read(feed, frame, 1, &unheard);
        sinew_feed_read(feed, frame + llround(HEAD_START_SECONDS * options.synth.rate_hz), 1,
                        &unheard);
        g_ptr_array_add(preparer->made, feed);
    }

    g_mutex_lock(&preparer->lock);
    if (preparer->is_withdrawn || (feed == NULL && g_cancellable_is_cancelled(cancellable)))
        return;
    g_clear_pointer(&preparer->feed, sinew_feed_unref);
    preparer->feed = feed != NULL ? sinew_feed_ref(feed) : NULL;
    g_clear_error(&preparer->error);
    preparer->error = g_steal_pointer(&error);
}

static void
serve_request(SinewPreparer *preparer)
{
    g_autoptr(SinewDocument) document = sinew_document_ref(preparer->document);
    SinewRenderOptions options = preparer->options;

    preparer->is_due = preparer->is_withdrawn = FALSE;
    preparer->cancellable = g_cancellable_new();
    preparer->begun_us = g_get_monotonic_time();

    /* An edit during playback is heard at once, and a residual that it stretched follows. */
    if (preparer->feed != NULL && options.layer == SINEW_LAYER_RESULT &&
        sinew_residual_awaits_reshaping(document))
        make_feed(preparer, document,
                  (SinewRenderOptions){.synth = options.synth, .layer = SINEW_LAYER_PARTIALS});
    if (!g_cancellable_is_cancelled(preparer->cancellable))
        make_feed(preparer, document, options);
    g_clear_object(&preparer->cancellable);
}

static gpointer
serve(gpointer data)
{
    SinewPreparer *preparer = data;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&preparer->lock);

    while (!preparer->is_ending) {
        if (preparer->is_due && preparer->document != NULL && preparer->options.synth.rate_hz > 0)
            serve_request(preparer);
        else
            g_cond_wait(&preparer->changed, &preparer->lock);
    }
    return NULL;
}

SinewPreparer *
sinew_preparer_new(void)
{
    SinewPreparer *preparer = g_new0(SinewPreparer, 1);

    g_mutex_init(&preparer->lock);
    g_cond_init(&preparer->changed);
    preparer->made = g_ptr_array_new_with_free_func((GDestroyNotify)sinew_feed_unref);
    preparer->thread = g_thread_new("sinew-preparer", serve, preparer);
    return preparer;
}

void
sinew_preparer_free(SinewPreparer *preparer)
{
    g_mutex_lock(&preparer->lock);
    preparer->is_ending = TRUE;
    g_cancellable_cancel(preparer->cancellable);
    g_cond_signal(&preparer->changed);
    g_mutex_unlock(&preparer->lock);
    g_thread_join(preparer->thread);

    g_clear_pointer(&preparer->feed, sinew_feed_unref);
    g_clear_pointer(&preparer->document, sinew_document_unref);
    g_ptr_array_unref(preparer->made);
    g_clear_error(&preparer->error);
    g_cond_clear(&preparer->changed);
    g_mutex_clear(&preparer->lock);
    g_free(preparer);
}

/* Whether the slow part of preparing one document serves the other too. */
static gboolean
share_slow_work(const SinewDocument *a, const SinewDocument *b)
{
    SinewResidual first = sinew_document_get_residual(a), second = sinew_document_get_residual(b);

    return sinew_document_get_source(a) == sinew_document_get_source(b) &&
           first.stretch == second.stretch && first.semitones == second.semitones;
}

void
sinew_preparer_request(SinewPreparer *preparer, SinewDocument *document,
                       const SinewRenderOptions *options)
{
    g_autoptr(SinewDocument) replaced = NULL; /* freed after the lock has gone */
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&preparer->lock);
    guint rate_hz = preparer->options.synth.rate_hz;

    replaced = preparer->document;
    if (replaced != NULL && !share_slow_work(replaced, document))
        g_cancellable_cancel(preparer->cancellable);
    preparer->document = sinew_document_ref(document);
    preparer->options = *options;
    preparer->options.synth.rate_hz = rate_hz;
    preparer->is_due = TRUE;
    g_cond_signal(&preparer->changed);
}

void
sinew_preparer_set_rate(SinewPreparer *preparer, guint rate_hz)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&preparer->lock);

    if (rate_hz == preparer->options.synth.rate_hz)
        return;
    g_cancellable_cancel(preparer->cancellable);
    g_clear_pointer(&preparer->feed, sinew_feed_unref);
    preparer->options.synth.rate_hz = rate_hz;
    preparer->is_due = preparer->is_withdrawn = TRUE;
    g_cond_signal(&preparer->changed);
}

SinewFeed *
sinew_preparer_dup_feed(SinewPreparer *preparer, double seconds)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&preparer->lock);

    preparer->seconds = seconds;
    return preparer->feed != NULL ? sinew_feed_ref(preparer->feed) : NULL;
}

gboolean
sinew_preparer_is_slow(SinewPreparer *preparer)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&preparer->lock);

    return preparer->cancellable != NULL && g_get_monotonic_time() - preparer->begun_us > SLOW_US;
}

GError *
sinew_preparer_take_error(SinewPreparer *preparer)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&preparer->lock);

    return g_steal_pointer(&preparer->error);
}
