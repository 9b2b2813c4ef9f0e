#include "view/spectrogram.h"

#include "dsp/spectrum.h"
#include "view/tile.h"

#define CACHE_BYTES (96 << 20)

/* Columns closer than this share of the window would show nothing new. */
#define MAX_COLUMNS_PER_WINDOW 32

struct SinewSpectrogram {
    SinewScene scene; /* that the tiles are true for */
    SinewTap *tap;    /* made when a tile is missing */
    GHashTable *tiles;
    guint64 n_paintings;
};

static guint
hash_place(gconstpointer key)
{
    const SinewTilePlace *place = key;

    return (guint)(place->index * 64 + g_bit_storage(place->hop));
}

static gboolean
equal_places(gconstpointer a, gconstpointer b)
{
    const SinewTilePlace *x = a, *y = b;

    return x->hop == y->hop && x->index == y->index;
}

SinewSpectrogram *
sinew_spectrogram_new(void)
{
    SinewSpectrogram *spectrogram = g_new0(SinewSpectrogram, 1);

    spectrogram->tiles = g_hash_table_new_full(hash_place, equal_places, NULL, g_free);
    return spectrogram;
}

void
sinew_spectrogram_free(SinewSpectrogram *spectrogram)
{
    sinew_scene_clear(&spectrogram->scene);
    g_clear_pointer(&spectrogram->tap, sinew_tap_free);
    g_hash_table_unref(spectrogram->tiles);
    g_free(spectrogram);
}

static void
add_change(guint id, SinewPartial *before, SinewPartial *after, gpointer data)
{
    SinewBox *changed = data;

    if (before != NULL)
        *changed = sinew_box_union(*changed, before->box);
    if (after != NULL)
        *changed = sinew_box_union(*changed, after->box);
}

/* The times at which the sound of two scenes may differ. */
static SinewSpan
find_changes(const SinewScene *before, const SinewScene *after)
{
    const SinewSpan always = {-INFINITY, INFINITY};
    const SinewDocument *a = before->document, *b = after->document;
    SinewBox changed = SINEW_BOX_EMPTY;

    if (a == NULL || before->layer != after->layer || before->channel != after->channel ||
        before->window_seconds != after->window_seconds ||
        sinew_document_get_rate(a) != sinew_document_get_rate(b) ||
        sinew_document_get_source(a) != sinew_document_get_source(b))
        return always;
    if (after->layer != SINEW_LAYER_SOURCE &&
        (!sinew_document_equal_residual(a, b) ||
         sinew_document_get_n_channels(a) != sinew_document_get_n_channels(b)))
        return always;
    if (after->layer == SINEW_LAYER_RESULT || after->layer == SINEW_LAYER_PARTIALS)
        sinew_document_diff(a, b, add_change, &changed);
    return (SinewSpan){changed.start - SINEW_FADE_SECONDS, changed.end + SINEW_FADE_SECONDS};
}

static gboolean
is_outdated(gpointer key, gpointer value, gpointer data)
{
    const SinewTile *tile = value;
    const SinewSpan *changed = data;

    return tile->heard.start <= changed->end && changed->start <= tile->heard.end;
}

static void
follow_scene(SinewSpectrogram *spectrogram, const SinewScene *scene)
{
    SinewSpan changed = find_changes(&spectrogram->scene, scene);

    if (changed.start <= changed.end) {
        g_hash_table_foreach_remove(spectrogram->tiles, is_outdated, &changed);
        g_clear_pointer(&spectrogram->tap, sinew_tap_free);
    }
    sinew_scene_clear(&spectrogram->scene);
    spectrogram->scene = sinew_scene_copy(scene);
}

/* Forgets the tiles that were used longest ago, but none that is in sight. */
static void
trim(SinewSpectrogram *spectrogram, guint window_size)
{
    while (g_hash_table_size(spectrogram->tiles) > CACHE_BYTES / SINEW_TILE_COLUMNS / window_size) {
        SinewTile *oldest = NULL;
        GHashTableIter iter;
        gpointer value;

        g_hash_table_iter_init(&iter, spectrogram->tiles);
        while (g_hash_table_iter_next(&iter, NULL, &value))
            if (oldest == NULL || ((SinewTile *)value)->last_use < oldest->last_use)
                oldest = value;
        if (oldest == NULL || oldest->last_use == spectrogram->n_paintings)
            return;
        g_hash_table_remove(spectrogram->tiles, &oldest->place);
    }
}

static SinewTile *
compute_tile(SinewSpectrogram *spectrogram, SinewTilePlace place, guint window_size)
{
    if (spectrogram->tap == NULL)
        spectrogram->tap = sinew_tap_new(&spectrogram->scene);

    SinewTile *tile = sinew_tile_compute(spectrogram->tap, place, window_size);
    g_hash_table_insert(spectrogram->tiles, &tile->place, tile);
    return tile;
}

gboolean
sinew_spectrogram_paint(SinewSpectrogram *spectrogram, const SinewScene *scene, SinewPlane *plane,
                        gint64 deadline_us)
{
    const SinewViewport *viewport = &plane->viewport;
    guint rate_hz = sinew_document_get_rate(scene->document);
    guint window_size = sinew_spectrum_choose_window(scene->window_seconds, rate_hz);
    double pixel_frames = rate_hz * (viewport->end - viewport->start) / viewport->width;
    double hop =
        exp2(floor(log2(fmax(pixel_frames, ceil(window_size * 1.0 / MAX_COLUMNS_PER_WINDOW)))));
    double tile_seconds = SINEW_TILE_COLUMNS * hop / rate_hz;
    SinewTilePlace place = {(gint64)hop, (gint64)MAX(viewport->start / tile_seconds, 0)};
    gboolean is_complete = TRUE, may_compute = TRUE;

    follow_scene(spectrogram, scene);
    spectrogram->n_paintings++;
    for (; (double)place.index * tile_seconds < viewport->end; place.index++) {
        SinewTile *tile = g_hash_table_lookup(spectrogram->tiles, &place);

        if (tile == NULL && !may_compute) {
            is_complete = FALSE;
            continue;
        }
        if (tile == NULL) {
            tile = compute_tile(spectrogram, place, window_size);
            may_compute = g_get_monotonic_time() < deadline_us;
        }
        tile->last_use = spectrogram->n_paintings;
        sinew_tile_paint(tile, plane);
    }
    trim(spectrogram, window_size);
    return is_complete;
}
