#include "vocoder/adaptive/clicks.h"

#include "vocoder/adaptive/predict.h"

#include <math.h>

enum {
    CELL = 8, /* samples whose surprise is measured together */
    WHITENING_ORDER = 8,
    BLOCK_ROOM = SINEW_CLICK_GRID_FRAMES + WHITENING_ORDER,
    MENDING_ORDER = 128,
};

#define LONGEST_SECONDS 0.003
#define CONTEXT_SECONDS 0.03

/* Anything that repeats sooner than this is a pitch, such as a voice's pulses. */
#define ALONE_SECONDS 0.022

/* Ratios of power: of a click to all else nearby, and of its edge to the mean of that. */
#define PROMINENCE 10.0F
#define EDGE 6.0F
#define FAINTEST_EDGE 1e-6F

/* As a share of the energy in its frames. */
#define FAINTEST_CLICK 1e-4

/* The power in each cell that the samples before it do not predict. */
typedef struct {
    const SinewSound *sound;
    float *cells;
    gint64 n_cells;
} Surprise;

static void
measure_block(const Surprise *surprise, gint64 first)
{
    gint64 end = MIN(first + SINEW_CLICK_GRID_FRAMES, (gint64)surprise->sound->n_frames);
    gint64 start = MAX(end - BLOCK_ROOM, 0);
    float power[BLOCK_ROOM] = {0};

    for (guint channel = 0; channel < surprise->sound->n_channels; channel++)
        sinew_add_surprise(surprise->sound->channels[channel] + start, end - start, end - start,
                           WHITENING_ORDER, power);
    for (gint64 i = first; i < end; i++)
        surprise->cells[i / CELL] += power[i - start];
}

static gint64
count_cells(const SinewSound *sound, double seconds)
{
    return (gint64)ceil(seconds * sound->rate_hz / CELL);
}

/* Whether a click peaks in cell `peak`, and if so its first and last cell. */
static gboolean
find_click(const Surprise *surprise, gint64 peak, gint64 *first, gint64 *last)
{
    const float *cells = surprise->cells;
    gint64 longest = count_cells(surprise->sound, LONGEST_SECONDS);
    gint64 alone = count_cells(surprise->sound, ALONE_SECONDS);
    float height = cells[peak], sum = 0, n_summed = 0;

    for (gint64 distance = 1; distance <= alone; distance++) {
        float before = peak >= distance ? cells[peak - distance] : 0;
        float after = peak + distance < surprise->n_cells ? cells[peak + distance] : 0;

        if (before >= height || after > height)
            return FALSE;
        if (distance <= longest)
            continue;
        if (fmaxf(before, after) * PROMINENCE > height)
            return FALSE;
        sum += fmaxf(before, after);
        n_summed++;
    }

    float edge = fmaxf(EDGE * sum / n_summed, FAINTEST_EDGE * height);

    for (*first = peak; *first > 0 && cells[*first - 1] > edge;)
        --*first;
    for (*last = peak; *last + 1 < surprise->n_cells && cells[*last + 1] > edge;)
        ++*last;
    return *last - *first < longest;
}

/* The click is what differs from a cross-fade between what the past and the future predict. */
static void
isolate(const SinewSound *sound, guint channel, SinewClick *click)
{
    gsize n = click->n_frames, context = count_cells(sound, CONTEXT_SECONDS) * CELL;
    gsize n_before = MIN(context, (gsize)click->start);
    gsize n_after = MIN(context, sound->n_frames - click->start - n);
    float *gap = sound->channels[channel] + click->start, *lifted = click->samples + channel * n;
    g_autofree float *past = g_new0(float, n), *future = g_new0(float, n);

    if (n_before > 0)
        sinew_predict(gap - 1, 1, n_before, MENDING_ORDER, past, n);
    if (n_after > 0)
        sinew_predict(gap + n, -1, n_after, MENDING_ORDER, future + n - 1, n);
    for (gsize i = 0; i < n; i++) {
        float of_past = (float)(n_before * n_before * (n - i));
        float of_future = (float)(n_after * n_after * (i + 1));
        float mended = (of_past * past[i] + of_future * future[i]) / fmaxf(of_past + of_future, 1);

        lifted[i] = gap[i] - mended;
    }
}

/* NULL if prediction explains nearly all of it, as at the cut end of a tone. */
static SinewClick *
lift(SinewSound *sound, gint64 start, gint64 end)
{
    gsize n_frames = end - start, n_samples = n_frames * sound->n_channels, loudest = 0;
    double energy = 0, beneath = 0;
    g_autofree SinewClick *click = g_malloc(sizeof *click + n_samples * sizeof *click->samples);

    click->start = start;
    click->n_frames = (guint)n_frames;
    for (guint channel = 0; channel < sound->n_channels; channel++)
        isolate(sound, channel, click);
    for (gsize i = 0; i < n_samples; i++) {
        double sample = sound->channels[i / n_frames][start + i % n_frames];

        energy += (double)click->samples[i] * click->samples[i];
        beneath += sample * sample;
        if (fabsf(click->samples[i]) > fabsf(click->samples[loudest]))
            loudest = i;
    }
    if (energy <= FAINTEST_CLICK * beneath)
        return NULL;
    for (gsize i = 0; i < n_samples; i++)
        sound->channels[i / n_frames][start + i % n_frames] -= click->samples[i];
    click->peak = start + (gint64)(loudest % click->n_frames);
    return g_steal_pointer(&click);
}

GPtrArray *
sinew_clicks_lift(SinewSound *sound, gint64 origin)
{
    gint64 n_frames = (gint64)sound->n_frames, n_cells = (n_frames + CELL - 1) / CELL;
    g_autofree float *cells = g_new0(float, n_cells);
    Surprise surprise = {sound, cells, n_cells};

    for (gint64 first = 0; first < n_frames; first += SINEW_CLICK_GRID_FRAMES)
        measure_block(&surprise, first);

    GPtrArray *clicks = g_ptr_array_new_with_free_func(g_free);

    for (gint64 cell = 0, first, last; cell < n_cells; cell++) {
        if (cells[cell] > 0 && find_click(&surprise, cell, &first, &last)) {
            SinewClick *click = lift(sound, first * CELL, MIN((last + 1) * CELL, n_frames));

            if (click == NULL)
                continue;
            click->start += origin;
            click->peak += origin;
            g_ptr_array_add(clicks, click);
        }
    }
    return clicks;
}

gboolean
sinew_click_add(const SinewClick *click, gint64 peak, SinewSound *output)
{
    gint64 start = peak - (click->peak - click->start), end = start + click->n_frames;

    for (gsize channel = 0; channel < output->n_channels; channel++) {
        const float *samples = click->samples + channel * click->n_frames;

        for (gint64 at = MAX(start, 0); at < MIN(end, (gint64)output->n_frames); at++)
            output->channels[channel][at] += samples[at - start];
    }
    return end <= (gint64)output->n_frames;
}
