#include "analysis/remainder.h"

#include <glib/gi18n-lib.h>

#define CELLS_PER_SECOND 2756.0
#define CACHE_LINE_FLOATS 16
#define LEAST_OFFSET_SECONDS 0.1

static gboolean
find_peak(const SinewSound *sound, float *peak, GError **error)
{
    *peak = 0;
    for (guint c = 0; c < sound->n_channels; c++) {
        for (gsize i = 0; i < sound->n_frames; i++) {
            float level = fabsf(sound->channels[c][i]);

            if (!isfinite(level)) {
                g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                            _("the sample at %.3f s is not a finite number"),
                            (double)i / sound->rate_hz);
                return FALSE;
            }
            *peak = MAX(*peak, level);
        }
    }
    return TRUE;
}

/* The mean through a smooth window, so that a tone's unfinished cycle does not count. */
static double
measure_offset(const float *samples, gsize n_frames)
{
    double sum = 0, weights = 0;

    for (gsize i = 0; i < n_frames; i++) {
        double arch = ((double)i + 0.5) * ((double)(n_frames - i) - 0.5);
        double weight = arch * arch;

        sum += weight * samples[i];
        weights += weight;
    }
    return sum / weights;
}

/* An offset is no oscillation, and tracks could only imitate it with partials that cancel. It is
 * believed only if the sound is long enough to show it, and its halves agree. */
static double
find_offset(const SinewSound *sound, guint channel)
{
    gsize half = sound->n_frames / 2;

    if (sinew_sound_get_seconds(sound) < LEAST_OFFSET_SECONDS)
        return 0;

    double early = measure_offset(sound->channels[channel], half);
    double late = measure_offset(sound->channels[channel] + half, half);
    return fabs(early - late) < fabs(early + late) / 2 ? (early + late) / 2 : 0;
}

SinewRemainder *
sinew_remainder_new(const SinewSound *sound, GError **error)
{
    float peak;

    if (!find_peak(sound, &peak, error))
        return NULL;

    g_autoptr(SinewRemainder) remainder = g_new0(SinewRemainder, 1);
    guint shift = (guint)MAX(rint(log2(sound->rate_hz / CELLS_PER_SECOND)), 1);
    gsize cell_frames = (gsize)1 << shift;

    remainder->rate_hz = sound->rate_hz;
    remainder->n_channels = sound->n_channels;
    remainder->n_frames = sound->n_frames;
    remainder->cell_frames = (int)cell_frames;
    remainder->n_cells = (int)((sound->n_frames + cell_frames - 1) / cell_frames);
    /* An odd number of cache lines, so that the rows do not compete for one set of the cache. */
    remainder->row_length =
        (gsize)(((remainder->n_cells + SINEW_SLACK_CELLS) / CACHE_LINE_FLOATS + 1) | 1) *
        CACHE_LINE_FLOATS;
    remainder->scale = peak > 0 ? exp2(ilogbf(peak)) : 1;

    for (guint c = 0; c < sound->n_channels; c++) {
        float *rows = g_try_new0(float, (remainder->row_length * cell_frames));

        if (rows == NULL) {
            g_set_error_literal(error, SINEW_ERROR, SINEW_ERROR_LIMIT,
                                _("there is not enough memory to analyse this sound"));
            return NULL;
        }
        double offset = find_offset(sound, c), gain = 1 / remainder->scale;
        for (gsize i = 0; i < sound->n_frames; i++)
            rows[(i & (cell_frames - 1)) * remainder->row_length + (i >> shift)] =
                (float)((sound->channels[c][i] - offset) * gain);
        remainder->offsets[c] = (float)(offset * gain);
        remainder->channels[c] = rows;
    }
    return g_steal_pointer(&remainder);
}

void
sinew_remainder_free(SinewRemainder *remainder)
{
    for (guint c = 0; c < remainder->n_channels; c++)
        g_free(remainder->channels[c]);
    g_free(remainder);
}

void
sinew_remainder_read(const SinewRemainder *remainder, guint channel, int first_cell, int n_cells,
                     float *samples)
{
    gsize step = remainder->cell_frames;
    int from = MAX(first_cell, 0);
    int to = MIN(first_cell + n_cells, remainder->n_cells);

    if (to - from < n_cells)
        memset(samples, 0, n_cells * step * sizeof *samples);
    for (gsize position = 0; position < step; position++) {
        const float *row = remainder->channels[channel] + position * remainder->row_length;

        for (int cell = from; cell < to; cell++)
            samples[(cell - first_cell) * step + position] = row[cell];
    }
}

float *
sinew_remainder_measure_blocks(const SinewRemainder *remainder)
{
    float *powers = g_new0(float, sinew_remainder_count_blocks(remainder));
    float scale = 2 / (float)(SINEW_BLOCK_CELLS * remainder->cell_frames);

    for (guint c = 0; c < remainder->n_channels; c++) {
        for (int position = 0; position < remainder->cell_frames; position++) {
            const float *row = remainder->channels[c] + position * remainder->row_length;

            for (int start = 0; start < remainder->n_cells; start += SINEW_BLOCK_CELLS) {
                float sum = 0;

                for (int i = start; i < MIN(start + SINEW_BLOCK_CELLS, remainder->n_cells); i++)
                    sum += row[i] * row[i];
                powers[start / SINEW_BLOCK_CELLS] += scale * sum;
            }
        }
    }
    return powers;
}

void
sinew_remainder_clear_overhang(SinewRemainder *remainder)
{
    gsize step = remainder->cell_frames;

    for (guint c = 0; c < remainder->n_channels; c++)
        for (gsize i = remainder->n_frames; i % step != 0; i++)
            remainder->channels[c][i % step * remainder->row_length + i / step] = 0;
}
