#include "model/source.h"

enum {
    CACHE_SLOTS = 4
};

typedef struct {
    SinewDerivation derivation;
    SinewSound *sound; /* NULL in a free slot */
    guint64 last_use;
} Slot;

struct SinewSourceCache {
    GMutex lock;
    guint64 n_uses;
    Slot slots[CACHE_SLOTS];
};

SinewSource *
sinew_source_new(SinewSound *sound, SinewDocument *analysed)
{
    SinewSource *source = g_atomic_rc_box_new(SinewSource);

    source->sound = sinew_sound_ref(sound);
    source->analysed = sinew_document_ref(analysed);
    source->cache = g_new0(SinewSourceCache, 1);
    g_mutex_init(&source->cache->lock);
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
    g_mutex_clear(&source->cache->lock);
    g_free(source->cache);
}

void
sinew_source_unref(SinewSource *source)
{
    g_atomic_rc_box_release_full(source, source_clear);
}

static gboolean
slot_holds(const Slot *slot, SinewDerivation derivation)
{
    return slot->sound != NULL && slot->derivation.rate_hz == derivation.rate_hz &&
           slot->derivation.stretch == derivation.stretch &&
           slot->derivation.semitones == derivation.semitones;
}

/* The slot that holds `derivation`, or else the one that has been idle longest. */
static Slot *
find_slot(SinewSourceCache *cache, SinewDerivation derivation)
{
    Slot *oldest = cache->slots;

    for (Slot *slot = cache->slots; slot < cache->slots + CACHE_SLOTS; slot++) {
        if (slot_holds(slot, derivation))
            return slot;
        if (slot->last_use < oldest->last_use)
            oldest = slot;
    }
    return oldest;
}

SinewSound *
sinew_source_recall(SinewSource *source, SinewDerivation derivation)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&source->cache->lock);
    Slot *slot = find_slot(source->cache, derivation);

    if (!slot_holds(slot, derivation))
        return NULL;
    slot->last_use = ++source->cache->n_uses;
    return sinew_sound_ref(slot->sound);
}

void
sinew_source_remember(SinewSource *source, SinewDerivation derivation, SinewSound *sound)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&source->cache->lock);
    Slot *slot = find_slot(source->cache, derivation);
    g_autoptr(SinewSound) replaced = slot->sound;

    *slot = (Slot){derivation, sinew_sound_ref(sound), ++source->cache->n_uses};
}
