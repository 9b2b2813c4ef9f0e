#include "vocoder/adaptive/parts.h"

#include "vocoder/adaptive/clicks.h"
#include "vocoder/adaptive/ends.h"
#include "vocoder/adaptive/layers.h"
#include "vocoder/adaptive/onsets.h"

#include <glib/gi18n-lib.h>

/* In longest windows. A part is split with a margin that its decisions reach into, and searched
 * for onsets with a wider one. */
enum {
    PART_WINDOWS = 64,
    SPLIT_MARGIN_WINDOWS = 2,
    SEARCH_MARGIN_WINDOWS = 4,
};

enum {
    MAX_AHEAD = 3, /* parts; more would only wait for the weaving */
    N_COPIES = 12, /* of its samples that a part takes while it is made */
};

#define JOINING_SECONDS 0.004

struct SinewCutter {
    SinewStream *sound;
    SinewJob *job;
    gint64 window; /* the longest, in frames */
    gint64 lead;   /* the frames that prediction adds at either end */
    gint64 n_parts, n_ordered, n_taken;
    GQueue threads; /* that make the parts which have been ordered, in order */
    SinewPart *current;

    GMutex lock; /* guards `sound` and `n_read` */
    GCond has_read;
    gint64 n_read; /* parts */
};

/* What is known of the sound around a part. */
typedef struct {
    SinewSound *samples;
    gint64 origin;     /* the frame of the sound at which they start */
    gint64 start, end; /* the frames that are the sound's own; there is room for a lead beyond */
} Excerpt;

static SinewSound
get_frames(const Excerpt *excerpt, gint64 start, gint64 end)
{
    return sinew_sound_get_frames(excerpt->samples, start - excerpt->origin, end - start);
}

static void
part_free(SinewPart *part)
{
    for (guint layer = 0; layer < SINEW_N_LAYERS; layer++)
        sinew_sound_unref(part->layers[layer]);
    g_array_unref(part->onsets);
    g_ptr_array_unref(part->clicks);
    g_free(part);
}

/* The excerpt lies on the grid of the search for clicks, so two parts agree on those they share. */
static Excerpt
read_excerpt(SinewCutter *cutter, gint64 index, const SinewPart *part)
{
    const gint64 grid = SINEW_CLICK_GRID_FRAMES, margin = SEARCH_MARGIN_WINDOWS * cutter->window;
    SinewStream *sound = cutter->sound;
    gint64 start = MAX((part->start - margin) / grid - 1, 0) * grid;
    gint64 end = MIN(((part->end + margin) / grid + 2) * grid, sound->n_frames);
    Excerpt excerpt = {
        sinew_sound_new_scratch(sound->rate_hz, sound->n_channels, end - start + 2 * cutter->lead),
        start - cutter->lead, start, end};

    g_mutex_lock(&cutter->lock);
    while (cutter->n_read < index)
        g_cond_wait(&cutter->has_read, &cutter->lock);
    sinew_stream_read(sound, start, end - start, get_frames(&excerpt, start, end).channels);
    cutter->n_read++;
    g_cond_broadcast(&cutter->has_read);
    g_mutex_unlock(&cutter->lock);
    return excerpt;
}

/* Lifts the clicks off, which it returns, and continues the ends. */
static GPtrArray *
mend(const SinewCutter *cutter, const Excerpt *excerpt)
{
    SinewSound own = get_frames(excerpt, excerpt->start, excerpt->end);
    GPtrArray *clicks = sinew_clicks_lift(&own, excerpt->start);

    if (excerpt->start == 0 || excerpt->end == cutter->sound->n_frames)
        for (guint channel = 0; channel < own.n_channels; channel++)
            sinew_continue_ends(own.channels[channel], own.n_frames, cutter->lead, own.rate_hz);
    return clicks;
}

/* A click within `reach` of an onset is the tip of its attack. They move as one. */
static void
join_clicks(GArray *onsets, const GPtrArray *clicks, gint64 reach)
{
    for (guint i = 0, j = 0; i < onsets->len && j < clicks->len;) {
        gint64 *onset = &g_array_index(onsets, gint64, i);
        gint64 peak = ((const SinewClick *)clicks->pdata[j])->peak;

        if (ABS(peak - *onset) <= reach)
            *onset = peak;
        if (peak < *onset)
            j++;
        else
            i++;
    }
}

