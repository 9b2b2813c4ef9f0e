#include "view/scene.h"

SinewScene
sinew_scene_copy(const SinewScene *scene)
{
    sinew_document_ref(scene->document);
    if (scene->selection != NULL)
        sinew_selection_ref(scene->selection);
    return *scene;
}

void
sinew_scene_clear(SinewScene *scene)
{
    g_clear_pointer(&scene->document, sinew_document_unref);
    g_clear_pointer(&scene->selection, sinew_selection_unref);
}

gboolean
sinew_scene_equal_view(const SinewScene *a, const SinewScene *b)
{
    return sinew_viewport_equal(&a->viewport, &b->viewport) && a->channel == b->channel;
}

gboolean
sinew_scene_equal_sound(const SinewScene *a, const SinewScene *b)
{
    return sinew_scene_equal_view(a, b) && a->document == b->document && a->layer == b->layer &&
           a->window_seconds == b->window_seconds;
}
