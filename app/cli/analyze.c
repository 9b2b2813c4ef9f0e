#include "io/failure.h"
#include "io/load.h"
#include "options.h"
#include "output.h"

#include <glib/gi18n.h>

static char *density_text, *resolution_text;

static const GOptionEntry options[] = {
    SINEW_OPTION("density", density_text, N_("The most breakpoints per second of sound"),
                 N_("POINTS_PER_SECOND")),
    SINEW_OPTION("resolution", resolution_text,
                 N_("The distance between the closest partials (default: chosen from the sound)"),
                 N_("HZ")),
    G_OPTION_ENTRY_NULL,
};

static gboolean
analyze(const SinewCall *call, GError **error)
{
    double density = 0, resolution_hz = 0;
    SinewOutput output;
    SinewFileKind kind;

    if (!sinew_option_number("density", density_text, 1, 1e7, &density, error) ||
        !sinew_option_number("resolution", resolution_text, 1, 10000, &resolution_hz, error) ||
        !sinew_output_choose(call, &output, error))
        return FALSE;
    if (!sinew_detect_kind(call->input, &kind, error))
        return FALSE;
    if (kind != SINEW_FILE_SOUND) {
        (void)sinew_fail(error, SINEW_ERROR_FORMAT,
                         _("this is not a sound, but partials already; use convert or render"));
        return sinew_name_file_in_error(error, call->input);
    }

    g_autoptr(SinewJob) analysing = sinew_job_new_stage(call->job, 0, 0.97);
    g_autoptr(SinewDocument) document =
        sinew_document_load_full(call->input, density, resolution_hz, analysing, error);
    return document != NULL && sinew_output_write_document(call, &output, document, error);
}

const SinewCommand sinew_analyze_command = {
    .name = "analyze",
    .arguments = N_("SOUND -o OUT"),
    .summary = N_("Find the partials in a sound"),
    .analyses = TRUE,
    .writes = TRUE,
    .options = {options, sinew_document_output_options, sinew_sound_output_options},
    .run = analyze,
};
