#include "vocoder/adaptive/layers.h"

#include "vocoder/adaptive/misfit.h"

#include <glib/gi18n-lib.h>

/* In longest windows. A part is split by itself, with a margin that its decisions reach into. */
enum {
    PART_WINDOWS = 64,
    MARGIN_WINDOWS = 2,
};

/* A misfit that is too small to matter. */
#define NEGLIGIBLE 1e-5F

/* Factors on the misfit: for each step away from the favourite window, which is the attack layer's
 * in the treble and the next longer from two octaves below. */
#define LONGER_HANDICAP 1.6
#define SHORTER_HANDICAP 2.0
#define TREBLE_HZ 5000.0

/* For a long window, on what comes with an onset. */
#define PRE_ECHO_HANDICAP 3.0F

typedef struct {
    const SinewSound *sound;
    const GArray *onsets;
    GPtrArray *layers;
    gint64 window;
    gint is_out_of_memory;
} Split;

typedef struct {
    SinewSound *rest, *taken;
    GArray *onsets;
    SinewMisfit *misfits[SINEW_N_LAYERS];
    gboolean is_diminished;           /* something has been taken from `rest` */
    float *handicaps[SINEW_N_LAYERS]; /* for each bin */
} Part;

/* One layer's working space, with an entry for each bin. */
typedef struct {
    float *own, *rival; /* costs */
    float *terms;
    float complex *gains;
    guint top; /* no peak that begins in this bin or above is taken */
} Choice;

/* Where windows fit equally, as in noise, the one that suits the ear should win: longer in the
 * bass. Each step away from that one must be earned. */
static float
get_handicap(guint layer, double hz)
{
    double favourite = SINEW_ATTACK_LAYER - CLAMP(log2(TREBLE_HZ / hz) / 2, 0, 1);

    return (float)pow(layer < favourite ? LONGER_HANDICAP : SHORTER_HANDICAP,
                      fabs(layer - favourite));
}

static float *
make_handicaps(const SinewMisfit *misfit, guint layer, guint rate_hz)
{
    guint size = sinew_layer_get_size(layer, rate_hz);
    float *handicaps = g_new(float, misfit->n_bins);

    for (guint bin = 0; bin < misfit->n_bins; bin++)
        handicaps[bin] = get_handicap(layer, (bin + 0.5) * rate_hz / size);
    return handicaps;
}

static void
read_costs(const Part *part, guint layer, gint64 cell, float *costs)
{
    sinew_misfit_read(part->misfits[layer], cell, costs);
    for (gsize bin = 0; bin < part->misfits[layer]->n_bins; bin++)
        costs[bin] = (costs[bin] + NEGLIGIBLE) * part->handicaps[layer][bin];
}

/* Writes each bin's cost in this layer, and the lowest in any shorter one. A shorter layer reaches
 * at least as high, with bins twice as wide. */
static void
weigh_cell(const Part *part, guint layer, gint64 cell, float *own, float *rival)
{
    read_costs(part, SINEW_N_LAYERS - 1, cell, rival);
    for (guint longer = SINEW_N_LAYERS - 1; longer-- > layer;) {
        read_costs(part, longer, cell, own);
        for (gsize bin = part->misfits[longer]->n_bins; bin-- > 0;) {
            float shorter = (rival[bin / 2] + rival[(bin + 1) / 2]) / 2;

            rival[bin] = longer > layer ? MIN(shorter, own[bin]) : shorter;
        }
    }
}

/* The attack layer is the last to choose, and what it chooses is that which it leaves to the
 * shortest. Returns whether any bin's gain is not 0. */
static gboolean
choose_peaks(const Part *part, guint layer, SinewLens *lens, const Choice *choice)
{
    gboolean is_last = layer == SINEW_ATTACK_LAYER, takes_any = FALSE;
    gboolean has_onset = !is_last && sinew_lens_find_onset(lens, part->onsets);
    float *terms = choice->terms;

    for (gsize bin = 0; bin < lens->n_bins; bin++)
        terms[bin] = lens->power[bin] * (choice->own[bin] - choice->rival[bin]);
    sinew_lens_find_peaks(lens, lens->power, terms);
    for (guint peak = 0; peak < lens->n_peaks; peak++) {
        float excess = lens->sums[peak][SINEW_SUM_OTHER];

        if (has_onset && excess < 0 && sinew_lens_is_new(lens, peak)) {
            for (guint bin = lens->edges[peak]; bin < lens->edges[peak + 1]; bin++)
                excess += (PRE_ECHO_HANDICAP - 1) * lens->power[bin] * choice->own[bin];
        }

        gboolean is_taken = (is_last ? excess > 0 : excess < 0) & (lens->edges[peak] < choice->top);

        terms[peak] = (float)is_taken / SINEW_OVERLAP_GAIN;
        takes_any |= is_taken;
    }
    for (gsize bin = 0; bin < lens->n_bins; bin++)
        choice->gains[bin] = terms[lens->owners[bin]];
    return takes_any;
}

