#include "synth/ifft.h"

#include "synth/kernels.h"
#include "synth/spectrum.h"

#include <string.h>

struct SinewIfft {
    SinewFrameSpectrum spectrum;
    SinewBatch batch;
    SinewFrames frames;
    SinewBatchVoice voices[SINEW_BATCH_SIZE / 2];
    int n_voices;

    const SinewKernels *kernels;
    const SinewLobeTable *table;
    float *samples; /* the vector oscillator's sum */

    SinewFrameBank banks[SINEW_N_FRAME_SIZES]; /* by frame size, from the smallest */
    int banked_sizes; /* those that have one; sizes are powers of two, so this is a set of bits */
};

/* Each edit during playback makes a new synthesizer, which should not have to clear megabytes
 * before it is heard. So a bank is made when a frame first needs it. */
static void
make_banks(SinewIfft *ifft, int sizes)
{
    for (int rank = 0; rank < SINEW_N_FRAME_SIZES; rank++) {
        int size = SINEW_MIN_FRAME << rank;
        gsize n_bands =
            (gsize)ifft->batch.n_channels * (SINEW_N_CELLS >> rank) * sinew_count_bands(size);

        if (sizes & ~ifft->banked_sizes & size)
            ifft->banks[rank] =
                (SinewFrameBank){g_aligned_alloc0(n_bands, sizeof(SinewBand), alignof(SinewBand)),
                                 g_new0(guint8, n_bands)};
    }
    ifft->banked_sizes |= sizes;
}

SinewIfft *
sinew_ifft_new(guint n_channels, const SinewKernels *kernels)
{
    SinewIfft *ifft = g_aligned_alloc0(1, sizeof *ifft, alignof(SinewIfft));

    ifft->batch.n_channels = n_channels;
    ifft->kernels = kernels != NULL ? kernels : sinew_kernels_get(0);
    ifft->table = sinew_lobe_table_get();
    ifft->samples = g_aligned_alloc(n_channels, SINEW_SYNTH_SPAN * sizeof(float), 64);
    return ifft;
}

void
sinew_ifft_free(SinewIfft *ifft)
{
    if (ifft == NULL)
        return;
    for (int rank = 0; rank < SINEW_N_FRAME_SIZES; rank++) {
        g_aligned_free(ifft->banks[rank].bands);
        g_free(ifft->banks[rank].is_used);
    }
    g_aligned_free(ifft->samples);
    g_aligned_free(ifft);
}

void
sinew_ifft_begin(SinewIfft *ifft, SinewClock clock)
{
    ifft->batch.clock = clock;
    memset(ifft->samples, 0, sizeof(float) * ifft->batch.n_channels * SINEW_SYNTH_SPAN);
}

static void
flush_frames(SinewIfft *ifft)
{
    int sizes = 0;

    for (int i = 0; i < ifft->frames.n_frames; i++)
        sizes |= ifft->frames.size[i];
    if (sizes & ~ifft->banked_sizes)
        make_banks(ifft, sizes);
    ifft->kernels->add_envelopes(ifft->table, &ifft->batch, &ifft->frames, ifft->banks);
    ifft->frames.n_frames = 0;
}

/* Returns FALSE if the voice is anything else. Later spans qualify until the segment ends, unless a
 * gate might close on the way. */
static inline gboolean
keep_long_segment(SinewIfft *ifft, const SinewBatchVoice *voice)
{
    const SinewBatch *batch = &ifft->batch;
    gint64 origin = batch->clock.origin;

    if (voice->first != voice->last || voice->end - voice->start < SINEW_SYNTH_SPAN ||
        batch->segment_sizes[voice->first] != SINEW_N_FRAME_SIZES || voice->gate_slope != 0 ||
        2 * voice->partial->box.high >= batch->clock.rate_hz)
        return FALSE;

    gint64 end = (gint64)(batch->time[voice->last + 1] * batch->clock.rate_hz) - SINEW_SYNTH_SPAN;

    voice->member->kept_start = origin;
    voice->member->kept_end = MAX(end, origin + 1);
    voice->member->kept = sinew_batch_get_segment(batch, voice, voice->first);
    return TRUE;
}

/* They come last, new or kept, so that the order of the sum does not depend on earlier spans. */
static void
add_long_segments(SinewIfft *ifft, const SinewMemberList *sounding)
{
    for (guint i = 0; i < sounding->n_members; i++) {
        const SinewMember *member = &sounding->members[i];

        if (!sinew_member_is_kept(member, ifft->batch.clock.origin))
            continue;
        sinew_frames_append(&ifft->frames, &member->kept, member->partial->traits.gains, 0,
                            SINEW_SYNTH_SPAN);
        if (ifft->frames.n_frames == SINEW_BATCH_SIZE)
            flush_frames(ifft);
    }
    flush_frames(ifft);
}

