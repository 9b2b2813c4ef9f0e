#include "output.h"

#include "io/save.h"
#include "options.h"

#include <glib/gi18n.h>

#define SAMPLE_FORMATS "pcm16|pcm24|float"
#define SDIF_TYPES "rbep|1trc"
#define TEXT_TYPES "partials|frames"

static char *samples_text, *sdif_text, *text_text;
static gboolean normalize;

const GOptionEntry sinew_sound_output_options[] = {
    SINEW_OPTION("format", samples_text, N_("Samples of a sound (default: float; pcm24 in FLAC)"),
                 SAMPLE_FORMATS),
    SINEW_SWITCH("normalize", normalize, N_("Scale a sound so that it peaks at -1 dB")),
    G_OPTION_ENTRY_NULL,
};

const GOptionEntry sinew_document_output_options[] = {
    SINEW_OPTION("sdif", sdif_text, N_("Frames of an .sdif file: exact, or most widely read"),
                 SDIF_TYPES),
    SINEW_OPTION("text", text_text, N_("Which of SPEAR's formats a .txt file has"), TEXT_TYPES),
    G_OPTION_ENTRY_NULL,
};

static gboolean
check_applies(gboolean given, gboolean applies, const char *name, const SinewCall *call,
              GError **error)
{
    return !given || applies ||
           sinew_wrong_call(error, _("--%s does not apply to a file such as %s"), name,
                            call->output);
}

gboolean
sinew_output_choose(const SinewCall *call, SinewOutput *output, GError **error)
{
    g_autoptr(GError) unknown = NULL;
    SinewFormat format;
    guint samples = 0, variant = 0;

    if (!sinew_format_for_output(call->output, &format, &unknown))
        return sinew_wrong_call(error, "%s", unknown->message);

    gboolean is_sound = sinew_formats[format].kind == SINEW_FILE_SOUND;
    if (!sinew_option_choice("format", samples_text, SAMPLE_FORMATS, &samples, error) ||
        !sinew_option_choice("sdif", sdif_text, SDIF_TYPES, &variant, error) ||
        !sinew_option_choice("text", text_text, TEXT_TYPES, &variant, error) ||
        !check_applies(samples_text != NULL, is_sound, "format", call, error) ||
        !check_applies(normalize, is_sound, "normalize", call, error) ||
        !check_applies(sdif_text != NULL, format == SINEW_FORMAT_SDIF, "sdif", call, error) ||
        !check_applies(text_text != NULL, format == SINEW_FORMAT_SPEAR, "text", call, error))
        return FALSE;

    *output = (SinewOutput){
        .format = format + variant,
        .export.samples = samples_text != NULL ? SINEW_SAMPLES_PCM16 + samples : SINEW_SAMPLES_BEST,
        .export.normalize = normalize,
    };
    return TRUE;
}

gboolean
sinew_output_choose_sound(const SinewCall *call, SinewOutput *output, GError **error)
{
    return sinew_output_choose(call, output, error) &&
           (sinew_formats[output->format].kind == SINEW_FILE_SOUND ||
            sinew_wrong_call(error,
                             _("%s: this command writes a sound; use .wav, .flac, .aiff or .ogg"),
                             call->output));
}

static gboolean
tell_peak(const SinewCall *call, const SinewExportReport *report)
{
    double peak_db = sinew_gain_to_db(report->peak);

    if (report->clipped)
        sinew_job_notice(call->job,
                         _("The sound peaks at %+.2f dB, and was clipped. Use --normalize to avoid "
                           "that."),
                         peak_db);
    else if (report->n_overs > 0)
        sinew_job_notice(call->job,
                         _("The sound peaks at %+.2f dB, and may clip when it is played. Use "
                           "--normalize to avoid that."),
                         peak_db);
    else if (report->gain != 1)
        sinew_job_notice(call->job, _("The sound was scaled by %+.2f dB, to peak at %+.2f dB."),
                         sinew_gain_to_db(report->gain), peak_db);
    return TRUE;
}

gboolean
sinew_output_write_document(const SinewCall *call, const SinewOutput *output,
                            SinewDocument *document, GError **error)
{
    SinewExportReport report;

    if (sinew_formats[output->format].kind != SINEW_FILE_SOUND)
        return sinew_document_save_as(document, call->output, output->format, call->job, error);
    return sinew_export(document, call->output, &output->export, &report, call->job, error) &&
           tell_peak(call, &report);
}

gboolean
sinew_output_write_sound(const SinewCall *call, const SinewOutput *output, const SinewSound *sound,
                         GError **error)
{
    SinewExportReport report;

    return sinew_sound_save_full(sound, call->output, &output->export, &report, call->job, error) &&
           tell_peak(call, &report);
}
