#include "vocoder/adaptive/onsets.h"

#include "vocoder/adaptive/lens.h"
#include "vocoder/adaptive/predict.h"

#include <string.h>

enum {
    WHITENING_ORDER = 16,
    MAX_BANDS = 64,
    N_PAST = 8,    /* frames, half a window apart: longer than the period of any pitch */
    N_SKIPPED = 1, /* the latest of them, which overlaps the present one */
    N_APART = 6,   /* frames between two onsets */
};

/* A band counts once its power is this many times its highest of late, and no further than that. */
#define LEAST_RISE 2.5F
#define MOST_RISE 100.0F

/* Bands this far below the whole frame are not heard. */
#define MASKED 1e-6F
#define SILENCE 1e-10F

/* The mean over the bands of the natural logarithm of what they have risen beyond LEAST_RISE. */
#define THRESHOLD 0.25F

/* The time over which power is compared on either side of an onset, and the share of the attack's
 * power below which it is background. */
#define SHARPNESS_SECONDS 0.002
#define BACKGROUND 0.02

/* The share of the time to the next onset that may be held at ratio 1, and how many times its reach
 * the map then takes to catch up. */
#define ROOM 0.3
#define CATCH_UP 4.0

typedef struct {
    float past[N_PAST][MAX_BANDS];
    guint n_frames;
} History;

/* Bands are two bins wide, or a quarter of an octave. */
static float
measure_rise(History *history, const SinewLens *lens, double total)
{
    float size = (float)lens->stft->size;
    float unheard = MASKED * (float)total + SILENCE * size * size, sum = 0;
    guint n_bands = 0, row = history->n_frames++ % N_PAST;

    for (guint low = 0, high; low < lens->n_bins && n_bands < MAX_BANDS; low = high, n_bands++) {
        float power = 0, highest = 0;

        high = MIN(low + MAX(2, low / 5), lens->n_bins);
        for (guint bin = low; bin < high; bin++)
            power += lens->power[bin];
        for (guint age = N_SKIPPED + 1; age <= N_PAST; age++)
            highest = MAX(highest, history->past[(row + N_PAST - age) % N_PAST][n_bands]);
        history->past[row][n_bands] = power;

        float rise = power / (LEAST_RISE * (highest + unheard));
        if (rise > 1)
            sum += logf(MIN(rise, MOST_RISE));
    }
    return sum / (float)n_bands;
}

/* The frame within `reach` of `centre` where the power that the past does not predict just after
 * most exceeds that just before. */
static gint64
sharpen(const SinewSound *sound, gint64 centre, gint64 reach)
{
    gint64 start = centre - 3 * reach, n = 5 * reach, best = 3 * reach;
    g_autofree float *samples = g_new(float, n), *power = g_new0(float, n);
    g_autofree double *after = g_new0(double, n + 1);
    double decay = exp(-1 / (SHARPNESS_SECONDS * sound->rate_hz));
    double before = 0, highest = 0, best_rise = 0;

    for (guint channel = 0; channel < sound->n_channels; channel++) {
        sinew_sound_read(sound, channel, start, n, samples);
        sinew_add_surprise(samples, n, 2 * reach, WHITENING_ORDER, power);
    }
    for (gint64 i = n - 1; i >= reach; i--) {
        after[i] = power[i] + decay * after[i + 1];
        highest = fmax(highest, after[i]);
    }
    for (gint64 i = reach; i < 4 * reach; i++) {
        double rise = after[i] / (before + BACKGROUND * highest);

        if (i >= 2 * reach && rise > best_rise) {
            best_rise = rise;
            best = i;
        }
        before = power[i] + decay * before;
    }
    return start + best;
}

