/* Each segment and each corner bars the frames that are too long for it from the cells that it is
 * in. There are few branches, since which sizes will pass is hard to predict. */
#include "synth/tiling.h"

/* What one voice allows. */
typedef struct {
    SinewCells sounding;
    SinewCells barred[SINEW_N_FRAME_SIZES + 1]; /* from this size upwards */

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

static inline void
bar_for_segment(Survey *survey, int n_sizes, SinewCells cells)
{
    if (n_sizes >= 0) {
        survey->sounding |= cells;
        survey->barred[n_sizes] |= cells;
    }
}

static inline void
survey_voice(Survey *survey, const SinewBatch *batch, const SinewBatchVoice *voice)
{
    SinewCells passed = get_cells_before(voice->start / SINEW_MIN_FRAME);

    survey->sounding = 0;
    for (int rank = 0; rank <= SINEW_N_FRAME_SIZES; rank++)
        survey->barred[rank] = 0;
    survey->barred[0] = get_cells_before(find_cell_after(voice->start)) |
                        ~get_cells_before(voice->end / SINEW_MIN_FRAME);
    survey->changes = 1;
    survey->segments[0] = voice->first;

    for (int k = voice->first + 1; k <= voice->last; k++) {
        int next_cell = find_cell_after(batch->first_sample[k]);
        guint64 next_bit = 1ULL << next_cell;

        bar_for_segment(survey, batch->segment_sizes[k - 1], (SinewCells)(next_bit - 1) & ~passed);
        survey->barred[batch->corner_sizes[k]] |= (SinewCells)(next_bit >> 1);
        survey->changes |= next_bit;
        survey->segments[next_cell] = k;
        passed = (SinewCells)((next_bit - 1) >> 1);
    }
    bar_for_segment(survey, batch->segment_sizes[voice->last],
                    get_cells_before(find_cell_after(voice->end)) & ~passed);
}

/* Takes the longest frames first. Returns the cells in frames, and sets the first of each. */
static inline SinewCells
place_frames(const Survey *survey, SinewCells *frame_starts)
{
    static const SinewCells aligned[] = {0xffffffff, 0x55555555, 0x11111111,
                                         0x01010101, 0x00010001, 1};
    SinewCells usable[SINEW_N_FRAME_SIZES];
    SinewCells framed = 0;

    for (int rank = 0; rank < SINEW_N_FRAME_SIZES; rank++)
        usable[rank] = (rank == 0 ? survey->sounding : usable[rank - 1]) & ~survey->barred[rank];
    *frame_starts = 0;
#pragma GCC unroll 6
    for (int rank = SINEW_N_FRAME_SIZES - 1; rank >= 0; rank--) {
        SinewCells firsts = usable[rank] & ~framed;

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