/* Whether the sound begins with an attack, not with a tone that prediction has continued. */
static gboolean
has_attack(const Excerpt *excerpt, gint64 n_frames)
{
    double before = 0, after = 0;

    for (guint channel = 0; channel < excerpt->samples->n_channels; channel++) {
        const float *first = excerpt->samples->channels[channel] - excerpt->origin;

        for (gint64 i = 0; i < n_frames; i++) {
            before += (double)first[-1 - i] * first[-1 - i];
            after += (double)first[i] * first[i];
        }
    }
    return after > 2 * before;
}

static void
keep_onsets(GArray *onsets, gint64 start, gint64 end)
{
    for (guint i = onsets->len; i-- > 0;) {
        gint64 frame = g_array_index(onsets, gint64, i);

        if (frame < start || frame >= end)
            g_array_remove_index(onsets, i);
    }
}

static GArray *
find_onsets(const SinewCutter *cutter, const Excerpt *excerpt, const SinewPart *part)
{
    gint64 margin = SEARCH_MARGIN_WINDOWS * cutter->window, n_frames = cutter->sound->n_frames;
    gint64 start = MAX(part->start - margin, -cutter->lead);
    SinewSound searched =
        get_frames(excerpt, start, MIN(part->end + margin, n_frames + cutter->lead));
    GArray *onsets = sinew_onsets_find(&searched, start);
    gint64 blur = sinew_layer_get_size(SINEW_N_LAYERS - 1, searched.rate_hz);
    gboolean starts_sharply = excerpt->start == 0 && has_attack(excerpt, 2 * blur);

    /* The others come only of what prediction could not continue. */
    keep_onsets(onsets, (starts_sharply ? -blur : blur) + 1, n_frames - blur);
    join_clicks(onsets, part->clicks, (gint64)(JOINING_SECONDS * searched.rate_hz));
    return onsets;
}

static void
split(const SinewCutter *cutter, const Excerpt *excerpt, SinewPart *part)
{
    const SinewSound *samples = excerpt->samples;
    gint64 margin = cutter->n_parts > 1 ? SPLIT_MARGIN_WINDOWS * cutter->window : 0;
    gint64 n_frames = part->end - part->start, tail = part->start - part->origin;
    g_autoptr(SinewSound) rest =
        sinew_sound_new_scratch(samples->rate_hz, samples->n_channels, n_frames + 2 * margin);
    SinewSound layers[SINEW_N_LAYERS];

    sinew_sound_read_all(samples, part->start - margin - excerpt->origin, rest->n_frames,
                         rest->channels);
    for (guint layer = 0; layer < SINEW_N_LAYERS; layer++) {
        part->layers[layer] =
            sinew_sound_new_scratch(samples->rate_hz, samples->n_channels, tail + n_frames);
        layers[layer] = sinew_sound_get_frames(part->layers[layer], tail, n_frames);
    }
    sinew_layers_split(rest, part->start - margin, part->onsets, layers,
                       sinew_job_get_cancellable(cutter->job));
}

static SinewPart *
make_part(SinewCutter *cutter, gint64 index)
{
    SinewPart *part = g_new0(SinewPart, 1);

    part->start = index * PART_WINDOWS * cutter->window - cutter->lead;
    part->end =
        MIN(part->start + PART_WINDOWS * cutter->window, cutter->sound->n_frames + cutter->lead);
    part->origin = part->start - (index > 0 ? SINEW_PART_TAIL_WINDOWS * cutter->window : 0);
    part->is_last = index == cutter->n_parts - 1;

    Excerpt excerpt = read_excerpt(cutter, index, part);

    part->clicks = mend(cutter, &excerpt);
    part->onsets = find_onsets(cutter, &excerpt, part);
    split(cutter, &excerpt, part);
    sinew_sound_unref(excerpt.samples);

    keep_onsets(part->onsets, part->start, part->end);
    for (guint i = part->clicks->len; i-- > 0;) {
        const SinewClick *click = part->clicks->pdata[i];

        if (click->peak < part->start || click->peak >= part->end)
            g_ptr_array_remove_index(part->clicks, i);
    }
    return part;
}

