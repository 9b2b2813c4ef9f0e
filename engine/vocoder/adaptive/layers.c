#include "vocoder/adaptive/layers.h"

#include "vocoder/adaptive/misfit.h"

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
    SinewSound *rest, *taken;
    gint64 origin; /* the frame at which they start */
    const GArray *onsets;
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

    lens->origin = part->origin;
    for (gint64 frame = 0; frame * hop < (gint64)part->rest->n_frames; frame++) {
        gint64 cell = (frame + frames_per_cell / 2) / frames_per_cell;

        if (cell != weighed)
            weigh_cell(part, layer, cell, own, rival);
        weighed = cell;
        sinew_lens_move(lens, part->origin + frame * hop);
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
keep_middle(const SinewSound *sound, SinewSound *layer)
{
    gint64 margin = (gint64)(sound->n_frames - layer->n_frames) / 2;

    sinew_sound_read_all(sound, margin, layer->n_frames, layer->channels);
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

void
sinew_layers_split(SinewSound *sound, gint64 origin, const GArray *onsets,
                   SinewSound layers[SINEW_N_LAYERS], GCancellable *cancellable)
{
    g_autoptr(SinewSound) taken =
        sinew_sound_new_scratch(sound->rate_hz, sound->n_channels, sound->n_frames);
    Part part = {.rest = sound, .taken = taken, .origin = origin, .onsets = onsets};

    for (guint layer = 0; layer + 1 < SINEW_N_LAYERS && !g_cancellable_is_cancelled(cancellable);
         layer++) {
        measure_misfits(&part, layer);
        if (take_peaks(&part, layer)) {
            keep_middle(taken, &layers[layer == SINEW_ATTACK_LAYER ? layer + 1 : layer]);
            remove_taken(&part);
        }
    }
    keep_middle(sound, &layers[SINEW_ATTACK_LAYER]);

    for (guint layer = 0; layer < SINEW_N_LAYERS; layer++) {
        sinew_misfit_free(part.misfits[layer]);
        g_free(part.handicaps[layer]);
    }
}
