#include "ui/canvas/backdrop.h"

#include "ui/canvas/painter.h"
#include "view/raster.h"
#include "view/spectrogram.h"

/* How long a frame waits for the partials, so that those of a small document never lag. */
#define GRACE_US 7000

/* How long the spectrogram computes before it shows what it has. */
#define SLICE_US 50000

typedef enum {
    SPECTROGRAM,
    UNSELECTED,
    SELECTED,
    N_LAYERS
} Layer;

struct SinewBackdrop {
    SinewPainter *painters[N_LAYERS];

    /* The image, and what it was made from. */
    cairo_surface_t *image;
    SinewPlane *planes[N_LAYERS];
    SinewViewport viewport;
    SinewLook look;
};

static gboolean
paint_spectrogram(const SinewScene *scene, const SinewPlane *previous, SinewPlane *plane,
                  gpointer state)
{
    g_autoptr(SinewPlaneReader) old = sinew_plane_reader_new(previous, &plane->viewport);
    int before_zero = (int)CLAMP(sinew_viewport_get_x(&plane->viewport, 0), 0, plane->width);

    for (int y = 0; y < plane->height; y++)
        memcpy(plane->pixels + (gsize)y * plane->width + before_zero,
               sinew_plane_reader_get_row(old, y) + before_zero, plane->width - before_zero);
    return sinew_spectrogram_paint(state, scene, plane, g_get_monotonic_time() + SLICE_US);
}

static gboolean
paint_unselected(const SinewScene *scene, const SinewPlane *previous, SinewPlane *plane,
                 gpointer state)
{
    sinew_raster_unselected(scene, plane);
    return TRUE;
}

static gboolean
paint_selected(const SinewScene *scene, const SinewPlane *previous, SinewPlane *plane,
               gpointer state)
{
    sinew_raster_selected(scene, plane);
    return TRUE;
}

static const SinewPainterClass classes[N_LAYERS] = {
    [SPECTROGRAM] = {paint_spectrogram, sinew_scene_equal_sound,
                     (GDestroyNotify)sinew_spectrogram_free},
    [UNSELECTED] = {paint_unselected, sinew_raster_equal_unselected, NULL},
    [SELECTED] = {paint_selected, sinew_raster_equal_selected, NULL},
};

SinewBackdrop *
sinew_backdrop_new(void (*changed)(gpointer user_data), gpointer user_data)
{
    SinewBackdrop *backdrop = g_new0(SinewBackdrop, 1);

    for (Layer layer = 0; layer < N_LAYERS; layer++)
        backdrop->painters[layer] = sinew_painter_new(
            &classes[layer], layer == SPECTROGRAM ? sinew_spectrogram_new() : NULL, changed,
            user_data);
    return backdrop;
}

void
sinew_backdrop_free(SinewBackdrop *backdrop)
{
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        sinew_painter_free(backdrop->painters[layer]);
        g_clear_pointer(&backdrop->planes[layer], sinew_plane_unref);
    }
    g_clear_pointer(&backdrop->image, cairo_surface_destroy);
    g_free(backdrop);
}

static gboolean
equal_looks(const SinewLook *a, const SinewLook *b)
{
    return a->palette == b->palette && a->floor_db == b->floor_db &&
           a->ceiling_db == b->ceiling_db && a->spectrogram_opacity == b->spectrogram_opacity &&
           a->partials_opacity == b->partials_opacity;
}

/* Returns whether the layer's plane is another now. */
static gboolean
collect(SinewBackdrop *backdrop, Layer layer, gboolean is_shown, gint64 deadline_us)
{
    g_autoptr(SinewPlane) previous = backdrop->planes[layer];
    SinewPlane *plane = sinew_painter_collect(backdrop->painters[layer], deadline_us);

    backdrop->planes[layer] = is_shown && plane != NULL ? sinew_plane_ref(plane) : NULL;
    return backdrop->planes[layer] != previous;
}

cairo_surface_t *
sinew_backdrop_get_image(SinewBackdrop *backdrop, const SinewScene *scene, SinewDocument *heard,
                         const SinewLook *look)
{
    const gboolean is_shown[N_LAYERS] = {look->spectrogram_opacity > 0, look->partials_opacity > 0,
                                         TRUE};
    SinewScene sound = *scene;
    gboolean is_stale = backdrop->image == NULL || !equal_looks(&backdrop->look, look) ||
                        !sinew_viewport_equal(&backdrop->viewport, &scene->viewport);

    sound.document = heard;
    sound.selection = NULL;
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        if (is_shown[layer])
            sinew_painter_request(backdrop->painters[layer], layer == SPECTROGRAM ? &sound : scene);

    gint64 deadline_us = g_get_monotonic_time() + GRACE_US;
    for (int layer = SELECTED; layer >= SPECTROGRAM; layer--)
        is_stale |=
            collect(backdrop, layer, is_shown[layer], layer == SPECTROGRAM ? 0 : deadline_us);
    if (!is_stale)
        return backdrop->image;

    SinewPlanes planes = {backdrop->planes[SPECTROGRAM], backdrop->planes[UNSELECTED],
                          backdrop->planes[SELECTED]};

    /* Not a GdkTexture: without a GPU, GTK 4.8 converts all of one at every frame. The old image
     * may still belong to a frame, so it is not drawn over. */
    g_clear_pointer(&backdrop->image, cairo_surface_destroy);
    backdrop->image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)scene->viewport.width,
                                                 (int)scene->viewport.height);
    sinew_compose(&planes, look, &scene->viewport,
                  (SinewRgb *)cairo_image_surface_get_data(backdrop->image));
    cairo_surface_mark_dirty(backdrop->image);
    cairo_surface_set_device_scale(backdrop->image, scene->pixel_scale, scene->pixel_scale);
    backdrop->viewport = scene->viewport;
    backdrop->look = *look;
    return backdrop->image;
}

gboolean
sinew_backdrop_is_sharp(SinewBackdrop *backdrop)
{
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        if (!sinew_painter_is_current(backdrop->painters[layer]))
            return FALSE;
    return backdrop->image != NULL;
}

double
sinew_backdrop_get_db(SinewBackdrop *backdrop, double time, double hz)
{
    const SinewPlane *plane = backdrop->planes[SPECTROGRAM];

    if (plane == NULL)
        return NAN;

    double x = sinew_viewport_get_x(&plane->viewport, time);
    double y = sinew_viewport_get_y(&plane->viewport, hz);
    if (x < 0 || x >= plane->width || y < 0 || y >= plane->height)
        return NAN;

    guint8 level = plane->pixels[(gsize)y * plane->width + (gsize)x];
    return level > 0 ? sinew_spectrogram_get_db(level) : NAN;
}
