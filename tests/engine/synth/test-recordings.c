/* The synthesizer against the oscillator on analysed recordings, whose partials are far rougher
 * than drawn ones. */
#include "signals.h"

#include <sinew/analysis.h>
#include <sinew/file.h>

/* The first second holds the attack, and keeps the analysis short. `-m slow` takes it all. */
static SinewDocument *
analyze_start(SinewSound *sound)
{
    guint rate_hz = sinew_sound_get_rate(sound);
    gsize n_frames = sinew_sound_get_n_frames(sound);

    if (!g_test_slow())
        n_frames = MIN(n_frames, rate_hz);

    g_autoptr(SinewSound) start = sinew_sound_new(rate_hz, 1, n_frames, NULL);

    memcpy(sinew_sound_get_channel(start, 0), sinew_sound_get_channel(sound, 0),
           n_frames * sizeof(float));
    return sinew_analyze(start, 0, 0, NULL, NULL);
}

static void
test_recording(gconstpointer name)
{
    g_autofree char *relative = g_strdup_printf("sounds/%s.wav", (const char *)name);
    g_autofree char *path = test_dup_shared_path(relative);

    if (path == NULL)
        return;

    g_autoptr(SinewSound) sound = sinew_sound_load(path, NULL, NULL);
    g_autoptr(SinewDocument) document = analyze_start(sound);
    double seconds = sinew_document_get_duration(document);
    double snr_db = test_synth_snr_db(document, (SinewSynthSettings){0},
                                      (gsize)(seconds * sinew_sound_get_rate(sound)));

    g_test_message("%.1f dB", snr_db);
    g_assert_cmpuint(sinew_document_summarize(document).n_points, >, 100);
    g_assert_cmpfloat(snr_db, >=, 70);
}

int
main(int argc, char **argv)
{
    const char *const names[] = {"flute-A4",         "mridangam",     "orchestra", "piano",
                                 "sax-phrase-short", "speech-female", "violin-B3"};

    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = g_strconcat("/synth-recordings/", names[i], NULL);

        g_test_add_data_func(path, names[i], test_recording);
    }
    return g_test_run();
}
