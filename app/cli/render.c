#include "heap.h"
#include "io/failure.h"
#include "options.h"
#include "output.h"
#include "synth/classic/settings.h"

#include <glib/gi18n.h>

/* In the order of SinewMethod. */
#define METHODS "ifft|stationary|oscillator"

static char *rate_text, *method_text, *phase_text, *start_text, *end_text;
static gboolean no_residual, only_residual;

static const GOptionEntry options[] = {
    SINEW_OPTION("rate", rate_text, N_("The sample rate (default: the document's, or 48000)"),
                 N_("HZ")),
    SINEW_SWITCH("no-residual", no_residual, N_("Render only the partials")),
    SINEW_SWITCH("only-residual", only_residual, N_("Render only the residual")),
    SINEW_OPTION("start", start_text, N_("Where to start (default: 0)"), N_("SECONDS")),
    SINEW_OPTION("end", end_text, N_("Where to stop (default: the end)"), N_("SECONDS")),
    SINEW_OPTION("method", method_text, N_("How to synthesize (default: ifft)"), METHODS),
    SINEW_OPTION("phase", phase_text, N_("How frames join (default: coherent)"),
                 SINEW_PHASE_CHOICES),
    G_OPTION_ENTRY_NULL,
};

static gboolean
read_options(SinewExportOptions *export, GError **error)
{
    SinewSynthSettings *synth = &export->render.synth;
    guint method = 0, phase = 0;

    if (!sinew_option_integer("rate", rate_text, SINEW_MIN_RATE_HZ, SINEW_MAX_RATE_HZ,
                              &synth->rate_hz, error) ||
        !sinew_option_choice("method", method_text, METHODS, &method, error) ||
        !sinew_option_choice("phase", phase_text, SINEW_PHASE_CHOICES, &phase, error) ||
        !sinew_option_number("start", start_text, 0, SINEW_MAX_SECONDS, &export->start, error) ||
        !sinew_option_number("end", end_text, 0, SINEW_MAX_SECONDS, &export->end, error))
        return FALSE;
    if (end_text != NULL && export->end <= export->start)
        return sinew_wrong_call(error, _("--end must be later than --start"));
    if (no_residual && only_residual)
        return sinew_wrong_call(error, _("--no-residual and --only-residual exclude each other"));

    synth->method = method;
    synth->phase = phase;
    if (no_residual || only_residual)
        export->render.layer = no_residual ? SINEW_LAYER_PARTIALS : SINEW_LAYER_RESIDUAL;
    return TRUE;
}

static gboolean
render(const SinewCall *call, GError **error)
{
    SinewOutput output;

    if (!sinew_output_choose_sound(call, &output, error) || !read_options(&output.export, error))
        return FALSE;

    g_autoptr(SinewJob) reading = sinew_job_new_stage(call->job, 0, 0.1);
    g_autoptr(SinewDocument) document = sinew_document_load(call->input, reading, error);
    if (document == NULL)
        return FALSE;
    if (only_residual && sinew_document_get_source(document) == NULL) {
        (void)sinew_fail(error, SINEW_ERROR_INVALID,
                         _("there is no residual, since the file holds no recording"));
        return sinew_name_file_in_error(error, call->input);
    }
    sinew_heap_keep(sinew_document_ref(document));
    return sinew_output_write_document(call, &output, document, error);
}

const SinewCommand sinew_render_command = {
    .name = "render",
    .arguments = N_("FILE -o SOUND"),
    .summary = N_("Synthesize a document as a sound"),
    .analyses = TRUE,
    .writes = TRUE,
    .options = {options, sinew_sound_output_options},
    .run = render,
};