typedef struct {
    SinewCutter *cutter;
    gint64 index;
} Order;

static gpointer
fill_order(gpointer data)
{
    g_autofree Order *order = data;

    return make_part(order->cutter, order->index);
}

static guint
count_ahead(const SinewJob *job)
{
    return MIN(sinew_job_get_n_threads(job) - 1, MAX_AHEAD);
}

static void
order_ahead(SinewCutter *cutter)
{
    while (cutter->threads.length < count_ahead(cutter->job) &&
           cutter->n_ordered < cutter->n_parts) {
        Order *order = g_memdup2(&(Order){cutter, cutter->n_ordered}, sizeof *order);
        GThread *thread = g_thread_try_new("sinew-cutter", fill_order, order, NULL);

        if (thread == NULL) {
            g_free(order);
            return;
        }
        g_queue_push_tail(&cutter->threads, thread);
        cutter->n_ordered++;
    }
}

static void
copy_tail(const SinewPart *from, SinewPart *to)
{
    for (guint layer = 0; layer < SINEW_N_LAYERS; layer++)
        sinew_sound_read_all(from->layers[layer], to->origin - from->origin, to->start - to->origin,
                             to->layers[layer]->channels);
}

SinewPart *
sinew_cutter_next(SinewCutter *cutter)
{
    GThread *thread = g_queue_pop_head(&cutter->threads);
    gint64 index = cutter->n_taken++;

    /* A part that no other thread has is made by this one, while they make those after it. */
    cutter->n_ordered = MAX(cutter->n_ordered, cutter->n_taken);
    order_ahead(cutter);

    SinewPart *part = thread != NULL ? g_thread_join(thread) : make_part(cutter, index);

    if (cutter->current != NULL) {
        copy_tail(cutter->current, part);
        part_free(cutter->current);
    }
    return cutter->current = part;
}

gboolean
sinew_cutter_check(const SinewStream *sound, SinewJob *job, GError **error)
{
    gint64 part_frames = (gint64)PART_WINDOWS * sinew_layer_get_size(0, sound->rate_hz);
    gint64 n_frames = MIN(sound->n_frames + 1, (count_ahead(job) + 2) * part_frames);
    g_autofree float *trial = g_try_new(float, n_frames * sound->n_channels * N_COPIES);

    if (trial == NULL)
        g_set_error_literal(error, SINEW_ERROR, SINEW_ERROR_LIMIT,
                            _("there is not enough memory to stretch the sound"));
    return trial != NULL;
}

SinewCutter *
sinew_cutter_new(SinewStream *sound, SinewJob *job)
{
    SinewCutter *cutter = g_new0(SinewCutter, 1);
    gint64 window = sinew_layer_get_size(0, sound->rate_hz), part_frames = PART_WINDOWS * window;
    gsize overlap = 2 * SEARCH_MARGIN_WINDOWS * window + 4 * SINEW_CLICK_GRID_FRAMES;

    cutter->sound = sound->is_in_order ? sinew_stream_new_buffered(sound, window, overlap, NULL)
                                       : sinew_stream_ref(sound);
    cutter->job = job;
    cutter->window = window;
    cutter->lead = window * 3 / 2;
    cutter->n_parts = (sound->n_frames + 2 * cutter->lead + part_frames - 1) / part_frames;
    g_mutex_init(&cutter->lock);
    g_cond_init(&cutter->has_read);
    return cutter;
}

void
sinew_cutter_free(SinewCutter *cutter)
{
    while (cutter->threads.length > 0)
        part_free(g_thread_join(g_queue_pop_head(&cutter->threads)));
    g_clear_pointer(&cutter->current, part_free);
    g_cond_clear(&cutter->has_read);
    g_mutex_clear(&cutter->lock);
    sinew_stream_unref(cutter->sound);
    g_free(cutter);
}
