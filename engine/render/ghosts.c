/* The recording is taken a slice at a time. A bin of a slice holds a ghost when the residual there
 * is loud enough to hear, no partial nearby hides it, and two of these three are true:
 *
 *   - the partials that were in the bin have lost most of their power;
 *   - so have those of the whole slice, so that the residual is all that is left of a note;
 *   - the residual there stands out of the residual around it.
 *
 * The last two together catch the harmonics that were too faint to become partials. */
#include "render/ghosts.h"

#include "dsp/fft.h"
#include "dsp/window.h"
#include "render/residual.h"

#include <string.h>

#define WINDOW_SECONDS 0.045

/* Ratios of power. */
#define GONE 0.1            /* −10 dB: of what the partials had, at most this is left */
#define QUIETEST 1e-9       /* −90 dB, of full scale */
#define QUIETEST_SHARE 1e-6 /* −60 dB, of all the partials that sound meanwhile */
#define HIDDEN 0.03         /* −15 dB, of the partials nearby */
#define STANDING_OUT 3.0    /* +5 dB, of the median around it */

#define NEARBY_SHARE 0.04 /* of the frequency */

enum {
    SLICE_HOPS = 4, /* of half a window */
    BAND_BINS = 2,  /* to either side: the width of a ghost */
    FLOOR_BINS = 12,
};

typedef struct {
    SinewDocument *document;
    SinewSource *source;
    SinewResidual residual;
    SinewResidualReader *reader; /* in the source's time, and without regions */
    SinewSound *samples;         /* of one slice */
    SinewFft *fft;
    float *window;
    double hop_seconds, bin_hz;
    gint n_bins;

    /* By bin, for the slice in hand. */
    double *before, *after; /* the partials' power */
    double *rest;           /* the residual's power */
    double *rest_gains;     /* in power: its level and its regions */

    GArray *ghosts;
    GArray *open; /* the indices of the ghosts that reach the slice in hand */
} Search;