static void
flush_batch(SinewIfft *ifft)
{
    ifft->kernels->describe(&ifft->batch);
    for (const SinewBatchVoice *voice = ifft->voices; voice < ifft->voices + ifft->n_voices;
         voice++) {
        if (keep_long_segment(ifft, voice))
            continue;
        if (ifft->frames.n_frames + SINEW_N_CELLS > SINEW_BATCH_SIZE)
            flush_frames(ifft);

        SinewCells left_over = sinew_tile(&ifft->batch, voice, &ifft->frames);

        if (left_over != 0)
            ifft->kernels->oscillate(&ifft->batch, voice, left_over, ifft->samples);
    }
    flush_frames(ifft);
    ifft->n_voices = ifft->batch.n_points = 0;
}

/* Some or all of the points of `voice`, which sound from the sample `start` until before `end`. */
static inline void
add_to_batch(SinewIfft *ifft, const SinewVoice *voice, const SinewBreakpoint *points, int n_points,
             int start, int end)
{
    SinewBatch *batch = &ifft->batch;

    if (batch->n_points + n_points > SINEW_BATCH_SIZE)
        flush_batch(ifft);

    int first = batch->n_points;

    ifft->voices[ifft->n_voices++] = (SinewBatchVoice){
        .partial = voice->partial,
        .member = voice->member,
        .first = first,
        .last = first + n_points - 2,
        .start = start,
        .end = end,
        .gate = voice->gate,
        .gate_slope = voice->gate_slope,
        .rotation = voice->rotation * (1 / SINEW_TAU),
    };
    batch->n_points += n_points;
    for (gssize k = first; k < first + n_points; k++, points++) {
        batch->time[k] = points->time;
        batch->frequency[k] = points->frequency;
        batch->amplitude[k] = points->amplitude;
        batch->phase[k] = points->phase;
        batch->noisiness[k] = points->noisiness;
    }
}

void
sinew_ifft_add(const SinewVoice *voice, gpointer user_data)
{
    SinewIfft *ifft = user_data;
    const SinewBreakpoint *points = voice->points;
    const SinewBreakpoint *stop = points + voice->n_points;
    int start = voice->start;

    for (; stop - points > SINEW_BATCH_SIZE; points += SINEW_BATCH_SIZE - 1) {
        double cut = sinew_clock_get_position(ifft->batch.clock, points[SINEW_BATCH_SIZE - 1].time);
        int end = sinew_sample_after(cut, start, voice->end);

        add_to_batch(ifft, voice, points, SINEW_BATCH_SIZE, start, end);
        start = end;
    }
    add_to_batch(ifft, voice, points, (int)(stop - points), start, voice->end);
}

/* Returns FALSE if no band of the frame is in use. */
static gboolean
gather_lobes(SinewIfft *ifft, SinewBand *bands, guint8 *is_used, gssize n_bands)
{
    const guint8 *first = memchr(is_used, TRUE, n_bands);

    if (first == NULL)
        return FALSE;
    for (gssize band = first - is_used; band < n_bands; band++)
        if (is_used[band])
            ifft->kernels->add_lobe(ifft->table, &bands[band],
                                    &ifft->spectrum.real[SINEW_BAND_BINS * band],
                                    &ifft->spectrum.imaginary[SINEW_BAND_BINS * band]);
    memset(is_used, FALSE, n_bands);
    return TRUE;
}

static void
finish_size(SinewIfft *ifft, int rank, float *samples)
{
    const SinewFrameBank *bank = &ifft->banks[rank];
    gsize size = SINEW_MIN_FRAME << rank;
    gsize n_bands = sinew_count_bands((int)size);

    for (gsize frame = 0; frame < (gsize)ifft->batch.n_channels * SINEW_SYNTH_SPAN / size; frame++)
        if (gather_lobes(ifft, &bank->bands[frame * n_bands], &bank->is_used[frame * n_bands],
                         (gssize)n_bands))
            sinew_frame_spectrum_render(&ifft->spectrum, rank, &samples[frame * size]);
}

void
sinew_ifft_finish(SinewIfft *ifft, const SinewMemberList *sounding, float *samples)
{
    flush_batch(ifft);
    add_long_segments(ifft, sounding);
    memcpy(samples, ifft->samples, sizeof(float) * ifft->batch.n_channels * SINEW_SYNTH_SPAN);
    for (int rank = 0; rank < SINEW_N_FRAME_SIZES; rank++)
        if (ifft->banks[rank].bands != NULL)
            finish_size(ifft, rank, samples);
}
