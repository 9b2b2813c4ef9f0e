/* Each segment and each corner bars the frames that are too long for it from the cells that it is
 * in. There are few branches, since which sizes will pass is hard to predict. */
#include "synth/tiling.h"

/* Two of these hold the cells barred to each frame size and, at SOUNDING, those that sound. */
typedef SinewCells CellSets __attribute__((vector_size(16)));

#define SOUNDING SINEW_N_FRAME_SIZES

/* What one voice allows. */
typedef struct {
    SinewCells sounding;
    SinewCells usable[SINEW_N_FRAME_SIZES]; /* for a frame of each size */

    /* The segment at the start of each cell and at the span's end, filled in where it changes. */
    guint64 changes;
    int segments[SINEW_N_CELLS + 1];
} Survey;

/* The first cell that starts at or after `sample`. */
static inline int
find_cell_after(int sample)
{
    return (int)(((guint)sample + SINEW_MIN_FRAME - 1) / SINEW_MIN_FRAME);
}

static inline SinewCells
get_cells_before(int cell)
{
    return (SinewCells)((1ULL << cell) - 1);
}

static inline int
find_segment(const Survey *survey, int cell)
{
    return survey->segments[cell - __builtin_clzll(survey->changes << (63 - cell))];
}

/* In the sets from `n_sizes` up to SOUNDING. This stays in registers, unlike an indexed store. */
static inline void
mark(CellSets marked[2], int n_sizes, SinewCells cells)
{
    typedef int Numbers __attribute__((vector_size(16)));

    marked[0] |= cells & (CellSets)((Numbers){1, 2, 3, 4} > n_sizes);
    marked[1] |= cells & (CellSets)((Numbers){5, 6, 7, 8} > n_sizes);
}

static inline void
survey_voice(Survey *survey, const SinewBatch *batch, const SinewBatchVoice *voice)
{
    SinewCells passed = get_cells_before(voice->start / SINEW_MIN_FRAME);
    CellSets segments[2] = {0}, corners[2] = {0};
    guint64 changes = 1;

    survey->segments[0] = voice->first;
    for (int k = voice->first + 1, last = voice->last; k <= last; k++) {
        int next_cell = find_cell_after(batch->first_sample[k]);
        guint64 next_bit = 1ULL << next_cell;

        mark(segments, batch->segment_sizes[k - 1], (SinewCells)(next_bit - 1) & ~passed);
        mark(corners, batch->corner_sizes[k], (SinewCells)(next_bit >> 1));
        changes |= next_bit;
        survey->segments[next_cell] = k;
        passed = (SinewCells)((next_bit - 1) >> 1);
    }
    mark(segments, batch->segment_sizes[voice->last],
         get_cells_before(find_cell_after(voice->end)) & ~passed);
    mark(corners, 0,
         get_cells_before(find_cell_after(voice->start)) |
             ~get_cells_before(voice->end / SINEW_MIN_FRAME));
    survey->sounding = segments[SOUNDING / 4][SOUNDING % 4];
    for (int rank = 0; rank < SINEW_N_FRAME_SIZES; rank++)
        survey->usable[rank] =
            survey->sounding & ~(segments[rank / 4] | corners[rank / 4])[rank % 4];
    survey->changes = changes;
}

/* Takes the longest frames first. Returns the cells in frames, and sets the first of each. */
static inline SinewCells
place_frames(const Survey *survey, SinewCells *frame_starts)
{
    static const SinewCells aligned[] = {0xffffffff, 0x55555555, 0x11111111,
                                         0x01010101, 0x00010001, 1};
    SinewCells framed = 0;

    *frame_starts = 0;
#pragma GCC unroll 6
    for (int rank = SINEW_N_FRAME_SIZES - 1; rank >= 0; rank--) {
        SinewCells firsts = survey->usable[rank] & ~framed;

        for (int step = 0; step < rank; step++)
            firsts &= firsts >> (1 << step);
        firsts &= aligned[rank];
        *frame_starts |= firsts;
        framed |= firsts * get_cells_before(1 << rank);
        if (framed == G_MAXUINT32)
            break;
    }
    return framed;
}

SinewCells
sinew_tile(const SinewBatch *batch, const SinewBatchVoice *voice, SinewFrames *frames)
{
    Survey survey;
    SinewCells starts;

    survey_voice(&survey, batch, voice);
    if (voice->gate_slope != 0)
        return survey.sounding;

    SinewCells framed = place_frames(&survey, &starts);

    while (starts != 0) {
        int cell = __builtin_ctz(starts);

        starts &= starts - 1;

        int end_cell = sinew_cells_find_next(starts | ~framed, cell);
        int first = find_segment(&survey, cell);
        SinewSegment segment = sinew_batch_get_segment(batch, voice, first);
        gssize i = sinew_frames_append(frames, &segment, voice->partial->traits.gains,
                                       cell * SINEW_MIN_FRAME, (end_cell - cell) * SINEW_MIN_FRAME);

        frames->first_corner[i] = first + 1;
        frames->last_corner[i] = find_segment(&survey, end_cell);
    }
    return survey.sounding & ~framed;
}