static void
search_clear(Search *search)
{
    g_clear_pointer(&search->reader, sinew_residual_reader_free);
    g_clear_pointer(&search->samples, sinew_sound_unref);
    g_clear_pointer(&search->fft, sinew_fft_free);
    g_clear_pointer(&search->ghosts, g_array_unref);
    g_clear_pointer(&search->open, g_array_unref);
    g_free(search->window);
    g_free(search->before);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

static gboolean
search_start(Search *search, SinewJob *job, GError **error)
{
    const SinewSound *sound = search->source->sound;
    guint size = 1u << lround(log2(WINDOW_SECONDS * sound->rate_hz));
    g_autoptr(SinewDocument) plain = sinew_document_new();

    search->fft = sinew_fft_new(size);
    search->window = sinew_window_new(SINEW_WINDOW_HANN, size);
    search->hop_seconds = size / 2.0 / sound->rate_hz;
    search->bin_hz = (double)sound->rate_hz / size;
    search->n_bins = (gint)search->fft->n_bins;
    search->before = g_new(double, 4 * search->n_bins);
    search->after = search->before + search->n_bins;
    search->rest = search->after + search->n_bins;
    search->rest_gains = search->rest + search->n_bins;
    search->ghosts = g_array_new(FALSE, FALSE, sizeof(SinewBox));
    search->open = g_array_new(FALSE, FALSE, sizeof(guint));

    sinew_document_set_source(plain, search->source);
    search->reader = sinew_residual_reader_new(
        plain, &(SinewSynthSettings){.rate_hz = sound->rate_hz}, 0, job, error);
    if (search->reader != NULL)
        search->samples =
            sinew_sound_new(sound->rate_hz, sound->n_channels, (SLICE_HOPS + 1) * size / 2, error);
    return search->samples != NULL;
}

/* The power of a document's partials, by the source's bins, where `placement` puts the slice. */
static void
measure_partials(const Search *search, const SinewDocument *document, SinewResidual placement,
                 SinewBox slice, double *powers)
{
    SinewBox box = sinew_residual_place_box(placement, slice);
    double bin_hz = search->bin_hz * sinew_semitones_to_ratio(placement.semitones);
    guint n_channels = sinew_document_get_n_channels(document);

    memset(powers, 0, search->n_bins * sizeof *powers);
    for (SinewPartialIter it = sinew_document_iterate_box(document, box);
         sinew_partial_iter_next(&it);) {
        const SinewPartial *partial = it.partial;
        double weight = 0;

        for (guint channel = 0; channel < n_channels && !partial->traits.muted; channel++)
            weight += pow(partial->traits.gains[channel], 2) / (2.0 * SLICE_HOPS * n_channels);
        for (guint hop = 0; hop < SLICE_HOPS; hop++) {
            double time = sinew_lerp(box.start, box.end, (hop + 0.5) / SLICE_HOPS);
            SinewBreakpoint point = sinew_partial_sample(partial, time);
            double bin = round(point.frequency / bin_hz);

            if (point.time == time && bin < search->n_bins)
                powers[(gint)bin] += weight * point.amplitude * point.amplitude;
        }
    }
}

static void
measure_rest(Search *search, gint64 slice_index)
{
    SinewFft *fft = search->fft;
    const SinewSound *samples = search->samples;
    guint hop = fft->size / 2;
    double hann_power = 0.375;
    double scale = 2 / (hann_power * pow(fft->size, 2) * SLICE_HOPS * samples->n_channels);

    sinew_residual_reader_read(search->reader, slice_index * SLICE_HOPS * hop - hop / 2,
                               samples->n_frames, samples->channels);
    memset(search->rest, 0, search->n_bins * sizeof *search->rest);
    for (guint channel = 0; channel < samples->n_channels; channel++) {
        for (guint start = 0; start < SLICE_HOPS * hop; start += hop) {
            for (guint i = 0; i < fft->size; i++)
                fft->samples[i] = samples->channels[channel][start + i] * search->window[i];
            sinew_fft_forward(fft);
            for (gint bin = 0; bin < search->n_bins; bin++)
                search->rest[bin] += scale * crealf(fft->bins[bin] * conjf(fft->bins[bin]));
        }
    }
}

static void
find_rest_gains(Search *search, double time)
{
    guint n_regions;
    const SinewResidualRegion *regions = sinew_document_get_regions(search->document, &n_regions);

    for (gint bin = 0; bin < search->n_bins; bin++)
        search->rest_gains[bin] = pow(search->residual.gain, 2);
    for (guint i = 0; i < n_regions; i++) {
        SinewBox box = regions[i].box;
        gint last = (gint)fmin(floor(box.high / search->bin_hz), search->n_bins - 1);

        if (time < box.start || time > box.end)
            continue;
        for (gint bin = (gint)CLAMP(ceil(box.low / search->bin_hz), 0, search->n_bins); bin <= last;
             bin++)
            search->rest_gains[bin] *= pow(regions[i].gain, 2);
    }
}

static double
sum_around(const Search *search, const double *powers, gint centre, gint reach)
{
    double sum = 0;

    for (gint bin = MAX(centre - reach, 0); bin <= MIN(centre + reach, search->n_bins - 1); bin++)
        sum += powers[bin];
    return sum;
}

static gboolean
has_gone(const Search *search, gint bin)
{
    double level = fmin(pow(search->residual.gain, 2), 1); /* the whole may have been lowered */

    return search->before[bin] > QUIETEST &&
           sum_around(search, search->after, bin, 1) < GONE * level * search->before[bin];
}

/* Whether more than half of the bins around one are far below its band. */
static gboolean
stands_out(const Search *search, gint centre)
{
    double level = sum_around(search, search->rest, centre, 1) / 3;
    gint balance = 0;

    for (gint bin = MAX(centre - FLOOR_BINS, 0); bin < MIN(centre + FLOOR_BINS, search->n_bins);
         bin++)
        balance += search->rest[bin] * STANDING_OUT < level ? 1 : -1;
    return balance > 0;
}

static gboolean
is_heard(const Search *search, gint bin, double all_after)
{
    double power = search->rest_gains[bin] * sum_around(search, search->rest, bin, BAND_BINS);
    gint reach = MAX((gint)(NEARBY_SHARE * bin), BAND_BINS);

    return power > QUIETEST && power > QUIETEST_SHARE * all_after &&
           power > HIDDEN * sum_around(search, search->after, bin, reach);
}

/* Lengthens a ghost that has about the same band, or else starts one. */
static void
add_ghost(Search *search, SinewBox box)
{
    double leeway_hz = BAND_BINS * search->bin_hz;

    for (guint i = 0; i < search->open->len; i++) {
        guint index = g_array_index(search->open, guint, i);
        SinewBox *ghost = &g_array_index(search->ghosts, SinewBox, index);
        SinewBox both = sinew_box_union(*ghost, box);

        if (both.high - both.low <= box.high - box.low + leeway_hz) {
            *ghost = both;
            return;
        }
    }
    g_array_append_val(search->open, search->ghosts->len);
    g_array_append_val(search->ghosts, box);
}

static void
close_ghosts(Search *search, double time)
{
    for (guint i = search->open->len; i-- > 0;)
        if (g_array_index(search->ghosts, SinewBox, g_array_index(search->open, guint, i)).end <
            time)
            g_array_remove_index_fast(search->open, i);
}

static void
search_slice(Search *search, gint64 index)
{
    double seconds = SLICE_HOPS * search->hop_seconds;
    SinewBox slice = {(double)index * seconds, (double)(index + 1) * seconds, 0,
                      SINEW_MAX_FREQUENCY_HZ};
    double end = sinew_sound_get_seconds(search->source->sound);
    double all_gone = 0;

    measure_partials(search, search->source->analysed, SINEW_RESIDUAL_UNCHANGED, slice,
                     search->before);
    measure_partials(search, search->document, search->residual, slice, search->after);
    for (gint bin = 0; bin < search->n_bins; bin++)
        all_gone += has_gone(search, bin) ? search->before[bin] : 0;
    if (all_gone == 0 || slice.start >= end)
        return;

    gboolean is_bare =
        all_gone > (1 - GONE) * sum_around(search, search->before, 0, search->n_bins);
    double all_after = sum_around(search, search->after, 0, search->n_bins);
    SinewBox run = SINEW_BOX_EMPTY;

    measure_rest(search, index);
    find_rest_gains(search, (slice.start + fmin(slice.end, end)) / 2);
    close_ghosts(search, slice.start);
    for (gint bin = 0; bin < search->n_bins; bin++) {
        if (has_gone(search, bin) + is_bare + stands_out(search, bin) < 2 ||
            !is_heard(search, bin, all_after))
            continue;

        SinewBox band = {slice.start, slice.end, MAX(bin - BAND_BINS, 0) * search->bin_hz,
                         (bin + BAND_BINS) * search->bin_hz};
        if (!sinew_box_is_empty(run) && band.low > run.high) {
            add_ghost(search, run);
            run = SINEW_BOX_EMPTY;
        }
        run = sinew_box_union(run, band);
    }
    if (!sinew_box_is_empty(run))
        add_ghost(search, run);
}

static void
widen_by_change(guint id, SinewPartial *before, SinewPartial *after, gpointer data)
{
    SinewBox *changed = data;

    if (before != NULL)
        *changed = sinew_box_union(*changed, before->box);
}

/* The part of the recording in which a partial may have left its residual. */
static SinewBox
find_changes(const Search *search)
{
    SinewBox changed = SINEW_BOX_EMPTY;

    if (search->source == NULL || search->residual.muted)
        return changed;
    if (search->residual.offset != 0 || !sinew_residual_keeps_shape(search->residual))
        return sinew_document_summarize(search->source->analysed).box;
    sinew_document_diff(search->source->analysed, search->document, widen_by_change, &changed);
    return changed;
}

GArray *
sinew_find_ghosts(SinewDocument *document, SinewJob *job, GError **error)
{
    g_auto(Search) search = {.document = document,
                             .source = sinew_document_get_source(document),
                             .residual = sinew_document_get_residual(document)};
    SinewBox changed = find_changes(&search);

    if (sinew_box_is_empty(changed))
        return g_array_new(FALSE, FALSE, sizeof(SinewBox));
    if (!search_start(&search, job, error))
        return NULL;

    double slice_seconds = SLICE_HOPS * search.hop_seconds;
    gint64 first = (gint64)(changed.start / slice_seconds);
    gint64 n_slices = (gint64)(changed.end / slice_seconds) + 1 - first;

    for (gint64 i = 0; i < n_slices; i++) {
        search_slice(&search, first + i);
        if (!sinew_job_report(job, (double)(i + 1) / (double)n_slices, error))
            return NULL;
    }
    return g_steal_pointer(&search.ghosts);
}