/* Fills `taken` with what a layer chooses, and returns whether it is more than silence. */
static gboolean
take_peaks(Part *part, guint layer)
{
    double top_hz = sinew_misfit_get_top_hz(layer);
    g_autoptr(SinewLens) lens = sinew_lens_new(part->rest, layer, top_hz);
    gsize room = lens->stft->size;
    g_autofree float *own = g_new(float, room), *rival = g_new0(float, room);
    g_autofree float *terms = g_new(float, room);
    g_autofree float complex *gains = g_new(float complex, room);
    Choice choice = {own, rival, terms, gains,
                     (guint)(top_hz * lens->stft->size / part->rest->rate_hz)};
    gint64 hop = lens->stft->size / SINEW_OVERLAP, frames_per_cell = 1 << layer, weighed = -1;
    gboolean takes_any = FALSE;

    for (gint64 frame = 0; frame * hop < (gint64)part->rest->n_frames; frame++) {
        gint64 cell = (frame + frames_per_cell / 2) / frames_per_cell;

        if (cell != weighed)
            weigh_cell(part, layer, cell, own, rival);
        weighed = cell;
        sinew_lens_move(lens, frame * hop);
        if (choose_peaks(part, layer, lens, &choice)) {
            sinew_spectra_turn(lens->now, gains, lens->now);
            sinew_spectra_add(lens->now, lens->stft, part->taken, frame * hop);
            takes_any = TRUE;
        }
    }
    return takes_any;
}

/* A layer is measured afresh when its turn comes. Its rivals would change too little to pay. */
static void
measure_misfits(Part *part, guint layer)
{
    for (guint other = layer; other < SINEW_N_LAYERS; other++) {
        if (part->misfits[other] == NULL || (other == layer && part->is_diminished)) {
            sinew_misfit_free(part->misfits[other]);
            part->misfits[other] = sinew_misfit_new(part->rest, other);
        }
        if (part->handicaps[other] == NULL)
            part->handicaps[other] =
                make_handicaps(part->misfits[other], other, part->rest->rate_hz);
    }
}

static void
keep_middle(const SinewSound *part, gint64 margin, SinewSound *layer, gint64 start)
{
    for (guint channel = 0; channel < part->n_channels; channel++)
        sinew_sound_read(part, channel, margin, part->n_frames - 2 * margin,
                         layer->channels[channel] + start);
}

static void
remove_taken(Part *part)
{
    for (guint channel = 0; channel < part->rest->n_channels; channel++) {
        float *restrict rest = part->rest->channels[channel];
        float *restrict taken = part->taken->channels[channel];

        for (gsize i = 0; i < part->rest->n_frames; i++) {
            rest[i] -= taken[i];
            taken[i] = 0;
        }
    }
    part->is_diminished = TRUE;
}

static void
split_part(gsize index, guint worker, gpointer data)
{
    Split *split = data;
    const SinewSound *sound = split->sound;
    gint64 start = (gint64)index * PART_WINDOWS * split->window;
    gboolean is_whole = sound->n_frames <= (gsize)(PART_WINDOWS * split->window);
    gint64 margin = is_whole ? 0 : MARGIN_WINDOWS * split->window;
    gint64 n_frames =
        MIN(PART_WINDOWS * split->window, (gint64)sound->n_frames - start) + 2 * margin;
    g_autoptr(SinewSound) rest = sinew_sound_new(sound->rate_hz, sound->n_channels, n_frames, NULL);
    g_autoptr(SinewSound) taken =
        sinew_sound_new(sound->rate_hz, sound->n_channels, n_frames, NULL);
    g_autoptr(GArray) onsets = g_array_copy((GArray *)split->onsets);
    Part part = {.rest = rest, .taken = taken, .onsets = onsets};

    if (rest == NULL || taken == NULL) {
        g_atomic_int_set(&split->is_out_of_memory, TRUE);
        return;
    }
    for (guint channel = 0; channel < sound->n_channels; channel++)
        sinew_sound_read(sound, channel, start - margin, n_frames, rest->channels[channel]);
    for (guint i = 0; i < onsets->len; i++)
        g_array_index(onsets, gint64, i) -= start - margin;

    for (guint layer = 0; layer + 1 < SINEW_N_LAYERS; layer++) {
        measure_misfits(&part, layer);
        if (take_peaks(&part, layer)) {
            guint taker = layer == SINEW_ATTACK_LAYER ? layer + 1 : layer;

            keep_middle(taken, margin, split->layers->pdata[taker], start);
            remove_taken(&part);
        }
    }
    keep_middle(rest, margin, split->layers->pdata[SINEW_ATTACK_LAYER], start);

    for (guint layer = 0; layer < SINEW_N_LAYERS; layer++) {
        sinew_misfit_free(part.misfits[layer]);
        g_free(part.handicaps[layer]);
    }
}

GPtrArray *
sinew_layers_split(const SinewSound *sound, const GArray *onsets, SinewJob *job, GError **error)
{
    g_autoptr(GPtrArray) layers = g_ptr_array_new_with_free_func((GDestroyNotify)sinew_sound_unref);
    Split split = {sound, onsets, layers, sinew_layer_get_size(0, sound->rate_hz), FALSE};
    gsize part_frames = PART_WINDOWS * split.window;

    while (layers->len < SINEW_N_LAYERS) {
        SinewSound *layer =
            sinew_sound_new(sound->rate_hz, sound->n_channels, sound->n_frames, error);

        if (layer == NULL)
            return NULL;
        g_ptr_array_add(layers, layer);
    }
    if (!sinew_job_run_parallel(job, (sound->n_frames + part_frames - 1) / part_frames, split_part,
                                &split, error))
        return NULL;
    if (split.is_out_of_memory) {
        g_set_error_literal(error, SINEW_ERROR, SINEW_ERROR_LIMIT,
                            _("there is not enough memory to stretch the sound"));
        return NULL;
    }
    return g_steal_pointer(&layers);
}
