#include "model/source.h"

SinewSource *
sinew_source_new(SinewSound *sound, SinewDocument *analysed)
{
    SinewSource *source = g_atomic_rc_box_new(SinewSource);

    source->sound = sinew_sound_ref(sound);
    source->analysed = sinew_document_ref(analysed);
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
}

void
sinew_source_unref(SinewSource *source)
{
    g_atomic_rc_box_release_full(source, source_clear);
}
