#include "model/source.h"

#include "base/job.h"

#define WAIT_US (10 * G_TIME_SPAN_MILLISECOND) /* between two looks at the job */

enum {
    CACHE_SLOTS = 4
};

typedef struct {
    SinewReshaping reshaping;
    SinewSound *sound; /* NULL in a free slot */
    guint64 last_use;
} Slot;

struct SinewSourceCache {
    GMutex lock;
    GCond derived;
    guint64 n_uses;
    Slot slots[CACHE_SLOTS];
    GSList *in_hand; /* of SinewReshaping */
};

SinewSource *
sinew_source_new(SinewSound *sound, SinewDocument *analysed)
{
    SinewSource *source = g_atomic_rc_box_new(SinewSource);

    source->sound = sinew_sound_ref(sound);
    source->analysed = sinew_document_ref(analysed);
    source->cache = g_new0(SinewSourceCache, 1);
    g_mutex_init(&source->cache->lock);
    g_cond_init(&source->cache->derived);
    return source;
}

SinewSource *
sinew_source_ref(SinewSource *source)
{
    return g_atomic_rc_box_acquire(source);
}

static void
source_clear(gpointer data)
{
    SinewSource *source = data;

    sinew_sound_unref(source->sound);
    sinew_document_unref(source->analysed);
    for (guint i = 0; i < CACHE_SLOTS; i++)
        g_clear_pointer(&source->cache->slots[i].sound, sinew_sound_unref);
    g_cond_clear(&source->cache->derived);
    g_mutex_clear(&source->cache->lock);
    g_free(source->cache);
}

void
sinew_source_unref(SinewSource *source)
{
    g_atomic_rc_box_release_full(source, source_clear);
}

/* 0 if they are the same, as GLib's searches expect. */
static int
compare_reshapings(gconstpointer first, gconstpointer second)
{
    const SinewReshaping *a = first, *b = second;

    return a->stretch != b->stretch || a->semitones != b->semitones;
}

static gboolean
slot_holds(const Slot *slot, SinewReshaping reshaping)
{
    return slot->sound != NULL && compare_reshapings(&slot->reshaping, &reshaping) == 0;
}

/* The slot that holds `reshaping`, or else the one that has been idle longest. */
static Slot *
find_slot(SinewSourceCache *cache, SinewReshaping reshaping)
{
    Slot *oldest = cache->slots;

    for (Slot *slot = cache->slots; slot < cache->slots + CACHE_SLOTS; slot++) {
        if (slot_holds(slot, reshaping))
            return slot;
        if (slot->last_use < oldest->last_use)
            oldest = slot;
    }
    return oldest;
}

SinewSound *
sinew_source_derive(SinewSource *source, SinewReshaping reshaping, SinewDeriveFunc derive,
                    SinewJob *job, GError **error)
{
    SinewSourceCache *cache = source->cache;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&cache->lock);

    while (g_slist_find_custom(cache->in_hand, &reshaping, compare_reshapings) != NULL) {
        if (g_cancellable_set_error_if_cancelled(sinew_job_get_cancellable(job), error))
            return NULL;
        g_cond_wait_until(&cache->derived, &cache->lock, g_get_monotonic_time() + WAIT_US);
    }

    Slot *slot = find_slot(cache, reshaping);
    if (!slot_holds(slot, reshaping)) {
        cache->in_hand = g_slist_prepend(cache->in_hand, &reshaping);
        g_mutex_unlock(&cache->lock);
        SinewSound *sound = derive(source, reshaping, job, error);
        g_mutex_lock(&cache->lock);
        cache->in_hand = g_slist_remove(cache->in_hand, &reshaping);
        g_cond_broadcast(&cache->derived);
        if (sound == NULL)
            return NULL;

        slot = find_slot(cache, reshaping);
        g_clear_pointer(&slot->sound, sinew_sound_unref);
        *slot = (Slot){.reshaping = reshaping, .sound = sound};
    }
    slot->last_use = ++cache->n_uses;
    return sinew_sound_ref(slot->sound);
}

gboolean
sinew_source_remembers(SinewSource *source, SinewReshaping reshaping)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&source->cache->lock);

    return slot_holds(find_slot(source->cache, reshaping), reshaping);
}
