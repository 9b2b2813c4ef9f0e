/* All that a picture is painted from. It holds snapshots, so any thread may paint it. */
#pragma once

#include "edit/selection.h"
#include "render/renderer.h"
#include "view/viewport.h"

typedef struct {
    SinewDocument *document;
    SinewSelection *selection; /* may be NULL where it does not show */
    SinewViewport viewport;    /* in the screen's own pixels */
    double pixel_scale;        /* how many of those make one pixel of the interface */
    int channel;               /* −1 for all */
    SinewLayer layer;          /* the sound whose spectrogram or waveform is shown */
    double window_seconds;     /* of the spectrogram */
} SinewScene;

SinewScene sinew_scene_copy(const SinewScene *scene);
void sinew_scene_clear(SinewScene *scene);

/* Whether two scenes show the same channel through the same viewport. */
gboolean sinew_scene_equal_view(const SinewScene *a, const SinewScene *b);

/* Whether their spectrograms and waveforms are the same. */
gboolean sinew_scene_equal_sound(const SinewScene *a, const SinewScene *b);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SinewScene, sinew_scene_clear)
