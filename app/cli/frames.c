#include "io/failure.h"
#include "lab/measure.h"
#include "lab/signals.h"
#include "options.h"
#include "output.h"
#include "synth/classic/framing.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define SIGNAL_PREFIX "signal:"

/* Each of these has the name of the synthesizer's setting that it gives. */
static char *texts[18];
static const GOptionEntry setting_options[] = {
    SINEW_OPTION("lobes", texts[0], N_("What a frame holds (default: non-stationary)"),
                 SINEW_LOBES_CHOICES),
    SINEW_OPTION("phase", texts[1], N_("Each frame's phases (default: coherent)"),
                 SINEW_PHASE_CHOICES),
    SINEW_OPTION("join", texts[2], N_("How frames meet (default: overlapped)"), SINEW_JOIN_CHOICES),
    SINEW_OPTION("window", texts[3], N_("The window (default: blackman-harris)"),
                 SINEW_WINDOW_CHOICES),
    SINEW_OPTION("size", texts[4], N_("The window's size in samples (default: 512)"), "N"),
    SINEW_OPTION("padding", texts[5], N_("The FFT's size over the window's (default: 1)"), "N"),
    SINEW_OPTION("hop", texts[6], N_("Samples from frame to frame (default: 128)"), "N"),
    SINEW_OPTION("analysis-hop", texts[7], N_("Read the partials at this hop, to stretch time"),
                 "N"),
    SINEW_OPTION("bins", texts[8], N_("The width of a lobe (default: 11)"), "N"),
    SINEW_OPTION("acr-range", texts[9],
                 N_("The table's steepest relative amplitude slope (default: 100/s)"), "N"),
    SINEW_OPTION("fcr-range", texts[10],
                 N_("The table's steepest frequency slope (default: 20000 Hz/s)"), "N"),
    SINEW_OPTION("acr-nodes", texts[11], N_("Amplitude slopes in the table (default: 21)"), "N"),
    SINEW_OPTION("fcr-nodes", texts[12], N_("Frequency slopes in the table (default: 21)"), "N"),
    SINEW_OPTION("grid", texts[13], N_("How they are spaced (default: uniform)"),
                 SINEW_GRID_CHOICES),
    SINEW_OPTION("oversampling", texts[14], N_("The table's entries per bin (default: 16)"), "N"),
    SINEW_OPTION("magnitude-interpolation", texts[15],
                 N_("Of magnitudes, between slopes (default: cubic)"), SINEW_INTERPOLATION_CHOICES),
    SINEW_OPTION("phase-interpolation", texts[16], N_("Of phases, between slopes (default: cubic)"),
                 SINEW_INTERPOLATION_CHOICES),
    SINEW_OPTION("frequency-interpolation", texts[17], N_("Along a lobe (default: cubic)"),
                 SINEW_INTERPOLATION_CHOICES),
    G_OPTION_ENTRY_NULL,
};

G_STATIC_ASSERT(G_N_ELEMENTS(setting_options) == G_N_ELEMENTS(texts) + 1);

static char *rate_text;
static gboolean measures;

static const GOptionEntry options[] = {
    SINEW_OPTION("rate", rate_text, N_("The sample rate (default: the document's, or 48000)"),
                 N_("HZ")),
    SINEW_SWITCH("measure", measures, N_("Print the error against the oscillator, in dB")),
    G_OPTION_ENTRY_NULL,
};

static gboolean
read_settings(SinewFrameSettings *settings, GError **error)
{
    g_autoptr(GError) cause = NULL;

    *settings = sinew_default_frame_settings;
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        if (texts[i] != NULL &&
            !sinew_frame_settings_set(settings, setting_options[i].long_name, texts[i], &cause))
            return sinew_wrong_call(error, "--%s", cause->message);
    if (!sinew_frame_settings_check(settings, &cause))
        return sinew_wrong_call(error, "%s", cause->message);
    if (measures && sinew_frame_settings_get_stretch(settings) != 1)
        return sinew_wrong_call(error, _("--measure needs --analysis-hop and --hop to be equal"));
    return TRUE;
}

static SinewDocument *
load(const SinewCall *call, GError **error)
{
    if (!g_str_has_prefix(call->input, SIGNAL_PREFIX)) {
        g_autoptr(SinewJob) reading = sinew_job_new_stage(call->job, 0, 0.1);

        return sinew_document_load(call->input, reading, error);
    }

    guint signal;
    if (sinew_option_choice("", call->input + strlen(SIGNAL_PREFIX), SINEW_SIGNAL_CHOICES, &signal,
                            NULL))
        return sinew_signal_new(signal);
    (void)sinew_wrong_call(error, _("“%s” names none of the built-in signals, which are %s"),
                           call->input, SINEW_SIGNAL_CHOICES);
    return NULL;
}

static gboolean
print_error(SinewDocument *document, const SinewSound *sound, SinewJob *job, GError **error)
{
    g_autoptr(SinewDocument) pure = sinew_document_new_pure(document, 0, INFINITY, FALSE);
    g_autoptr(SinewSound) exact =
        sinew_render_exact(pure, sound->rate_hz, sound->n_frames, job, error);
    char number[G_ASCII_DTOSTR_BUF_SIZE];

    if (exact != NULL)
        puts(g_ascii_formatd(number, sizeof number, "%.1f", sinew_measure_error_db(exact, sound)));
    return exact != NULL;
}

static gboolean
synthesize(const SinewCall *call, GError **error)
{
    SinewOutput output;
    SinewFrameSettings settings;
    guint rate_hz = 0;

    if (!sinew_output_choose_sound(call, &output, error) || !read_settings(&settings, error) ||
        !sinew_option_integer("rate", rate_text, SINEW_MIN_RATE_HZ, SINEW_MAX_RATE_HZ, &rate_hz,
                              error))
        return FALSE;

    g_autoptr(SinewDocument) document = load(call, error);
    if (document == NULL)
        return FALSE;

    g_autoptr(SinewJob) framing = sinew_job_new_stage(call->job, 0.1, measures ? 0.5 : 1);
    g_autoptr(SinewJob) measuring = sinew_job_new_stage(call->job, 0.5, 1);
    g_autoptr(SinewSound) sound =
        sinew_render_frames(document, rate_hz != 0 ? rate_hz : sinew_document_get_rate(document),
                            &settings, framing, error);
    if (sound == NULL || (measures && !print_error(document, sound, measuring, error)))
        return sinew_name_file_in_error(error, call->input);
    return sinew_output_write_sound(call, &output, sound, error);
}

const SinewCommand sinew_frames_command = {
    .name = "frames",
    .arguments = N_("FILE -o SOUND"),
    .summary = N_("Synthesize by textbook frames; FILE may be signal:fm"),
    .analyses = TRUE,
    .writes = TRUE,
    .options = {setting_options, options, sinew_sound_output_options},
    .run = synthesize,
};
