/* A short-time Fourier transform on a fixed grid finds what the regions take away, and that is
 * subtracted. Hop h starts at frame h·hop, and window h covers the OVERLAP hops from there. The
 * last few of each are kept, so that reading on in small blocks computes nothing twice. */
#include "render/region-filter.h"

#include "dsp/block.h"
#include "dsp/fft.h"
#include "dsp/window.h"

#include <string.h>

enum {
    OVERLAP = 4,
    KEPT = 4 * OVERLAP, /* a power of two */
};

#define WINDOW_SECONDS 0.04
#define HANN_SQUARED_SUM 1.5f /* at this overlap */

typedef struct {
    gint64 index;
    gboolean is_silent;
    SinewBlock block;
} Kept;

struct SinewRegionFilter {
    SinewResidualRegion *regions;
    guint n_regions;
    guint rate_hz, n_channels, hop;
    SinewReadFunc read;
    gpointer user_data;
    SinewFft *fft;
    float *window;
    float *cuts; /* by bin: the share that is taken away */
    Kept inputs[KEPT], removals[KEPT];
};

SinewRegionFilter *
sinew_region_filter_new(const SinewResidualRegion *regions, guint n_regions, guint rate_hz,
                        guint n_channels, SinewReadFunc read, gpointer user_data)
{
    SinewRegionFilter *filter = g_new(SinewRegionFilter, 1);
    guint size = 1u << lround(log2(WINDOW_SECONDS * rate_hz));

    *filter = (SinewRegionFilter){
        .regions = g_memdup2(regions, n_regions * sizeof *regions),
        .n_regions = n_regions,
        .rate_hz = rate_hz,
        .n_channels = n_channels,
        .hop = size / OVERLAP,
        .read = read,
        .user_data = user_data,
        .fft = sinew_fft_new(size),
        .window = sinew_window_new(SINEW_WINDOW_HANN, size),
        .cuts = g_new(float, size / 2 + 1),
    };
    for (guint i = 0; i < KEPT; i++) {
        filter->inputs[i] = (Kept){G_MININT64, FALSE, sinew_block_new(n_channels, filter->hop)};
        filter->removals[i] = (Kept){G_MININT64, FALSE, sinew_block_new(n_channels, size)};
    }
    return filter;
}

void
sinew_region_filter_free(SinewRegionFilter *filter)
{
    for (guint i = 0; i < KEPT; i++) {
        sinew_block_clear(&filter->inputs[i].block);
        sinew_block_clear(&filter->removals[i].block);
    }
    g_free(filter->regions);
    sinew_fft_free(filter->fft);
    g_free(filter->window);
    g_free(filter->cuts);
    g_free(filter);
}

static float *const *
get_input(SinewRegionFilter *filter, gint64 hop_index)
{
    Kept *kept = &filter->inputs[hop_index & (KEPT - 1)];

    if (kept->index != hop_index)
        filter->read(filter->user_data, hop_index * filter->hop, filter->hop, kept->block.channels);
    kept->index = hop_index;
    return kept->block.channels;
}

/* Returns FALSE if no region touches this window. */
static gboolean
find_cuts(SinewRegionFilter *filter, gint64 window_index)
{
    double hop_seconds = (double)filter->hop / filter->rate_hz;
    double centre = ((double)window_index + OVERLAP / 2.0) * hop_seconds;
    double bin_hz = (double)filter->rate_hz / filter->fft->size;
    double last_bin = filter->fft->n_bins - 1;
    gboolean is_touched = FALSE;

    memset(filter->cuts, 0, filter->fft->n_bins * sizeof *filter->cuts);
    for (guint i = 0; i < filter->n_regions; i++) {
        SinewBox box = filter->regions[i].box;
        double shared_seconds =
            MIN(box.end, centre + hop_seconds / 2) - MAX(box.start, centre - hop_seconds / 2);

        if (shared_seconds <= 0)
            continue;

        /* By its share of the hop, so that regions which abut neither overlap nor leave a gap. */
        float gain = (float)pow(filter->regions[i].gain, shared_seconds / hop_seconds);
        guint low = (guint)CLAMP(floor(box.low / bin_hz), 0, last_bin + 1);
        guint high = (guint)CLAMP(ceil(box.high / bin_hz), 0, last_bin);
        for (guint bin = low; bin <= high; bin++)
            filter->cuts[bin] = 1 - (1 - filter->cuts[bin]) * gain;
        is_touched = TRUE;
    }
    return is_touched;
}

static void
compute_removal(SinewRegionFilter *filter, gint64 window_index, guint channel, float *removal)
{
    SinewFft *fft = filter->fft;
    float scale = 1 / (HANN_SQUARED_SUM * (float)fft->size);

    for (guint part = 0; part < OVERLAP; part++) {
        const float *input = get_input(filter, window_index + part)[channel];
        guint offset = part * filter->hop;

        for (guint i = 0; i < filter->hop; i++)
            fft->samples[offset + i] = input[i] * filter->window[offset + i];
    }
    sinew_fft_forward(fft);
    for (guint bin = 0; bin < fft->n_bins; bin++)
        fft->bins[bin] *= filter->cuts[bin] * scale;
    sinew_fft_inverse(fft);
    for (guint i = 0; i < fft->size; i++)
        removal[i] = fft->samples[i] * filter->window[i];
}

static const Kept *
get_removal(SinewRegionFilter *filter, gint64 window_index)
{
    Kept *kept = &filter->removals[window_index & (KEPT - 1)];

    if (kept->index != window_index) {
        kept->index = window_index;
        kept->is_silent = !find_cuts(filter, window_index);
        for (guint channel = 0; !kept->is_silent && channel < filter->n_channels; channel++)
            compute_removal(filter, window_index, channel, kept->block.channels[channel]);
    }
    return kept;
}

static void
read_within_hop(SinewRegionFilter *filter, gint64 hop_index, gsize skip, gsize n_frames,
                float *const *channels)
{
    for (guint channel = 0; channel < filter->n_channels; channel++)
        memcpy(channels[channel], get_input(filter, hop_index)[channel] + skip,
               n_frames * sizeof(float));

    for (guint part = OVERLAP; part-- > 0;) {
        const Kept *removal = get_removal(filter, hop_index - part);

        for (guint channel = 0; !removal->is_silent && channel < filter->n_channels; channel++) {
            const float *removed = removal->block.channels[channel] + part * filter->hop + skip;

            for (gsize i = 0; i < n_frames; i++)
                channels[channel][i] -= removed[i];
        }
    }
}

void
sinew_region_filter_read(SinewRegionFilter *filter, gint64 start_frame, gsize n_frames,
                         float *const *channels)
{
    for (gsize done = 0, n = 0; done < n_frames; done += n) {
        gint64 frame = start_frame + (gint64)done;
        gint64 skip = frame & (filter->hop - 1);
        SinewBlock rest = sinew_block_from(channels, filter->n_channels, done);

        n = MIN(n_frames - done, (gsize)(filter->hop - skip));
        read_within_hop(filter, (frame - skip) / filter->hop, skip, n, rest.channels);
    }
}
