/* libsoxr serves a constant speed. Its variable rate cannot be held to given samples, so a map with
 * corners is followed with a windowed sinc. */
#include "vocoder/varispeed.h"

#include "base/units.h"
#include "dsp/resample.h"
#include "dsp/window.h"

enum {
    N_ZEROS = 48,     /* of the sinc, on either side */
    N_STEPS = 512,    /* of its table, from one zero to the next */
    BLOCK_SIZE = 4096 /* output samples in one item of work */
};

/* As a share of the lower Nyquist frequency: the window's slope ends there. */
#define CUTOFF (1 - 4.0 / N_ZEROS)

typedef struct {
    const SinewSound *sound;
    const SinewTimeMap *map;
    SinewSound *output;
    const float *sinc;
} Tape;

static float *
make_sinc(void)
{
    float *sinc = g_new0(float, N_ZEROS *N_STEPS + 2);

    sinc[0] = 1;
    for (int i = 1; i < N_ZEROS * N_STEPS; i++) {
        double x = (double)i / N_STEPS;

        sinc[i] = (float)(sin(G_PI * x) / (G_PI * x) *
                          sinew_window_at(SINEW_WINDOW_BLACKMAN_HARRIS, x / (2 * N_ZEROS)));
    }
    return sinc;
}

static void
play_block(gsize block, guint worker, gpointer data)
{
    const Tape *tape = data;
    const SinewSound *sound = tape->sound;

    for (gsize i = block * BLOCK_SIZE; i < MIN((block + 1) * BLOCK_SIZE, tape->output->n_frames);
         i++) {
        double position = sinew_time_map_to_input(tape->map, (double)i);
        double band = CUTOFF * fmin(sinew_time_map_get_ratio(tape->map, position), 1);
        gint64 first = MAX((gint64)ceil(position - N_ZEROS / band), 0);
        gint64 last = MIN((gint64)floor(position + N_ZEROS / band), (gint64)sound->n_frames - 1);

        for (gint64 tap = first; tap <= last; tap++) {
            double x = fabs((double)tap - position) * band * N_STEPS;
            int step = (int)x;
            float weight =
                (float)(band * sinew_lerp(tape->sinc[step], tape->sinc[step + 1], x - step));

            for (guint channel = 0; channel < sound->n_channels; channel++)
                tape->output->channels[channel][i] += weight * sound->channels[channel][tap];
        }
    }
}

gboolean
sinew_varispeed(SinewSound *sound, const SinewTimeMap *map, SinewSound *output, SinewJob *job,
                GError **error)
{
    if (map->n_points > 2) {
        g_autofree float *sinc = make_sinc();
        Tape tape = {sound, map, output, sinc};

        return sinew_job_run_parallel(job, (output->n_frames + BLOCK_SIZE - 1) / BLOCK_SIZE,
                                      play_block, &tape, error);
    }

    g_autoptr(SinewStream) input = sinew_stream_new_for_sound(sound);
    g_autoptr(SinewStream) played = sinew_stream_new_at_speed(
        input, 1 / sinew_time_map_get_slope(map, 0), (gint64)output->n_frames);

    return sinew_stream_fill(played, output, job, error);
}
