#include "view/waveform.h"

#include "view/tap.h"

#define MAX_FRAMES_PER_COLUMN 1024
#define READ_AHEAD_FRAMES 16384

typedef struct {
    float peak, rms;
} Level;

static Level
measure(SinewTap *tap, gint64 start, gint64 end)
{
    gsize n_frames = CLAMP(end - start, 1, MAX_FRAMES_PER_COLUMN);
    gsize n_ahead = n_frames < MAX_FRAMES_PER_COLUMN ? READ_AHEAD_FRAMES : 0;
    Level level = {0, 0};

    for (guint channel = tap->first_channel; channel < tap->end_channel; channel++) {
        const float *samples = sinew_tap_read(tap, channel, start, n_frames, n_ahead);
        float energy = 0;

        for (gsize i = 0; i < n_frames; i++) {
            level.peak = MAX(level.peak, fabsf(samples[i]));
            energy += samples[i] * samples[i];
        }
        level.rms = MAX(level.rms, sqrtf(energy / (float)n_frames));
    }
    return level;
}

void
sinew_waveform_paint(const SinewScene *scene, SinewPlane *plane)
{
    g_autoptr(SinewTap) tap = sinew_tap_new(scene);
    g_autofree Level *levels = g_new(Level, plane->width);
    float middle = (float)plane->height / 2;
    float loudest = 1e-4F;

    for (int x = 0; x < plane->width; x++) {
        levels[x] =
            measure(tap, (gint64)(sinew_viewport_get_time(&plane->viewport, x) * tap->rate_hz),
                    (gint64)(sinew_viewport_get_time(&plane->viewport, x + 1) * tap->rate_hz));
        loudest = MAX(loudest, levels[x].peak);
    }
    for (int y = 0; y < plane->height; y++) {
        float inner_edge = MAX(fabsf((float)y + 0.5F - middle) - 0.5F, 0);

        for (int x = 0; x < plane->width; x++) {
            float peak = CLAMP(levels[x].peak / loudest * middle - inner_edge, 0, 1);
            float rms = CLAMP(levels[x].rms / loudest * middle - inner_edge, 0, 1);

            plane->pixels[(gsize)y * plane->width + x] = (guint8)(150 * peak + 105 * rms);
        }
    }
}
