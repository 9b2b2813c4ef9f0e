#include "engine/analysis/measures.h"

#include "render/renderer.h"
#include "support/support.h"

#include <sinew/file.h>

SinewSound *
make_silence(guint rate_hz, guint n_channels, double seconds)
{
    return sinew_sound_new(rate_hz, n_channels, (gsize)lrint(seconds * rate_hz), NULL);
}

/* The integral of the fundamental's frequency since the start. */
static double
count_cycles(const Tone *tone, double t)
{
    double length = tone->end - tone->start;
    double glide = tone->glide_seconds > 0 ? tone->glide_seconds : length;
    double since = MAX(t - (length - glide) / 2, 0), within = MIN(since, glide);
    double cycles = tone->from_hz * t + (tone->to_hz - tone->from_hz) *
                                            (within * within / (2 * glide) + since - within);

    if (tone->vibrato_depth > 0)
        cycles += tone->from_hz * tone->vibrato_depth *
                  (1 - cos(SINEW_TAU * tone->vibrato_hz * t)) / (SINEW_TAU * tone->vibrato_hz);
    return cycles;
}

void
add_tone(SinewSound *sound, guint channel, Tone tone)
{
    for (gsize i = 0; i < sound->n_frames; i++) {
        double t = (double)i / sound->rate_hz;
        double inside = MIN(t - tone.start, tone.end - t);

        if (inside < 0)
            continue;

        double level = tone.amplitude * (inside < tone.fade ? inside / tone.fade : 1);
        double phase = SINEW_TAU * count_cycles(&tone, t - tone.start) + tone.phase;
        for (int k = 1; k <= MAX(tone.n_harmonics, 1); k++)
            sound->channels[channel][i] += (float)(level / k * sin(k * phase));
    }
}

void
add_noise(SinewSound *sound, guint channel, double rms)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(channel + 1);

    for (gsize i = 0; i < sound->n_frames; i++)
        sound->channels[channel][i] += (float)(rms * sqrt(3) * g_rand_double_range(random, -1, 1));
}

SinewDocument *
analyse(SinewSound *sound, double density)
{
    g_autoptr(GError) error = NULL;
    SinewDocument *document = sinew_analyze(sound, density, 0, NULL, &error);

    g_assert_no_error(error);
    return document;
}

SinewSound *
render_partials(SinewDocument *document)
{
    SinewRenderOptions options = {.layer = SINEW_LAYER_PARTIALS};
    SinewSound *sound = sinew_render_sound(document, &options, NULL, NULL);

    g_assert_nonnull(sound);
    g_assert_cmpuint(sound->n_frames, >=, sinew_document_get_source(document)->sound->n_frames);
    return sound;
}

double
measure_fit_db(SinewDocument *document)
{
    const SinewSound *source = sinew_document_get_source(document)->sound;
    g_autoptr(SinewSound) partials = render_partials(document);
    double signal = 0, residual = 0;

    for (guint c = 0; c < source->n_channels; c++) {
        for (gsize i = 0; i < source->n_frames; i++) {
            signal += pow(source->channels[c][i], 2);
            residual += pow(source->channels[c][i] - partials->channels[c][i], 2);
        }
    }
    return 10 * log10(signal / residual);
}

double
measure_energy(const SinewPartial *partial, guint n_channels)
{
    double energy = 0, gain = 0;

    for (const SinewBreakpoint *p = partial->points; p + 1 < partial->points + partial->n_points;
         p++)
        energy += (pow(p[0].amplitude + p[1].amplitude, 2) - p[0].amplitude * p[1].amplitude) / 6 *
                  (p[1].time - p[0].time);
    for (guint c = 0; c < n_channels; c++)
        gain += pow(partial->traits.gains[c], 2);
    return energy * gain;
}

double
measure_cancellation(SinewDocument *document)
{
    g_autoptr(SinewSound) sum = render_partials(document);
    double apart = 0, together = 0;

    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);)
        apart += measure_energy(it.partial, sum->n_channels);
    for (guint c = 0; c < sum->n_channels; c++)
        for (gsize i = 0; i < sum->n_frames; i++)
            together += pow(sum->channels[c][i], 2) / sum->rate_hz;
    return apart / together;
}

static void
clear_recording(gpointer data)
{
    sinew_sound_unref(((Recording *)data)->sound);
}

GArray *
load_recordings(void)
{
    g_autofree char *table = test_dup_shared_path("sounds/peers.tsv");
    g_autofree char *text = NULL;

    if (table == NULL)
        return NULL;
    g_assert_true(g_file_get_contents(table, &text, NULL, NULL));

    g_autofree char *folder = g_path_get_dirname(table);
    g_auto(GStrv) lines = g_strsplit(g_strstrip(text), "\n", 0);
    GArray *recordings = g_array_new(FALSE, FALSE, sizeof(Recording));

    g_array_set_clear_func(recordings, clear_recording);
    for (char **line = lines + 1; *line != NULL; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, "\t", 0);
        g_autofree char *path = g_build_filename(folder, fields[0], NULL);
        Recording recording = {
            .sound = sinew_sound_load(path, NULL, NULL),
            .peer_db = fmax(g_ascii_strtod(fields[1], NULL), g_ascii_strtod(fields[3], NULL)),
        };

        g_assert_nonnull(recording.sound);
        g_strlcpy(recording.name, fields[0], sizeof recording.name);
        g_array_append_val(recordings, recording);
    }
    return recordings;
}
