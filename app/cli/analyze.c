#include "io/failure.h"
#include "options.h"
#include "output.h"

#include <glib/gi18n.h>
#include <sinew/analysis.h>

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

    if (!sinew_option_number("density", density_text, 1, 1e7, &density, error) ||
        !sinew_option_number("resolution", resolution_text, 1, 10000, &resolution_hz, error) ||
        !sinew_output_choose(call, &output, error))
        return FALSE;

    g_autoptr(SinewJob) reading = sinew_job_new_stage(call->job, 0, 0.03);
    g_autoptr(SinewSound) sound = sinew_sound_load(call->input, reading, error);
    if (sound == NULL)
        return FALSE;

    g_autoptr(SinewJob) analysing = sinew_job_new_stage(call->job, 0.03, 0.97);
    g_autoptr(SinewDocument) document =
        sinew_analyze(sound, density, resolution_hz, analysing, error);
    if (document == NULL)
        return sinew_name_file_in_error(error, call->input);
    return sinew_output_write_document(call, &output, document, error);
}

const SinewCommand sinew_analyze_command = {
    .name = "analyze",
    .arguments = N_("SOUND -o OUT"),
    .summary = N_("Find the partials in a sound"),
    .writes = TRUE,
    .options = {options, sinew_document_output_options, sinew_sound_output_options},
    .run = analyze,
};
