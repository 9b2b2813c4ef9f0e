/* The spectrogram of a document's sound. It is computed in tiles of time, with a column at least
 * every pixel, and the tiles are kept until an edit reaches them. One thread at a time may use it.
 */
#pragma once

#include "view/plane.h"
#include "view/scene.h"

#define SINEW_SPECTROGRAM_FLOOR_DB (-150.0)
#define SINEW_SPECTROGRAM_LEVELS_PER_DB 1.6

/* What a byte of the plane stands for. A full-scale sinusoid is at 0 dB. */
static inline double
sinew_spectrogram_get_db(guint level)
{
    return SINEW_SPECTROGRAM_FLOOR_DB + level / SINEW_SPECTROGRAM_LEVELS_PER_DB;
}

typedef struct SinewSpectrogram SinewSpectrogram;

SinewSpectrogram *sinew_spectrogram_new(void);
void sinew_spectrogram_free(SinewSpectrogram *spectrogram);

/* Paints the tiles that are known, and computes more until the monotonic clock passes
 * `deadline_us`, but at least one. Returns FALSE if some are still missing; their pixels are left
 * alone. */
gboolean sinew_spectrogram_paint(SinewSpectrogram *spectrogram, const SinewScene *scene,
                                 SinewPlane *plane, gint64 deadline_us);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewSpectrogram, sinew_spectrogram_free)