GArray *
sinew_onsets_find(const SinewSound *sound, SinewJob *job, GError **error)
{
    g_autoptr(GArray) onsets = g_array_new(FALSE, FALSE, sizeof(gint64));
    g_autoptr(SinewLens) lens = sinew_lens_new(sound, SINEW_N_LAYERS - 1, INFINITY);
    gint64 hop = lens->stft->size / 2, end = (gint64)sound->n_frames + (N_APART + 1) * hop;
    History history = {0};
    gint64 candidate = 0;
    float strength = 0;

    for (gint64 centre = 0; centre < end; centre += hop) {
        float rise = measure_rise(&history, lens, sinew_lens_move(lens, centre));

        if (strength > 0 && centre - candidate >= N_APART * hop) {
            gint64 onset = sharpen(sound, candidate - hop / 2, 3 * hop / 2);

            g_array_append_val(onsets, onset);
            strength = 0;
        }
        if (rise > fmaxf(THRESHOLD, strength)) {
            strength = rise;
            candidate = centre;
        }
        if (!sinew_job_report(job, (double)centre / (double)end, error))
            return NULL;
    }
    return g_steal_pointer(&onsets);
}

/* Adds a point, unless it would not rise. */
static void
add_point(GArray *points, SinewTimePoint point)
{
    SinewTimePoint last = g_array_index(points, SinewTimePoint, points->len - 1);

    if (point.input > last.input && point.output > last.output)
        g_array_append_val(points, point);
}

static SinewTimePoint
locate(const SinewTimeMap *map, double input)
{
    return (SinewTimePoint){input, sinew_time_map_to_output(map, input)};
}

static SinewTimePoint
locate_frame(const SinewTimeMap *map, gint64 frame)
{
    return (SinewTimePoint){(double)frame, round(sinew_time_map_to_output(map, (double)frame))};
}

/* The points after `from` up to `to`, either of which may be held. */
static void
add_span(GArray *points, const SinewTimeMap *map, const SinewTimePoint ends[2],
         const gboolean is_held[2], double reach)
{
    SinewTimePoint from = ends[0], to = ends[1];
    double held = fmin(reach, ROOM * fmin(to.input - from.input, to.output - from.output));
    double ratio = (to.output - from.output) / (to.input - from.input);
    double bent = CATCH_UP * held / fmin(ratio, 1);
    double first = from.input + (is_held[0] ? bent : 0), last = to.input - (is_held[1] ? bent : 0);

    if (is_held[0])
        add_point(points, (SinewTimePoint){from.input + held, from.output + held});
    if (first < last) {
        if (is_held[0])
            add_point(points, locate(map, first));
        for (guint i = 0; i < map->n_points && map->points[i].input < last; i++) {
            if (map->points[i].input > first)
                add_point(points, map->points[i]);
        }
        if (is_held[1])
            add_point(points, locate(map, last));
    }
    if (is_held[1])
        add_point(points, (SinewTimePoint){to.input - held, to.output - held});
    add_point(points, to);
}

SinewTimeMap *
sinew_onsets_bend_map(const GArray *onsets, gint64 lead, const SinewTimeMap *map, gint64 n_frames,
                      double reach)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SinewTimePoint));
    SinewTimePoint ends[2] = {{-1, -1}, {0, 0}};
    gboolean is_held[2] = {FALSE, FALSE};

    g_array_append_vals(points, ends, 2);
    for (guint i = 0; i <= onsets->len; i++) {
        gint64 frame = i < onsets->len ? g_array_index(onsets, gint64, i) - lead : n_frames;

        ends[0] = ends[1];
        is_held[0] = is_held[1];
        ends[1] = locate_frame(map, CLAMP(frame, 0, n_frames));
        is_held[1] = i < onsets->len;
        add_span(points, map, ends, is_held, reach);
    }
    add_point(points, (SinewTimePoint){ends[1].input + 1, ends[1].output + 1});

    SinewTimeMap *bent = g_malloc(sizeof *bent + points->len * sizeof *bent->points);

    bent->n_points = points->len;
    memcpy(bent->points, points->data, points->len * sizeof *bent->points);
    return bent;
}
